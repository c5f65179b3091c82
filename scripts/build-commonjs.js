// Derives the CommonJS files and their declarations from the ES modules in dist/, one for one.
// tsup's own way to split CommonJS goes through sucrase, which miscompiles `a ?? (yield* b)`.
//
// Where `require` can load ES modules, it is given those, so that it has the same classes as `import`. Only gltf.cjs
// and three.cjs stay CommonJS then, because they must use the copy of their library that `require` gives to the user.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

const files = readdirSync("dist");
const shared = new Set(["index", "node"]);

function resolveImport({ kind, path, importer }) {
  if (kind === "entry-point") return undefined;
  if (!path.startsWith("./")) return { path, external: true };
  const name = basename(path, ".js");
  if (!["gltf.js", "three.js"].includes(basename(importer))) return { path: `./${name}.cjs`, external: true };
  shared.add(name);
  return { path: `#shared/${name}`, external: true };
}

await build({
  entryPoints: files.filter((name) => name.endsWith(".js") && name !== "cli.js").map((name) => `dist/${name}`),
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  format: "cjs",
  platform: "node",
  bundle: true,
  plugins: [{ name: "keep-files-apart", setup: (plugin) => plugin.onResolve({ filter: /./ }, resolveImport) }],
  // The one use is createRequire, which takes a path as well.
  define: { "import.meta.url": "__filename" },
  logLevel: "warning",
});

// Node cannot require a module while an import() of it is under way. Then all of `require` keeps to CommonJS.
const requireAll = [...shared].sort().map((name) => `  require("./${name}.js");\n`);
writeFileSync(
  "dist/can-share.cjs",
  `try {\n${requireAll.join("")}  module.exports = true;\n} catch {\n  module.exports = false;\n}\n`,
);
for (const name of shared) {
  const either = `require("./can-share.cjs") ? require("./${name}.js") : require("./${name}.cjs")`;
  writeFileSync(`dist/shared-${name}.cjs`, `module.exports = ${either};\n`);
}

for (const name of files.filter((name) => name.endsWith(".d.ts"))) {
  const text = readFileSync(`dist/${name}`, "utf8").replace(/^((?:import|export) .*['"]\.\/[^'"]+)\.js/gm, "$1.cjs");
  writeFileSync(`dist/${basename(name, ".ts")}.cts`, text);
}
