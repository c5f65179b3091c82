// @module-tag slow
// Writes a strict program that uses each member as rhino3dm declares it, and compiles that against our types.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { compareMembers } from "../../scripts/rhino3dm-members";
import { projectRoot } from "../support/corpus";
import { ours, theirs } from "./both";

/** Where rhino3dm declares what it does not do, so that no working program can rely on it. */
const MISDECLARED =
  /codeDict|<AnnotationType>|<Mappings>|Brep\.createFromMesh|\.lineBox|Point3d\.transform|\.insertPointNormalColorValue|<Polyline>\(\)\.(getSegments|segmentAt)/;

const covered = compareMembers(theirs, ours).filter(({ state }) => state === "covered");
const isCovered = (owner, key) => covered.some((member) => member.owner === owner && member.key === key);

function declarationsIn(node) {
  if (ts.isClassDeclaration(node) || ts.isEnumDeclaration(node)) return [node];
  return node.getChildren().flatMap(declarationsIn);
}

/** One line that uses a member, or none. */
function useOf(owner, member) {
  const typeOf = (node) => node.type?.getText().replace(/\s+/g, " ") ?? "unknown";
  const given = (node) => `given<${typeOf(node).replace("unknown", "never")}>()`;
  const args = member.parameters?.map(given).join(", ");
  if (ts.isConstructorDeclaration(member)) return `take<${owner}>(new rhino.${owner}(${args}));`;
  const key = member.name?.getText();
  if (!isCovered(owner, key)) return [];
  if (ts.isEnumMember(member)) return `take<${owner}>(rhino.${owner}.${key});`;
  const has = (kind) => member.modifiers?.some((modifier) => modifier.kind === kind);
  const access = `${has(ts.SyntaxKind.StaticKeyword) ? `rhino.${owner}` : `given<${owner}>()`}.${key}`;
  const use = `take<${typeOf(member).replace(/^void$/, "unknown")}>(${access}${args === undefined ? "" : `(${args})`});`;
  // It declares all properties as writable, but many throw.
  const { set } = Object.getOwnPropertyDescriptor(theirs[owner].prototype, key) ?? {};
  const isWritable = set && !`${set}`.includes("read-only");
  return isWritable ? `${use} ${access} = ${given(member)};` : use;
}

it("a strict program for rhino3dm's types compiles", { timeout: 120_000 }, () => {
  const text = readFileSync(join(projectRoot, "node_modules/rhino3dm/rhino3dm.d.ts"), "utf8");
  const types = declarationsIn(ts.createSourceFile("theirs.d.ts", text, ts.ScriptTarget.Latest, true));
  const known = types.filter(({ name }) => name.text in theirs);
  const lines = [
    `import rhino3dm, { type RhinoModule, ${known.map(({ name }) => `type ${name.text}`)} } from "./src/rhino3dm/index";`,
    "declare function given<T>(): T; declare function take<T>(value: T): void;",
    "const rhino: RhinoModule = await rhino3dm();",
    ...known.flatMap(({ name, members }) => members.flatMap((member) => useOf(name.text, member))),
  ];
  const path = join(projectRoot, "program.ts");
  const { config } = ts.readConfigFile(join(projectRoot, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, projectRoot);
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === path ? lines.join("\n") : readFile(name));
  const program = ts.createProgram([path], { ...options, noUnusedLocals: false }, host);
  const source = program.getSourceFile(path);
  const errors = program.getSemanticDiagnostics(source).map(({ start, messageText }) => {
    const line = lines[source.getLineAndCharacterOfPosition(start).line];
    return `${line.slice(0, 150)} ${ts.flattenDiagnosticMessageText(messageText, " ").slice(0, 110)}`;
  });
  expect(lines.length).toBeGreaterThan(1000);
  expect(errors.filter((error) => !MISDECLARED.test(error)).join("\n")).toBe("");
});
