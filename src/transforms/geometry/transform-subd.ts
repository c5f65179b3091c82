import type { ON_SubD } from "../../geometry/subd/subd";
import type { SubDSymmetry } from "../../geometry/subd/subd-settings";
import { dot, type ON_3dVector, scale } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { transformMappingTag } from "./transform-mesh";

const OBJECT_COORDINATES = 1;

/** Returns a transformed copy of a SubD. Under a mirror its faces are reversed, so that they face the same side as before. */
export function transformSubD(subd: ON_SubD, xform: ON_Xform): ON_SubD {
  const result = subd.clone();
  xform.applyToPoints(result.vertices);
  transformMappingTag(result.mappingTag, xform);
  if (xform.reversesOrientation) reverseFaces(result, subd);
  const { symmetry } = result.settings;
  if (symmetry?.coordinates === OBJECT_COORDINATES) {
    // Rhino would undo a stretch by restoring a symmetry that no longer holds.
    if (xform.isSimilarity) transformSymmetry(symmetry, xform);
    else result.settings.symmetry = undefined;
  }
  return result;
}

/** Keeps each face's first corner. */
function reverseFaces(result: ON_SubD, { faceStarts, faceEdges, texturePoints }: ON_SubD): void {
  for (let face = 0; face + 1 < faceStarts.length; face++) {
    const [start, end] = [faceStarts[face], faceStarts[face + 1]];
    for (let corner = start; corner < end; corner++) {
      const opposite = start + end - corner;
      result.faceEdges[corner] = faceEdges[opposite - 1] ^ 1;
      if (texturePoints && corner > start)
        result.texturePoints?.set(texturePoints.subarray(3 * opposite, 3 * opposite + 3), 3 * corner);
    }
  }
}

function transformSymmetry({ kind, motion }: SubDSymmetry, xform: ON_Xform): void {
  const hasMatrix = kind === 4 || kind === 5;
  const planeAt = hasMatrix ? 16 : kind === 1 || kind === 3 ? 0 : motion.length;
  const lineAt = kind === 3 ? 4 : 0;
  if (hasMatrix) {
    motion.set(xform.multiply(new ON_Xform(motion.subarray(0, 16))).multiply(xform.inverse() ?? xform).elements);
  } else if (kind !== 1) xform.applyToPoints(motion.subarray(lineAt, lineAt + 6));
  if (planeAt >= motion.length) return;
  const normal: ON_3dVector = [motion[planeAt], motion[planeAt + 1], motion[planeAt + 2]];
  const point = xform.applyToPoint(scale(normal, -motion[planeAt + 3] / dot(normal, normal)));
  const moved = xform.applyToNormal(normal);
  motion.set([...moved, -dot(moved, point)], planeAt);
}
