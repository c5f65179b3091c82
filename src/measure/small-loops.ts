import { distanceToChord } from "../geometry/curves/curve-polyline";
import { addScaled, cross, normalize, type ON_3dPoint, subtract } from "../math/vector";
import { type FlatPoint, orient2d } from "../meshing/boundary";
import { type FlatSegment, findCrossings } from "../meshing/crossings";

/** Bounds time: the search takes every pair of sides at worst. */
const MAX_SIDES = 2 ** 15;
/** Bounds time too: each crossing is compared with every side. */
const MAX_CROSSINGS = 256;
/** Sides whose angle has a smaller sine run along each other, as in a slit. */
const LEAST_SINE = 1e-6;

const pointOf = ({ x, y }: FlatPoint): ON_3dPoint => [x, y, 0];

/**
 * True if a closed polygon in the XY plane has, beside a crossing, a loop too many that is well over `slack` wide.
 * It finds the loops that slip between the lines of a scan.
 */
export function hasSmallLoop(points: Float64Array, slack: number): boolean {
  const count = points.length / 3 - 1;
  if (count > MAX_SIDES) return false;
  const corners = Array.from({ length: count }, (_, i) => ({ x: points[3 * i], y: points[3 * i + 1] }));
  const sides = corners.map((from, i) => ({ from, to: corners[(i + 1) % count] }));
  const inside = Math.sign(sides.reduce((area, { from, to }) => area + orient2d(corners[0], from, to), 0));
  const isClear = (probe: ON_3dPoint): boolean =>
    sides.every(({ from, to }) => distanceToChord(probe, pointOf(from), pointOf(to)) > slack);
  return findCrossings(sides)
    .map(([first, second]) => probesAround(first, second, 1.25 * slack))
    .filter((probes) => probes.length > 0)
    .slice(0, MAX_CROSSINGS)
    .flat()
    .some((probe) => ![0, inside].includes(windingAt(probe, sides)) && isClear(probe));
}

/** A point in each of the four corners between two sides, `gap` from both. Parallel sides have none. */
function probesAround(first: FlatSegment, second: FlatSegment, gap: number): ON_3dPoint[] {
  const [a, b] = [first, second].map(({ from, to }) => normalize(subtract(pointOf(to), pointOf(from))));
  const sine = cross(a, b)[2];
  if (Math.abs(sine) < LEAST_SINE) return [];
  const start = pointOf(first.from);
  const crossing = addScaled(start, a, cross(subtract(pointOf(second.from), start), b)[2] / sine);
  const steps = [gap / sine, -gap / sine];
  return steps.flatMap((s) => steps.map((t) => addScaled(addScaled(crossing, a, s), b, t)));
}

/** How often the sides go round a point anticlockwise. */
function windingAt([x, y]: ON_3dPoint, sides: readonly FlatSegment[]): number {
  let winding = 0;
  for (const { from, to } of sides) {
    const rise = Number(to.y > y) - Number(from.y > y);
    if (rise * orient2d(from, to, { x, y }) > 0) winding += rise;
  }
  return winding;
}
