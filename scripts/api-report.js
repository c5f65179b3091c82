// Compares the built declarations with the reports in api/, or rewrites those with --update.
// Either way it fails on a public name without a doc comment, and on a type that is used but not exported.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";

const ENTRIES = ["index", "node", "gltf", "three"];

const program = ts.createProgram(
  ENTRIES.map((entry) => `dist/${entry}.d.ts`),
  { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const faults = new Set();

const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isOurs = (node) => resolve(node.getSourceFile().fileName, "..") === resolve("dist");
const isPrivate = (node) =>
  ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private || (node.name && ts.isPrivateIdentifier(node.name));

function exportsOf(entry) {
  const file = program.getSourceFile(`dist/${entry}.d.ts`);
  if (!file) throw new Error(`dist/${entry}.d.ts is missing. Run "npm run build".`);
  return checker.getExportsOfModule(checker.getSymbolAtLocation(file)).sort((a, b) => (a.name < b.name ? -1 : 1));
}

const publicSymbols = new Set(ENTRIES.flatMap(exportsOf).map(original));

/** An overload or an override may rely on the comment of the declaration that it follows. */
function isDocumented(node) {
  const symbol = node.name && checker.getSymbolAtLocation(node.name);
  return node.jsDoc?.length > 0 || symbol?.getDocumentationComment(checker).length > 0;
}

function checkComments(name, declaration) {
  if (!isDocumented(declaration)) faults.add(`${name} has no doc comment.`);
  for (const member of declaration.members ?? declaration.type?.members ?? []) {
    if (isPrivate(member) || isDocumented(member)) continue;
    faults.add(`${name}.${member.name?.getText() ?? "constructor"} has no doc comment.`);
  }
}

function checkReferences(name, node) {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  const [declaration] = (symbol && original(symbol).declarations) || [];
  const statement = declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  if (statement?.parent && ts.isSourceFile(statement.parent) && isOurs(statement)) {
    if (!publicSymbols.has(original(symbol))) faults.add(`${name} uses ${node.text}, which is not exported.`);
  }
  ts.forEachChild(node, (child) => checkReferences(name, child));
}

/** Leaves out what changes with private code: private members, and the bundler's suffix on a name that clashes. */
function print(name, declaration) {
  const text = printer.printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile());
  const plain = text.replace(/^declare /, "").replace(/^ +(private (?!constructor)|#private).*\n|\$\d+\b/gm, "");
  const ownName = declaration.name.text.replace(/\$\d+$/, "");
  return `${ts.isVariableDeclaration(declaration) ? `const ${plain};` : plain}${ownName === name ? "" : ` // as ${name}`}`;
}

function describe(exported) {
  const { name } = exported;
  const symbol = original(exported);
  if (!symbol.declarations) {
    faults.add(`${name} is exported, but marked @internal.`);
    return [];
  }
  const typeOnly = symbol.flags & ts.SymbolFlags.Value && exported.declarations.some(ts.isTypeOnlyExportDeclaration);
  return symbol.declarations.map((declaration) => {
    checkComments(name, declaration);
    checkReferences(name, declaration);
    return `${typeOnly ? "// Exported as a type only.\n" : ""}${print(name, declaration)}`;
  });
}

for (const entry of ENTRIES) {
  const path = `api/${entry}.txt`;
  const title = `// The public API of opennurbs-ts${entry === "index" ? "" : `/${entry}`}. "npm run api:update" writes this file.`;
  const report = `${[title, ...exportsOf(entry).flatMap(describe)].join("\n\n")}\n`;
  if (process.argv.includes("--update")) writeFileSync(path, report);
  else if (readFileSync(path, "utf8") !== report) {
    spawnSync("diff", ["-u", path, "-"], { input: report, stdio: ["pipe", "inherit", "inherit"] });
    faults.add(`The build differs from ${path}. If that is meant, run "npm run api:update".`);
  }
}

for (const fault of faults) console.error(fault);
console.log(`${publicSymbols.size} public names, ${faults.size} faults.`);
process.exitCode = faults.size > 0 ? 1 : 0;
