import { NIL_UUID } from "../../bytes/uuid";
import { AnnotationBase, ON_Dimension } from "../../geometry/annotations/annotation-base";
import { scaledLengths } from "../../geometry/annotations/scale-dim-style";
import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_InstanceRef } from "../../geometry/instances/instance-ref";
import { metersPerUnit } from "../../math/units";
import { ORIGIN, scale } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import { spaceOf } from "../object-space";
import { type ObjectChange, plannedTransform, styleOf } from "../transform-objects";
import { scaleView } from "./scale-settings";

/**
 * Works out what becomes of an object when the model's lengths, and with them its styles and blocks, are multiplied by
 * `factor`. Returns undefined if it stays as it is.
 */
export function plannedUnitChange(model: ONX_Model, object: ModelObject, factor: number): ObjectChange | undefined {
  if (spaceOf(object) === "page") {
    const geometry = keptOnPage(model, object.peekGeometry() as ON_Geometry, factor);
    return geometry && { object, geometry };
  }
  const change = plannedTransform(model, object, ON_Xform.scale(factor), true);
  const { geometry } = change;
  if (geometry.type === "ON_InstanceRef") {
    // The members grow, so the instance only moves.
    const { xform } = object.peekGeometry() as ON_InstanceRef;
    geometry.xform = ON_Xform.fromAxes(...xform.axes, scale(xform.applyToPoint(ORIGIN), factor));
  } else if (geometry.type === "ON_Hatch") {
    // A pattern with a unit of its own keeps its size unaided.
    if (metersPerUnit(model.hatchPatterns.byIndex(geometry.patternIndex)?.unit ?? "none"))
      geometry.patternScale /= factor;
  } else if (geometry instanceof AnnotationBase) {
    // A built-in style cannot be scaled.
    const style = styleOf(model, geometry);
    if (!model.dimStyles.byId(style.id))
      geometry.overrides = { ...scaledLengths(style, factor), ...geometry.overrides };
  }
  return change;
}

/** A copy of something on a layout that will look as it did, or undefined if it depends on nothing in the model. */
function keptOnPage(model: ONX_Model, source: ON_Geometry, factor: number): ON_Geometry | undefined {
  if (!(source.type === "ON_DetailView" || source.type === "ON_InstanceRef" || source instanceof AnnotationBase)) {
    return undefined;
  }
  const geometry = source.clone();
  if (geometry.type === "ON_DetailView") scaleView(geometry.view, factor);
  else if (geometry.type === "ON_InstanceRef") geometry.xform = geometry.xform.multiply(ON_Xform.scale(1 / factor));
  else {
    // Layouts read a style's lengths in page units.
    const style = styleOf(model, geometry);
    if (model.dimStyles.byId(style.id)) geometry.overrides = { ...scaledLengths(style, 1), ...geometry.overrides };
    if (geometry instanceof ON_Dimension && geometry.detailId !== NIL_UUID) {
      geometry.distanceScale *= factor;
      geometry.lastShownText = "";
    }
  }
  return geometry;
}
