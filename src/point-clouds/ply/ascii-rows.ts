import type { CloudBuilder } from "../io/cloud-builder";
import { decodeLine } from "../io/encoding";
import { afterLineEnd, endsLine, lineEnd, skipBlanks, wholeLines } from "../io/lines";
import { FULL_STOP, scanNumber, spelledNumber } from "../io/scan-number";
import { counted, quoted } from "../result";
import type { PlyElement } from "./header";
import type { PlyRows } from "./rows";

/** Reads a row of plain numbers, and returns where its line ends; or -1 if it needs a closer look. */
function scanRow(bytes: Uint8Array, start: number, { slots, row }: CloudBuilder): number {
  let at = start;
  for (let column = 0; column < slots.length; column++) {
    if (slots[column] < 0) return -1;
    at = scanNumber(bytes, at, FULL_STOP, row, slots[column]);
    if (at < 0 || bytes[at] > 32) return -1;
    at = skipBlanks(bytes, at);
  }
  return endsLine(bytes[at]) ? at : -1;
}

/** Reads any row, with lists, infinities, booleans or decimal commas, or says what is wrong with it. */
function parseRow(text: string, { properties }: PlyElement, { slots, row }: CloudBuilder): string | undefined {
  const words = text.trim().split(/\s+/);
  let next = 0;
  for (const [column, { name, lengthType }] of properties.entries()) {
    if (next >= words.length) return `the row ends before ${quoted(name)}`;
    const word = words[next++];
    const value = /^(true|false)$/i.test(word) ? Number(/^t/i.test(word)) : spelledNumber(word.replace(/,(?=\d)/, "."));
    if (value === undefined) return `${quoted(word)} is not a number`;
    if (lengthType === undefined) row[slots[column]] = value;
    else if (Number.isInteger(value) && value >= 0) next += value;
    else return `${quoted(word)} is not the length of a list`;
  }
  return next === words.length ? undefined : `the row has ${counted(words.length, "value")} instead of ${next}`;
}

/** Each row is one line, so a missing number cannot shift the rows after it. */
export class AsciiRows implements PlyRows {
  at = 0;
  #bytes: Uint8Array = new Uint8Array(0);

  /** @param line The number of lines before the first window. */
  constructor(private line: number) {}

  open(window: Uint8Array, isLast: boolean): void {
    this.#bytes = wholeLines(window, isLast);
    this.at = 0;
  }

  read(element: PlyElement, most: number, builder: CloudBuilder | undefined): number {
    const bytes = this.#bytes;
    let { at, line } = this;
    let rows = 0;
    while (rows < most && at < bytes.length) {
      const start = skipBlanks(bytes, at);
      const scanned = builder ? scanRow(bytes, start, builder) : -1;
      const end = scanned < 0 ? lineEnd(bytes, start) : scanned;
      at = afterLineEnd(bytes, end);
      line++;
      if (end === start) continue;
      rows++;
      if (!builder) continue;
      const unread = scanned < 0 ? parseRow(decodeLine(bytes, start, end), element, builder) : undefined;
      const fault = unread ?? builder.addRow();
      if (fault) builder.rejectRow(fault, { line });
    }
    this.at = at;
    this.line = line;
    return rows;
  }
}
