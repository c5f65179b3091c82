// Compiles src/ into modules that Node loads itself, one for each source file.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { build } from "esbuild";

const IMPORT = /(?<=\bfrom |\bimport |\bimport\()"([.#][^"]*)"/g;

/** The TypeScript files under a folder. */
export const sourcesUnder = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /(?<!\.d)\.ts$/.test(name))
    .map((name) => join(folder, name));

/** Sends other modules' calls through the exported object `spied`, since a spy cannot replace a native export. */
function withSpies(code, source) {
  const names = [...source.matchAll(/^export (?:async )?function\*? (\w+)/gm)].map(([, name]) => name);
  const callers = names.map((name) => `const ${name}$ = (...values) => spied.${name}(...values);\n`).join("");
  return code.replace(/^export \{[^}]*\};/m, (list) => {
    const renamed = list.replace(/\w+/g, (name) => (names.includes(name) ? `${name}$ as ${name}` : name));
    return `export const spied = { ${names} };\n${callers}${renamed}`;
  });
}

/** Leaves an unchanged file alone, because another run may be reading it. */
function update(path, text) {
  if (existsSync(path) && readFileSync(path, "utf8") === text) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Gives a map from each source file to its module. `imports` has the file for each "#name"; `spied` is a set of files. */
export async function compile({ root, outdir, imports, spied }) {
  const files = new Set([...sourcesUnder(join(root, "src")), ...Object.values(imports), join(root, "package.json")]);
  const modules = new Map([...files].map((file) => [file, join(outdir, relative(root, file)).replace(/\w+$/, "mjs")]));
  const sources = new Map([...modules].map(([file, module]) => [module, file]));
  const { outputFiles } = await build({
    entryPoints: [...files],
    outbase: root,
    outdir,
    outExtension: { ".js": ".mjs" },
    format: "esm",
    target: "node20",
    sourcemap: "inline",
    sourcesContent: false,
    write: false,
  });
  update(join(outdir, ".gitignore"), "*\n");
  for (const { path, text } of outputFiles) {
    const file = sources.get(path);
    const code = text.replace(IMPORT, (whole, name) => {
      const base = imports[name] ?? resolve(dirname(file), name);
      const target = modules.get(base) ?? modules.get(`${base}.ts`) ?? modules.get(join(base, "index.ts"));
      return target ? `"./${relative(dirname(path), target).replaceAll(sep, "/")}"` : whole;
    });
    update(path, spied.has(file) ? withSpies(code, readFileSync(file, "utf8")) : code);
  }
  return modules;
}
