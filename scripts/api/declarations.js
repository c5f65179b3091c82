// Words the public API of a built package: for each entry, its declarations in one sorted list without comments.
import { resolve } from "node:path";
import ts from "typescript";

export const TYPE_ONLY = "// Exported as a type only.";
export const NOT_EXPORTED = "// Not exported.";

/** Most names of the drop-in are rhino3dm's, and spec/rhino3dm compares them with that package. These are ours. */
const DROP_IN = { entry: "rhino3dm", names: ["default", "RhinoModuleOptions"], mark: "Not in rhino3dm" };

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const plainName = (name) => name.replace(/\$\d+$/, "");
const isAddition = (member) => member.jsDoc?.some((comment) => comment.getText().includes(DROP_IN.mark));
const isHidden = (node) =>
  ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
  (node.name && ts.isPrivateIdentifier(node.name));

/** Leaves out what changes with private code: private members, and the bundler's suffix on a name that clashes. */
function print(name, declaration, file) {
  const text = printer.printNode(ts.EmitHint.Unspecified, declaration, file);
  const plain = text.replace(/^declare /, "").replace(/^ +(private (?!constructor)|#private).*\n|\$\d+\b/gm, "");
  const alias = plainName(declaration.name.text) === name ? "" : ` // as ${name}`;
  return `${ts.isVariableDeclaration(declaration) ? `const ${plain};` : plain}${alias}`;
}

/**
 * Gives the report of each of `entries`, which are `{ name, specifier, module }` with the module as it is at run time.
 * Its `faults` are public names without a doc comment, and types that are used but not exported.
 */
export function describeEntries(dist, entries) {
  const pathOf = (entry) => resolve(dist, `${entry.name}.d.ts`);
  const options = { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, types: [] };
  const program = ts.createProgram(entries.map(pathOf), options);
  const checker = program.getTypeChecker();
  const faults = new Set();
  const original = (symbol) => (symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const isOurs = (node) => resolve(node.getSourceFile().fileName, "..") === resolve(dist);

  function exportsOf(entry) {
    const file = program.getSourceFile(pathOf(entry));
    if (!file) throw new Error(`${pathOf(entry)} is missing. Run "npm run build".`);
    return checker.getExportsOfModule(checker.getSymbolAtLocation(file)).sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** The first entry that exports each public symbol. */
  const homes = new Map(entries.toReversed().flatMap((entry) => exportsOf(entry).map((one) => [original(one), entry])));

  /** An overload or an override may rely on the comment of the declaration that it follows. */
  function isDocumented(node) {
    const symbol = node.name && checker.getSymbolAtLocation(node.name);
    return node.jsDoc?.length > 0 || symbol?.getDocumentationComment(checker).length > 0;
  }

  /** The entries of a table, such as that of the typecodes or of the dictionary types, need no comments of their own. */
  function checkComments(name, declaration, symbol) {
    if (!isDocumented(declaration) && homes.has(symbol)) faults.add(`${name} has no doc comment.`);
    if (ts.isVariableDeclaration(declaration) || name === "PlainDictionaryValues") return;
    for (const member of declaration.members ?? declaration.type?.members ?? []) {
      if (isHidden(member) || isDocumented(member) || ts.isIndexSignatureDeclaration(member)) continue;
      faults.add(`${name}.${member.name?.getText() ?? "constructor"} has no doc comment.`);
    }
  }

  function describeEntry(entry) {
    const isWhole = (symbol) => entry.name !== DROP_IN.entry || DROP_IN.names.includes(symbol.name);
    const listed = exportsOf(entry).filter(
      (symbol) => isWhole(symbol) || original(symbol).valueDeclaration?.members?.some(isAddition),
    );
    const own = new Set(listed.map(original));
    /** Base classes, and constants that a type is derived from. Users never name them, but they shape the API. */
    const supporting = new Set();
    const imports = new Map();
    const addImport = (specifier, name) => imports.set(specifier, (imports.get(specifier) ?? new Set()).add(name));

    function checkReferences(name, node) {
      ts.forEachChild(node, (child) => checkReferences(name, child));
      if (!ts.isIdentifier(node)) return;
      const local = checker.getSymbolAtLocation(node);
      const from = ts.findAncestor(local?.declarations?.[0], ts.isImportDeclaration)?.moduleSpecifier.text;
      if (from && !from.startsWith(".")) return void addImport(from, plainName(node.text));
      const symbol = original(local);
      const [declaration] = symbol?.declarations ?? [];
      const statement = declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      if (!statement?.parent || !ts.isSourceFile(statement.parent) || !isOurs(statement) || own.has(symbol)) return;
      if (homes.has(symbol)) addImport(homes.get(symbol).specifier, plainName(node.text));
      else if (ts.isExpressionWithTypeArguments(node.parent) || ts.isTypeQueryNode(node.parent)) supporting.add(symbol);
      else if (!supporting.has(symbol)) faults.add(`${name} uses ${node.text}, which is not exported.`);
    }

    function describe(exported, note, whole = true) {
      const [name, symbol] = [plainName(exported.name), original(exported)];
      if (!symbol.declarations) faults.add(`${name} is exported, but marked @internal.`);
      return (symbol.declarations ?? []).map((node) => {
        const part = whole
          ? node
          : ts.factory.updateClassDeclaration(node, [], node.name, undefined, [], node.members.filter(isAddition));
        checkComments(name, whole ? node : { jsDoc: node.jsDoc, members: part.members }, symbol);
        checkReferences(name, part);
        return `${note ? `${note}\n` : ""}${print(name, part, node.getSourceFile())}`;
      });
    }

    const isTypeOnly = (symbol) => original(symbol).flags & ts.SymbolFlags.Value && !(symbol.name in entry.module);
    for (const symbol of listed.filter(isWhole).filter(isTypeOnly)) {
      if (!symbol.declarations.some(ts.isTypeOnlyExportDeclaration))
        faults.add(`${symbol.name} is declared as a value, but is missing at run time.`);
    }
    const parts = listed.flatMap((symbol) => describe(symbol, isTypeOnly(symbol) && TYPE_ONLY, isWhole(symbol)));
    // Describing one of these may add more.
    for (const symbol of supporting) parts.push(...describe(symbol, NOT_EXPORTED));
    const lines = [...imports.keys()]
      .sort()
      .map((from) => `import type { ${[...imports.get(from)].sort().join(", ")} } from "${from}";`);
    const title = `// The public API of ${entry.specifier}${entry.name === DROP_IN.entry ? ", beyond that of rhino3dm" : ""}.`;
    return `${[[title, ...lines].join("\n"), ...parts].join("\n\n")}\n`;
  }

  const reports = new Map(entries.map((entry) => [entry.name, describeEntry(entry)]));
  return { reports, faults: [...faults] };
}
