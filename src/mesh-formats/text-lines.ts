import { type ErrorCode, OpenNurbsError } from "../errors";
import { decodeLine, utf16Label } from "../point-clouds/io/encoding";
import { afterLineEnd, endsLine, lineEnd, skipBlanks, wholeLines } from "../point-clouds/io/lines";
import { FULL_STOP, scanNumber, spelledNumber } from "../point-clouds/io/scan-number";
import { quoted } from "../point-clouds/result";
import { type ProgressOptions, reportProgress } from "../progress";

/** A mesh always holds its vertices in single precision too. */
export const MAX_COORDINATE = 3.4e38;
const LINES_PER_REPORT = 1 << 16;
const BACKSLASH = 92;
const HASH = 35;
/** DOS ended text files with this. */
const END_OF_FILE = 26;

/** The bytes without a byte-order mark, and as UTF-8 if they were UTF-16. */
export function narrowText(bytes: Uint8Array): Uint8Array {
  if (bytes.length === 0) throw new OpenNurbsError("empty", "The file is empty.");
  const label = utf16Label(bytes);
  if (label) return new TextEncoder().encode(new TextDecoder(label).decode(bytes));
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** Walks the words and numbers of a text, line by line, without making strings of them. */
export class TextLines {
  readonly bytes: Uint8Array;
  /** Where the next word, or the line's ending, starts. */
  at = 0;
  line = 0;
  readonly #number = new Float64Array(1);

  /** @param subject What errors call the text, such as "the OBJ file". */
  constructor(
    text: Uint8Array,
    readonly subject: string,
    readonly options: ProgressOptions = {},
  ) {
    const bytes = text.at(-1) === END_OF_FILE ? text.subarray(0, -1) : text;
    this.bytes = endsLine(bytes[bytes.length - 1]) ? bytes : wholeLines(bytes, true);
  }

  /** Moves to the first word of the next line that has one. */
  nextLine(): boolean {
    const { bytes } = this;
    do {
      if (this.line > 0) this.at = afterLineEnd(bytes, lineEnd(bytes, this.at));
      if (this.at >= bytes.length) {
        reportProgress(this.options, bytes.length, bytes.length);
        return false;
      }
      if (this.line++ % LINES_PER_REPORT === 0) reportProgress(this.options, this.at, bytes.length);
      this.at = skipBlanks(bytes, this.at);
    } while (endsLine(bytes[this.at]));
    return true;
  }

  /** Moves to the next word from `at`. A backslash at the end of a line joins the next one to it. */
  moveOn(at: number): void {
    const { bytes } = this;
    this.at = skipBlanks(bytes, at);
    while (bytes[this.at] === BACKSLASH) {
      const end = skipBlanks(bytes, this.at + 1);
      if (!endsLine(bytes[end])) return;
      const next = afterLineEnd(bytes, end);
      this.at = next < bytes.length ? skipBlanks(bytes, next) : end;
      this.line++;
    }
  }

  /** Whether the line has more than a comment left. */
  get hasMore(): boolean {
    const byte = this.bytes[this.at];
    return !endsLine(byte) && byte !== HASH;
  }

  /** Moves past the next word if it is this one, in either letter case. */
  takes(lowerCase: string): boolean {
    const { bytes, at } = this;
    for (let i = 0; i < lowerCase.length; i++) if ((bytes[at + i] | 32) !== lowerCase.charCodeAt(i)) return false;
    if (bytes[at + lowerCase.length] > 32) return false;
    this.moveOn(at + lowerCase.length);
    return true;
  }

  /** Moves past a word, and returns where it ends. */
  skipWord(): number {
    const { bytes } = this;
    let end = this.at;
    while (bytes[end] > 32 || (bytes[end] !== 32 && bytes[end] !== 9 && !endsLine(bytes[end]))) end++;
    this.moveOn(end);
    return end;
  }

  word(): string {
    return decodeLine(this.bytes, this.at, this.skipWord());
  }

  /** All that is left of the line. */
  rest(): string {
    const start = this.at;
    this.at = lineEnd(this.bytes, start);
    return decodeLine(this.bytes, start, this.at).trim();
  }

  /** Reads any number, NaN too. Blanks part the words, so a comma in one is a decimal mark. */
  anyNumber(): number {
    const end = scanNumber(this.bytes, this.at, FULL_STOP, this.#number, 0);
    if (end >= 0 && (this.bytes[end] <= 32 || this.bytes[end] === HASH)) {
      this.moveOn(end);
      return this.#number[0];
    }
    if (!this.hasMore) this.fail("a number is missing");
    const word = this.word();
    return spelledNumber(word.replace(/,(?=\d)/, ".")) ?? this.fail(`${quoted(word)} is not a number`);
  }

  number(): number {
    const value = this.anyNumber();
    return Math.abs(value) <= MAX_COORDINATE ? value : this.fail(`a mesh cannot hold the number ${value}`);
  }

  fail(fault: string, code: ErrorCode = "corrupt", line: number = this.line): never {
    throw new OpenNurbsError(code, `Line ${line} of ${this.subject}: ${fault}.`, { line });
  }
}
