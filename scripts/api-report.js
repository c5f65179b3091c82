// Compares the built declarations with the reports in api/, or rewrites those with --update.
// Either way it fails on a public name without a doc comment, and on a type that is used but not exported.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import { ENTRIES as entries } from "./entries.js";

// The names of the drop-in are rhino3dm's, and spec/rhino3dm compares them with that package.
const ENTRIES = entries.map(({ name }) => name).filter((name) => name !== "rhino3dm");

const program = ts.createProgram(
  ENTRIES.map((entry) => `dist/${entry}.d.ts`),
  { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const faults = new Set();

const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const symbolAt = (node) => checker.getSymbolAtLocation(node) && original(checker.getSymbolAtLocation(node));
const isOurs = (node) => resolve(node.getSourceFile().fileName, "..") === resolve("dist");
const isHidden = (node) =>
  ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
  (node.name && ts.isPrivateIdentifier(node.name));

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

/** The entries of a table, such as that of the typecodes or of the dictionary types, need no comments of their own. */
function checkComments(name, declaration) {
  if (!isDocumented(declaration) && publicSymbols.has(symbolAt(declaration.name)))
    faults.add(`${name} has no doc comment.`);
  if (ts.isVariableDeclaration(declaration) || name === "PlainDictionaryValues") return;
  for (const member of declaration.members ?? declaration.type?.members ?? []) {
    if (isHidden(member) || isDocumented(member)) continue;
    faults.add(`${name}.${member.name?.getText() ?? "constructor"} has no doc comment.`);
  }
}

/** Base classes, and constants that a type is derived from. Users never name them, but they shape the API. */
const supporting = new Set();

function checkReferences(name, node) {
  const symbol = ts.isIdentifier(node) ? symbolAt(node) : undefined;
  const [declaration] = symbol?.declarations ?? [];
  const statement = declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  if (statement?.parent && ts.isSourceFile(statement.parent) && isOurs(statement) && !publicSymbols.has(symbol)) {
    if (ts.isExpressionWithTypeArguments(node.parent) || ts.isTypeQueryNode(node.parent)) supporting.add(symbol);
    else if (!supporting.has(symbol)) faults.add(`${name} uses ${node.text}, which is not exported.`);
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
  const name = exported.name.replace(/\$\d+$/, "");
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
  const parts = [title, ...exportsOf(entry).flatMap(describe)];
  // Describing one of these may add more.
  for (const symbol of supporting) parts.push(...describe(symbol).map((text) => `// Not exported.\n${text}`));
  supporting.clear();
  const report = `${parts.join("\n\n")}\n`;
  if (process.argv.includes("--update")) writeFileSync(path, report);
  else if (readFileSync(path, "utf8") !== report) {
    spawnSync("diff", ["-u", path, "-"], { input: report, stdio: ["pipe", "inherit", "inherit"] });
    faults.add(`The build differs from ${path}. If that is meant, run "npm run api:update".`);
  }
}

for (const fault of faults) console.error(fault);
console.log(`${publicSymbols.size} public names, ${faults.size} faults.`);
process.exitCode = faults.size > 0 ? 1 : 0;
