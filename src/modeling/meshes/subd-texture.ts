import { FULL_TURN } from "../../geometry/curves/arc-curve";
import type { ON_SubD } from "../../geometry/subd/subd";
import { PACK_RECTANGLE_AT } from "../../geometry/subd/subd-from-records";
import { isA } from "../../realms";

/** A packing rectangle is stored as a kind, a number of quarter turns, and four doubles: its origin and its size. */
const RECTANGLE_BYTES = 34;

/** Where a corner lies in the unit square. A face that is no quad lies on the circle within it. */
function placeOf(corner: number, count: number, turns: number): [u: number, v: number] {
  const angle = (FULL_TURN * corner) / count;
  if (count !== 4) return [(1 + Math.cos(angle)) / 2, (1 + Math.sin(angle)) / 2];
  const turned = (corner - turns) & 3;
  return [turned === 1 || turned === 2 ? 1 : 0, turned >> 1];
}

/** `u v w` for each corner: the SubD's own texture points, or else from the rectangles that Rhino packed its faces into. */
export function cornerTexture(subd: ON_SubD): Float64Array | undefined {
  const { texturePoints, faceStarts, faceIds } = subd;
  if (texturePoints?.length === 3 * subd.faceEdges.length && texturePoints.some((value) => !Number.isNaN(value)))
    return texturePoints;
  const records = new Map(subd.stored?.levels.at(-1)?.components[2].map((record) => [record.id, record]));
  const points = new Float64Array(3 * subd.faceEdges.length);
  for (let face = 0; face < subd.faceCount; face++) {
    const stored = records.get(faceIds?.[face] ?? face + 1)?.additions[PACK_RECTANGLE_AT];
    if (!(isA(stored, Uint8Array) && stored.length === RECTANGLE_BYTES)) return undefined;
    const [x, y, width, height] = new Float64Array(new Uint8Array(stored.subarray(2)).buffer);
    const count = faceStarts[face + 1] - faceStarts[face];
    for (let corner = 0; corner < count; corner++) {
      const [u, v] = placeOf(corner, count, stored[1]);
      points.set([x + u * width, y + v * height], 3 * (faceStarts[face] + corner));
    }
  }
  return points;
}
