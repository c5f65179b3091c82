// What the build's rewritings share: walking a syntax tree, and editing the text that it came from.
import { parseSync } from "rolldown/utils";

/** The syntax tree and the comments of a file. Its name tells TypeScript from JavaScript. */
export function parse(file, code) {
  const { program, comments, errors } = parseSync(file, code, { sourceType: "module", preserveParens: false });
  if (errors.length > 0) throw new Error(`${file}: ${errors[0].message}`);
  return { program, comments };
}

/** Calls `visit(node, parent)` for a node and all below it, but not below one for which it returns false. */
export function walk(node, visit, parent) {
  if (Array.isArray(node)) for (const item of node) walk(item, visit, parent);
  else if (node?.type && visit(node, parent) !== false) {
    for (const key in node) if (typeof node[key] === "object") walk(node[key], visit, node);
  }
}

/** Whether a node, or any below it, passes a test. */
export function contains(node, test) {
  let found = false;
  walk(node, (inner) => {
    found ||= test(inner);
    return !found;
  });
  return found;
}

/** The identifier by which a node declares, sets or gets a property, if it has one. */
export function propertyOf(node) {
  const name = node.key ?? (node.type === "MemberExpression" ? node.property : undefined);
  return !node.computed && name?.type === "Identifier" ? name : undefined;
}

/** Applies edits, `[start, end, text]`, that do not overlap. */
export function edited(code, edits) {
  let result = "";
  let at = 0;
  for (const [start, end, text] of edits.toSorted((a, b) => a[0] - b[0])) {
    result += code.slice(at, start) + text;
    at = end;
  }
  return result + code.slice(at);
}
