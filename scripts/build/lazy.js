// The rewritings of CommonJS that put off loading. Each keeps every line in its place, for the source maps.
import { isFunction } from "./rehearse.js";
import { parse, walk } from "./syntax.js";

/**
 * Has a chunk load each other chunk when it first uses something of it. From then on the variable holds an heir of the
 * real exports: V8 keeps a large object as a hash table, but treats the properties of a prototype as constants.
 */
const lazyRequires = (code) =>
  code.replace(
    /^(?:const|let) ([\w$]+) = (require\("(?:\.[^"]+|#primitives)"\));$/gm,
    "let $1 = new Proxy({}, { get: (_, key) => ($1 = Object.create($2))[key] });",
  );

const GETTER =
  /^Object\.defineProperty\(exports, ["']([\w$]+)["'], \{\s+enumerable: true,\s+get: function ?\(\) \{\s+return ([\w$]+);\s+\}\s+\}\);$/gm;

/** The variables at the top level that may be given another value. */
function changingNames(code) {
  const names = new Set();
  for (const { kind, declarations = [] } of parse("chunk.js", code).program.body) {
    for (const { id, init } of declarations) if (kind === "let" || !init) walk(id, ({ name }) => void names.add(name));
  }
  return names;
}

/** Assigns the exports that cannot change. Rolldown gives each a getter, which is slow to define and to call. */
function plainExports(code) {
  const changing = changingNames(code);
  return code.replace(GETTER, (getter, key, name) =>
    changing.has(name) ? getter : `exports.${key} = ${name};${getter.replace(/.+/g, "")}`,
  );
}

/** Puts a stand-in, with the same name and length, for each function that lies outside the core. */
const lazyExports = (code, values) =>
  code.replace(/^exports\.(\w+) = (require_(?!core\b)[\w$]+\.[\w$]+);$/gm, (line, name, real) => {
    // A stand-in would lack the function's own properties.
    if (!isFunction(values[name]) || Object.keys(values[name]).length > 0) return line;
    const parameters = Array.from({ length: values[name].length }, (_, i) => `_${i}`);
    return `exports.${name} = function ${name}(${parameters}) { return ${real}(...arguments); };`;
  });

/** The rolldown plug-in. `index` is what the index exports. */
export const lazyLoading = (index) => ({
  name: "lazy-loading",
  renderChunk(code, { name }) {
    return { code: lazyRequires(name === "index" ? lazyExports(code, index) : plainExports(code)), map: null };
  },
});
