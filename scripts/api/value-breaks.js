// The build shortens names and moves static methods, so a declaration is no proof that a value is there when it runs.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { manifestOf } from "./build-reports.js";
import { hasModifier, membersOf } from "./frozen.js";

/** The module of an entry in each form that a user may get, by the `exports` of package.json. */
async function formsOf(root, specifier) {
  const { name, exports } = manifestOf(root);
  const { import: files, require: required } = exports[`.${specifier.slice(name.length)}`] ?? {};
  if (!files || !required) return undefined;
  const load = (path) => import(pathToFileURL(resolve(root, path)));
  const commonJs = createRequire(resolve(root, "package.json"))(specifier);
  return {
    import: await load(files.node ?? files.default),
    require: typeof commonJs === "function" ? { default: commonJs } : commonJs,
    "a bundler": await load(files.default),
  };
}

/** The methods, accessors and static members that a class lacks. Other fields exist only on instances. */
function lostOf(value, node, declarations) {
  const keyOf = ({ name }) => (ts.isComputedPropertyName(name) ? Symbol[name.expression.name.text] : name.text);
  return membersOf(node, declarations).filter((member) => {
    if (!member.name || hasModifier(member, "abstract")) return false;
    if (hasModifier(member, "static")) return !(keyOf(member) in value);
    return !ts.isPropertyDeclaration(member) && !(keyOf(member) in value.prototype);
  });
}

/** What a release's parsed `reports` had at run time, and the package built in `root` lacks. */
export async function valueBreaks(root, reports) {
  const breaks = new Set();
  for (const { specifier, declarations } of reports) {
    const forms = await formsOf(root, specifier);
    if (!forms) breaks.add(`${specifier} is no longer an entry for both import and require.`);
    for (const [form, module] of Object.entries(forms ?? {})) {
      for (const { node, exported } of declarations.filter(({ isValue }) => isValue)) {
        const value = module[exported];
        const isThere = ts.isVariableStatement(node) ? value !== undefined : typeof value === "function";
        if (!isThere) breaks.add(`${exported} is missing at run time, through ${form}.`);
        else if (ts.isClassDeclaration(node))
          for (const { name } of lostOf(value, node, declarations))
            breaks.add(`${exported}.${name.getText()} is missing at run time, through ${form}.`);
      }
    }
  }
  return [...breaks];
}
