import type { LengthDisplay, ZeroSuppression } from "../../geometry/annotations/dim-style-names";

/** How a style writes one kind of number. */
export interface NumberFormat {
  readonly display?: LengthDisplay;
  /** Decimal places, or the power of two of a denominator. */
  readonly resolution: number;
  readonly roundOff?: number;
  readonly zeros?: ZeroSuppression;
  readonly separator: string;
  /** Whether a fraction is written as `[[1/2]]`, which rich text stacks. */
  readonly stacks?: boolean;
}

/** The most that Rhino's styles accept. */
const MAX_RESOLUTION = 15;

function roundedTo(size: number, step: number): number {
  return step > 5e-10 ? size + step / 2 - ((size + step / 2) % step) : size;
}

/** As C's `printf`, which takes an exact half to the even digit where `toFixed` takes it up. */
function fixed(size: number, places: number): string {
  const down = size.toFixed(places + 1).replace(/\.?5$/, "");
  return (size * 2 ** (places + 1)) % 2 === 1 && /[02468]$/.test(down) ? down : size.toFixed(places);
}

function decimal(size: number, places: number, zeros: string): string {
  // The nudge makes 1.005, which is stored a little short of that, round up as people expect.
  let text = fixed(places > 0 && places < 10 ? size + size * 1e-12 : size, places);
  if (zeros.endsWith("trailing") && /\.\d+$/.test(text)) text = text.replace(/\.?0+$/, "");
  return zeros.startsWith("leading") ? text.replace(/^0(?=.)/, "") : text;
}

/** A size as a whole number and a fraction in lowest terms, which is empty if it is zero. */
function mixedNumber(size: number, resolution: number): [whole: number, fraction: string] {
  const whole = Math.floor(size);
  let denominator = 2 ** resolution;
  const parts = (size - whole) * denominator;
  let numerator = parts > 0.5 ? Math.round(parts) : 0;
  if (numerator % denominator === 0) return [whole + numerator / denominator, ""];
  for (; numerator % 2 === 0; numerator /= 2) denominator /= 2;
  return [whole, `${numerator}/${denominator}`];
}

function inches(size: number, resolution: number, stacks?: boolean): string {
  const [whole, fraction] = mixedNumber(size, resolution);
  return fraction ? `${whole || ""}${stacks ? `[[${fraction}]]` : ` ${fraction}`}` : `${whole}`;
}

function feetAndInches(size: number, resolution: number, zeros: string, stacks?: boolean): string {
  const [wholeInches, fraction] = mixedNumber((size % 1) * 12, resolution);
  const [feet, rest] = [Math.floor(size) + Math.floor(wholeInches / 12), wholeInches % 12];
  const showsFeet = feet > 0 || !zeros.startsWith("feet");
  const whole = rest > 0 || showsFeet || !fraction ? `${rest}` : "";
  const inchText = `${whole}${fraction && (stacks ? `[[${fraction}]]` : `${whole && " "}${fraction}`)}"`;
  const showsInches = rest > 0 || fraction !== "" || !zeros.endsWith("inches");
  return [...(showsFeet ? [`${feet}'`] : []), ...(showsInches ? [inchText] : [])].join("-");
}

/** A number as Rhino's dimensions write it. For feet and inches, it is a number of feet. */
export function formatNumber(value: number, format: NumberFormat): string {
  const { display, zeros = "none", stacks } = format;
  const size = roundedTo(Math.abs(value), Math.abs(format.roundOff ?? 0));
  const resolution = Math.max(0, Math.min(MAX_RESOLUTION, Math.trunc(format.resolution) || 0));
  const sign = value < 0 ? "-" : "";
  if (display === "inches-fractional") return sign + inches(size, resolution, stacks);
  if (display === "feet-and-inches") return sign + feetAndInches(size, resolution, zeros, stacks);
  return sign + decimal(size, resolution, zeros).replace(".", () => format.separator);
}

/** Resolution 0 shows degrees, 1 minutes too, 2 seconds too, and each further one a decimal of the seconds. */
export function formatSexagesimal(degrees: number, resolution: number, separator: string): string {
  const angle = roundedTo(degrees, 1e-8);
  const minutes = (angle % 1) * 60;
  const seconds = (minutes % 1) * 60;
  if (resolution <= 0) return `${Math.round(angle)}°`;
  if (resolution === 1) return `${Math.floor(angle)}° ${Math.round(minutes)}'`;
  // Rhino carries sixty whole seconds over, but neither the minutes above nor seconds that have decimals.
  const carry = resolution === 2 && Math.round(seconds) === 60 ? 1 : 0;
  const allMinutes = Math.floor(angle) * 60 + Math.floor(minutes) + carry;
  const rest = resolution === 2 ? `${Math.round(seconds) % 60}` : fixed(seconds, Math.min(resolution, 6) - 2);
  return `${Math.floor(allMinutes / 60)}° ${allMinutes % 60}' ${rest.replace(".", () => separator)}"`;
}
