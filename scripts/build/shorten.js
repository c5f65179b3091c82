// Rewritings of a module that a user's minifier would not dare. Each keeps every line in its place.
import { reachable } from "./rehearse.js";
import { contains, edited, parse, propertyOf, walk } from "./syntax.js";

const needsFunction = (node) =>
  node.generator ||
  contains(node, ({ type, name, meta }) => type === "ThisExpression" || name === "arguments" || meta?.name === "new");

/** Whether some of a class's code runs before the variable that will hold it is set. */
const runsEarly = ({ body }) =>
  body.body.some((member) => member.type === "StaticBlock" || (member.static && member.type === "PropertyDefinition"));

/** Takes the inner name from `var X = class X` and from `read: function readX`. Minifiers spend a variable on each. */
export function withoutInnerNames(code) {
  const edits = [];
  walk(parse("module.js", code).program, (node, parent) => {
    const { id, type } = node;
    const isSpare =
      (type === "ClassExpression" && id && parent.id?.name === id.name && !runsEarly(node)) ||
      (type === "FunctionExpression" &&
        id &&
        parent.type === "Property" &&
        !contains([node.params, node.body], ({ name }) => name === id.name));
    if (isSpare) edits.push([id.start - 1, id.end, ""]);
  });
  return edited(code, edits);
}

/** esbuild warns of an import without braces, in a package that has no side effects. */
export const withoutBareImports = (code) => code.replace(/^import (?="\.)/gm, "import {} from ");

function namesIn(node) {
  const names = [];
  walk(node, ({ name }) => void (name && names.push(name)));
  return names;
}

/** Turns function declarations into arrow functions, which keep their names and lengths. */
export function withArrows(code) {
  const { body } = parse("module.js", code).program;
  const uses = new Map();
  const earlier = [];
  for (const node of body) {
    if (node.type === "FunctionDeclaration") uses.set(node.id.name, namesIn(node));
  }
  const edits = [];
  for (const node of body) {
    if (node.type !== "FunctionDeclaration") {
      earlier.push(...namesIn(node));
      continue;
    }
    const { id, start, end } = node;
    // Only a declaration is hoisted, which matters if an earlier statement may call it as the module loads.
    if (needsFunction(node) || reachable(earlier, (name) => uses.get(name)).has(id.name)) continue;
    edits.push([start, id.end, `const ${id.name} = ${node.async ? "async " : ""}`]);
    edits.push([node.body.start, node.body.start, "=> "], [end, end, ";"]);
  }
  return edited(code, edits);
}

/** Makes a short name for each internal one. They start with `$`, which no name in the sources does. */
export function shortNames(internal, codes) {
  const letters = "etnrisoalcudfhpmgbyvwxkjqzSCTEAIONPDMRLFBUVHWGKJQXYZ";
  const counts = new Map();
  for (const code of codes) {
    for (const word of code.match(/\w+/g) ?? []) if (internal.has(word)) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  const spell = (i) =>
    (i < letters.length ? "" : spell(Math.floor(i / letters.length) - 1)) + letters[i % letters.length];
  return new Map([...counts].sort((a, b) => b[1] - a[1]).map(([name], i) => [name, `$${spell(i)}`]));
}

/** Renames properties. A variable of the same name keeps it. */
export function withProperties(code, names) {
  const edits = [];
  walk(parse("module.js", code).program, (node) => {
    const { name, start, end } = propertyOf(node) ?? {};
    if (names.has(name)) edits.push([start, end, node.shorthand ? `${names.get(name)}: ${name}` : names.get(name)]);
  });
  return edited(code, edits);
}
