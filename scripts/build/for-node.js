// Derives what Node runs from the ES modules: minified CommonJS, under a small dist/NAME.mjs for each entry.
// So `import` and `require` share their classes, and code can be loaded in the middle of a synchronous call.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, posix, relative, sep } from "node:path";
import { transform } from "esbuild";
import { build } from "rolldown";
import { CALLABLE, ENTRIES } from "../entries.js";
import { chunkNamer } from "./chunks.js";
import { inHalves, outline, wholeOf } from "./cut.js";
import { lazyLoading } from "./lazy.js";
import { writeChooser } from "./peers.js";
import { reachable, rehearse } from "./rehearse.js";

/** Users hold objects of these libraries, so `import` and `require` must each keep to its own copy. */
const USERS_LIBRARY = /^(three|@gltf-transform)\b/;
/** Node prints the whole line of an uncaught error. */
const MAX_LINE_LENGTH = 160;

/** esbuild, which breaks the lines, would rename the inner `X` of `var X = class X`, and users see that name. */
const declaredClasses = {
  name: "declared-classes",
  renderChunk: (code) => ({ code: code.replace(/^var (\w+) = (?=class \1 )/gm, ""), map: null }),
};

/** Beside a default export, the mark means different things to different bundlers. Its wrappers do not need it. */
const unmarkedFactory = {
  name: "unmarked-factory",
  renderChunk: (code, { name }) =>
    name === CALLABLE ? { code: code.replace(/Object.defineProperty\(exports, .__esModule.*/, ""), map: null } : null,
};

const stem = (file) => file.replace(/\.js$/, "");
const fileOf = (id) => relative("dist", id).replaceAll(sep, "/");

/**
 * Bundles files of dist/ into `dir`, and returns the ids of the modules. `outside` gives the path for an imported file
 * that is to stay out. Other packages stay out too, unless it `copies` them.
 */
async function bundle(files, extension, { outside, plugins = [], chunkOf = () => null, prefix, dir = "dist", copies }) {
  function resolveId(id, importer) {
    if (!importer || (copies && (USERS_LIBRARY.test(id) || fileOf(importer).startsWith("../")))) return null;
    const path = id.startsWith(".") ? outside(posix.join(fileOf(importer), "..", id)) : id;
    return path ? { id: path, external: true } : null;
  }
  const { output } = await build({
    input: Object.fromEntries(files.map((file) => [stem(file), `dist/${file}`])),
    platform: "node",
    tsconfig: false,
    transform: { target: "es2022" },
    treeshake: { moduleSideEffects: false },
    makeAbsoluteExternalsRelative: false,
    preserveEntrySignatures: "allow-extension",
    // It would move shared code into the command's entry, which runs when it is loaded.
    experimental: { chunkOptimization: false },
    plugins: [{ name: "outside", resolveId }, declaredClasses, ...plugins],
    write: false,
    output: {
      dir,
      format: extension === "cjs" ? "cjs" : "esm",
      strict: extension === "cjs",
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `${prefix}-[name].${extension}`,
      codeSplitting: {
        groups: [{ name: (id) => chunkOf(fileOf(id)), debugName: "layers" }],
        includeDependenciesRecursively: false,
      },
      exports: "named",
      esModule: true,
      generatedCode: { symbols: false },
      // Names at the top level stay, for printed objects and stack traces.
      minify: { mangle: { toplevel: false, keepNames: true }, compress: false },
      sourcemap: "inline",
      sourcemapExcludeSources: true,
      sourcemapPathTransform: wholeOf,
    },
  });
  for (const { fileName, code } of output.filter(({ type }) => type === "chunk")) {
    const options = { minifyWhitespace: true, lineLimit: MAX_LINE_LENGTH, sourcemap: true, sourcesContent: false };
    const result = await transform(code, options);
    const path = `${dir}/${fileName}`;
    mkdirSync(dirname(path), { recursive: true });
    // The map of a copy would lead to this checkout's node_modules.
    writeFileSync(path, copies ? result.code : `${result.code}//# sourceMappingURL=${basename(path)}.map\n`);
    if (!copies) writeFileSync(`${path}.map`, result.map);
  }
  return output.flatMap(({ moduleIds = [] }) => moduleIds);
}

/**
 * Node scans an imported CommonJS file for its names, in JavaScript that a long file makes it optimise. That was up to
 * half of the start-up time, so the wrapper goes through a file of two lines which the scan does not follow.
 */
function writeWrapper({ fileName, exports }) {
  const relay = `relay-${stem(fileName)}.cjs`;
  writeFileSync(`dist/${relay}`, `const entry = require("./${stem(fileName)}.cjs");\nmodule.exports = entry;\n`);
  const names = exports.filter((name) => name !== "default");
  const lines = [`import entry from "./${relay}";`, `export const {\n${names.join(",\n")}\n} = entry;`];
  if (exports.includes("default")) lines.push("export default entry.default;");
  writeFileSync(`dist/${stem(fileName)}.mjs`, `${lines.join("\n")}\n`);
}

/** Writes the files for Node, given the modules in dist/. Returns the ids of the modules in the copies of libraries. */
export async function buildForNode(modules) {
  const byFile = new Map(modules.map((module) => [module.fileName, module]));
  const loadsLibrary = (file) =>
    [...reachable([file], (next) => byFile.get(next)?.imports)].some((next) => USERS_LIBRARY.test(next));
  const withLibrary = new Set([...byFile.keys()].filter(loadsLibrary));
  const entries = [...byFile.keys()].filter((file) => !file.includes("/"));
  const isPlain = (file) => byFile.has(file) && !withLibrary.has(file);
  /** What the code around a library takes from the rest. Each gets a file of its own name. */
  const shared = [...withLibrary]
    .flatMap((file) => [...byFile.get(file).imports, ...byFile.get(file).dynamicImports])
    .filter(isPlain);

  const library = [...reachable(["index.js"], (file) => byFile.get(file)?.imports)];
  const outlines = library.filter((file) => /^modules\/(?!vendor)/.test(file) && !shared.includes(file)).map(outline);
  const { index, used } = await rehearse(outlines);
  const { plugin: halves, core } = inHalves(outlines, used);
  await bundle([...entries.filter(isPlain), ...shared], "cjs", {
    prefix: "chunk",
    chunkOf: chunkNamer(modules, core),
    plugins: [halves, lazyLoading(index), unmarkedFactory],
    // The command reaches glTF by import(), which also works where `require` cannot load it.
    outside: (file) => !isPlain(wholeOf(file)) && `./${stem(file)}.mjs`,
  });
  for (const { name } of ENTRIES) if (isPlain(`${name}.js`)) writeWrapper(byFile.get(`${name}.js`));

  // `default` is for compilers that turn `import` into `require`.
  const factory = `const factory = require("#shared/${CALLABLE}").default;\nmodule.exports = factory.default = factory;\n`;
  writeFileSync(`dist/${CALLABLE}-factory.cjs`, factory);

  const others = entries.filter((file) => !isPlain(file));
  await bundle(others, "mjs", { prefix: "peer", outside: (file) => isPlain(file) && `./${stem(file)}.cjs` });
  // In a bundle the plain entries are ES modules even for `require`, and "#shared" follows them.
  const required = { prefix: "peer", outside: (file) => isPlain(file) && `#shared/${stem(file)}` };
  for (const file of others) writeChooser(stem(file));
  await bundle(others, "cjs", { ...required, dir: "dist/with-installed" });
  return bundle(others, "cjs", { ...required, dir: "dist/with-copy", copies: true });
}
