import { NODE_SIZE } from "./face-nodes";
import { brief, lasting } from "./workspace";

// Side (half-edge) `i` runs from corner `i` to the next corner of its triangle.

export function nextSide(side: number): number {
  return side % 3 === 2 ? side - 2 : side + 1;
}

export function previousSide(side: number): number {
  return side % 3 === 0 ? side + 2 : side - 1;
}

/** The twins of the sides of triangles that fill one loop, whose segment `i` starts at the `i`th node. */
export function linkSides(corners: Int32Array, sideCount: number, nodeEnd: number, segmentCount: number): Int32Array {
  const twins = lasting.integers(corners.length);
  const waiting = brief.integers(nodeEnd / NODE_SIZE).fill(-1);
  pairSides(corners, sideCount, waiting, brief.integers(sideCount), twins);
  for (let i = 0; i < segmentCount; i++) twins[waiting[i]] = ~i;
  return twins;
}

/** The sides from a node that have no twin yet are a list, which starts in `waiting` and goes on through `twins`. */
function pairSides(
  corners: Int32Array,
  sideCount: number,
  waiting: Int32Array,
  ends: Int32Array,
  twins: Int32Array,
): void {
  for (let side = 0, corner = 0; side < sideCount; side++, corner = corner === 2 ? 0 : corner + 1) {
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
