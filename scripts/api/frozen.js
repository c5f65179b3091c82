// Reads the report of one entry of a release.
import ts from "typescript";
import { NOT_EXPORTED, TYPE_ONLY } from "./declarations.js";

export const hasModifier = (node, name) => node.modifiers?.some((modifier) => modifier.getText() === name) ?? false;

/** The entry's `specifier`, its `imports`, and its `declarations`, each with the name that it is `exported` by. */
export function parseReport(text) {
  const { statements } = ts.createSourceFile("report.d.ts", text, ts.ScriptTarget.Latest, true);
  const declarations = statements
    .filter((node) => !ts.isImportDeclaration(node))
    .map((node) => {
      const name = (node.name ?? node.declarationList.declarations[0].name).text;
      const above = text.slice(node.pos, node.getStart());
      const [, alias = name] = text.slice(node.end).match(/^ \/\/ as (\w+)/) ?? [];
      const exported = above.includes(NOT_EXPORTED) ? undefined : alias;
      const isType = ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || above.includes(TYPE_ONLY);
      return { node, name, exported, isValue: !!exported && !isType };
    });
  const [, specifier] = text.match(/^\/\/ The public API of ([^\s,]+?)[.,]/);
  return { specifier, imports: statements.filter(ts.isImportDeclaration), declarations };
}

/** The members of a class or an interface, with those of the bases that users cannot name. Its own come first. */
export function membersOf(node, declarations) {
  const bases = (node.heritageClauses ?? []).flatMap(({ types }) =>
    types.map(({ expression }) => expression.getText()),
  );
  const members = [...node.members];
  const keyOf = (member) => member.name?.getText() ?? "constructor";
  for (const base of declarations.filter(({ name, exported }) => !exported && bases.includes(name))) {
    const taken = new Set(members.map(keyOf));
    members.push(...membersOf(base.node, declarations).filter((member) => !taken.has(keyOf(member))));
  }
  return members;
}
