import type { BoxBuilder } from "../../math/bounding-box";
import { isSetValue, type ON_2dPoint } from "../../math/vector";
import { affine, type ON_Xform } from "../../math/xform";
import type { ON_Annotation } from "./annotation";
import { ON_Dimension } from "./annotation-base";
import { angleOf, type ON_DimAngular, polar } from "./dimensions";
import type { ON_TextDot } from "./text-dot";

/** The ends of an angle's arc and extension lines, and where the mapped arc reaches furthest along each axis. */
function angularPoints(angular: ON_DimAngular, toBox: ON_Xform): ON_2dPoint[] {
  const start = angleOf(angular.startDirection);
  const { measurement, startOffset, endOffset } = angular;
  const radius = Math.hypot(...angular.linePoint);
  const [x, y] = toBox.axes;
  const extremes = [0, 1, 2]
    .flatMap((axis) => [angleOf([x[axis], y[axis]]), angleOf([-x[axis], -y[axis]])])
    .filter((angle) => angleOf(polar(angle - start)) < measurement);
  const arc = [start, start + measurement, ...extremes].map((angle) => polar(angle, radius));
  return [...arc, polar(start, startOffset), polar(start + measurement, endOffset)];
}

function definingPoints(annotation: ON_Annotation, toBox: ON_Xform): ON_2dPoint[] {
  switch (annotation.type) {
    case "ON_Leader":
      return annotation.points;
    case "ON_DimLinear": {
      const { endPoint, linePoint } = annotation;
      return [[0, 0], endPoint, [0, linePoint[1]], [endPoint[0], linePoint[1]]];
    }
    case "ON_DimAngular":
      return angularPoints(annotation, toBox);
    case "ON_DimRadial":
      return [[0, 0], annotation.radiusPoint, annotation.linePoint];
    case "ON_DimOrdinate":
      return [annotation.measuredPoint, annotation.leaderPoint];
    case "ON_Text":
    case "ON_Centermark":
      return [[0, 0]];
  }
}

/**
 * Adds the box of an annotation's points and of the lines and arcs between them. Letters, arrowheads and the arms of
 * centre marks are left out, since their sizes depend on fonts and styles: a text or a text dot counts as its anchor.
 */
export function addAnnotationToBox(
  box: BoxBuilder,
  annotation: ON_Annotation | ON_TextDot,
  xform: ON_Xform | undefined,
  _tolerance?: number,
): void {
  if (annotation.type === "ON_TextDot") {
    box.addPoints(annotation.location, xform?.elements);
    return;
  }
  const { origin, xAxis, yAxis, zAxis } = annotation.plane;
  const toWorld = affine(xAxis, yAxis, zAxis, origin);
  const toBox = xform?.multiply(toWorld) ?? toWorld;
  const textPoints = annotation instanceof ON_Dimension && annotation.textPoint ? [annotation.textPoint] : [];
  for (const [x, y] of [...definingPoints(annotation, toBox), ...textPoints]) {
    if (isSetValue(x) && isSetValue(y)) box.addPoint(toBox.applyToPoint([x, y, 0]));
  }
}
