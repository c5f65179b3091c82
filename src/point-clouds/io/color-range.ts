import type { Warning } from "../../errors";
import { isA } from "../../realms";

/** What the start of a file tells of its colours. */
export interface ColorRange {
  /** Larger values make a bad row. */
  readonly limit: 1 | 255 | 65535;
  /** The value of a full colour, if the caller has given it. */
  readonly full?: 1 | 255 | 65535;
  /** They are declared as bytes, so nothing is left to work out. */
  readonly isBytes: boolean;
  /** They are declared or written as fractions, so that 1 may mean full. */
  readonly isFloat: boolean;
}

/** Scales RGBA colours that run to 1, 255 or 65535 to bytes, and makes them opaque if the file has no alpha. */
export function colorsToBytes(
  colors: Float32Array | Uint8Array,
  range: ColorRange,
  hasAlpha: boolean,
  warn: (warning: Warning) => void,
  largestSeen = 0,
): Uint8Array {
  const bytes = isA(colors, Uint8Array) ? colors : new Uint8Array(colors.length);
  const scaleParts = (first: number, end: number, isFloat: boolean): number => {
    let largest = first === 0 ? largestSeen : 0;
    let fractional = isFloat;
    for (let i = 0; i < colors.length; i += 4) {
      for (let k = i + first; k < i + end; k++) {
        if (colors[k] > largest) largest = colors[k];
        fractional ||= !Number.isInteger(colors[k]);
      }
    }
    const full = range.full ?? (largest > 255 ? 65535 : largest <= 1 && fractional ? 1 : 255);
    for (let i = 0; i < colors.length; i += 4) {
      for (let k = i + first; k < i + end; k++) bytes[k] = (colors[k] * 255) / full + 0.5;
    }
    return full;
  };
  if (bytes !== colors) {
    const full = scaleParts(0, 3, range.isFloat);
    if (hasAlpha) scaleParts(3, 4, range.isFloat || full === 1);
    if (full !== 255 && !range.full)
      warn({ code: "assumed-color-range", message: `Colours were taken to run from 0 to ${full}.` });
  }
  if (!hasAlpha) for (let i = 3; i < bytes.length; i += 4) bytes[i] = 255;
  return bytes;
}
