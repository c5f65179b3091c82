import { splitOffLowerHalf } from "./clip";

/** One coordinate of a Bézier curve, surface or volume. */
export interface Patch {
  /** `w·x, w` for each control point, the last direction fastest. */
  values: Float64Array;
  /** The order in each direction; 1 once the patch has shrunk to a side. */
  orders: number[];
  /** The start and the end of the parameters in each direction. */
  bounds: number[];
  /** Bit `2d` for the start of direction `d` and bit `2d + 1` for its end: where a peak need not be level. */
  openSides: number;
}

/** The state of a search for the highest value. */
export interface PeakSearch {
  /** The highest value so far. */
  best: number;
  /** How far below the peak `best` may stay. */
  tolerance: number;
  /** A finer tolerance that is used while it is cheap, which it is except along a ridge. */
  fineTolerance: number;
  /** Limits the search to parameters that pass. */
  accepts?: (parameters: readonly number[]) => boolean;
}

const FINE_STEPS = 200;
const UNBOUNDED_STEPS = 64;
const MAX_STEPS = 50_000;

/** Raises `search.best` to the peak of a patch, by halving what the control points say could still be higher. */
export function climbPatch(whole: Patch, search: PeakSearch): void {
  const stack = [whole];
  let unbounded = 0;
  for (let steps = 0, patch = stack.pop(); patch && steps < MAX_STEPS; patch = stack.pop(), steps++) {
    // Beside a pole of damaged weights, values grow until the tolerance is below their rounding.
    const floor = search.best > -Infinity ? 1e-12 * Math.abs(search.best) : 0;
    const tolerance = Math.max(floor, steps < FINE_STEPS ? search.fineTolerance : search.tolerance);
    const [low, high] = rangeOf(patch.values);
    if (!(high > search.best + (patch.values.length > 2 ? tolerance : 0))) continue;
    // A few cuts make weights of both signs agree, unless the shape really runs off to infinity.
    if (high === Infinity && ++unbounded > UNBOUNDED_STEPS) continue;
    if (!search.accepts) climbCorners(patch, search);
    if (high - low <= tolerance) {
      // If the middle fails but the peak passes, the limit runs through here, and whoever set it has its values.
      const middle = patch.orders.map((_, d) => (patch.bounds[2 * d] + patch.bounds[2 * d + 1]) / 2);
      if (search.accepts?.(middle)) search.best = Math.max(search.best, (low + high) / 2);
    } else if (high > search.best + tolerance) stack.push(...narrow(patch, low, high));
  }
}

/** The hull of the control values, which is unbounded if the weights change sign. */
export function rangeOf(values: Float64Array): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i += 2) {
    if (values[i + 1] * values[1] <= 0) return [-Infinity, Infinity];
    const value = values[i] / values[i + 1];
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}

function climbCorners({ values, orders }: Patch, search: PeakSearch): void {
  for (let corner = 0; corner < 1 << orders.length; corner++) {
    let index = 0;
    for (let d = 0; d < orders.length; d++) index = index * orders[d] + ((corner >> d) & 1) * (orders[d] - 1);
    const value = values[2 * index] / values[2 * index + 1];
    if (value > search.best && value < Infinity) search.best = value;
  }
}

/** How many numbers lie between neighbours in a direction. */
export function widthOf(orders: readonly number[], direction: number): number {
  let width = 2;
  for (let d = direction + 1; d < orders.length; d++) width *= orders[d];
  return width;
}

/** The parts of a patch that may hold a peak, the most promising last. */
function narrow(patch: Patch, low: number, high: number): Patch[] {
  const { values, orders } = patch;
  // Slopes below this are rounding noise, and a peak may lie on the very side.
  const noise = 1e-13 * Math.max(Math.abs(low), Math.abs(high));
  let widest = -1;
  let widestSpread = -1;
  let widestRise = 0;
  for (let d = 0; d < orders.length; d++) {
    if (orders[d] === 1) continue;
    const width = widthOf(orders, d);
    const run = width * orders[d];
    let least = Infinity;
    let most = -Infinity;
    let spread = 0;
    let rise = 0;
    for (let start = 0; start < values.length; start += run) {
      for (let i = start; i < start + run - width; i += 2) {
        // The slope of x = X / w has the sign of X' - x w', for some x in the hull.
        const step = (values[i + width] - values[i]) / values[i + 1];
        const weightStep = (values[i + width + 1] - values[i + 1]) / values[i + 1];
        least = Math.min(least, step - low * weightStep, step - high * weightStep);
        most = Math.max(most, step - low * weightStep, step - high * weightStep);
        const change = values[i + width] / values[i + width + 1] - values[i] / values[i + 1];
        spread = Math.max(spread, Math.abs(change) * (orders[d] - 1));
        rise += change;
      }
    }
    if (least > noise || most < -noise) return sideOf(patch, d, least > noise ? 1 : 0);
    if (high === Infinity) spread = Math.abs(patch.bounds[2 * d + 1] - patch.bounds[2 * d]);
    if (spread > widestSpread) [widest, widestSpread, widestRise] = [d, spread, rise];
  }
  if (widest < 0) return [];
  const halves = split(patch, widest);
  return widestRise < 0 ? halves.reverse() : halves;
}

/** The side that a patch rises towards. Unless that side is open, the rise goes on in the next patch. */
function sideOf({ values, orders, bounds, openSides }: Patch, direction: number, end: 0 | 1): Patch[] {
  if (!(openSides & (1 << (2 * direction + end)))) return [];
  const width = widthOf(orders, direction);
  const side = new Float64Array(values.length / orders[direction]);
  for (let at = 0; at < side.length; at += width) {
    const start = at * orders[direction] + end * (orders[direction] - 1) * width;
    for (let k = 0; k < width; k++) side[at + k] = values[start + k];
  }
  const sideBounds = changed(bounds, 2 * direction + 1 - end, bounds[2 * direction + end]);
  return [{ values: side, orders: changed(orders, direction, 1), bounds: sideBounds, openSides }];
}

function split({ values, orders, bounds, openSides }: Patch, direction: number): Patch[] {
  const lower = splitOffLowerHalf(values, widthOf(orders, direction), orders[direction]);
  const middle = (bounds[2 * direction] + bounds[2 * direction + 1]) / 2;
  const half = (halfValues: Float64Array, cutSide: number): Patch => ({
    values: halfValues,
    orders,
    bounds: changed(bounds, cutSide, middle),
    openSides: openSides & ~(1 << cutSide),
  });
  return [half(lower, 2 * direction + 1), half(values, 2 * direction)];
}

function changed(items: readonly number[], index: number, value: number): number[] {
  const copy = items.slice();
  copy[index] = value;
  return copy;
}
