// Finds the property names that nothing outside the package can see, so that the build may shorten them.
// It goes by name and not by type: one doubtful use of a name, anywhere, keeps it everywhere.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { reachable } from "./rehearse.js";
import { scopesOf } from "./scopes.js";
import { contains, parse, propertyOf, walk } from "./syntax.js";

/** Code that handles the objects of other libraries, or makes JSON for other programs. */
const OUTWARD_FOLDER = /(^|\/)src\/(cli|node|rhino3dm|mesh-formats\/draco|display\/(gltf|three))\//;
/** Code that reports the keys of the records that it makes. */
const REPORTING_FOLDER = /(^|\/)src\/compare\//;
const MEMBER = /^(TS(Property|Method)Signature|(TSAbstract)?(Property|Method)Definition)$/;

const isMethod = ({ type }) => type.includes("Method");
const isConstructorSignature = ({ kind, value }) => kind === "constructor" && !value.body;
const isPrivate = ({ key }) => key?.type === "PrivateIdentifier";

/** The members of the language's and the browser's own objects. */
function builtInNames() {
  const folder = dirname(createRequire(import.meta.url).resolve("typescript"));
  const files = readdirSync(folder).filter((name) => /^lib\.(es|dom)/.test(name));
  const text = files.map((name) => readFileSync(join(folder, name), "utf8")).join("\n");
  return Array.from(text.matchAll(/^ +(?:readonly |get )?(\w+)\??[:(<]/gm), ([, name]) => name);
}

/** Marks each member that the declaration files leave out. */
function markHidden({ program, comments }, code) {
  const starts = comments
    .filter(({ value }) => value.includes("@internal"))
    .map(({ end }) => end + code.slice(end).search(/\S/));
  walk(program, (node, parent) => {
    if (!MEMBER.test(node.type)) return;
    const isOverloaded = node.kind === "constructor" && node.value.body && parent.body.some(isConstructorSignature);
    node.isHidden = starts.includes(node.start) || node.accessibility === "private" || isOverloaded;
  });
}

/**
 * The members of all that the exports lead to. A hidden field still shows when its object is printed, and so do the
 * fields of its value. Such a type is followed as "fields of T", which leaves out its methods.
 */
function visibleNames(programs, entries) {
  const { declarations, keysOf, exportsOf } = scopesOf(programs);
  const heirs = [...declarations].flatMap(([key, { file, nodes }]) =>
    nodes
      .filter(({ type }) => type === "ClassDeclaration")
      .flatMap((node) => [node.superClass, ...node.implements.map(({ expression }) => expression)])
      .flatMap((base) => keysOf(file, base?.name).map((baseKey) => [baseKey, key])),
  );

  const names = new Set();
  function follow(item) {
    const key = item.replace("fields of ", "");
    const { file, nodes } = declarations.get(key);
    const next = heirs.filter(([base]) => base === key).map(([, heir]) => `fields of ${heir}`);
    function visit(root, onlyFields) {
      walk(root, (node) => {
        if (isPrivate(node) || node.type === "StaticBlock") return false;
        // Printing shows what has a setter (src/print-as.ts).
        if (isMethod(node) && (onlyFields || node.isHidden) && node.kind !== "set") return false;
        const property = node.type === "MemberExpression" ? undefined : propertyOf(node);
        if (property) names.add(property.name);
        if (node.type === "Identifier" && !node.typeAnnotation)
          for (const used of keysOf(file, node.name)) next.push(onlyFields ? `fields of ${used}` : used);
        // Where a type is stated, the code behind it adds nothing.
        let parts;
        if (node.kind === "constructor" || node.kind === "set") parts = (node.value ?? node).params;
        else if (node.returnType) parts = [node.typeParameters, node.params, node.returnType];
        else if (node.id?.typeAnnotation) parts = node.id.typeAnnotation;
        else if (node.type === "AssignmentPattern") parts = node.left.typeAnnotation;
        else if (node.type === "Identifier" || node.key) parts = node.typeAnnotation ?? node.value ?? node.params;
        if (parts) visit(parts, onlyFields || node.isHidden);
        return !parts;
      });
    }
    visit(nodes, key !== item);
    return next;
  }
  reachable(entries.flatMap(exportsOf), follow);
  return names;
}

const isReflection = ({ type, object, property }) =>
  type === "ForInStatement" ||
  (object?.name === "Object" && /^(keys|entries|hasOwn)$/.test(property.name)) ||
  (object?.name === "JSON" && property.name === "stringify");

/** Whether a file handles objects whose keys are not renamed with ours: a library's, JSON's, or a module's exports. */
const meetsForeignKeys = (program) =>
  program.body.some(({ source }) => /^[@\w]/.test(source?.value ?? "")) ||
  contains(
    program,
    ({ type, object, property }) =>
      /^(ImportExpression|ImportNamespaceSpecifier)$/.test(type) ||
      (object?.name === "JSON" && property.name === "parse"),
  );

/** The words of a string or a template. */
function wordsOf(node) {
  const text = node?.quasis?.map(({ value }) => value.cooked).join(" ") ?? node?.value;
  return typeof text === "string" ? text.split(/\W/) : [];
}

/** The names that a file may use as text: in strings, as the keys of tables, or by listing an object's keys. */
function namesAsText(program, pieces) {
  const names = [];
  const keysOf = (root, isDeep) =>
    walk(root, (node, parent) => {
      if (parent?.type === "ObjectExpression" && propertyOf(node)) names.push(node.key.name);
      return isDeep || !node.type.includes("Function");
    });
  if (contains(program, isReflection)) keysOf(program, true);
  const isSplit = new Set();
  walk(program, ({ object, property }) => void (property?.name === "split" && object.name && isSplit.add(object.name)));
  walk(program, (node) => {
    const { type, value } = node;
    if (type === "TSLiteralType" || (node.source && type.endsWith("Declaration"))) return false;
    if (typeof value === "string" && !value.includes(" ")) names.push(...value.split(/\W/));
    if (type === "MemberExpression") names.push(...wordsOf(node.object));
    if (type === "VariableDeclarator" && isSplit.has(node.id.name)) names.push(...wordsOf(node.init));
    if (node.regex) names.push(...(node.regex.pattern.match(/(?<=\(\?<)\w+/g) ?? []));
    if (type === "TSEnumMember") names.push(node.id.name);
    if (type === "TemplateLiteral" && node.quasis.every(({ value }) => /^\w*$/.test(value.raw)))
      pieces.push(node.quasis.map(({ value }) => value.raw));
    if (type === "MemberExpression" && node.computed) keysOf(node.object);
    if (type === "TSParameterProperty") names.push((node.parameter.left ?? node.parameter).name);
    const stated = node.id?.typeAnnotation ?? node.typeAnnotation;
    const isTable = !stated || contains(stated, ({ type, name }) => name === "Record" || /Index|Mapped/.test(type));
    if (isTable && type === "VariableDeclarator") keysOf(node.init);
    if (isTable && type === "PropertyDefinition") keysOf(value);
  });
  return names;
}

/** `sources` maps each TypeScript file to its text, and `entries` lists those whose exports are public. */
export function internalNames(sources, entries) {
  const programs = new Map();
  const declared = new Set();
  const given = new Set();
  const kept = new Set(builtInNames());
  const pieces = [];
  for (const [file, code] of sources) {
    const parsed = parse(file, code);
    markHidden(parsed, code);
    programs.set(file, parsed.program);
    const isOutward = OUTWARD_FOLDER.test(file) || meetsForeignKeys(parsed.program);
    walk(parsed.program, (node, parent) => {
      const name = propertyOf(node)?.name;
      const isGiven = parent?.type === "ObjectExpression" || parent?.type === "ClassBody" || parent?.left === node;
      if (isGiven) given.add(name);
      const isReported = isGiven && REPORTING_FOLDER.test(file) && parent.type !== "LogicalExpression";
      if (name && (isOutward || isReported)) kept.add(name);
      else if (name && MEMBER.test(node.type)) declared.add(name);
    });
    for (const name of namesAsText(parsed.program, pieces)) kept.add(name);
  }

  for (const name of visibleNames(programs, entries)) kept.add(name);

  const patterns = pieces.filter((parts) => parts.join("").length > 2).map((parts) => RegExp(`^${parts.join(".*")}$`));
  // What we only ever read comes from outside.
  const own = [...declared].filter((name) => given.has(name));
  return new Set(own.filter((name) => !kept.has(name) && !patterns.some((pattern) => pattern.test(name))));
}
