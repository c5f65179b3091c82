// A random id gzips to about 30 bytes as text, and to 22 in Base64. Node's files are made first, and keep the text.
import { readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { edited, parse, walk } from "./syntax.js";

/** Ids of other versions than 4 share their endings, which gzip finds. */
const RANDOM_ID = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[\da-f]{4}-[\da-f]{12}$/;
const HELPER = "modules/unpack-id.js";

export const UNPACK_ID = `export const unpackId = (text) =>
\tArray.from(atob(text), (byte, i) => ([4, 6, 8, 10].includes(i) ? "-" : "") + byte.charCodeAt(0).toString(16).padStart(2, "0")).join("");
`;

/** Packs the ids that are worked out once: at the top level, or in a list that an arrow function puts off. */
export function withPackedIds(code) {
  const edits = [];
  walk(parse("module.js", code).program, (node, parent) => {
    const { type, value, params, body } = node;
    if (type === "Literal" && RANDOM_ID.test(value) && parent.key !== node) {
      const packed = Buffer.from(value.replaceAll("-", ""), "hex").toString("base64").slice(0, 22);
      edits.push([node.start, node.end, `/* @__PURE__ */ unpackId("${packed}" /* ${value} */)`]);
    }
    return type !== "ClassBody" && (!params || (params.length === 0 && body.type === "ArrayExpression"));
  });
  return edited(code, edits);
}

/** Rewrites the modules in dist/. Each line stays in its place, for the source maps. */
export function packIds(modules) {
  writeFileSync(`dist/${HELPER}`, UNPACK_ID);
  for (const { fileName, code: original } of modules) {
    if (!/^modules\/(?!vendor)/.test(fileName) || !/-4[\da-f]{3}-/.test(original)) continue;
    const code = readFileSync(`dist/${fileName}`, "utf8");
    const packed = withPackedIds(code);
    const helper = posix.relative(posix.dirname(fileName), HELPER);
    if (packed !== code) writeFileSync(`dist/${fileName}`, `import { unpackId } from "./${helper}"; ${packed}`);
  }
}
