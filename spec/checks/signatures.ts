// The public API as the sources declare it. Parsing them takes a second, where a type checker would take a minute.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";

const root = join(import.meta.dirname, "../..");
const { paths } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile).config.compilerOptions;
/** The drop-in takes what rhino3dm takes, and has specs of its own. */
const isDropIn = (path) => path.includes("rhino3dm");

/** The exports of every entry of the package. */
export const api = {};
/** The names that the entries export, types among them: a table's class is exported as a type only. */
const exported = new Set();
for (const [name, [path]] of Object.entries(paths)) {
  if (!name.startsWith("opennurbs-ts") || isDropIn(name)) continue;
  Object.assign(api, await import(/* @vite-ignore */ `../../${posix.normalize(path)}`));
  for (const word of readFileSync(join(root, path), "utf8").match(/\b[A-Z]\w+(?=,| \})/g) ?? []) exported.add(word);
}

const declarations = new Map();
for (const path of readdirSync(join(root, "src"), { recursive: true })) {
  if (!path.endsWith(".ts") || isDropIn(path) || path.startsWith("cli")) continue;
  const file = ts.createSourceFile(path, readFileSync(join(root, "src", path), "utf8"), ts.ScriptTarget.Latest, true);
  for (const node of file.statements) {
    const name = node.name?.text;
    if (!name || (ts.isFunctionDeclaration(node) && !node.body)) continue;
    const rivals = declarations.get(name) ?? declarations.set(name, []).get(name);
    rivals.push(node);
  }
}

const has = (node, kind) => node.modifiers?.some((modifier) => modifier.kind === kind) ?? false;
const isHidden = (node) =>
  node.getFullText().slice(0, node.getLeadingTriviaWidth()).includes("@internal") ||
  /^[#[]/.test(node.name?.getText() ?? "") ||
  has(node, ts.SyntaxKind.PrivateKeyword) ||
  has(node, ts.SyntaxKind.ProtectedKeyword);

/** Where two files declare one name, the public one has a doc comment, and the parameters of the export. */
export function declarationOf(name) {
  const source = String(api[name]);
  const score = (node) =>
    has(node, ts.SyntaxKind.ExportKeyword) * 2 +
    !!node.jsDoc +
    4 * (node.parameters?.every((parameter) => source.split("{\n")[0].includes(parameter.name.getText())) ?? 0);
  return declarations.get(name)?.toSorted((a, b) => score(b) - score(a))[0];
}

const basesOf = (node) =>
  node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];

/** A class and the classes that it extends. */
export function lineOf(node) {
  const base = declarationOf(basesOf(node)[0]?.expression.getText());
  return base ? [node, ...lineOf(base)] : [node];
}

/** The fields of a class that a constructor or an assignment can set. */
export function fieldsOf(node) {
  const members = lineOf(node).flatMap((type) => type.members.filter((member) => !isHidden(member)));
  return members.flatMap((member) => {
    if (ts.isSetAccessor(member)) return { ...member.parameters[0], name: member.name, parent: member };
    const isField = ts.isPropertyDeclaration(member) && member.name.text !== "type";
    return isField && !has(member, ts.SyntaxKind.StaticKeyword) && !has(member, ts.SyntaxKind.AbstractKeyword)
      ? member
      : [];
  });
}

/** The members of an interface or of a type made from interfaces. */
export function membersOf(type) {
  if (ts.isIntersectionTypeNode(type)) return type.types.flatMap(membersOf);
  if (type.members)
    return [...type.members.filter((member) => member.name && !isHidden(member)), ...basesOf(type).flatMap(membersOf)];
  const name = (type.typeName ?? type.expression)?.getText();
  const [inner, keys] = type.typeArguments ?? [];
  const isNamed = (member) => keys.getText().includes(`"${member.name.getText()}"`);
  if (name === "Pick") return membersOf(inner).filter(isNamed);
  if (name === "Omit") return membersOf(inner).filter((member) => !isNamed(member));
  if (name === "Partial") return membersOf(inner).map((member) => ({ ...member, questionToken: true }));
  const declared = declarationOf(name);
  return declared ? membersOf(declared.type ?? declared) : [];
}

/** Classes that a user gets from the library, and whose constructors are not for users. */
const isUnconstructible = (made) => !made || isHidden(made);

/** Everything that a user can call with arguments: `{ title, parameters, owner?, call(receiver, args) }`. */
export function* callables() {
  const seen = new Set();
  for (const name of new Set([...Object.keys(api), ...exported])) {
    const [value, node] = [api[name], declarationOf(name)];
    if (!node || !(ts.isClassDeclaration(node) || typeof value === "function")) continue;
    const shown = ({ parameters }) => parameters.filter((parameter) => !isHidden(parameter));
    if (ts.isFunctionDeclaration(node)) {
      yield { title: name, parameters: shown(node), call: (_, args) => value(...args) };
      continue;
    }
    if (has(node, ts.SyntaxKind.AbstractKeyword)) continue;
    const members = lineOf(node).flatMap((type) => [...type.members]);
    const made = members.find(ts.isConstructorDeclaration);
    if (value && !isUnconstructible(made)) {
      yield { title: `new ${name}`, parameters: shown(made), made: node, call: (_, args) => new value(...args) };
    }
    const methods = members.filter((member) => ts.isMethodDeclaration(member) && member.body);
    for (const method of methods) {
      const key = method.name.getText();
      const isOverridden = methods.find((other) => other.name.getText() === key) !== method;
      const isInternal = members.some((other) => other.name?.getText() === key && isHidden(other));
      if (isInternal || isOverridden || seen.has(method) || method.parameters.length === 0) continue;
      seen.add(method);
      const owner = has(method, ts.SyntaxKind.StaticKeyword) ? undefined : name;
      const call = (receiver, args) => (receiver ?? value)[key](...args);
      yield { title: `${name}.${key}`, parameters: shown(method), owner, call };
    }
  }
}
