import { hasRoom, ID, isCollapsed, POINT, tiltCosine } from "./face-nodes";
import type { FaceTriangles } from "./face-triangles";
import { previousSide } from "./half-edges";
import { inStretches, type Stages } from "./stages";

/** The cosine of the most that a triangle may tilt from the surface, about 45 degrees. Empirical. */
export const MIN_TILT_COSINE = 0.7;
/** Empirical: a flip can enable another. */
const MAX_PASSES = 6;
/** About what looking at a triangle costs. */
const TRIANGLE_STEPS = 15;

function flipIfBetter(triangles: FaceTriangles, side: number, cosine: number): boolean {
  if (!triangles.canFlip(side)) return false;
  const { corners } = triangles;
  const { data } = triangles.nodes;
  const twin = triangles.twins[side];
  const a = corners[side];
  const b = corners[twin];
  const c = corners[previousSide(side)];
  const d = corners[previousSide(twin)];
  if (isCollapsed(data, b, a, d) || isCollapsed(data, c, a, d)) return false;
  // Three points of a line in the domain make a triangle in space that nothing can split.
  if ((data[a + ID] < 0 && !hasRoom(data, d, c, a)) || (data[b + ID] < 0 && !hasRoom(data, c, d, b))) return false;
  const after = Math.min(tiltCosine(data, d, b, c, POINT), tiltCosine(data, c, a, d, POINT));
  if (after <= Math.min(cosine, tiltCosine(data, b, a, d, POINT))) return false;
  triangles.flip(side);
  return true;
}

/**
 * Flips a side of each changed triangle that tilts, where that lessens the worse tilt of the pair.
 * Returns those that may still tilt.
 */
export function* flipTilted(triangles: FaceTriangles): Stages<number[]> {
  let suspects = triangles.changed;
  for (let pass = 0, hasFlipped = true; hasFlipped && pass < MAX_PASSES; pass++) {
    hasFlipped = false;
    const tilted: number[] = [];
    yield* inStretches(suspects.length, TRIANGLE_STEPS, (from, to) => {
      for (let i = from; i < to; i++) if (flipIfTilted(triangles, suspects[i], tilted)) hasFlipped = true;
    });
    suspects = hasFlipped ? [...new Set(tilted)] : tilted;
  }
  return suspects;
}

/** True if it flipped a side. Lists what may still tilt. */
function flipIfTilted(triangles: FaceTriangles, first: number, tilted: number[]): boolean {
  const { corners } = triangles;
  const { data } = triangles.nodes;
  const cosine = tiltCosine(data, corners[first], corners[first + 1], corners[first + 2], POINT);
  if (cosine >= MIN_TILT_COSINE || isCollapsed(data, corners[first], corners[first + 1], corners[first + 2]))
    return false;
  tilted.push(first);
  for (let side = first; side < first + 3; side++) {
    const twin = triangles.twins[side];
    if (!flipIfBetter(triangles, side, cosine)) continue;
    tilted.push(twin - (twin % 3));
    return true;
  }
  return false;
}
