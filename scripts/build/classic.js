// Builds the drop-in as classic scripts, for programs that fetch rhino3dm.js and rhino3dm.wasm from a folder.
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { transform } from "esbuild";
import { build } from "rolldown";
import { noticesOf, packageOf } from "./modules.js";

const BUILT = { dropIn: "dist/rhino3dm.js", index: "dist/index.js", "#primitives": "dist/primitives-portable.js" };

const PLAIN = `export { default } from "dropIn";`;
/** three.js's loader passes options of its own, so the switch has to be on in the script. */
const MESHING = `import rhino3dm from "dropIn";
import { meshGeometry } from "index";
export default (options = {}) => rhino3dm(Object.assign(options, { mesher: meshGeometry, ...options }));`;

/** A script that declares the variable `rhino3dm`. `files` says where the imports of its entry lead. */
export async function classicScript({ meshing = false, files = BUILT } = {}) {
  const entry = {
    name: "classic-entry",
    resolveId: {
      filter: { id: /^(classic|dropIn|index|#primitives)$/ },
      handler: (id) => (id === "classic" ? "\0classic" : resolve(files[id])),
    },
    load: { filter: { id: /^\0classic$/ }, handler: () => (meshing ? MESHING : PLAIN) },
  };
  const { output } = await build({
    input: "classic",
    platform: "browser",
    treeshake: { moduleSideEffects: false },
    transform: { target: "es2022" },
    plugins: [entry],
    write: false,
    output: { format: "iife", name: "rhino3dm", exports: "default", strict: true, minify: true },
  });
  const [{ code, moduleIds }] = output;
  const ascii = await transform(code, { minifyWhitespace: true, charset: "ascii", legalComments: "none" });
  // The script is copied without its package, so it carries the licences.
  const notices = noticesOf(moduleIds.flatMap((id) => packageOf(id) ?? []));
  const text = `opennurbs-ts/rhino3dm, under the MIT licence. It contains:\n\n${notices}`;
  return `${ascii.code}/*! ${text.replaceAll("*/", "* /").replace(/[^\n -~]/g, " ")} */\n`;
}

/** Writes dist/classic/, and the same with the meshing switch on in dist/classic/meshing/. */
export async function buildClassic() {
  for (const meshing of [false, true]) {
    const folder = meshing ? "dist/classic/meshing" : "dist/classic";
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/rhino3dm.js`, await classicScript({ meshing }));
    // Loaders insist on this file, and hand it to the script, which ignores it.
    writeFileSync(`${folder}/rhino3dm.wasm`, "");
  }
}
