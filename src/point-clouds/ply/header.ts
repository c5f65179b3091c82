import { OpenNurbsError } from "../../errors";
import { MAX_COLUMNS } from "../io/columns";
import { decodeLine } from "../io/encoding";
import { afterLineEnd, CARRIAGE_RETURN, lineEnd } from "../io/lines";
import { quoted } from "../result";

/** The number types, each under its names. A type is its position here. */
// biome-ignore format: one row for each type
const TYPE_NAMES = [
  ["char", "int8"], ["uchar", "uint8", "bool"], ["short", "int16"], ["ushort", "uint16"], ["int", "int32"], ["uint", "uint32"],
  ["float", "float32"], ["double", "float64"], ["long", "int64"], ["ulong", "uint64"],
];
export const TYPE_SIZES: readonly number[] = [1, 1, 2, 2, 4, 4, 4, 8, 8, 8];
export const INT8 = 0;
export const UINT8 = 1;
export const INT16 = 2;
export const UINT16 = 3;
export const INT32 = 4;
export const UINT32 = 5;
export const FLOAT32 = 6;
export const FLOAT64 = 7;
export const INT64 = 8;

const FORMATS = ["ascii", "binary_little_endian", "binary_big_endian"] as const;

export interface PlyProperty {
  readonly name: string;
  readonly type: number;
  /** For a list, the type of its length. */
  readonly lengthType: number | undefined;
}

export interface PlyElement {
  readonly name: string;
  readonly count: number;
  readonly properties: PlyProperty[];
}

export interface PlyHeader {
  readonly format: (typeof FORMATS)[number];
  readonly elements: PlyElement[];
  readonly comments: string[];
  readonly byteLength: number;
  readonly lineCount: number;
}

function parseProperty(words: string[], fail: (fault: string) => never): PlyProperty {
  const typeOf = (name = ""): number => {
    const type = TYPE_NAMES.findIndex((names) => names.includes(name.toLowerCase()));
    return type < 0 ? fail(`${quoted(name)} is not a PLY number type`) : type;
  };
  const isList = words[0]?.toLowerCase() === "list";
  const name = words.slice(isList ? 3 : 1).join(" ");
  if (!name) fail("a property needs a type and a name");
  return { name, type: typeOf(words[isList ? 2 : 0]), lengthType: isList ? typeOf(words[1]) : undefined };
}

/** Parses the header at the start of a file's first window. */
export function parsePlyHeader(window: Uint8Array, isLast: boolean): PlyHeader {
  const elements: PlyElement[] = [];
  const comments: string[] = [];
  let format: PlyHeader["format"] | undefined;
  let sawMagic = false;
  let endingLength = 1;
  let line = 0;
  const fail = (fault: string): never => {
    throw new OpenNurbsError("corrupt", `Line ${line} of the PLY header: ${fault}.`, { line });
  };
  for (let at = 0; at < window.length; ) {
    const end = lineEnd(window, at);
    const text = decodeLine(window, at, end).trim();
    const [first, ...words] = text.split(/\s+/);
    const keyword = first.toLowerCase();
    at = afterLineEnd(window, end);
    line++;
    if (text === "") continue;
    if (!sawMagic) {
      if (keyword !== "ply") {
        throw new OpenNurbsError("unsupported-format", `This is not a PLY file: it starts with ${quoted(text)}.`);
      }
      sawMagic = true;
      endingLength = window[end] === CARRIAGE_RETURN ? at - end : 2;
    } else if (keyword === "format") {
      format = FORMATS.find((name) => name === words[0]?.toLowerCase()) ?? fail(`${quoted(text)} is not a PLY format`);
    } else if (keyword === "element") {
      if (words.length !== 2 || !/^\d{1,15}$/.test(words[1])) fail("an element needs a name and a count");
      elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    } else if (keyword === "property") {
      const { properties } = elements.at(-1) ?? fail("a property comes before any element");
      if (properties.push(parseProperty(words, fail)) > MAX_COLUMNS) {
        throw new OpenNurbsError("limit-exceeded", `An element has more than ${MAX_COLUMNS} properties.`, { line });
      }
    } else if (keyword === "end_header") {
      // Where lines end in a lone carriage return, a line feed after it is already binary data.
      const byteLength = Math.min(at, end + endingLength, window.length);
      return { format: format ?? fail("the format is missing"), elements, comments, byteLength, lineCount: line };
    } else if (keyword === "comment") comments.push(words.join(" "));
    else if (/^[-+.\d]/.test(keyword)) fail("the data starts, but end_header is missing");
    else if (words.length > 1 && TYPE_NAMES.flat().includes(words[0])) fail(`${quoted(first)} is not a PLY keyword`);
  }
  throw new OpenNurbsError(isLast ? "truncated" : "limit-exceeded", "The PLY header has no end_header line.");
}
