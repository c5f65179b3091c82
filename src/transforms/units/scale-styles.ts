import { scaledLengths } from "../../geometry/annotations/scale-dim-style";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import type { ON_Linetype } from "../../model/tables/linetype";
import type { ON_SectionStyle } from "../../model/tables/section-style";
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

/** Multiplies, in place, the model lengths in dimension styles, linetypes and the layers' section styles. */
export function scaleStyleTables(model: ONX_Model, factor: number): void {
  for (const style of model.dimStyles) {
    Object.assign(style, scaledLengths(style, factor));
    if (style.lengthDisplay === "model-units") {
      scaleFields(style, factor, "lengthRoundOff", "toleranceUpperValue", "toleranceLowerValue");
    }
  }
  for (const linetype of model.linetypes) scaleLinetype(linetype, factor);
  for (const layer of model.layers) scaleSectionStyle(layer.sectionStyle, factor);
}

/** The same for the linetype and section style that an object has to itself. */
export function scaleOwnStyles(object: ModelObject, factor: number): void {
  const { customLinetype, sectionStyle } = object.peekAttributes();
  if (!(customLinetype || sectionStyle) || spaceOf(object) === "page") return;
  scaleLinetype(object.attributes.customLinetype, factor);
  scaleSectionStyle(object.attributes.sectionStyle, factor);
}
