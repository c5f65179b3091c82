import { LINE_FEED } from "./lines";
import { FULL_STOP, POWERS_OF_TEN } from "./scan-number";
import type { OutputColumn, RowEncoder } from "./writing";

/** How numbers are laid out in rows of text. */
export interface RowStyle {
  readonly separator: string;
  readonly decimalMark: string;
  /** Undefined for the fewest digits that read back exactly. */
  readonly decimals?: number;
  /** With that, whether reading back as the same single-precision number is enough. */
  readonly single?: boolean;
}

/** A sign, 21 digits, a mark, 20 decimals and a separator. */
const LONGEST_CELL = 44;
const SHORT_DECIMALS = 6;

function spell(value: number, { decimals, single }: RowStyle): string {
  if (!Number.isFinite(value)) return String(value);
  if (decimals !== undefined) return value.toFixed(decimals);
  if (Object.is(value, -0)) return "-0";
  return String(single ? Number(Math.fround(value).toPrecision(9)) : value);
}

/** Writes a whole number below 2^31 with at least `width` digits, and returns where it ends. */
function putDigits(bytes: Uint8Array, at: number, whole: number, width: number): number {
  let length = width;
  while (whole >= POWERS_OF_TEN[length]) length++;
  for (let i = at + length - 1, rest = whole | 0; i >= at; i--, rest = (rest / 10) | 0) bytes[i] = 48 + (rest % 10);
  return at + length;
}

export function textRowEncoder(columns: readonly OutputColumn[], style: RowStyle): RowEncoder {
  const separator = style.separator.charCodeAt(0);
  const mark = style.decimalMark.charCodeAt(0);
  const isExact = style.decimals === undefined;
  const places = style.decimals ?? SHORT_DECIMALS;
  const scale = POWERS_OF_TEN[places];

  function putNumber(bytes: Uint8Array, start: number, value: number): number {
    let at = start;
    const size = Math.abs(value);
    const scaled = Math.round(size * scale);
    // Scans mostly have few decimals, and these are written without making a string.
    const isShort = size < 1e9 && scaled < 1e15 && places <= 9 && !Object.is(value, -0);
    if (!(isShort && (isExact ? scaled / scale === size : Math.abs(size * scale - scaled) < 0.4))) {
      const text = spell(value, style);
      for (let i = 0; i < text.length; i++) {
        const code = text.charCodeAt(i);
        bytes[at++] = code === FULL_STOP ? mark : code;
      }
      return at;
    }
    if (value < 0 && scaled > 0) bytes[at++] = 45;
    const whole = Math.floor(scaled / scale);
    const fraction = scaled - whole * scale;
    at = putDigits(bytes, at, whole, 1);
    if (isExact ? fraction === 0 : places === 0) return at;
    bytes[at++] = mark;
    at = putDigits(bytes, at, fraction, places);
    while (isExact && bytes[at - 1] === 48) at--;
    return at;
  }

  let scratch = new Uint8Array(0);
  return (start, end) => {
    const room = (end - start) * columns.length * LONGEST_CELL;
    if (scratch.length < room) scratch = new Uint8Array(room);
    const bytes = scratch;
    let at = 0;
    for (let i = start; i < end; i++) {
      for (const { numbers, stride, offset } of columns) {
        const value = numbers[stride * i + offset];
        at = numbers instanceof Uint8Array ? putDigits(bytes, at, value, 1) : putNumber(bytes, at, value);
        bytes[at++] = separator;
      }
      bytes[at - 1] = LINE_FEED;
    }
    return bytes.slice(0, at);
  };
}
