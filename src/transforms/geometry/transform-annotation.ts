import type { ON_Annotation } from "../../geometry/annotations/annotation";
import { directionAt, inPlane, ON_Dimension, turnedTowards } from "../../geometry/annotations/annotation-base";
import { builtInDimStyle } from "../../geometry/annotations/built-in-styles";
import type { ON_DimStyle } from "../../geometry/annotations/dim-style";
import {
  angleOf,
  measuredAxisOf,
  type ON_DimAngular,
  type ON_DimOrdinate,
  polar,
} from "../../geometry/annotations/dimensions";
import { scaledLengths } from "../../geometry/annotations/scale-dim-style";
import type { ON_TextDot } from "../../geometry/annotations/text-dot";
import { ON_Plane } from "../../math/plane";
import { dot, isSetValue, length, type ON_2dPoint, scale } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";

/** How transforming treats the size of an annotation's text. */
export interface AnnotationTransformOptions {
  /** The annotation's style. A text needs it to grow, unless it overrides its height or has a built-in style. */
  style?: ON_DimStyle;
  /**
   * Set it when the transformation is a change of units, and the styles are scaled by `scaleDimStyle`. The lengths
   * that an annotation overrides are then scaled, and it gains no overrides.
   */
  unitChange?: boolean;
}

type PointMap = (point: ON_2dPoint) => ON_2dPoint;

const TOLERANCE = 1e-9;

/** The factor by which a map scales a plane evenly, or undefined if it stretches or shears it. */
export function evenScaleIn(plane: ON_Plane, xform: ON_Xform): number | undefined {
  const [x, y] = [xform.applyToVector(plane.xAxis), xform.applyToVector(plane.yAxis)];
  const factor = length(x);
  if (Math.abs(length(y) / factor - 1) > TOLERANCE || Math.abs(dot(x, y)) > TOLERANCE * factor * factor)
    return undefined;
  return Math.abs(factor - 1) <= TOLERANCE ? 1 : factor;
}

/** The image of a plane. After a mirror, one axis is reversed so that text still faces the side that it did. */
function readablePlane(plane: ON_Plane, xform: ON_Xform): { plane: ON_Plane; isFlipped: boolean } {
  const image = xform.applyToPlane(plane);
  if (!xform.reversesOrientation || dot(image.zAxis, plane.zAxis) > TOLERANCE)
    return { plane: image, isFlipped: false };
  // Rounding must not decide a tie, or the way back could leave the text upside down.
  const sign = dot(image.xAxis, plane.xAxis) >= dot(image.yAxis, plane.yAxis) - TOLERANCE ? 1 : -1;
  return { plane: new ON_Plane(image.origin, scale(image.xAxis, sign), scale(image.yAxis, -sign)), isFlipped: true };
}

/** Keeps the angle anticlockwise and its start on the x axis. */
function mapAngle(angular: ON_DimAngular, map: PointMap, isFlipped: boolean): void {
  const { plane, measurement, startDirection, endDirection, startOffset, endOffset, flipArrow1, flipArrow2 } = angular;
  const rays = [
    { direction: map(startDirection), offset: startOffset, flip: flipArrow1 },
    { direction: map(endDirection), offset: endOffset, flip: flipArrow2 },
  ];
  const [start, end] = isFlipped ? rays.reverse() : rays;
  // The line point fixes only the radius, and must end up inside the angle.
  const radius = Math.hypot(...map(angular.linePoint));
  const lineAngle = angleOf(angular.linePoint) - angleOf(startDirection);
  const inside =
    angleOf(polar(lineAngle)) < measurement ? angular.linePoint : polar(angleOf(startDirection) + measurement / 3);
  angular.plane = turnedTowards(plane, start.direction);
  const turn = (point: ON_2dPoint): ON_2dPoint =>
    inPlane(angular.plane.withOrigin([0, 0, 0]), directionAt(plane, point));
  Object.assign(angular, {
    startDirection: [1, 0],
    endDirection: polar(angleOf(turn(end.direction))),
    startOffset: start.offset * Math.hypot(...start.direction),
    endOffset: end.offset * Math.hypot(...end.direction),
    flipArrow1: start.flip,
    flipArrow2: end.flip,
    linePoint: polar(angleOf(turn(map(inside))), radius),
    textPoint: angular.textPoint && turn(angular.textPoint),
    horizontalDirection: turn(angular.horizontalDirection),
  });
}

function mapOrdinate(ordinate: ON_DimOrdinate, map: PointMap): void {
  const axis = measuredAxisOf(ordinate);
  const stretch = Math.hypot(...map(axis === "x" ? [0, 1] : [1, 0]));
  ordinate.measuredPoint = map(ordinate.measuredPoint);
  ordinate.leaderPoint = map(ordinate.leaderPoint);
  if (measuredAxisOf(ordinate) !== axis) ordinate.axis = axis;
  ordinate.kinkOffset1 &&= ordinate.kinkOffset1 * stretch;
  ordinate.kinkOffset2 &&= ordinate.kinkOffset2 * stretch;
}

function mapPoints(annotation: ON_Annotation, map: PointMap, isFlipped: boolean): void {
  if (annotation.type === "ON_Leader") annotation.points = annotation.points.map(map);
  else if (annotation.type === "ON_DimAngular") mapAngle(annotation, map, isFlipped);
  else if (annotation.type === "ON_DimOrdinate") mapOrdinate(annotation, map);
  else if (annotation.type === "ON_DimLinear") {
    annotation.endPoint = map(annotation.endPoint);
    annotation.linePoint = map(annotation.linePoint);
  } else if (annotation.type === "ON_DimRadial") {
    annotation.radiusPoint = map(annotation.radiusPoint);
    annotation.linePoint = map(annotation.linePoint);
  } else if (annotation.type === "ON_Centermark") {
    annotation.radius *= Math.sqrt(Math.abs(map([1, 0])[0] * map([0, 1])[1]));
  } else annotation.type satisfies "ON_Text";
}

function scaleSizes(annotation: ON_Annotation, factor: number, options: AnnotationTransformOptions): void {
  if (options.unitChange) Object.assign(annotation.overrides, scaledLengths(annotation.overrides, factor));
  else if (annotation.type === "ON_Text") {
    const style = options.style ?? builtInDimStyle(annotation.dimStyleId);
    const { textHeight = style?.textHeight, maskBorder = style?.maskBorder } = annotation.overrides;
    if (textHeight === undefined) return;
    Object.assign(annotation.overrides, scaledLengths({ textHeight, maskBorder: maskBorder || undefined }, factor));
  } else return;
  if (annotation.wraps) annotation.wrapWidth *= factor;
}

/**
 * Returns the annotation anchored to the images of its points, so that a dimension measures the new distance. Text is
 * never mirrored or sheared. As in Rhino, a text object grows with an even scale, while the text of leaders and
 * dimensions keeps the size that their style gives it.
 */
export function transformAnnotation<T extends ON_Annotation | ON_TextDot>(
  source: T,
  xform: ON_Xform,
  options: AnnotationTransformOptions = {},
): T {
  const result: ON_Annotation | ON_TextDot = source.clone();
  if (xform.isIdentity) return result as T;
  if (result.type === "ON_TextDot")
    return Object.assign(result, { location: xform.applyToPoint(result.location) }) as T;

  const before = result.plane;
  const { plane, isFlipped } = readablePlane(before, xform);
  const factor = evenScaleIn(before, xform);
  const axes = plane.withOrigin([0, 0, 0]);
  const map: PointMap = (point) =>
    (factor === 1 && !isFlipped) || !point.every(isSetValue)
      ? point
      : inPlane(axes, xform.applyToVector(directionAt(before, point)));
  result.plane = plane;
  if (isFlipped) {
    result.horizontalDirection = [result.horizontalDirection[0], 0 - result.horizontalDirection[1]];
    result.textRotation = 0 - result.textRotation;
  }
  if (result instanceof ON_Dimension) {
    result.textPoint &&= map(result.textPoint);
    if (factor !== 1) result.lastShownText = "";
  }
  if (factor !== 1 || isFlipped) mapPoints(result, map, isFlipped);
  if (factor !== undefined && factor !== 1) scaleSizes(result, factor, options);
  return result as T;
}
