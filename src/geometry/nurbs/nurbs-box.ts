import type { BoxBuilder } from "../../math/bounding-box";
import type { ON_Interval } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import { checkOrder } from "./basis";
import { clipSpans } from "./clip";
import { homogeneousPoints, type NurbsGrid } from "./control-points";
import { countFor } from "./knots";
import { climbPatch, type Patch, type PeakSearch, rangeOf, widthOf } from "./patch-peak";

/** What to take of a NURBS. */
export interface NurbsPart {
  /** For a curve, a range of its parameters. */
  range?: ON_Interval;
  /** Takes only the extremes inside the domain whose parameters pass. */
  accepts?: PeakSearch["accepts"];
}

interface Span {
  index: number;
  from: number;
  to: number;
  /** Bit 0 if its start is a crease or an end of the shape, and bit 1 if its end is. */
  openSides: number;
}

/** Following a ridge takes steps in proportion to the root of size over tolerance, so their ratio is capped. */
const RIDGE_TOLERANCE = 1e-8;

/** Adds the tight box of a NURBS curve, surface or cage, as mapped by `xform`. */
export function addNurbsToBox(
  box: BoxBuilder,
  grid: NurbsGrid,
  xform: ON_Xform | undefined,
  tolerance: number,
  { range, accepts }: NurbsPart = {},
): void {
  const { orders, knots } = grid;
  orders.forEach(checkOrder);
  const points = homogeneousPoints(grid);
  const cells = combinations(orders.map((order, d) => spansOf(order, knots[d], range, !accepts)));
  const counts = orders.map((order, d) => countFor(order, knots[d]));
  const offsets = cellOffsets(orders, counts);
  const starts = cells.map((cell) => 2 * cell.reduce((index, span, d) => index * counts[d] + span.index, 0));
  const values = new Float64Array(points.length / 2);
  const cellValues = new Float64Array(2 * offsets.length);
  const gather = (cell: number): Float64Array => {
    for (let i = 0; i < offsets.length; i++) {
      cellValues[2 * i] = values[starts[cell] + offsets[i]];
      cellValues[2 * i + 1] = values[starts[cell] + offsets[i] + 1];
    }
    return cellValues;
  };
  for (let side = 0; side < 6; side++) {
    const axis = side >> 1;
    const [sign, limits] = side & 1 ? [-1, box.min] : [1, box.max];
    project(points, xform, axis, sign, values);
    const [low, high] = rangeOf(values);
    if (high <= sign * limits[axis]) continue;
    const floor = high < Infinity ? 1e-12 * Math.max(Math.abs(low), Math.abs(high)) : 0;
    const search = {
      best: sign * limits[axis],
      tolerance: Math.max(tolerance, floor, high < Infinity ? RIDGE_TOLERANCE * (high - low) : 0),
      fineTolerance: Math.max(tolerance * (orders.length === 1 ? 1e-6 : 1e-3), floor),
      accepts,
    };
    const highs = cells.map((_, cell) => rangeOf(gather(cell))[1]);
    const promising = [...highs.keys()].filter((cell) => highs[cell] > search.best).sort((a, b) => highs[b] - highs[a]);
    for (const cell of promising) {
      if (highs[cell] > search.best) climbPatch(bezierPatch(grid, cells[cell], gather(cell).slice()), search);
    }
    limits[axis] = sign * search.best + 0;
  }
}

/** Writes `w·x, w` for each point, where x is one coordinate of the mapped point, times `sign`. */
function project(
  points: Float64Array,
  xform: ON_Xform | undefined,
  axis: number,
  sign: number,
  out: Float64Array,
): void {
  const [a, b, c, d] = [0, 1, 2, 3].map((i) => sign * (xform ? xform.elements[4 * axis + i] : Number(i === axis)));
  for (let i = 0; i < points.length; i += 4) {
    out[i / 2] = a * points[i] + b * points[i + 1] + c * points[i + 2] + d * points[i + 3];
    out[i / 2 + 1] = points[i + 3];
  }
}

function spansOf(order: number, knots: Float64Array, range: ON_Interval | undefined, withEnds: boolean): Span[] {
  const spans: Span[] = [];
  for (let index = 0; index + order <= countFor(order, knots); index++) {
    const [start, end] = [knots[index + order - 2], knots[index + order - 1]];
    const [from, to] = range ? [Math.max(start, range[0]), Math.min(end, range[1])] : [start, end];
    const openSides = Number(knots[index] === start) + 2 * Number(knots[index + 2 * order - 3] === end);
    if (from < to) spans.push({ index, from, to, openSides });
  }
  const setEnd = (span: Span | undefined, bit: number): void => {
    if (span) span.openSides = withEnds ? span.openSides | bit : span.openSides & ~bit;
  };
  setEnd(spans[0], 1);
  setEnd(spans.at(-1), 2);
  return spans;
}

function combinations<T>(choices: readonly T[][]): T[][] {
  return choices.reduce<T[][]>((heads, items) => heads.flatMap((head) => items.map((item) => [...head, item])), [[]]);
}

/** Where a cell's control values lie, counted from its first. */
function cellOffsets(orders: readonly number[], counts: readonly number[]): number[] {
  let offsets = [0];
  for (const [d, order] of orders.entries()) {
    const next: number[] = [];
    for (const offset of offsets) for (let i = 0; i < order; i++) next.push(offset * counts[d] + 2 * i);
    offsets = next;
  }
  return offsets;
}

function bezierPatch({ orders, knots }: NurbsGrid, cell: readonly Span[], values: Float64Array): Patch {
  const patch: Patch = { values, orders: [...orders], bounds: [], openSides: 0 };
  for (const [d, { index, from, to, openSides }] of cell.entries()) {
    clipSpans(values, widthOf(orders, d), orders[d], knots[d], index, index, from, to);
    patch.bounds.push(from, to);
    patch.openSides |= openSides << (2 * d);
  }
  return patch;
}
