import { decodeLine } from "./encoding";

/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN: Float64Array = /* @__PURE__ */ Float64Array.of(
  1,
  1e1,
  1e2,
  1e3,
  1e4,
  1e5,
  1e6,
  1e7,
  1e8,
  1e9,
  1e10,
  1e11,
  1e12,
  1e13,
  1e14,
  1e15,
  1e16,
  1e17,
  1e18,
  1e19,
  1e20,
  1e21,
  1e22,
);

export const FULL_STOP = 46;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const LOWER_E = 101;
/** Up to here, another digit still gives a whole number that a double holds exactly. */
const ROOM_FOR_A_DIGIT = 9e14;

/** What rounding took from `product`, which is `a * b` (Dekker). */
function productError(a: number, b: number, product: number): number {
  const splitA = 134217729 * a;
  const splitB = 134217729 * b;
  const highA = splitA - (splitA - a);
  const highB = splitB - (splitB - b);
  const lowA = a - highA;
  const lowB = b - highB;
  return highA * highB - product + highA * lowB + lowA * highB + lowA * lowB;
}

/**
 * Parses a decimal number into `target[slot]`, rounded exactly as `Number` would, and returns where it ends;
 * or -1 if there is none. A byte that is not part of the number must follow it.
 */
export function scanNumber(bytes: Uint8Array, start: number, mark: number, target: Float64Array, slot: number): number {
  let at = start;
  let byte = bytes[at];
  const sign = byte === MINUS ? -1 : 1;
  if (byte === MINUS || byte === PLUS) byte = bytes[++at];
  const firstDigit = at;
  // The digits are head * 10^tailLength + tail.
  let head = 0;
  let tail = 0;
  let tailLength = 0;
  let markAt = -1;
  for (; ; byte = bytes[++at]) {
    const digit = byte - ZERO;
    if (digit >= 0 && digit <= 9) {
      if (head < ROOM_FOR_A_DIGIT) head = head * 10 + digit;
      else {
        tail = tail * 10 + digit;
        tailLength++;
      }
    } else if (byte === mark && markAt < 0) markAt = at;
    else break;
  }
  if (at - firstDigit === (markAt < 0 ? 0 : 1)) return -1;
  let decimals = markAt < 0 ? 0 : at - markAt - 1;
  if ((byte | 32) === LOWER_E) {
    byte = bytes[++at];
    const direction = byte === MINUS ? 1 : -1;
    if (byte === MINUS || byte === PLUS) byte = bytes[++at];
    const exponentStart = at;
    let exponent = 0;
    for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) exponent = Math.min(exponent * 10 + byte - ZERO, 1e8);
    if (at === exponentStart) return -1;
    decimals += direction * exponent;
  }

  if (tailLength === 0 && decimals >= -22 && decimals <= 22) {
    // Both operands are exact, so the one rounding is the right one.
    target[slot] = sign * (decimals < 0 ? head * POWERS_OF_TEN[-decimals] : head / POWERS_OF_TEN[decimals]);
    return at;
  }
  if (tailLength <= 14 && decimals >= 0 && decimals <= 22) {
    // Divide in twice the precision, and trust the result unless it lies next to a tie.
    const shift = POWERS_OF_TEN[tailLength];
    const shifted = head * shift;
    const rest = productError(head, shift, shifted) + tail;
    const divisor = POWERS_OF_TEN[decimals];
    const quotient = shifted / divisor;
    const back = quotient * divisor;
    const correction = (shifted - back - productError(quotient, divisor, back) + rest) / divisor;
    const value = quotient + correction * (1 + 1e-12);
    if (value === quotient + correction * (1 - 1e-12)) {
      target[slot] = sign * value;
      return at;
    }
  }
  target[slot] = Number(decodeLine(bytes, start, at).replace(",", "."));
  return at;
}

/** The number that a whole text spells with a decimal point, including how C and .NET print infinity and NaN. */
export function spelledNumber(text: string): number | undefined {
  if (/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text)) return Number(text);
  if (/^[-+]?(inf|infinity|∞|1\.#inf0*)$/i.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  return /^[-+]?(nan(\(\w*\))?|1\.#(ind|qnan|snan)0*)$/i.test(text) ? Number.NaN : undefined;
}
