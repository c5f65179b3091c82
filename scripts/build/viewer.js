// Builds the viewer of `3dm view`: a page and a worker, with the library and three.js inside.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { ENTRIES } from "../entries.js";

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Writes `dist`/viewer, and returns the ids of the modules in it. It takes the font from `dist`/modules/arimo.js. */
export async function buildViewer(dist, plugins = []) {
  const dir = join(dist, "viewer");
  const elsewhere = {
    ...Object.fromEntries(ENTRIES.map(({ specifier, source }) => [specifier, inProject(source)])),
    "#primitives": inProject("src/bytes/portable-primitives.ts"),
    "#arimo": { id: "../modules/arimo.js", external: true },
  };
  const { output } = await build({
    cwd: inProject(""),
    input: { page: "viewer/page/main.ts", worker: "viewer/worker/main.ts" },
    platform: "browser",
    transform: { target: "es2022" },
    treeshake: { moduleSideEffects: false },
    // A browser may run a worker's entry again if another part imports it, so the entry must export nothing.
    preserveEntrySignatures: "strict",
    makeAbsoluteExternalsRelative: false,
    plugins: [
      ...plugins,
      { name: "elsewhere", resolveId: { filter: { id: /^(#|opennurbs-ts)/ }, handler: (id) => elsewhere[id] } },
    ],
    output: {
      dir,
      chunkFileNames: "part-[hash].js",
      hashCharacters: "hex",
      // The library names classes in its messages.
      minify: {
        compress: { keepNames: { class: true, function: false } },
        mangle: { keepNames: { class: true, function: false } },
      },
      charset: "ascii",
      comments: false,
    },
  });
  for (const name of ["index.html", "style.css", "icon.svg"]) cpSync(inProject(`viewer/${name}`), join(dir, name));
  return output.flatMap(({ moduleIds = [] }) => moduleIds);
}
