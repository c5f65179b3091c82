// npm run size: what a browser bundle of the built package weighs, minified and gzipped, and what Node compiles on import.
import { readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { ENTRIES } from "../scripts/entries.js";

/** In kB. Above its ceiling a size fails. A ceiling above the aim only keeps a miss from getting worse. */
const SELECTIONS = [
  { names: ["read3dm", "write3dm"], ceiling: 135 },
  { names: ["read3dm"] },
  { names: ["ON_SHA1_Hash"], ceiling: 10 },
  { names: ["ON_Xform"], ceiling: 5 },
  { names: ["ON_Buffer"], ceiling: 20 },
];

const ENTRY_LIMITS = { rhino3dm: { ceiling: 262, aim: 220 } };

async function gzippedLength(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    // The project's tsconfig.json would point the name at the sources.
    tsconfigRaw: {},
    external: ["three", "node:*"],
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
    logLevel: "error",
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

function report(title, length, ceiling, aim) {
  const size = length / 1000;
  const limit = ceiling ? `, ${size <= ceiling ? "within" : "ABOVE"} its ceiling of ${ceiling} kB` : "";
  console.log(`${title}: ${size.toFixed(1)} kB${limit}${size > aim ? `; the aim of ${aim} kB is NOT met` : ""}.`);
  if (size > ceiling) process.exitCode = 1;
}

for (const { names, ceiling, aim } of SELECTIONS)
  report(names.join(" with "), await gzippedLength(`export { ${names} } from "opennurbs-ts";`), ceiling, aim);
for (const { name, specifier } of ENTRIES) {
  const { ceiling, aim } = ENTRY_LIMITS[name] ?? {};
  report(`All of ${specifier}`, await gzippedLength(`export * as all from "${specifier}";`), ceiling, aim);
}
report(
  "rhino3dm's WebAssembly, for comparison",
  gzipSync(readFileSync(new URL("../node_modules/rhino3dm/rhino3dm.wasm", import.meta.url)), { level: 9 }).length,
);
report(
  "The core that Node compiles on import, not gzipped",
  statSync(new URL("../dist/chunk-core.cjs", import.meta.url)).size,
);
