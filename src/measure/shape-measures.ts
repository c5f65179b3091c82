import { OpenNurbsError } from "../errors";
import { isAnnotation } from "../geometry/annotations/annotation";
import { brepFromSurface } from "../geometry/brep/create-brep";
import { isCurve } from "../geometry/curves/curve";
import type { ON_Geometry } from "../geometry/geometry";
import type { ON_Xform } from "../math/xform";
import { brepMeasures, extrusionMeasures } from "./brep-measures";
import { LengthTable } from "./length-table";
import { meshMeasures } from "./mesh-measures";
import type { ShapeMeasures } from "./moments";
import { enclosedArea, hatchArea } from "./planar-measures";
import { requireShape } from "./require-shape";
import { subdMeasures } from "./subd-measures";

/** Measures anything but an instance. Lengths and areas are those after `stretch`; `tolerance` says what is flat. */
export function shapeMeasures(geometry: ON_Geometry, stretch: ON_Xform | undefined, tolerance: number): ShapeMeasures {
  requireShape(geometry);
  const measures = measuresOf(geometry, stretch, tolerance);
  const numbers = [measures.area, measures.volume].flatMap((mass) => (mass ? [mass.amount, ...mass.centroid] : []));
  if (!numbers.every(Number.isFinite)) {
    throw new OpenNurbsError(
      "invalid-data",
      `An ${geometry.type} with numbers that are not finite cannot be measured.`,
    );
  }
  return measures;
}

function measuresOf(geometry: ON_Geometry, stretch: ON_Xform | undefined, tolerance: number): ShapeMeasures {
  if (isAnnotation(geometry)) return {};
  if (isCurve(geometry)) {
    const { length } = new LengthTable(geometry, geometry.domain, stretch);
    return { length, area: enclosedArea(geometry, stretch, tolerance) };
  }
  switch (geometry.type) {
    case "ON_Brep":
      return brepMeasures(geometry, stretch);
    case "ON_Extrusion":
      return extrusionMeasures(geometry, stretch);
    case "ON_PlaneSurface":
    case "ON_NurbsSurface":
    case "ON_RevSurface":
    case "ON_SumSurface":
      return brepMeasures(brepFromSurface(geometry), stretch);
    case "ON_Mesh":
      return meshMeasures(geometry, stretch);
    case "ON_SubD":
      return subdMeasures(geometry, stretch);
    case "ON_Hatch":
      return { area: hatchArea(geometry, stretch) };
    case "OpaqueObject":
      throw new OpenNurbsError("opaque-geometry", "Geometry of a plug-in's class cannot be measured.");
    case "ON_Point":
    case "ON_PointGrid":
    case "ON_PointCloud":
    case "ON_TextDot":
    case "ON_ClippingPlaneSurface":
    case "ON_DetailView":
    case "ON_NurbsCage":
    case "ON_MorphControl":
    case "ON_InstanceRef":
    case "ON_Light":
      return {};
  }
}
