import { NIL_UUID } from "../../bytes/uuid";
import { isAnnotation } from "../../geometry/annotations/annotation";
import { ON_Dimension } from "../../geometry/annotations/annotation-base";
import type { ON_DimStyle } from "../../geometry/annotations/dim-style";
import { scaledLengths } from "../../geometry/annotations/scale-dim-style";
import type { CurveOrSurfaceType, ON_Geometry } from "../../geometry/geometry";
import type { ON_InstanceRef } from "../../geometry/instances/instance-ref";
import { scaledBox } from "../../math/bounding-box";
import { metersPerUnit } from "../../math/units";
import { ORIGIN, scale } from "../../math/vector";
import { normalizedXform, ON_Xform } from "../../math/xform";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import { spaceOf } from "../object-space";
import { type ObjectChange, plannedTransform, styleOf } from "../transform-objects";
import { scaleView } from "./scale-settings";

/** A model whose lengths, and with them its blocks and these styles, are about to be multiplied by a factor. */
export interface UnitChange {
  readonly model: ONX_Model;
  readonly factor: number;
  readonly styles: ReadonlySet<ON_DimStyle>;
}

/** The classes whose size depends on nothing else in the model, so that transforming them is enough. */
type SelfContained =
  | CurveOrSurfaceType
  | `ON_${"Point" | "PointGrid" | "PointCloud" | "Brep" | "Extrusion" | "Mesh" | "SubD"}`
  | `ON_${"TextDot" | "NurbsCage" | "MorphControl" | "Light"}`
  | "OpaqueObject";

/** Works out what becomes of an object. Returns undefined if it stays as it is. */
export function plannedUnitChange(units: UnitChange, object: ModelObject): ObjectChange | undefined {
  const { model, factor, styles } = units;
  if (spaceOf(object) === "page") {
    const geometry = keptOnPage(units, object.peekGeometry() as ON_Geometry);
    return geometry && { object, geometry };
  }
  const change = plannedTransform(model, object, ON_Xform.scale(factor), true);
  const { geometry } = change;
  if (geometry.type === "ON_InstanceRef") {
    // The members grow, so the instance only moves.
    const { xform, storedBox } = object.peekGeometry() as ON_InstanceRef;
    const moved = (placement: ON_Xform): ON_Xform =>
      ON_Xform.fromAxes(...normalizedXform(placement).axes, scale(placement.applyToPoint(ORIGIN), factor));
    geometry.xform = moved(xform);
    if (storedBox)
      geometry.storedBox = { ...storedBox, box: scaledBox(storedBox.box, factor), xform: moved(storedBox.xform) };
  } else if (geometry.type === "ON_Hatch") {
    // A pattern with a unit of its own keeps its size unaided.
    if (metersPerUnit(model.hatchPatterns.byIndex(geometry.patternIndex)?.unit ?? "none"))
      geometry.patternScale /= factor;
  } else if (isAnnotation(geometry)) {
    // A built-in style cannot be scaled.
    const style = styleOf(model, geometry);
    if (!styles.has(style)) geometry.overrides = { ...scaledLengths(style, factor), ...geometry.overrides };
  } else geometry.type satisfies SelfContained | "ON_DetailView";
  return change;
}

/** A copy of something on a layout that will look as it did, or undefined if it depends on nothing in the model. */
function keptOnPage({ model, factor, styles }: UnitChange, source: ON_Geometry): ON_Geometry | undefined {
  if (!(source.type === "ON_DetailView" || source.type === "ON_InstanceRef" || isAnnotation(source))) {
    source.type satisfies SelfContained | "ON_Hatch";
    return undefined;
  }
  const geometry = source.clone();
  if (geometry.type === "ON_DetailView") scaleView(geometry.view, factor);
  else if (geometry.type === "ON_InstanceRef") {
    const undo = ON_Xform.scale(1 / factor);
    geometry.xform = geometry.xform.multiply(undo);
    if (geometry.storedBox)
      geometry.storedBox = { ...geometry.storedBox, xform: geometry.storedBox.xform.multiply(undo) };
  } else {
    // Layouts read a style's lengths in page units.
    const style = styleOf(model, geometry);
    if (styles.has(style)) geometry.overrides = { ...scaledLengths(style, 1), ...geometry.overrides };
    if (geometry instanceof ON_Dimension && geometry.detailId !== NIL_UUID) {
      geometry.distanceScale *= factor;
      geometry.lastShownText = "";
    }
  }
  return geometry;
}
