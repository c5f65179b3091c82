import { isAnnotation, type ON_Annotation } from "../../geometry/annotations/annotation";
import { isCurve, type ON_Curve } from "../../geometry/curves/curve";
import { curveToPolyline } from "../../geometry/curves/curve-polyline";
import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_Hatch } from "../../geometry/hatch/hatch";
import { BoxBuilder } from "../../math/bounding-box";
import { ON_Plane } from "../../math/plane";
import { distance, intervalAt, type ON_3dPoint } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { type MeshingOptions, tolerancesFor } from "../../meshing/meshing-options";
import type { ONX_Model } from "../../model/model";
import { annotationLines } from "./annotation-lines";
import type { ReportProblem } from "./display-options";
import { meshShapes } from "./mesh-shapes";
import { elementCount, joinShapes, polylineShape, type Shape, withoutUnsetPoints } from "./shape";

const SIZE_SAMPLES = 31;

function curvePoints(curve: ON_Curve, options: MeshingOptions): Float64Array {
  // The size only sets the default tolerance, so samples will do.
  const box = new BoxBuilder();
  for (let i = 0; i <= SIZE_SAMPLES; i++) box.addPoint(curve.pointAt(intervalAt(curve.domain, i / SIZE_SAMPLES)));
  const { chord, angle } = tolerancesFor(distance(box.min, box.max), options);
  return curveToPolyline(curve, { chordTolerance: chord, angleTolerance: angle }).points;
}

function pointShape(location: ON_3dPoint): Shape {
  return { kind: "points", positions: Float64Array.from(location) };
}

function linesInPlane(plane: ON_Plane, polylines: readonly Float64Array[]): Shape[] {
  const toWorld = ON_Xform.planeToPlane(ON_Plane.worldXY, plane);
  const shapes = polylines.map((points) => polylineShape(toWorld.applyToPoints(points)));
  return shapes.length > 0 ? [joinShapes(shapes)] : [];
}

function annotationShapes(annotation: Readonly<ON_Annotation>, report: ReportProblem): Shape[] {
  if (annotation.type === "ON_Centermark") return [pointShape(annotation.plane.origin)];
  report("text-not-shown", "its text is not shown.");
  const polylines = annotationLines(annotation).map((line) => Float64Array.from(line.flatMap(([x, y]) => [x, y, 0])));
  return linesInPlane(annotation.plane, polylines);
}

function hatchShapes(
  hatch: Readonly<ON_Hatch>,
  model: ONX_Model,
  options: MeshingOptions,
  report: ReportProblem,
): Shape[] {
  const polylines = hatch.loops.map(({ curve }) => curvePoints(curve, options));
  const boundaries = linesInPlane(hatch.plane, polylines);
  if (hatch.patternIndex === -1 || model.hatchPatterns.byIndex(hatch.patternIndex)?.fill === "solid") {
    return [...meshShapes(hatch, options, report).map((shape) => ({ ...shape, isFill: true })), ...boundaries];
  }
  report("pattern-not-shown", "the hatch is shown as its boundary, without its pattern.");
  return boundaries;
}

function shapesByClass(
  geometry: ON_Geometry,
  model: ONX_Model,
  options: MeshingOptions,
  report: ReportProblem,
): Shape[] {
  if (isCurve(geometry)) return [polylineShape(curvePoints(geometry, options))];
  if (isAnnotation(geometry)) return annotationShapes(geometry, report);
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
      return meshShapes(geometry, options, report);
    case "ON_TextDot":
      report("text-not-shown", "its text is not shown.");
      return [pointShape(geometry.location)];
    case "ON_Hatch":
      return hatchShapes(geometry, model, options, report);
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
export function geometryShapes(
  geometry: Readonly<ON_Geometry>,
  model: ONX_Model,
  options: MeshingOptions,
  report: ReportProblem,
): Shape[] {
  let isExplained = false;
  const explain: ReportProblem = (...problem) => {
    isExplained = true;
    report(...problem);
  };
  const shapes = shapesByClass(geometry as ON_Geometry, model, options, explain).flatMap((whole) => {
    const shape = withoutUnsetPoints(whole);
    if (elementCount(shape) < elementCount(whole)) explain("unset-points", "parts at unset points are left out.");
    return elementCount(shape) > 0 ? shape : [];
  });
  if (shapes.length === 0 && !isExplained) report("not-shown", `this ${geometry.type} is empty.`);
  return shapes;
}
