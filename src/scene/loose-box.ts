import { checkAnyGeometry } from "../geometry/arguments";
import { currentSummary } from "../geometry/brep/brep-classes";
import type { ON_Geometry } from "../geometry/geometry";
import { currentBox } from "../geometry/instances/instance-ref";
import { BoxBuilder, boxCorners, type ON_BoundingBox } from "../math/bounding-box";
import { isSetValue } from "../math/vector";
import { tightBoundingBox } from "./tight-box";

function usable(box: ON_BoundingBox | undefined): ON_BoundingBox | undefined {
  return box?.min.every((low, i) => isSetValue(low) && low <= box.max[i]) ? box : undefined;
}

/**
 * A box around geometry that is quick to find, and may be larger than it: the one of openNURBS's `BoundingBox()`. It is
 * that of the control points, or the one that the file stores for a brep or an instance. Undefined if there is none.
 */
export function looseBoundingBox(geometry: Readonly<ON_Geometry>): ON_BoundingBox | undefined {
  checkAnyGeometry(geometry, "geometry");
  const shape = geometry as ON_Geometry;
  const box = new BoxBuilder();
  switch (shape.type) {
    case "ON_NurbsCurve":
    case "ON_NurbsSurface":
    case "ON_NurbsCage": {
      const { controlPoints: numbers, dimension, isRational } = shape;
      for (let at = 0; at < numbers.length; at += dimension + Number(isRational)) {
        const weight = isRational ? numbers[at + dimension] : 1;
        box.addPoint([numbers[at] / weight, numbers[at + 1] / weight, dimension > 2 ? numbers[at + 2] / weight : 0]);
      }
      return box.toBox();
    }
    case "ON_PolyCurve":
      for (const part of shape.segments.map(looseBoundingBox)) if (part) box.addPoints(boxCorners(part).flat());
      return box.toBox();
    case "ON_SubD":
      return box.addPoints(shape.vertices).toBox();
    case "ON_InstanceRef":
      return usable(currentBox(shape));
    case "ON_Brep":
      return usable(currentSummary(shape)?.box) ?? tightBoundingBox(shape);
    default:
      return tightBoundingBox(shape);
  }
}
