import { asBytes } from "../../bytes/byte-source";
import { checkOptions } from "../../checks/options";
import { OpenNurbsError, type Warning } from "../../errors";
import { withUtf16 } from "../io/encoding";
import { afterLineEnd, endsLine, lineEnd, skipBlanks, wholeLines } from "../io/lines";
import type { ByteChunks, PointStreamOptions } from "../io/reading";
import { FULL_STOP, scanNumber } from "../io/scan-number";
import {
  type BuiltScan,
  builderOptions,
  finishScans,
  type ScanReadOptions,
  type ScanReadResult,
  scanReadRules,
} from "../io/scans";
import { parseBytes, parseChunks, type WindowParser } from "../io/windows";
import { PtxScan } from "./ptx-scan";

/** Reads every scan of a PTX file, in its pose and without its empty returns. */
export function readPtx(input: Uint8Array | ArrayBuffer, options: ScanReadOptions = {}): ScanReadResult {
  checkOptions(options, scanReadRules());
  const bytes = asBytes(input, "input");
  return parseBytes(withUtf16(new PtxParser({ ...options, byteLength: bytes.length })), bytes, options);
}

/** As {@link readPtx}, from a stream, holding only the clouds in memory. */
export async function readPtxStream(
  chunks: ByteChunks,
  options: ScanReadOptions & PointStreamOptions = {},
): Promise<ScanReadResult> {
  checkOptions(options, scanReadRules());
  return parseChunks(withUtf16(new PtxParser(options)), chunks, options);
}

const MAX_WIDTH = 10;
/** "0 0 0" and a line ending. */
const SHORTEST_ROW = 6;
const COMMA = 44;

class PtxParser implements WindowParser<ScanReadResult> {
  readonly #built: BuiltScan[] = [];
  readonly #numbers = new Float64Array(MAX_WIDTH);
  #scan: PtxScan | undefined;
  /** How many numbers the last line held, or -1 if it held something else. */
  #width = 0;
  #line = 0;
  #offset = 0;

  constructor(readonly options: ScanReadOptions & PointStreamOptions) {}

  parse(window: Uint8Array, isLast: boolean): number {
    const bytes = wholeLines(window, isLast);
    const hasMark = this.#offset === 0 && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    for (let at = hasMark ? 3 : 0; at < bytes.length; ) {
      const end = this.#scanLine(bytes, at);
      this.#line++;
      if (this.#width !== 0) this.#takeLine(this.#offset + at);
      at = afterLineEnd(bytes, end);
    }
    this.#offset += Math.min(bytes.length, window.length);
    return bytes.length;
  }

  /** Returns where the line ends. */
  #scanLine(bytes: Uint8Array, start: number): number {
    let at = skipBlanks(bytes, start);
    for (this.#width = 0; !endsLine(bytes[at]); this.#width++) {
      let end = this.#width < MAX_WIDTH ? scanNumber(bytes, at, FULL_STOP, this.#numbers, this.#width) : -1;
      // Only blanks separate, so a comma can only be a decimal mark.
      if (bytes[end] === COMMA) end = scanNumber(bytes, at, COMMA, this.#numbers, this.#width);
      if (end < 0 || bytes[end] > 32) {
        this.#width = -1;
        return lineEnd(bytes, at);
      }
      at = skipBlanks(bytes, end);
    }
    return at;
  }

  #takeLine(offset: number): void {
    const { options } = this;
    this.#scan ??= new PtxScan(builderOptions(options), ((options.byteLength ?? 0) - offset) / SHORTEST_ROW);
    const scan = this.#scan;
    if (scan.hasHeader) {
      const fault = scan.addRow(this.#numbers, this.#width);
      if (fault) scan.rejectRow(fault, { line: this.#line, offset });
    } else scan.addHeaderLine(this.#numbers, this.#width, { line: this.#line, offset });
    if (scan.done < scan.count) return;
    this.#built.push(scan.finish());
    this.#scan = undefined;
  }

  finish(): ScanReadResult {
    const scan = this.#scan;
    const warnings: Warning[] = [];
    const location = { line: this.#line, offset: this.#offset };
    if (!scan && this.#built.length === 0) throw new OpenNurbsError("empty", "The file holds only blank lines.");
    if (scan) {
      const place = scan.hasHeader ? `after ${scan.done} of the ${scan.count} rows` : "in the header";
      const message = `The PTX file ends ${place} of scan ${this.#built.length + 1}.`;
      if (!this.options.skipBadRows) {
        throw new OpenNurbsError(
          "truncated",
          `${message} The skipBadRows option (--skip-bad-rows) reads what there is.`,
          location,
        );
      }
      warnings.push({ code: "count-mismatch", message, ...location });
      if (scan.hasHeader) this.#built.push(scan.finish());
    }
    return finishScans(this.#built, { warnings }, this.options);
  }
}
