import { OpenNurbsError, type Warning } from "../../errors";
import type { OutputColumn } from "../io/writing";
import { FLOAT64, INT16, UINT8 } from "../ply/header";
import { quoted } from "../result";
import { type Field, standardFields } from "./fields";
import { POINT_SIZES } from "./header";

type Warn = (warning: Warning) => void;

/** How coordinates become whole numbers. */
export interface Grid {
  readonly scale: number;
  readonly offset: number[];
  readonly min: number[];
  readonly max: number[];
}

/** A column, and where in a record it goes. */
export interface PlacedColumn extends Field {
  readonly source: OutputColumn;
}

const MAX_STEPS = 2 ** 31 - 2;
/** Steps of 10^-9 are finer than any instrument, in metres and in degrees. */
const MAX_DECIMALS = 9;

/** The largest distance by which a coordinate moves onto the grid; or the first above `enough`. */
function largestMove(points: Float64Array, offset: number[], scale: number, enough: number): number {
  let largest = 0;
  for (let i = 0; i < points.length && largest <= enough; i++) {
    const local = points[i] - offset[i % 3];
    largest = Math.max(largest, Math.abs(Math.round(local / scale) * scale - local));
  }
  return largest;
}

/** By default, the coarsest power of ten from 0.001 down that holds every coordinate, or else the finest that reaches. */
export function planGrid(points: Float64Array, given: number | undefined, warn: Warn): Grid {
  const [min, max] = [Array.from(points.subarray(0, 3)), Array.from(points.subarray(0, 3))];
  if (points.length === 0) return { scale: given ?? 0.001, offset: [0, 0, 0], min: [0, 0, 0], max: [0, 0, 0] };
  for (let i = 0; i < points.length; i++) {
    if (points[i] < min[i % 3]) min[i % 3] = points[i];
    if (points[i] > max[i % 3]) max[i % 3] = points[i];
  }
  const offset = min.map((low, axis) => Math.round(low / 2 + max[axis] / 2));
  const reach = Math.max(...offset.flatMap((middle, axis) => [middle - min[axis], max[axis] - middle]));
  if (given !== undefined) {
    if (reach / given <= MAX_STEPS) return { scale: given, offset, min, max };
    throw new OpenNurbsError(
      "invalid-argument",
      `A scale of ${given} is too fine for points that lie ${reach} from their middle.`,
    );
  }
  const noise = 4 * Number.EPSILON * Math.max(...min.map(Math.abs), ...max.map(Math.abs));
  const finest = Math.min(MAX_DECIMALS, Math.floor(Math.log10(MAX_STEPS / reach)));
  const scaleOf = (decimals: number): number => Number(`1e${-decimals}`);
  for (let decimals = Math.min(3, finest); decimals <= finest; decimals++) {
    if (largestMove(points, offset, scaleOf(decimals), noise) <= noise)
      return { scale: scaleOf(decimals), offset, min, max };
  }
  const scale = scaleOf(finest);
  warn({
    code: "precision-lost",
    message: `LAS stores whole numbers, so coordinates were rounded to steps of ${scale}.`,
  });
  return { scale, offset, min, max };
}

function fits({ type, bits, scale }: Field, numbers: OutputColumn["numbers"]): boolean {
  if (type === FLOAT64) return true;
  const [least, most] = type === INT16 ? [-30000, 30000] : [0, bits ? 2 ** bits[1] - 1 : type === UINT8 ? 255 : 65535];
  for (let i = 0; i < numbers.length; i++) {
    const stored = scale ? Math.round(numbers[i] / scale) : numbers[i];
    if (!(Number.isInteger(stored) && stored >= least && stored <= most)) return false;
  }
  return true;
}

/** Other programs look for intensity in its own field alone, so one with fractions or signs is stretched to fit. */
function stretched(field: Field, numbers: OutputColumn["numbers"], warn: Warn): Field {
  let [least, most] = [0, 1];
  for (const value of numbers)
    if (Number.isFinite(value)) [least, most] = [Math.min(least, value), Math.max(most, value)];
  warn({
    code: "changed-value",
    message: `Intensities from ${least} to ${most} became whole numbers from 0 to 65535.`,
  });
  return { ...field, scale: (most - least) / 65535, offset: least };
}

const MAX_NAME_BYTES = 32;
/** As many descriptions as a record of 65535 bytes holds. */
const MAX_EXTRA_FIELDS = 341;
const NORMAL_NAMES: Readonly<Record<string, string>> = { nx: "NormalX", ny: "NormalY", nz: "NormalZ" };
/** "Return Number" and "returnNumber" are both `return_number`. */
const keyOf = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

/** Gives each set of values the standard field of its name if it fits, and else a double among the extra bytes. */
export function placeColumns(
  columns: readonly OutputColumn[],
  warn: Warn,
): { format: number; pointSize: number; standard: PlacedColumn[]; extra: PlacedColumn[] } {
  const hasColors = columns.some(({ column }) => column === "red");
  const free = new Map(standardFields(hasColors ? 8 : 6).map((field) => [keyOf(field.name), field]));
  const standard: PlacedColumn[] = [];
  const others: [string, OutputColumn][] = [];
  for (const source of columns) {
    const { column, numbers } = source;
    if (column === "alpha")
      warn({ code: "left-out", message: "Left out: the colours' opacity, which LAS cannot hold." });
    if (typeof column === "string") {
      if (column in NORMAL_NAMES) others.push([NORMAL_NAMES[column], source]);
      continue;
    }
    const key = keyOf(column.scalar);
    let field = free.get(key);
    if (field && !fits(field, numbers)) field = key === "intensity" ? stretched(field, numbers, warn) : undefined;
    if (field && free.delete(key)) standard.push({ ...field, source });
    else others.push([column.scalar, source]);
  }
  if (others.length > MAX_EXTRA_FIELDS) {
    throw new OpenNurbsError("limit-exceeded", `LAS holds at most ${MAX_EXTRA_FIELDS} sets of values beside its own.`);
  }
  const format = !hasColors ? 6 : standard.some(({ name }) => name === "near_infrared") ? 8 : 7;
  const extra = others.map(([whole, source], k): PlacedColumn => {
    const name = whole.slice(0, new TextEncoder().encodeInto(whole, new Uint8Array(MAX_NAME_BYTES)).read);
    if (name !== whole)
      warn({ code: "changed-value", message: `The name ${quoted(whole)} was cut to ${MAX_NAME_BYTES} bytes.` });
    return { name, at: POINT_SIZES[format] + 8 * k, type: FLOAT64, source };
  });
  return { format, pointSize: POINT_SIZES[format] + 8 * extra.length, standard, extra };
}
