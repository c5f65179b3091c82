// No bundler drops a static method, so a program that only reads and writes would carry every maker. For bundlers, each
// becomes a function that our modules call directly, and the index puts it back on the class that it exports.
import { readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { contains, edited, parse, propertyOf, walk } from "./syntax.js";

const WITH_STATICS = `const withStatics = (type, methods) => {
\tfor (const name in methods) Object.defineProperty(type, name, { value: methods[name], writable: true, configurable: true });
\treturn type;
};`;

const needsClass = ({ type }) => /^(ThisExpression|Super|PrivateIdentifier)$/.test(type);
const freeName = (type, method) => `${type}$${method}`;

/** The static methods of the exported classes that are only ever called by their own class's name. */
function findStatics(files, exported) {
  const found = [];
  const declared = new Set();
  const bases = new Set();
  const receivers = new Map();
  for (const file of files) {
    walk(file.program, (node) => {
      const { callee, id, init, superClass } = node;
      if (superClass) bases.add(superClass.name);
      const called = callee?.object && propertyOf(callee)?.name;
      if (called) receivers.set(called, [...(receivers.get(called) ?? []), callee.object.name]);
      if (init?.type !== "ClassExpression") return;
      for (const member of init.body.body) {
        const isPlain = member.static && member.kind === "method" && !member.value.generator;
        if (!isPlain || !propertyOf(member) || contains(member, needsClass)) continue;
        declared.add(freeName(id.name, member.key.name));
        if (exported.has(id.name)) found.push({ file, member, type: id.name, method: member.key.name });
      }
    });
  }
  const isDeclared = (type, method) => declared.has(freeName(type, method));
  return found.filter(
    ({ type, method }) => !bases.has(type) && (receivers.get(method) ?? []).every((name) => isDeclared(name, method)),
  );
}

/** Rewrites one module. Each line stays in its place for the source maps, so a moved method is left as a comment. */
function withFreeStatics(file, statics) {
  const { fileName, code, program } = file;
  const imports = new Set();
  function rewritten(root, start, end) {
    const edits = [];
    walk(root, (node) => {
      if (statics.some(({ member }) => member === node)) {
        edits.push([node.start - start, node.end - start, code.slice(node.start, node.end).replace(/^/gm, "// ")]);
        return false;
      }
      const used =
        node.object && statics.find((s) => s.type === node.object.name && s.method === propertyOf(node)?.name);
      if (!used) return;
      const name = freeName(used.type, used.method);
      edits.push([node.start - start, node.end - start, name]);
      const path = posix.relative(posix.dirname(fileName), used.file.fileName);
      if (used.file !== file) imports.add(`import { ${name} } from "./${path}";`);
    });
    return edited(code.slice(start, end), edits);
  }
  const functions = statics
    .filter((s) => s.file === file)
    .map(({ type, method, member: { value } }) => {
      const keyword = value.async ? "async function" : "function";
      return `export ${keyword} ${freeName(type, method)}${rewritten(value, value.start, value.end)}`;
    });
  return [rewritten(program, 0, code.length), ...functions, ...imports].join("\n");
}

/** Has the index export each class with its methods back in place. */
function withWholeClasses({ code, program }, statics) {
  const edits = [];
  const lines = [WITH_STATICS];
  for (const { local, start, end } of program.body.at(-1).specifiers) {
    const own = statics.filter(({ type }) => type === local.name);
    if (own.length === 0) continue;
    const names = own.map(({ type, method }) => freeName(type, method));
    const methods = own.map(({ method }, i) => `${method}: ${names[i]}`);
    lines.push(`import { ${names.join(", ")} } from "./${own[0].file.fileName}";`);
    lines.push(`const ${local.name}$ = /* @__PURE__ */ withStatics(${local.name}, { ${methods.join(", ")} });`);
    edits.push([start, end, `${local.name}$ as ${local.name}`]);
  }
  return [edited(code, edits), ...lines].join("\n");
}

/** Rewrites the modules in dist/. Node's files are made first, and keep the methods where they are. */
export function freeStatics(modules) {
  const files = modules
    .filter(({ fileName }) => !fileName.startsWith("modules/vendor/"))
    .map(({ fileName }) => {
      const code = readFileSync(`dist/${fileName}`, "utf8");
      return { fileName, code, program: parse(fileName, code).program };
    });
  const index = files.find(({ fileName }) => fileName === "index.js");
  const statics = findStatics(files, new Set(index.program.body.at(-1).specifiers.map(({ local }) => local.name)));
  for (const file of files) {
    const rewrite = file === index ? withWholeClasses : withFreeStatics;
    writeFileSync(`dist/${file.fileName}`, rewrite(file, statics));
  }
}
