// Rewritings of a module that a user's minifier would not dare.
import { contains, edited, parse, propertyOf, walk } from "./syntax.js";

const needsFunction = (node) =>
  node.generator ||
  contains(node, ({ type, name, meta }) => type === "ThisExpression" || name === "arguments" || meta?.name === "new");

/** Whether some of a class's code runs before the variable that will hold it is set. */
const runsEarly = ({ body, superClass }) =>
  body.body.some(
    (member) => member.type === "StaticBlock" || (member.static && member.type === "PropertyDefinition"),
  ) || contains(superClass, ({ type }) => type === "CallExpression");

/**
 * Takes the inner name from `var X = class X`, and from a function that was moved to its only use. Minifiers spend a
 * variable on each, after which the parameters no longer have the names that they have everywhere else.
 */
export function withoutInnerNames(code) {
  const edits = [];
  walk(parse("module.js", code).program, (node, parent) => {
    const { id, type } = node;
    if (type === "ClassExpression" && id && parent.id?.name === id.name && !runsEarly(node))
      edits.push([id.start - 1, id.end, ""]);
    if (type !== "FunctionExpression" || !id || namesIn([node.params, node.body]).includes(id.name)) return;
    if (needsFunction(node) || node.async) edits.push([id.start - 1, id.end, ""]);
    else {
      // Minifiers keep parentheses, since V8 compiles a function in them at once.
      const [open, close] = parent.value === node || parent.arguments?.includes(node) ? ["", ""] : ["(", ")"];
      edits.push([node.start, id.end, open], [node.body.start, node.body.start, "=> "]);
      edits.push([node.end, node.end, close]);
    }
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

/** Makes a short name for each internal one, in the order of the code, so that neighbours share their first letter. */
export function shortNames(internal, codes) {
  const letters = "etrnoisaldcumphfgbyxvwkjqz";
  const words = new Set(codes.flatMap((code) => code.match(/[\w$]+/g) ?? []));
  // Neither a built-in object nor a user's subclass is likely to have a name such as `Te` or `$e`.
  const prefix = (i) => "$_ACDEFILMNOPRSTUVW"[i] ?? `$${i}`;
  const names = new Map();
  let count = 0;
  for (const word of words) {
    while (internal.has(word) && !names.has(word)) {
      const name = prefix(Math.floor(count / letters.length)) + letters[count++ % letters.length];
      if (!words.has(name)) names.set(word, name);
    }
  }
  return names;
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
