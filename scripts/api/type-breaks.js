// Asks the compiler whether programs for a release still compile with the declarations of today's build.
//
// The release's report becomes a module in which every class is today's, as users get their instances from us, while
// interfaces and unions stay as they were, as users write those values themselves. Its probes go at its end.
import { join, resolve } from "node:path";
import ts from "typescript";
import { lostMembers } from "./lost-members.js";
import { nameProbes, pairProbes, useProbes } from "./probes.js";

const OPTIONS = {
  strict: true,
  module: ts.ModuleKind.Node16,
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.es2023.d.ts", "lib.dom.d.ts"],
  types: ["node"],
};
/** "Argument of type X is not assignable to parameter of type Y", and its forms for missing and unshared members. */
const NOT_ASSIGNABLE = [2345, 2559, 2739, 2740, 2741];

/** Turns the methods of interfaces into properties, whose parameters the compiler compares strictly. */
function withStrictMethods(text) {
  const { statements } = ts.createSourceFile("types.ts", text, ts.ScriptTarget.Latest, true);
  const isSingle = (method) => method.parent.members.filter(({ name }) => name?.text === method.name.text).length === 1;
  const methods = statements.flatMap(({ members = [] }) => members.filter(ts.isMethodSignature)).filter(isSingle);
  return methods.reduceRight((result, { name, questionToken = name, type }) => {
    const parameters = result.slice(questionToken.end, type.pos - 1);
    return `${result.slice(0, questionToken.end)}: ${parameters} =>${result.slice(type.pos)}`;
  }, text);
}

/** The text of a module that declares a report's names, with today's in the place of those that `isToday` picks. */
function moduleText({ specifier, imports, declarations }, isToday, pathOf) {
  const lines = imports.map((node) => {
    const from = node.moduleSpecifier.text;
    return `import ${node.importClause.getText()} from "${(from !== specifier && pathOf(from)) || from}";`;
  });
  const bodies = declarations.map((declaration) => {
    const { node, name, exported } = declaration;
    if (!exported || !isToday(declaration)) return `export declare ${node.getText()}`;
    return `import { ${exported} as ${name} } from "${specifier}"; export { ${name} };`;
  });
  return withStrictMethods([`import * as now from "${specifier}";`, ...lines, ...bodies].join("\n"));
}

function compile(root, modules) {
  const host = ts.createCompilerHost(OPTIONS, true);
  const { fileExists, readFile } = host;
  const textOf = (path) => modules.find((module) => module.path === resolve(path))?.text;
  const isBuilt = (path) => resolve(path, "..") === resolve(root, "dist");
  host.fileExists = (path) => textOf(path) !== undefined || fileExists(path);
  host.readFile = (path) => textOf(path) ?? (isBuilt(path) ? withStrictMethods(readFile(path)) : readFile(path));
  return ts.createProgram(
    modules.map(({ path }) => path),
    OPTIONS,
    host,
  );
}

/** The last lines of a diagnostic name the cause; those before them lead there. */
const causeOf = ({ messageText }) =>
  ts
    .flattenDiagnosticMessageText(messageText, "\n")
    .replace(/import\("[^"]*"[^)]*\)\./g, "")
    .split(/\n */)
    .slice(-2)
    .join(" ");

/**
 * What the package built in `root` has removed or narrowed of a release, whose parsed `reports` are given. `grown` names
 * the types that may have gained alternatives, although users receive them.
 */
export function typeBreaks(root, reports, grown = []) {
  const scopes = {
    old: {
      isToday: ({ node, name }) => ts.isClassDeclaration(node) || grown.includes(name),
      probesOf: (declarations) => [...useProbes(declarations), ...pairProbes(declarations)],
    },
    today: {
      isToday: ({ node }) => !ts.isFunctionDeclaration(node) && !ts.isVariableStatement(node),
      probesOf: nameProbes,
    },
  };
  const modules = Object.entries(scopes).flatMap(([scope, { isToday, probesOf }]) => {
    const stemOf = (specifier) => `${scope}-${specifier.replace(/\W/g, "-")}`;
    const pathOf = (from) => reports.some(({ specifier }) => specifier === from) && `./${stemOf(from)}.js`;
    return reports.map((report) => {
      const probes = probesOf(report.declarations);
      const text = [moduleText(report, isToday, pathOf), ...probes.map(({ code }) => `{ ${code}; }`)].join("\n");
      return { path: resolve(join(root, `${stemOf(report.specifier)}.ts`)), text, probes, report };
    });
  });
  const program = compile(root, modules);
  const checker = program.getTypeChecker();
  // A type such as `Fields<ON_Layer>` has the members of today's class, of which only the release's count.
  const words = new Set(modules.flatMap(({ report }) => report.declarations[0].node.parent.text.match(/[\w-]+/g)));
  const isOurs = (node) => !resolve(node.getSourceFile().fileName).slice(resolve(root).length).includes("node_modules");
  const isOld = ({ name, declarations = [] }) =>
    words.has(name) &&
    declarations.every((node) => isOurs(node) && !program.isSourceFileDefaultLibrary(node.getSourceFile()));

  const breaks = modules.flatMap(({ path, probes, report }) => {
    const file = program.getSourceFile(path);
    const statements = file.statements.filter(ts.isBlock);
    const [faults, errors] = [program.getSyntacticDiagnostics(file), program.getSemanticDiagnostics(file)];
    if (faults.length > 0 || statements.length !== probes.length)
      throw new Error(`The probes of ${report.specifier} do not parse. ${faults.map(causeOf).join(" ")}`);
    const within = (node) => errors.filter(({ start }) => start >= node.pos && start < node.end);
    // A name that is gone shows here. The uses of an import that failed give no errors.
    const gone = file.statements.filter(ts.isImportDeclaration).flatMap(within);
    return [
      ...gone.map((error) => `${report.specifier}: ${causeOf(error)}`),
      ...probes.flatMap(({ place, isLoose }, i) => {
        const found = within(statements[i]).filter(({ code }) => !(isLoose && NOT_ASSIGNABLE.includes(code)));
        if (found.length > 0) return `${place}: ${causeOf(found[0])}`;
        return lostMembers(checker, statements[i].statements.at(-1).expression, isOld).map(
          (member) => `${place}: ${member} is gone.`,
        );
      }),
    ];
  });
  return [...new Set(breaks)];
}
