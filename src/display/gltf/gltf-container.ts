import type { GLTF } from "@gltf-transform/core";
import { joinBytes } from "../../bytes/join-bytes";
import { OpenNurbsError } from "../../errors";
import { narrowText } from "../../mesh-formats/text-lines";

/** "glTF", "JSON" and "BIN". */
const [MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];
const [HEADER_SIZE, CHUNK_HEADER_SIZE] = [12, 8];
const SPACE = 0x20;

/** Where a text without escapes stops being JSON. Engines word that differently, and some do not say. */
function faultIn(text: string): number {
  const token =
    /[ \t\r\n]*(?:("[^"\\\t\r\n]*")|([[\]{}:,])|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null)/y;
  const closers: string[] = [];
  let allowed = "sv[{";
  let isKey = false;
  let at = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const kind = match[1] ? "s" : (match[2] ?? "v");
    if (!allowed.includes(kind)) break;
    at = token.lastIndex;
    if (kind === "{" || kind === "[") closers.push(kind === "{" ? "}" : "]");
    if (kind === "}" || kind === "]") closers.pop();
    const closer = closers.at(-1);
    const wasKey: boolean = isKey && kind === "s";
    isKey = closer === "}" && "{,".includes(kind);
    if ("{[,:".includes(kind)) allowed = (isKey ? "s" : "sv[{") + ("{[".includes(kind) ? closer : "");
    else allowed = wasKey ? ":" : closer ? `,${closer}` : "";
  }
  return at + Math.max(0, text.slice(at).search(/[^ \t\r\n]|$/));
}

function parseJson(bytes: Uint8Array, start: number): GLTF.IGLTF {
  // Some writers pad with zeros.
  const end = start > 0 ? bytes.findLastIndex((byte) => byte > 0) + 1 : bytes.length;
  const text = new TextDecoder().decode(bytes.subarray(0, end));
  try {
    return JSON.parse(text);
  } catch (cause) {
    // A pattern that matched escapes too would overflow the stack on a long string.
    const short = text.replace(/\\["\\/bfnrtu]/g, "");
    const before = short.slice(0, faultIn(short));
    const line = before.split(/\r\n?|\n/).length;
    const code = /^("[^"\r\n]*)?$/.test(short.slice(before.length)) ? "truncated" : "corrupt";
    const place = start > 0 ? `the JSON at offset ${start} of the GLB file` : "the glTF file";
    const message = `Line ${line} of ${place}: ${code === "corrupt" ? "this is not JSON" : "it ends too soon"}.`;
    throw new OpenNurbsError(code, message, { line, cause, ...(start > 0 && { offset: start }) });
  }
}

/** The JSON of a `.gltf` or `.glb` file, and the binary chunk of the latter. */
export function openGltf(bytes: Uint8Array): { json: GLTF.IGLTF; binary?: Uint8Array } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 4 || view.getUint32(0, true) !== MAGIC) return { json: parseJson(narrowText(bytes), 0) };
  const need = (end: number, offset: number): void => {
    if (end <= bytes.length) return;
    const message = `The GLB file ends inside the part that starts at offset ${offset}.`;
    throw new OpenNurbsError("truncated", message, { offset });
  };
  need(HEADER_SIZE + CHUNK_HEADER_SIZE, 0);
  const version = view.getUint32(4, true);
  if (version !== 2) {
    throw new OpenNurbsError("unsupported-version", `The GLB file has version ${version}, not 2.`, { offset: 4 });
  }
  const chunks = new Map<number, Uint8Array>();
  for (let at = HEADER_SIZE; at < view.getUint32(8, true) && chunks.size < 2; ) {
    need(at + CHUNK_HEADER_SIZE, at);
    const end = at + CHUNK_HEADER_SIZE + view.getUint32(at, true);
    need(end, at);
    chunks.set(view.getUint32(at + 4, true), bytes.subarray(at + CHUNK_HEADER_SIZE, end));
    at = end;
  }
  const text = chunks.get(JSON_CHUNK);
  if (!text) {
    throw new OpenNurbsError("corrupt", `The GLB file has no JSON at offset ${HEADER_SIZE}.`, { offset: HEADER_SIZE });
  }
  return { json: parseJson(text, HEADER_SIZE + CHUNK_HEADER_SIZE), binary: chunks.get(BINARY_CHUNK) };
}

/** glTF-Transform's own `writeBinary` needs the global `TextEncoder`, which Jest's jsdom hides. */
export function glbFile(json: GLTF.IGLTF, binary: Uint8Array | undefined): Uint8Array<ArrayBuffer> {
  const words = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);
  const chunk = (type: number, bytes: Uint8Array, filler: number): Uint8Array[] => {
    const padding = new Uint8Array(-bytes.length & 3).fill(filler);
    return [words(bytes.length + padding.length, type), bytes, padding];
  };
  const pieces = chunk(JSON_CHUNK, new TextEncoder().encode(JSON.stringify(json)), SPACE);
  if (binary?.length) pieces.push(...chunk(BINARY_CHUNK, binary, 0));
  const length = pieces.reduce((sum, piece) => sum + piece.length, HEADER_SIZE);
  return joinBytes([words(MAGIC, 2, length), ...pieces]);
}
