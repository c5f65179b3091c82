import { asBytes } from "../../bytes/byte-source";
import { checkOptions } from "../../checks/options";
import { OpenNurbsError } from "../../errors";
import { withUtf16 } from "../io/encoding";
import type { ByteChunks, PointReadOptions, PointReadResult, PointStreamOptions } from "../io/reading";
import { pointReadRules } from "../io/reading";
import { parseBytes, parseChunks, type WindowParser } from "../io/windows";
import { quoted } from "../result";
import { AsciiRows } from "./ascii-rows";
import { BinaryRows } from "./binary-rows";
import { type PlyHeader, parsePlyHeader } from "./header";
import type { PlyRows } from "./rows";
import { leastBodySize, planVertices, type Vertices } from "./vertices";

/** Reads the vertices of a PLY file, text or binary. Properties but coordinates, normals and colours become values. */
export function readPly(input: Uint8Array | ArrayBuffer, options: PointReadOptions = {}): PointReadResult {
  checkOptions(options, pointReadRules());
  const bytes = asBytes(input);
  return parseBytes(plyParser({ ...options, byteLength: bytes.length }), bytes, options);
}

/** As {@link readPly}, from a stream, holding only the cloud in memory. */
export async function readPlyStream(
  chunks: ByteChunks,
  options: PointReadOptions & PointStreamOptions = {},
): Promise<PointReadResult> {
  checkOptions(options, pointReadRules());
  return parseChunks(plyParser(options), chunks, options);
}

function plyParser(options: PointReadOptions & PointStreamOptions): WindowParser {
  let body: PlyBody | undefined;
  return withUtf16({
    parse(window, isLast) {
      if (body) return body.parse(window, isLast);
      const header = parsePlyHeader(window, isLast);
      body = new PlyBody(header, options);
      return header.byteLength + body.parse(window.subarray(header.byteLength), isLast);
    },
    finish: () => (body as PlyBody).finish(),
  });
}

/** Walks the elements in order. Those after the vertices are walked too, since a wrong count shows at the end. */
class PlyBody implements WindowParser {
  readonly #vertices: Vertices;
  readonly #rows: PlyRows;
  #element = 0;
  #rowsRead = 0;
  #offset: number;
  #hasSurplus = false;

  constructor(
    readonly header: PlyHeader,
    options: PointReadOptions & PointStreamOptions,
  ) {
    const { format, byteLength, lineCount } = header;
    this.#vertices = planVertices(header, options);
    this.#rows = format === "ascii" ? new AsciiRows(lineCount) : new BinaryRows(format === "binary_little_endian");
    this.#offset = byteLength;
    // Without a size to check the count against, the arrays grow with the data instead.
    if (options.byteLength === undefined) return;
    const { element, builder } = this.#vertices;
    if (byteLength + leastBodySize(header, element) > options.byteLength) {
      throw new OpenNurbsError(
        "truncated",
        `The PLY header declares ${element.count} vertices, more than a file of ${options.byteLength} bytes can hold: it is cut short, or a count is wrong.`,
      );
    }
    builder.expect(element.count);
  }

  parse(window: Uint8Array, isLast: boolean): number {
    const { elements } = this.header;
    const rows = this.#rows;
    rows.open(window, isLast, this.#offset);
    for (; this.#element < elements.length; this.#element++, this.#rowsRead = 0) {
      const element = elements[this.#element];
      if (element.properties.length === 0) continue;
      const builder = element === this.#vertices.element ? this.#vertices.builder : undefined;
      this.#rowsRead += rows.read(element, element.count - this.#rowsRead, builder);
      if (this.#rowsRead < element.count) {
        this.#offset += rows.at;
        return rows.at;
      }
    }
    this.#hasSurplus ||= window.subarray(rows.at).some((byte) => byte > 32);
    return window.length;
  }

  finish(): PointReadResult {
    const { elements } = this.header;
    const { element, builder } = this.#vertices;
    const unfinished = elements[this.#element];
    if (unfinished) {
      const message = `The PLY file ends after ${this.#rowsRead} of the ${unfinished.count} rows of ${quoted(unfinished.name)}.`;
      if (this.#element <= elements.indexOf(element)) throw new OpenNurbsError("truncated", message);
      builder.warnings.push({ code: "count-mismatch", message });
    } else if (this.#hasSurplus) {
      const message = "The PLY file holds more data than its header declares, and the rest was left out.";
      builder.warnings.push({ code: "count-mismatch", message });
    }
    return builder.finish();
  }
}
