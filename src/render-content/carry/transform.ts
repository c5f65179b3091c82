import { cross, length, normalize, type ON_3dVector, type ON_Interval, scale } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import type { ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import type { ONX_Model } from "../../model/model";
import { hold, peekDocument, readable } from "../held-document";
import { DECAL_DATA, getDecals, type ON_Decal, setDecals } from "../objects/decals";
import { getMeshModifiers, setMeshModifiers } from "../objects/mesh-modifiers";
import { dataOf } from "../objects/object-xml";
import { groundPlaneFields } from "../settings/setting-fields";
import { readFields, writeFields } from "../xml/fields";

const TURN = 2 * Math.PI;
const OTHER_SIDE = { forward: "backward", backward: "forward", both: "both", none: "none" } as const;

/** A decal on the same part of a transformed object. A cylinder or sphere stays round, at its mean stretch. */
export function transformedDecal(decal: ON_Decal, xform: ON_Xform): ON_Decal {
  const { mapping, vectorUp, vectorAcross, horizontalSweep: sweep } = decal;
  if (mapping === "uv" || mapping === "none") return decal;
  const origin = xform.applyToPoint(decal.origin);
  const mirrors = xform.reversesOrientation;
  if (mapping === "planar") {
    const projection = mirrors ? OTHER_SIDE[decal.projection] : decal.projection;
    return {
      ...decal,
      origin,
      projection,
      vectorUp: xform.applyToVector(vectorUp),
      vectorAcross: xform.applyToVector(vectorAcross),
    };
  }
  const stretch = (vector: ON_3dVector): number =>
    length(vector) > 0 ? length(xform.applyToVector(normalize(vector))) : Math.cbrt(Math.abs(xform.determinant));
  const turned = (vector: ON_3dVector): ON_3dVector => scale(xform.applyToVector(vector), 1 / stretch(vector));
  const [along, across, sideways] = [vectorUp, vectorAcross, cross(vectorUp, vectorAcross)].map(stretch);
  const mirrored: ON_Interval = [TURN - sweep[1], TURN - sweep[0]];
  return {
    ...decal,
    origin,
    vectorUp: turned(vectorUp),
    vectorAcross: turned(vectorAcross),
    height: decal.height * along,
    radius:
      decal.radius * (mapping === "spherical" ? Math.cbrt(along * across * sideways) : Math.sqrt(across * sideways)),
    horizontalSweep: mirrors && sweep[0] !== sweep[1] ? mirrored : sweep,
  };
}

/** Moves an object's decals, in place. XML that is damaged stays as it is, since Rhino shows nothing of it either. */
export function transformDecals(attributes: ON_3dmObjectAttributes, xform: ON_Xform): void {
  const decals = dataOf(attributes, DECAL_DATA) && readable(() => getDecals(attributes));
  if (decals?.length)
    setDecals(
      attributes,
      decals.map((decal) => transformedDecal(decal, xform)),
    );
}

export function hasMeshModifiers(attributes: Readonly<ON_3dmObjectAttributes>): boolean {
  return Object.keys(readable(() => getMeshModifiers(attributes)) ?? {}).length > 0;
}

/** Multiplies the lengths in an object's mesh modifiers, in place, for a change of units. */
export function scaleMeshModifiers(attributes: ON_3dmObjectAttributes, factor: number): void {
  if (factor === 1 || !hasMeshModifiers(attributes)) return;
  const modifiers = getMeshModifiers(attributes);
  const { displacement, edgeSoftening, thickening, curvePiping, shutLining } = modifiers;
  for (const map of displacement ? [displacement, ...displacement.faces] : []) {
    map.blackPoint *= factor;
    map.whitePoint *= factor;
  }
  if (edgeSoftening) edgeSoftening.softening *= factor;
  if (thickening) thickening.distance *= factor;
  for (const round of [curvePiping ?? [], shutLining?.curves ?? []].flat()) round.radius *= factor;
  setMeshModifiers(attributes, modifiers);
}

/** Returns the step that multiplies the lengths in the ground plane. */
export function plannedGroundScale(model: ONX_Model, factor: number): () => void {
  const held = readable(() => peekDocument(model));
  return () => {
    if (!held) return;
    const { altitude, textureOffset: offset, textureSize: size } = readFields(held.root, groundPlaneFields());
    const before = held.root.toString();
    const scaled = {
      altitude: altitude * factor,
      textureOffset: [offset[0] * factor, offset[1] * factor],
      textureSize: [size[0] * factor, size[1] * factor],
    } as const;
    writeFields(held.root, groundPlaneFields(), scaled, true);
    if (held.root.toString() !== before) hold(held);
  };
}
