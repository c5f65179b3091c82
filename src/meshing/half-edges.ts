import { NODE_SIZE } from "./face-nodes";
import { inStretches, type Stages } from "./stages";
import { brief, lasting } from "./workspace";

/** A point that is inside a circle by less than this share of the terms of the test is on it, as in a rectangle. */
const ON_CIRCLE = 1e-12;

// Side (half-edge) `i` runs from corner `i` to the next corner of its triangle.

export function nextSide(side: number): number {
  return side % 3 === 2 ? side - 2 : side + 1;
}

export function previousSide(side: number): number {
  return side % 3 === 0 ? side + 2 : side - 1;
}

/** Makes two sides twins. A negative `twin` stands for none. */
export function linkPair(twins: Int32Array, side: number, twin: number): void {
  twins[side] = twin;
  if (twin >= 0) twins[twin] = side;
}

/** Swaps a side for the other diagonal of its quad. It and its twin take the places of the sides before each other. */
export function flipSide(corners: Int32Array, twins: Int32Array, side: number): void {
  const twin = twins[side];
  const before = previousSide(side);
  const twinBefore = previousSide(twin);
  corners[side] = corners[twinBefore];
  corners[twin] = corners[before];
  linkPair(twins, side, twins[twinBefore]);
  linkPair(twins, twin, twins[before]);
  linkPair(twins, before, twinBefore);
}

/** True if the far corner of the triangle across a side lies inside the circle round this one. */
export function breaksDelaunay(points: Float64Array, corners: Int32Array, twins: Int32Array, side: number): boolean {
  const twin = twins[side];
  if (twin < 0) return false;
  const a = corners[side];
  const b = corners[twin];
  const c = corners[previousSide(side)];
  const d = corners[previousSide(twin)];
  const ax = points[a] - points[d];
  const ay = points[a + 1] - points[d + 1];
  const bx = points[b] - points[d];
  const by = points[b + 1] - points[d + 1];
  const cx = points[c] - points[d];
  const cy = points[c + 1] - points[d + 1];
  const first = (ax * ax + ay * ay) * (bx * cy - by * cx);
  const second = (bx * bx + by * by) * (cx * ay - cy * ax);
  const third = (cx * cx + cy * cy) * (ax * by - ay * bx);
  return first + second + third > ON_CIRCLE * (Math.abs(first) + Math.abs(second) + Math.abs(third));
}

/** The twins of the sides of triangles that fill one loop, whose segment `i` starts at the `i`th node. */
export function* linkSides(
  corners: Int32Array,
  sideCount: number,
  nodeEnd: number,
  segmentCount: number,
): Stages<Int32Array> {
  const twins = lasting.integers(corners.length);
  const waiting = brief.integers(nodeEnd / NODE_SIZE).fill(-1);
  const ends = brief.integers(sideCount);
  yield* inStretches(sideCount, 2, (from, to) => pairSides(corners, from, to, waiting, ends, twins));
  for (let i = 0; i < segmentCount; i++) twins[waiting[i]] = ~i;
  return twins;
}

/** The sides from a node that have no twin yet are a list, which starts in `waiting` and goes on through `twins`. */
function pairSides(
  corners: Int32Array,
  start: number,
  end: number,
  waiting: Int32Array,
  ends: Int32Array,
  twins: Int32Array,
): void {
  for (let side = start, corner = start % 3; side < end; side++, corner = corner === 2 ? 0 : corner + 1) {
    const from = (corners[side] / NODE_SIZE) | 0;
    const to = (corners[corner === 2 ? side - 2 : side + 1] / NODE_SIZE) | 0;
    let before = -1;
    let twin = waiting[to];
    for (; twin >= 0 && ends[twin] !== from; twin = twins[twin]) before = twin;
    if (twin < 0) {
      ends[side] = to;
      twins[side] = waiting[from];
      waiting[from] = side;
      continue;
    }
    if (before < 0) waiting[to] = twins[twin];
    else twins[before] = twins[twin];
    twins[twin] = side;
    twins[side] = twin;
  }
}
