import { RELATIVE_TOLERANCE } from "../geometry/nurbs/control-points";
import { type ON_3dPoint, ZERO_TOLERANCE } from "../math/vector";

/** The distance that counts as none among some points: more, the further they are from the origin. */
export function roundingAt(points: readonly ON_3dPoint[]): number {
  const reach = points.reduce((most, [x, y, z]) => Math.max(most, Math.abs(x), Math.abs(y), Math.abs(z)), 0);
  return Math.max(ZERO_TOLERANCE, RELATIVE_TOLERANCE * reach);
}
