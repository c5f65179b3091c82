import type { ON_DimStyle } from "../../geometry/annotations/dim-style";
import { scaledLengths } from "../../geometry/annotations/scale-dim-style";
import { traitsOfType } from "../../geometry/geometry-classes";
import type { ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import type { ON_Layer } from "../../model/tables/layer";
import type { ON_Linetype } from "../../model/tables/linetype";
import type { ON_SectionStyle } from "../../model/tables/section-style";
import { hasMeshModifiers, scaleMeshModifiers } from "../../render-content/carry/transform";
import { spaceOf } from "../object-space";
import { scaleFields } from "./scale-settings";

/** A linetype's pattern is in millimetres, and only its width can be in the model's unit. */
function scaleLinetype(linetype: ON_Linetype | undefined, factor: number): void {
  if (linetype?.widthUnit !== "unset") return;
  linetype.width *= factor;
  linetype.taperPoints = linetype.taperPoints.map(([position, width]) => [position, width * factor]);
}

function scaleSectionStyle(style: ON_SectionStyle | undefined, factor: number): void {
  if (!style) return;
  style.hatchScale *= factor;
  scaleLinetype(style.boundaryLinetype, factor);
}

/** Multiplies, in place, the model lengths of a dimension style, linetype, layer or attributes. Others have none. */
export function scaleLengths(value: { readonly type: string }, factor: number): void {
  const holder = value as ON_DimStyle | ON_Linetype | ON_Layer | ON_3dmObjectAttributes;
  if (holder.type === "ON_DimStyle") {
    Object.assign(holder, scaledLengths(holder, factor));
    if (holder.lengthDisplay === "model-units") {
      scaleFields(holder, factor, "lengthRoundOff", "toleranceUpperValue", "toleranceLowerValue");
    }
  }
  if (holder.type === "ON_Linetype") scaleLinetype(holder, factor);
  if (holder.type === "ON_3dmObjectAttributes") {
    scaleLinetype(holder.customLinetype, factor);
    scaleMeshModifiers(holder, factor);
  }
  if (holder.type === "ON_3dmObjectAttributes" || holder.type === "ON_Layer")
    scaleSectionStyle(holder.sectionStyle, factor);
}

/**
 * The dimension styles that a change of units scales. A Rhino 2 file has no table of them, so its stand-in is left
 * alone unless more than texts, which hold their own heights, are drawn in it.
 */
export function scalableStyles({ archiveVersion, dimStyles, objects }: ONX_Model): Set<ON_DimStyle> {
  const needsStyle = ({ storedType }: ModelObject): boolean =>
    storedType !== "ON_Text" && traitsOfType(storedType).family === "annotation";
  return new Set(archiveVersion > 2 || [...objects].some(needsStyle) ? dimStyles : []);
}

/** An object's attributes, if it has a linetype, a section style or mesh modifiers that are in the model's unit. */
export function attributesWithStyles(object: ModelObject): ON_3dmObjectAttributes[] {
  const attributes = object.peekAttributes();
  const hasLengths = attributes.customLinetype || attributes.sectionStyle || hasMeshModifiers(attributes);
  return hasLengths && spaceOf(object) !== "page" ? [object.attributes] : [];
}
