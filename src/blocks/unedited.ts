import { isOpenNurbsError } from "../errors";
import type { ON_Geometry } from "../geometry/geometry";
import { ORIGIN } from "../math/vector";
import type { ON_Xform } from "../math/xform";
import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";
import { MultiMap } from "../model/tables/multi-map";
import { tightBoundingBox } from "../scene/tight-box";
import { plannedTransform } from "../transforms/transform-objects";
import { sameContent } from "./import/same-content";

/** How many members with one class and one box a piece is compared with. */
const MAX_ALIKE = 16;

/** Equal for geometry that may be the same. */
function keyOf(geometry: ON_Geometry): string {
  if (geometry.type === "ON_InstanceRef") return geometry.definitionId + geometry.xform.applyToPoint(ORIGIN);
  const box = tightBoundingBox(geometry);
  return `${geometry.type}${box?.min},${box?.max}`;
}

/** What cannot be placed or measured is simply not recognised. */
function orUndefined<T>(job: () => T): T | undefined {
  try {
    return job();
  } catch (error) {
    if (isOpenNurbsError(error)) return undefined;
    throw error;
  }
}

/**
 * For each piece that is just what `xform` makes of one of a block's members, a copy of that member's geometry. The way
 * back would not give it: a stretched circle returns as a NURBS curve, and a dimension measures along another axis.
 */
export function uneditedGeometry(
  model: ONX_Model,
  members: readonly ModelObject[],
  pieces: readonly ModelObject[],
  xform: ON_Xform,
): Map<ModelObject, ON_Geometry> {
  const images = new MultiMap<string, { member: ModelObject; image: ON_Geometry }>();
  for (const member of members) {
    orUndefined(() => {
      const { geometry: image } = plannedTransform(model, member, xform);
      images.add(keyOf(image), { member, image });
    });
  }
  const found = new Map<ModelObject, ON_Geometry>();
  for (const piece of pieces) {
    const geometry = piece.peekGeometry() as ON_Geometry;
    const key = orUndefined(() => keyOf(geometry)) ?? "";
    let tries = 0;
    const match = images.find(key, ({ image }) => tries++ < MAX_ALIKE && sameContent(image, geometry));
    if (!match) continue;
    images.delete(key, match);
    const original = match.member.peekGeometry().clone() as ON_Geometry;
    // These know the id of their object.
    if (original.type !== "ON_Light" && original.type !== "ON_ClippingPlaneSurface") found.set(piece, original);
  }
  return found;
}
