// Bundlers lay out modules in the order of their imports, and gzip finds repeats only within 32 kB. So the index first
// imports a list that puts like modules side by side. scripts/order-modules.js makes it; a stale one only costs bytes.
import { readFileSync, writeFileSync } from "node:fs";
import { reachable } from "./rehearse.js";

export const ORDER_FILE = "scripts/build/module-order.txt";

const listed = () => readFileSync(ORDER_FILE, "utf8").trim().split(/\s+/);

/** The listed modules in their order, and then the others. */
export function inOrder(modules) {
  const places = new Map(listed().map((name, i) => [`modules/${name}`, i]));
  const placeOf = ({ fileName }) => places.get(fileName) ?? places.size;
  return modules.toSorted((a, b) => placeOf(a) - placeOf(b));
}

/** Has dist/index.js import its modules in the listed order. It loads no module that it did not load before. */
export function orderImports(modules) {
  const imports = new Map(modules.map(({ fileName, imports }) => [fileName, imports]));
  const loaded = reachable(["index.js"], (file) => imports.get(file));
  const lines = listed()
    .filter((name) => loaded.has(name) || loaded.has(`modules/${name}`))
    .map((name) => `import {} from "${name.startsWith("#") ? name : `./${name}`}";\n`);
  writeFileSync("dist/modules/order.js", lines.join(""));
  // On the same line, for the source maps.
  writeFileSync("dist/index.js", `import {} from "./modules/order.js"; ${readFileSync("dist/index.js", "utf8")}`);
}
