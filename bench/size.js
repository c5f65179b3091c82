// npm run size -- [--parts]: what a browser bundle of the built package weighs, minified and gzipped.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** In kB. Above its ceiling a size fails. A ceiling above the target only keeps a missed target from getting worse. */
const BUNDLES = [
  { names: ["read3dm", "write3dm"], target: 90, ceiling: 135 },
  { names: ["ON_SHA1_Hash"], target: 10, ceiling: 10 },
  { names: ["ON_Xform"], ceiling: 5 },
  { names: ["ON_Buffer"], ceiling: 20 },
];

async function bundleOf(names) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${names.join(", ")} } from "opennurbs-ts";`,
      resolveDir: fileURLToPath(new URL(".", import.meta.url)),
    },
    // The project's tsconfig.json would point the name at the sources.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
    logLevel: "error",
  });
  return outputFiles[0].contents;
}

for (const { names, target, ceiling } of BUNDLES) {
  const size = gzipSync(await bundleOf(names), { level: 9 }).length / 1000;
  const verdict = target ? `; the target of ${target} kB is ${size <= target ? "met" : "NOT met"}` : "";
  const limit = `${size <= ceiling ? "within" : "ABOVE"} its ceiling of ${ceiling} kB`;
  console.log(`${names.join(" with ")}: ${size.toFixed(1)} kB, ${limit}${verdict}.`);
  if (size > ceiling) process.exitCode = 1;
}
