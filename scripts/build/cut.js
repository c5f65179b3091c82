// One exported class would bring its whole module into the core, with layouts that listing never runs. So for Node,
// modules are cut between their declarations: into single ones to rehearse, and then into the core's half and the rest.
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { edited, parse, propertyOf, walk } from "./syntax.js";

const PART = /-part\d+\.js$/;

/** The module that a file is, or is a part of. */
export const wholeOf = (file) => file.replace(PART, ".js");

export const partOf = (file, index) => file.replace(/\.js$/, `-part${index}.js`);

const declaredBy = (statement) => (statement.declarations ?? [statement]).flatMap(({ id }) => [...namesIn(id)]);

function namesIn(nodes) {
  const names = new Set();
  walk(nodes, (node, parent) => {
    if (node.type === "Identifier" && (!parent || parent.shorthand || propertyOf(parent) !== node))
      names.add(node.name);
  });
  return names;
}

/** A module of dist/ with the smallest `groups` of statements that can stand apart, or none if it does more than declare. */
export function outline(file) {
  const code = readFileSync(`dist/${file}`, "utf8");
  const { body } = parse(file, code).program;
  const statements = body.filter(({ type }) => !/^(Import|Export)/.test(type));
  if (!statements.every(({ type }) => type.endsWith("Declaration"))) return { file, groups: [] };
  // A variable can only be set in the module that declares it.
  const variables = statements.filter(({ kind }) => kind === "let").flatMap(declaredBy);
  const bound = statements.filter((statement) => variables.some((name) => namesIn(statement).has(name)));
  const groups = statements.filter((statement) => !bound.includes(statement)).map((statement) => [statement]);
  return { file, code, body, groups: bound.length > 0 ? [...groups, bound] : groups };
}

/** The files of a module that hands these groups of statements to parts. Lines keep their place, for the source maps. */
function cut({ file, code, body }, groups) {
  const moved = groups.flat();
  const stays = body.filter((statement) => !moved.includes(statement));
  const names = [...groups, stays].map((group) => group.flatMap(declaredBy));
  const files = [...groups.map((_, index) => partOf(file, index)), file];
  return [...groups, stays].map((group, own) => {
    const dropped = body.filter((statement) => !group.includes(statement) && statement.type !== "ImportDeclaration");
    const blanks = dropped.map(({ start, end }) => [start, end, code.slice(start, end).replace(/.+/g, "")]);
    const used = namesIn(group);
    const imports = files.map((other, index) => {
      const wanted = index === own ? [] : names[index].filter((name) => used.has(name));
      return wanted.length > 0
        ? `import { ${wanted.map((name) => `$$${name} as ${name}`)} } from "./${basename(other)}";`
        : "";
    });
    const exports = `export { ${names[own].map((name) => `${name} as $$${name}`)} };`;
    return [resolve("dist", files[own]), `${edited(code, blanks)}\n${imports.join("")}${exports}`];
  });
}

/**
 * The rolldown plug-in that serves modules in parts. A module is entered before its parts, and so runs after them:
 * what `groupsOf` picks must not need the rest of the module as it loads.
 */
export function inParts(outlines, groupsOf) {
  const codes = new Map(
    outlines.flatMap((module) => {
      const groups = groupsOf(module);
      return groups.length > 0 ? cut(module, groups) : [];
    }),
  );
  return {
    name: "in-parts",
    resolveId: { filter: { id: PART }, handler: (id, importer) => resolve(importer, "..", id) },
    load: (id) => codes.get(id),
  };
}

/**
 * Cuts each module of which only some groups are `used`. Returns the plug-in, and the files that hold what is used.
 * `used` names the parts of a module that was cut into all of its groups.
 */
export function inHalves(outlines, used) {
  const core = new Set([...used].map(wholeOf));
  const plugin = inParts(outlines, ({ file, groups }) => {
    const half = groups.filter((_, index) => used.has(partOf(file, index)));
    if (half.length === 0 || half.length === groups.length) return [];
    core.delete(file);
    core.add(partOf(file, 0));
    return [half.flat()];
  });
  return { plugin, core };
}
