import type { Fields } from "../../archive/object";
import { assignFields } from "../../checks/fields";
import { checkNumber, checkPoint } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import type { UnknownValue } from "../../math/enumeration";
import { isSetValue, type ON_2dPoint, type ON_3dPoint } from "../../math/vector";
import {
  checkAnnotationFields,
  DIMENSION_RULES,
  inPlane,
  ON_Dimension,
  planeAt,
  turnedTowards,
} from "./annotation-base";

/** The angle of a direction from the x axis, from 0 up to a full turn. */
export function angleOf([x, y]: ON_2dPoint): number {
  const angle = Math.atan2(y, x);
  return angle < 0 ? angle + 2 * Math.PI : angle;
}

export function polar(angle: number, radius = 1): ON_2dPoint {
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

function lengthOrZero(length: number): number {
  return isSetValue(length) ? Math.abs(length) : 0;
}

/** The distance along the plane's x axis from its origin to a second point. */
export class ON_DimLinear extends ON_Dimension {
  /** The name of the class. */
  override readonly type = "ON_DimLinear";
  /** Whether it runs along the line between its points, or in a direction of its own. */
  kind: "aligned" | "rotated" = "aligned";
  /** The second measured point. The first is the plane's origin. */
  endPoint: ON_2dPoint = [1, 0];
  /** A point on the dimension line. */
  linePoint: ON_2dPoint = [0.5, 1];

  /**
   * Makes the dimension from `start` to `end` whose line passes through `onLine`. `fields.plane` may give the axes of
   * its plane. With `kind: "rotated"` it measures along that plane's x axis.
   */
  static fromPoints(
    start: ON_3dPoint,
    end: ON_3dPoint,
    onLine: ON_3dPoint,
    fields: Fields<ON_DimLinear> = {},
  ): ON_DimLinear {
    checkPoint(start, "start");
    checkPoint(end, "end");
    checkPoint(onLine, "onLine");
    checkAnnotationFields(fields);
    const given = planeAt([start, end, onLine], fields.plane);
    const plane = fields.kind === "rotated" ? given : turnedTowards(given, inPlane(given, end));
    const horizontalDirection = inPlane(plane.withOrigin([0, 0, 0]), given.xAxis);
    const [endPoint, linePoint] = [inPlane(plane, end), inPlane(plane, onLine)];
    return new ON_DimLinear({ horizontalDirection, ...fields, plane, endPoint, linePoint });
  }

  /** Makes a dimension from any of its fields. */
  constructor(fields?: Fields<ON_DimLinear>) {
    super();
    assignFields(this, fields, ON_DimLinear, DIMENSION_RULES);
  }

  /** The measured distance. */
  override get measurement(): number {
    return lengthOrZero(this.endPoint[0]) * this.distanceScale;
  }
}

/** The angle at the plane's origin, anticlockwise from one direction to another. */
export class ON_DimAngular extends ON_Dimension {
  /** The name of the class. */
  override readonly type = "ON_DimAngular";
  /** Whether it was drawn between two lines, or from a centre and two points. Both look the same, and Rhino 5 stores neither. */
  kind: "lines" | "three-points" = "lines";
  /** The unit direction where the angle starts. Rhino expects the x axis. */
  startDirection: ON_2dPoint = [1, 0];
  /** The unit direction where the angle ends. */
  endDirection: ON_2dPoint = [0, 1];
  /** How far from the centre the first extension line starts. */
  startOffset = 0;
  /** How far from the centre the second extension line starts. */
  endOffset = 0;
  /** A point on the dimension's arc. */
  linePoint: ON_2dPoint = [1, 1];

  /**
   * Makes the dimension of the angle at `center` between two points, on the side where `onArc` lies.
   * `fields.plane` may give the normal of its plane.
   */
  static fromPoints(
    center: ON_3dPoint,
    first: ON_3dPoint,
    second: ON_3dPoint,
    onArc: ON_3dPoint,
    fields: Fields<ON_DimAngular> = {},
  ): ON_DimAngular {
    checkPoint(center, "center");
    checkPoint(first, "first");
    checkPoint(second, "second");
    checkPoint(onArc, "onArc");
    checkAnnotationFields(fields);
    const given = planeAt([center, first, second, onArc], fields.plane);
    if ([first, second, onArc].some((point) => !(Math.hypot(...inPlane(given, point)) > 0))) {
      throw new OpenNurbsError(
        "invalid-argument",
        "The points of an angular dimension must lie apart from its centre.",
      );
    }
    const fromFirst = turnedTowards(given, inPlane(given, first));
    const isBeyond = angleOf(inPlane(fromFirst, onArc)) > angleOf(inPlane(fromFirst, second));
    const [start, end] = isBeyond ? [second, first] : [first, second];
    const plane = turnedTowards(given, inPlane(given, start));
    return new ON_DimAngular({
      kind: "three-points",
      horizontalDirection: inPlane(plane.withOrigin([0, 0, 0]), given.xAxis),
      ...fields,
      plane,
      endDirection: polar(angleOf(inPlane(plane, end))),
      startOffset: Math.hypot(...inPlane(plane, start)),
      endOffset: Math.hypot(...inPlane(plane, end)),
      linePoint: inPlane(plane, onArc),
    });
  }

  /** Makes a dimension from any of its fields. */
  constructor(fields?: Fields<ON_DimAngular>) {
    super();
    assignFields(this, fields, ON_DimAngular, DIMENSION_RULES);
  }

  /** The measured angle, in radians. */
  override get measurement(): number {
    const [[x1, y1], [x2, y2]] = [this.startDirection, this.endDirection];
    return angleOf([x1 * x2 + y1 * y2, x1 * y2 - y1 * x2]);
  }
}

/** The radius or diameter of a circle about the plane's origin. */
export class ON_DimRadial extends ON_Dimension {
  /** The name of the class. */
  override readonly type = "ON_DimRadial";
  /** What it measures. */
  kind: "radius" | "diameter" = "radius";
  /** The point of the circle that the arrow touches. */
  radiusPoint: ON_2dPoint = [1, 0];
  /** The end of the line, where the text starts. */
  linePoint: ON_2dPoint = [2, 0];

  /**
   * Makes the dimension of the circle about `center` through `onCircle`, with its text at `lineEnd` and after `R` or
   * `Ø`. `fields.plane` may give the axes of its plane.
   */
  static fromPoints(
    center: ON_3dPoint,
    onCircle: ON_3dPoint,
    lineEnd: ON_3dPoint,
    fields: Fields<ON_DimRadial> = {},
  ): ON_DimRadial {
    checkPoint(center, "center");
    checkPoint(onCircle, "onCircle");
    checkPoint(lineEnd, "lineEnd");
    checkAnnotationFields(fields);
    const plane = planeAt([center, onCircle, lineEnd], fields.plane);
    const [radiusPoint, linePoint] = [inPlane(plane, onCircle), inPlane(plane, lineEnd)];
    const richText = fields.kind === "diameter" ? "Ø<>" : "R<>";
    return new ON_DimRadial({ richText, ...fields, plane, radiusPoint, linePoint });
  }

  /** Makes a dimension from any of its fields. */
  constructor(fields?: Fields<ON_DimRadial>) {
    super();
    assignFields(this, fields, ON_DimRadial, DIMENSION_RULES);
  }

  /** The measured radius or diameter. */
  override get measurement(): number {
    return lengthOrZero(Math.hypot(...this.radiusPoint)) * (this.kind === "diameter" ? 2 : 1) * this.distanceScale;
  }
}

/** One coordinate of a point, measured from the plane's origin. */
export class ON_DimOrdinate extends ON_Dimension {
  /** The name of the class. */
  override readonly type = "ON_DimOrdinate";
  /** The coordinate that it measures. `"auto"` takes the one across its leader. */
  axis: "auto" | "x" | "y" | UnknownValue = "auto";
  /** The measured point. */
  measuredPoint: ON_2dPoint = [1, 0];
  /** The end of the leader, where the text starts. */
  leaderPoint: ON_2dPoint = [1, 1];
  /** The distance from the leader's end to its first kink, or undefined to let Rhino choose. */
  kinkOffset1: number | undefined = undefined;
  /** The distance from the first kink to the second, or undefined to let Rhino choose. */
  kinkOffset2: number | undefined = undefined;

  /** Makes the dimension of `point` from `base`, with its text at `leaderEnd`. `fields.plane` may give the axes. */
  static fromPoints(
    base: ON_3dPoint,
    point: ON_3dPoint,
    leaderEnd: ON_3dPoint,
    fields: Fields<ON_DimOrdinate> = {},
  ): ON_DimOrdinate {
    checkPoint(base, "base");
    checkPoint(point, "point");
    checkPoint(leaderEnd, "leaderEnd");
    checkAnnotationFields(fields);
    const plane = planeAt([base, point, leaderEnd], fields.plane);
    const [measuredPoint, leaderPoint] = [inPlane(plane, point), inPlane(plane, leaderEnd)];
    return new ON_DimOrdinate({ ...fields, plane, measuredPoint, leaderPoint });
  }

  /** Makes a dimension from any of its fields. */
  constructor(fields?: Fields<ON_DimOrdinate>) {
    super();
    assignFields(this, fields, ON_DimOrdinate, {
      ...DIMENSION_RULES,
      kinkOffset1: checkNumber,
      kinkOffset2: checkNumber,
    });
  }

  /** The size of the measured coordinate, without its sign. */
  override get measurement(): number {
    return lengthOrZero(this.measuredPoint[measuredAxisOf(this) === "x" ? 0 : 1]) * this.distanceScale;
  }
}

export function measuredAxisOf({ axis, measuredPoint, leaderPoint }: ON_DimOrdinate): "x" | "y" {
  if (axis === "x" || axis === "y") return axis;
  return Math.abs(leaderPoint[0] - measuredPoint[0]) <= Math.abs(leaderPoint[1] - measuredPoint[1]) ? "x" : "y";
}

/** A cross at the centre of a circle, which is the plane's origin. */
export class ON_Centermark extends ON_Dimension {
  /** The name of the class. */
  override readonly type = "ON_Centermark";
  /** The radius of the circle, which centre lines reach. */
  radius = 0;

  /** Makes the mark of a circle. It lies level unless `fields.plane` gives it other axes. */
  static fromPoint(center: ON_3dPoint, radius: number, fields: Fields<ON_Centermark> = {}): ON_Centermark {
    checkPoint(center, "center");
    checkNumber(radius, "radius");
    checkAnnotationFields(fields);
    return new ON_Centermark({ ...fields, plane: planeAt([center], fields.plane), radius });
  }

  /** Makes a mark from any of its fields. */
  constructor(fields?: Fields<ON_Centermark>) {
    super();
    assignFields(this, fields, ON_Centermark, DIMENSION_RULES);
  }

  /** Zero, since a centre mark measures nothing. */
  override get measurement(): number {
    return 0;
  }
}
