// Finds what importing the package and listing a file really use, by doing both with imports that load on first use.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { posix } from "node:path";
import { compileFunction } from "node:vm";
import { build } from "rolldown";
import { inParts, wholeOf } from "./cut.js";

const SAMPLES = ["shapes-v8", "blocks-library-v4", "plugin-data-v8"].map((name) => `test-data/${name}.3dm`);
/** What listing uses of other files: those too old to store ids, and those with lights, sections or data on layers. */
const BEYOND_SAMPLES = [
  "model/file/derived-id",
  "archive/model-component",
  "geometry/light/light",
  "model/tables/section-style",
  "model/tables/linetype",
  "model/tables/layer-viewports",
].map((name) => `modules/${name}.js`);
const NATIVE = "primitives-native.js";

export const isFunction = (value) => typeof value === "function" && !/^class\b/.test(String(value));

/** The members of `roots`, and all that `next` leads to from them. */
export function reachable(roots, next) {
  const found = new Set(roots);
  for (const file of found) for (const other of next(file) ?? []) found.add(other);
  return found;
}

async function commonJsModules(plugin) {
  const { output } = await build({
    input: ["dist/index.js", `dist/${NATIVE}`],
    external: (id, importer, isResolved) => !isResolved && Boolean(importer) && !id.startsWith("."),
    platform: "node",
    tsconfig: false,
    plugins: [plugin],
    write: false,
    output: { format: "cjs", strict: true, exports: "named", preserveModules: true, preserveModulesRoot: "dist" },
  });
  return new Map(output.map(({ fileName, code }) => [fileName, code]));
}

/** Returns the index's exports, and what is `used`: the modules and parts that must be there before any other is loaded. */
export async function rehearse(outlines) {
  const sources = await commonJsModules(inParts(outlines, ({ groups }) => groups));
  /** Other files take other paths through a module in which listing calls a function, so it stays whole. */
  const wholes = new Set(BEYOND_SAMPLES);
  let isListing = false;
  const modules = new Map();
  const uses = new Map();
  function load(file) {
    if (modules.has(file)) return modules.get(file);
    modules.set(file, {});
    uses.set(file, new Set());
    function require(id) {
      const target = id === "#primitives" ? NATIVE : posix.join(file, "..", id);
      if (!sources.has(target)) return createRequire(import.meta.url)(id);
      function get(_, key) {
        uses.get(file).add(target);
        const value = load(target)[key];
        if (isListing && isFunction(value)) wholes.add(wholeOf(target));
        return value;
      }
      return new Proxy({}, { get });
    }
    compileFunction(sources.get(file), ["exports", "require", "__filename"])(
      modules.get(file),
      require,
      process.argv[1],
    );
    return modules.get(file);
  }
  // Loading one module may run code of the core, so what that code uses belongs there too.
  for (const file of sources.keys()) load(file);
  const index = load("index.js");
  isListing = true;
  for (const sample of SAMPLES) {
    const { layers, objects } = index.read3dm(readFileSync(sample));
    Array.from(layers);
    Array.from(objects, (object) => [object.peekAttributes(), object.attributes.userData]);
  }
  isListing = false;
  // An ES module must have its classes and constants at hand as it loads. Only a function can wait for its first call.
  const atHand = Object.keys(index).filter((name) => name === "read3dm" || !isFunction(index[name]));
  const values = new Set(atHand.map((name) => index[name]));
  const roots = [...uses.get("index.js")].filter((file) =>
    Object.values(load(file)).some((value) => values.has(value)),
  );
  const kept = [...sources.keys()].filter((file) => wholes.has(wholeOf(file)));
  return { index, used: reachable([...roots, ...kept], (file) => uses.get(file)) };
}
