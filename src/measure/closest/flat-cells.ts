import { clipSpans, splitOffLowerHalf } from "../../geometry/nurbs/clip";
import { homogeneousPoints, type NurbsGrid } from "../../geometry/nurbs/control-points";
import { countFor } from "../../geometry/nurbs/knots";
import {
  add,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  type ON_3dPoint,
  type ON_Interval,
  subtract,
} from "../../math/vector";

/** About how far, in radians, a flat cell may bend or twist: little enough to hold one nearest point. */
const MAX_BEND = 0.25;
/** Ends the halving at a cusp, which never gets flat. */
const MAX_DEPTH = 16;

/** A part of one span of a curve or a surface. */
interface Cell {
  /** Homogeneous control points, with the last direction running fastest. */
  readonly points: Float64Array;
  readonly ranges: readonly ON_Interval[];
  /** No point of the cell is nearer to the origin. */
  readonly bound: number;
}

/**
 * Cuts a NURBS curve or surface into nearly flat cells, and visits those that may come nearer to the origin than
 * `reach` says at the time, the likeliest first.
 */
export function visitNearCells(
  grid: NurbsGrid,
  reach: () => number,
  visit: (ranges: readonly ON_Interval[]) => void,
): void {
  const { orders, knots } = grid;
  const [rows, columns = 1] = orders;
  const widths = [4 * columns, 4];
  const refine = ({ points, ranges, bound }: Cell, depth: number): void => {
    if (!(bound < reach())) return;
    const d = depth < MAX_DEPTH ? directionToHalve(locationsOf(points), rows, columns) : undefined;
    if (d === undefined) {
      visit(ranges);
      return;
    }
    const [from, to] = ranges[d];
    const middle = (from + to) / 2;
    const lower = cellOf(splitOffLowerHalf(points, widths[d], orders[d]), ranges.with(d, [from, middle]));
    const upper = cellOf(points, ranges.with(d, [middle, to]));
    for (const half of lower.bound <= upper.bound ? [lower, upper] : [upper, lower]) refine(half, depth + 1);
  };

  const all = homogeneousPoints(grid);
  const rowLength = orders.length > 1 ? countFor(columns, knots[1]) : 1;
  const pointsAt = ([i, j]: readonly number[]): Float64Array => {
    const points = new Float64Array(4 * rows * columns);
    for (let row = 0; row < rows; row++) {
      const first = (i + row) * rowLength + j;
      points.set(all.subarray(4 * first, 4 * (first + columns)), 4 * row * columns);
    }
    return points;
  };
  const [down, across = [0]] = orders.map((order, d) => spansOf(order, knots[d]));
  const spans = down.flatMap((i) => across.map((j) => ({ at: [i, j], bound: boundOf(pointsAt([i, j])) })));
  for (const { at, bound } of spans.sort((a, b) => a.bound - b.bound)) {
    if (bound >= reach()) return;
    const points = pointsAt(at);
    const ranges = orders.map((order, d): ON_Interval => [knots[d][at[d] + order - 2], knots[d][at[d] + order - 1]]);
    for (const [d, range] of ranges.entries())
      clipSpans(points, widths[d], orders[d], knots[d], at[d], at[d], ...range);
    refine(cellOf(points, ranges), 0);
  }
}

/** The spans that are not empty, each named by its first control point. */
function spansOf(order: number, knots: Float64Array): number[] {
  const spans = Array.from({ length: countFor(order, knots) - order + 1 }, (_, span) => span);
  return spans.filter((span) => knots[span + order - 1] > knots[span + order - 2]);
}

function cellOf(points: Float64Array, ranges: readonly ON_Interval[]): Cell {
  return { points, ranges, bound: boundOf(points) };
}

function locationsOf(points: Float64Array): ON_3dPoint[] {
  const locations: ON_3dPoint[] = [];
  for (let at = 0; at < points.length; at += 4) {
    const w = points[at + 3];
    locations.push([points[at] / w, points[at + 1] / w, points[at + 2] / w]);
  }
  return locations;
}

/** The distance to a plane that has all control points behind it, as seen from the origin. */
function boundOf(points: Float64Array): number {
  // The shape keeps among its control points only if their weights are positive.
  for (let at = 3; at < points.length; at += 4) if (!(points[at] * points[3] > 0)) return 0;
  const locations = locationsOf(points);
  const towards = normalize(locations.reduce(add));
  return locations.reduce((least, point) => Math.min(least, dot(point, towards)), Infinity);
}

/** The direction in which a cell bends most, or undefined if it is flat. */
function directionToHalve(points: readonly ON_3dPoint[], rows: number, columns: number): number | undefined {
  const [chords, sags] = [
    [0, 0],
    [0, 0],
  ];
  for (const [at, point] of points.entries()) {
    const [i, j] = [Math.floor(at / columns), at % columns];
    for (let d = 0; d < (columns > 1 ? 2 : 1); d++) {
      const [first, last] = d
        ? [points[at - j], points[at - j + columns - 1]]
        : [points[j], points[(rows - 1) * columns + j]];
      chords[d] = Math.max(chords[d], distance(first, last));
      sags[d] = Math.max(sags[d], distance(point, lerp(first, last, d ? j / (columns - 1) : i / (rows - 1))));
    }
  }
  const bends = sags.map((sag, d) => (4 * sag) / chords[d] || 0);
  if (Math.max(...bends) > MAX_BEND) return bends[0] >= bends[1] ? 0 : 1;
  if (columns === 1) return undefined;
  const [a, b, c, d] = [0, columns - 1, points.length - 1, points.length - columns].map((at) => points[at]);
  const normal = cross(subtract(c, a), subtract(d, b));
  const twist = Math.abs(dot(subtract(add(a, c), add(b, d)), normal)) / length(normal);
  if (twist > MAX_BEND * Math.min(...chords)) return chords[0] >= chords[1] ? 0 : 1;
  return undefined;
}
