import { endsLine } from "../io/lines";
import { scanNumber } from "../io/scan-number";
import type { TextLayout } from "./layout";

const QUOTE = 34;
const SPACE = 32;
const TAB = 9;

/** Reads the row that starts at an offset, and returns where its line ends; or -1 if it needs a closer look. */
export type RowScanner = (bytes: Uint8Array, start: number) => number;

/** Spots the comments and the rows of sums that an unread first column would swallow. */
function mayNotBeRow(bytes: Uint8Array, start: number): boolean {
  const at = bytes[start] === QUOTE ? start + 1 : start;
  const lowerCase = String.fromCharCode(bytes[at] | 32, bytes[at + 1] | 32, bytes[at + 2] | 32);
  return lowerCase === "tot" || lowerCase === "sum" || "#%/".includes(lowerCase[0]);
}

/** Makes the scanner for well-formed rows, which reads numbers into `row` straight from the bytes. */
export function rowScanner({ dialect, vacant }: TextLayout, slots: Int32Array, row: Float64Array): RowScanner {
  const separator = dialect.separator.charCodeAt(0);
  const mark = dialect.decimalMark.charCodeAt(0);
  const bySpace = separator === SPACE;
  const otherBlank = separator === TAB ? SPACE : TAB;
  const lastRead = slots.findLastIndex((slot) => slot >= 0);
  // Unquoted, a decimal comma cannot be told from a separator.
  const bareMark = mark === separator ? 46 : mark;

  return (bytes, start) => {
    let at = start;
    while (bytes[at] === SPACE || bytes[at] === otherBlank) at++;
    if (slots[0] < 0 && mayNotBeRow(bytes, at)) return -1;
    for (let column = 0; ; column++) {
      const slot = column < slots.length ? slots[column] : -1;
      const isQuoted = bytes[at] === QUOTE;
      if (isQuoted) at++;
      if (slot >= 0) {
        at = scanNumber(bytes, at, isQuoted ? mark : bareMark, row, slot);
        if (at < 0) return -1;
      } else if (column < slots.length && !vacant[column]) {
        const stop = isQuoted ? QUOTE : separator;
        const otherStop = bySpace && !isQuoted ? TAB : stop;
        while (bytes[at] !== stop && bytes[at] !== otherStop && !endsLine(bytes[at])) at++;
      }
      if (isQuoted && bytes[at++] !== QUOTE) return -1;
      const cellEnd = at;
      while (bytes[at] === SPACE || bytes[at] === otherBlank) at++;
      if (endsLine(bytes[at])) return column >= lastRead ? at : -1;
      if (bySpace ? at === cellEnd : bytes[at++] !== separator) return -1;
      while (bytes[at] === SPACE || bytes[at] === otherBlank) at++;
    }
  };
}
