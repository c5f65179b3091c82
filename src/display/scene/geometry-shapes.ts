import { isAnnotation } from "../../geometry/annotations/annotation";
import { isCurve } from "../../geometry/curves/curve";
import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_3dPoint } from "../../math/vector";
import { runSteps } from "../../model/file/steps";
import { annotationShapes, dotShapes } from "./annotation-shapes";
import { curveContour } from "./contours";
import { curveArrowheads } from "./curve-arrowheads";
import { withLinetype } from "./dashes";
import type { ReportProblem } from "./display-options";
import { curvePoints } from "./flat-shapes";
import { hatchShapes } from "./hatch-shapes";
import { meshShapes } from "./mesh-shapes";
import { areSet, elementCount, polylineShape, type Shape, withoutUnsetPoints } from "./shape";
import type { ShapeContext } from "./shape-context";
import { everyStretch, type Sliced } from "./slices";
import { wireShapes } from "./wires";

function pointShape(location: ON_3dPoint): Shape {
  return { kind: "points", positions: Float64Array.from(location) };
}

function* shapesByClass(geometry: ON_Geometry, context: ShapeContext): Sliced<Shape[]> {
  const { meshing, mode, report } = context;
  if (isCurve(geometry)) {
    const polyline = polylineShape(curvePoints(geometry, meshing));
    return [
      ...withLinetype({ ...polyline, contours: () => [curveContour(geometry)] }, context),
      ...curveArrowheads(polyline, context),
    ];
  }
  if (isAnnotation(geometry))
    return annotationShapes(geometry, context, (part) => runSteps(shapesByClass(part, context)));
  switch (geometry.type) {
    case "ON_Point":
      return [pointShape(geometry.location)];
    case "ON_PointGrid":
      return [{ kind: "points", positions: geometry.points }];
    case "ON_PointCloud": {
      const colors = geometry.colors?.length === 4 * geometry.pointCount ? geometry.colors : undefined;
      return [{ kind: "points", positions: geometry.points, colors }];
    }
    case "ON_PlaneSurface":
    case "ON_NurbsSurface":
    case "ON_RevSurface":
    case "ON_SumSurface":
    case "ON_Brep":
    case "ON_Extrusion":
    case "ON_Mesh":
    case "ON_SubD":
      return [
        ...(mode === "wireframe" ? [] : yield* meshShapes(geometry, meshing, report)),
        ...(mode === "wireframe" || mode === "shaded" ? yield* wireShapes(geometry, context) : []),
      ];
    case "ON_TextDot":
      if (context.letters !== "none") return dotShapes(geometry, context);
      report("text-not-shown", context.whyNoText);
      return [pointShape(geometry.location)];
    case "ON_Hatch":
      return hatchShapes(geometry, context);
    case "OpaqueObject":
      report("opaque-geometry", `only its plug-in can show the class ${geometry.classId}.`);
      return [];
    case "ON_ClippingPlaneSurface":
    case "ON_DetailView":
    case "ON_NurbsCage":
    case "ON_MorphControl":
    case "ON_InstanceRef":
    case "ON_Light":
      break;
    default:
      geometry satisfies never;
  }
  report("not-shown", `an ${geometry.type} is not shown.`);
  return [];
}

/** What there is to draw of geometry that is not an instance. All that is missing from it is reported. */
export function* geometryShapes(geometry: Readonly<ON_Geometry>, context: ShapeContext): Sliced<Shape[]> {
  const { report } = context;
  let isExplained = false;
  const explain: ReportProblem = (...problem) => {
    isExplained = true;
    report(...problem);
  };
  const shapes: Shape[] = [];
  for (const whole of yield* shapesByClass(geometry as ON_Geometry, { ...context, report: explain })) {
    const shape = (yield* everyStretch(whole.positions, areSet)) ? whole : yield* withoutUnsetPoints(whole);
    if (elementCount(shape) < elementCount(whole)) explain("unset-points", "parts at unset points are left out.");
    if (elementCount(shape) > 0) shapes.push(shape);
  }
  if (shapes.length === 0 && !isExplained && !context.isInSight) report("not-shown", `this ${geometry.type} is empty.`);
  return shapes;
}
