// Finds the declarations that a name stands for in a file, so that a type is not taken for its namesake elsewhere.
import { posix } from "node:path";
import { reachable } from "./rehearse.js";
import { walk } from "./syntax.js";

const DECLARATION = /^(ClassDeclaration|FunctionDeclaration|TSDeclareFunction|TS\w+Declaration|VariableDeclarator)$/;

/** `programs` maps each file to its syntax tree. A declaration's key is `file#name`. */
export function scopesOf(programs) {
  const declarations = new Map();
  const keysByName = new Map();
  /** From a name that a file imports or passes on, to the file that it comes from and its name there. */
  const origins = new Map();
  function fileOf(importer, { value }) {
    const path = posix.join(importer, "..", value);
    return value.startsWith(".") ? [`${path}.ts`, `${path}/index.ts`].find((file) => programs.has(file)) : undefined;
  }
  for (const [file, program] of programs) {
    walk(program, (node, parent) => {
      if (DECLARATION.test(node.type) && node.id?.name) {
        const key = `${file}#${node.id.name}`;
        declarations.set(key, { file, nodes: [...(declarations.get(key)?.nodes ?? []), node] });
        keysByName.set(node.id.name, [...(keysByName.get(node.id.name) ?? []), key]);
      }
      if (/^(Im|Ex)portSpecifier$/.test(node.type)) {
        const [here, there] = node.imported ? [node.local, node.imported] : [node.exported, node.local];
        const origin = [parent.source ? fileOf(file, parent.source) : file, there.name];
        if (parent.source || here.name !== there.name)
          origins.set(`${file}#${here.name}`, [...(origins.get(`${file}#${here.name}`) ?? []), origin]);
      }
      return node.type !== "BlockStatement";
    });
  }

  const statementsOf = (file) => programs.get(file).body.filter(({ type }) => type.startsWith("Export"));
  const starred = (file) =>
    statementsOf(file)
      .filter(({ type }) => type === "ExportAllDeclaration")
      .map(({ source }) => fileOf(file, source));

  /** A name that cannot be traced may be any declaration of that name. */
  function keysOf(file, name) {
    const key = `${file}#${name}`;
    const found = (origins.get(key) ?? []).flatMap((origin) => keysOf(...origin));
    if (declarations.has(key)) found.push(key);
    if (found.length > 0) return found;
    const passedOn = programs.has(file) ? starred(file).flatMap((other) => keysOf(other, name)) : [];
    return [...passedOn, ...(keysByName.get(name) ?? [])];
  }

  const exportsOf = (entry) =>
    [...reachable([entry], starred)].flatMap((file) =>
      statementsOf(file)
        .flatMap(({ specifiers = [], declaration }) => [...specifiers, ...(declaration?.declarations ?? [declaration])])
        .flatMap((node) => keysOf(file, (node?.exported ?? node?.id ?? node)?.name)),
    );
  return { declarations, keysOf, exportsOf };
}
