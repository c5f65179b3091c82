import { BoxBuilder, type ON_BoundingBox } from "../math/bounding-box";
import { cross, dot, length, type ON_3dPoint, pointAtIndex, subtract } from "../math/vector";

/** A test of whether one shell or loop lies inside another. */
export type Encloses = (outer: number, inner: number) => boolean;

/** The share of its size by which a box may be off: some are taken from a few points of a curved shape. */
const BOX_SLACK = 0.02;
/** A winding number is 1 inside a shell, 0 outside, and a half on it. */
const INSIDE_WINDING = 0.75;
/** Where in a shell's list of corners it is asked whether it lies inside another. Some of them may touch that. */
const PROBES = [0.03, 0.26, 0.49, 0.72, 0.95];

/** A quick test that rules out most pairs. */
export function boxEnclosure(boxes: readonly (ON_BoundingBox | undefined)[]): Encloses {
  return (outer, inner) => {
    const [a, b] = [boxes[outer], boxes[inner]];
    if (!a || !b) return false;
    return [0, 1, 2].every((k) => {
      const slack = BOX_SLACK * (a.max[k] - a.min[k]);
      return a.min[k] - slack <= b.min[k] && b.max[k] <= a.max[k] + slack;
    });
  };
}

/** Appends the corners of a triangle to a shell's list, the other way round if `side` is -1. */
export function pushTriangle(
  shell: number[],
  points: ArrayLike<number>,
  corners: readonly number[],
  side: number,
): void {
  for (const corner of side < 0 ? corners.toReversed() : corners) shell.push(...pointAtIndex(points, corner));
}

/** The test for shells of triangles that face one way, each a list of `x y z` for every corner. */
export function shellEnclosure(shells: readonly number[][]): Encloses {
  const mayEnclose = boxEnclosure(shells.map((shell) => new BoxBuilder().addPoints(shell).toBox()));
  return (outer, inner) => {
    if (!mayEnclose(outer, inner)) return false;
    const probes = PROBES.map((share) => pointAtIndex(shells[inner], Math.floor((share * shells[inner].length) / 3)));
    return 2 * probes.filter((probe) => isInside(shells[outer], probe)).length > probes.length;
  };
}

/** Adds up the solid angles of the triangles, after Van Oosterom and Strackee. */
function isInside(shell: readonly number[], point: ON_3dPoint): boolean {
  let angle = 0;
  for (let first = 0; 3 * first < shell.length; first += 3) {
    const [a, b, c] = [0, 1, 2].map((i) => subtract(pointAtIndex(shell, first + i), point));
    const [la, lb, lc] = [length(a), length(b), length(c)];
    angle += 2 * Math.atan2(dot(a, cross(b, c)), la * lb * lc + dot(a, b) * lc + dot(b, c) * la + dot(c, a) * lb);
  }
  return Math.abs(angle) > INSIDE_WINDING * 4 * Math.PI;
}
