// Finds what importing the package and listing a file really use, by doing both with imports that load on first use.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { posix } from "node:path";
import { compileFunction } from "node:vm";
import { build } from "rolldown";

const SAMPLE = "test-data/shapes-v8.3dm";
/** What listing uses of other files: those too old to store ids, and those with user data on layers. */
const BEYOND_SAMPLE = ["modules/model/file/derived-id.js", "modules/archive/payload.js"];
const NATIVE = "primitives-native.js";

export const isFunction = (value) => typeof value === "function" && !/^class\b/.test(String(value));

/** The members of `roots`, and all that `next` leads to from them. */
export function reachable(roots, next) {
  const found = new Set(roots);
  for (const file of found) for (const other of next(file) ?? []) found.add(other);
  return found;
}

async function commonJsModules() {
  const { output } = await build({
    input: ["dist/index.js", `dist/${NATIVE}`],
    external: (id, importer, isResolved) => !isResolved && Boolean(importer) && !id.startsWith("."),
    platform: "node",
    tsconfig: false,
    write: false,
    output: { format: "cjs", strict: true, exports: "named", preserveModules: true, preserveModulesRoot: "dist" },
  });
  return new Map(output.map(({ fileName, code }) => [fileName, code]));
}

/** Returns the index's exports, and the `core`: the modules that must be there before any other is loaded. */
export async function rehearse() {
  const sources = await commonJsModules();
  const modules = new Map();
  const uses = new Map();
  function load(file) {
    if (modules.has(file)) return modules.get(file);
    modules.set(file, {});
    uses.set(file, new Set());
    function require(id) {
      const target = id === "#primitives" ? NATIVE : posix.join(file, "..", id);
      if (!sources.has(target)) return createRequire(import.meta.url)(id);
      return new Proxy({}, { get: (_, key) => uses.get(file).add(target) && load(target)[key] });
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
  const { layers, objects } = index.read3dm(readFileSync(SAMPLE));
  Array.from(layers);
  Array.from(objects, (object) => [object.peekAttributes(), object.attributes]);
  // An ES module must have its classes and constants at hand as it loads. Only a function can wait for its first call.
  const atHand = Object.keys(index).filter((name) => name === "read3dm" || !isFunction(index[name]));
  const roots = [...uses.get("index.js")].filter((file) => atHand.some((name) => load(file)[name] === index[name]));
  return { index, core: reachable([...roots, ...BEYOND_SAMPLE], (file) => uses.get(file)) };
}
