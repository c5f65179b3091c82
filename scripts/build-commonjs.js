// Derives the CommonJS files and their declarations from the ES modules in dist/, one for one.
// tsup's own way to split CommonJS goes through sucrase, which miscompiles `a ?? (yield* b)`.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

const files = readdirSync("dist");

/** "#shared/*" is the ES module where `require` can load it, so that it gives the same classes as `import`. */
const keepFilesApart = {
  name: "keep-files-apart",
  setup: (plugin) =>
    plugin.onResolve({ filter: /./ }, ({ kind, path }) => {
      if (kind === "entry-point") return undefined;
      return { path: path.startsWith("./") ? `#shared/${basename(path, ".js")}` : path, external: true };
    }),
};

await build({
  entryPoints: files.filter((name) => name.endsWith(".js") && name !== "cli.js").map((name) => `dist/${name}`),
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  format: "cjs",
  platform: "node",
  bundle: true,
  plugins: [keepFilesApart],
  // The one use is createRequire, which takes a path as well.
  define: { "import.meta.url": "__filename" },
  logLevel: "warning",
});

for (const name of files.filter((name) => name.endsWith(".d.ts"))) {
  const text = readFileSync(`dist/${name}`, "utf8").replace(/^((?:import|export) .*['"]\.\/[^'"]+)\.js/gm, "$1.cjs");
  writeFileSync(`dist/${basename(name, ".ts")}.cts`, text);
}
