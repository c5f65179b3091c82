import { checkOptions } from "../../checks/options";
import { checkBoolean, checkInteger, checkInterval, checkPositive, checkTuple, refuse } from "../../checks/values";
import { mapControlPoints } from "../../geometry/brep/planar-curves";
import { FULL_TURN, ON_ArcCurve } from "../../geometry/curves/arc-curve";
import type { ON_NurbsCurve } from "../../geometry/curves/nurbs-curve";
import { ON_PolylineCurve } from "../../geometry/curves/polyline-curve";
import { checkPlane } from "../../math/arguments";
import type { ON_Plane } from "../../math/plane";
import type { ON_Interval } from "../../math/vector";
import { checkCircle, checkShape, refuseShape } from "../arguments";
import type { ON_Circle, ON_Ellipse } from "../shapes";

/** Options of {@link curveFromPolygon}. */
export interface PolygonOptions {
  /** The sides touch the circle, in place of the corners. */
  circumscribed?: boolean;
  /** Makes a star, with a further corner at this radius between each two. */
  starRadius?: number;
}

/** More than any drawing needs; it keeps a slip from filling the memory. */
const MAX_SIDES = 2 ** 20;

function checkRadii(radii: unknown, what: string): void {
  checkTuple(radii, what, 2, "[x, y]");
  for (const i of [0, 1]) checkPositive((radii as number[])[i], `${what}[${i}]`);
}

/** An ellipse as an exact NURBS curve, from the x axis anticlockwise, with the domain 0 to 2π. */
export function curveFromEllipse(ellipse: ON_Ellipse): ON_NurbsCurve {
  checkShape(ellipse, "ellipse", { plane: checkPlane, radii: checkRadii });
  const { plane, radii } = ellipse;
  return mapControlPoints(new ON_ArcCurve().toNurbs(), ([x, y]) => plane.pointAt(radii[0] * x, radii[1] * y));
}

function rangeOf(side: number | ON_Interval, what: string): ON_Interval {
  const range: ON_Interval = typeof side === "number" ? [0, side] : side;
  checkInterval(range, what);
  if (range[0] === range[1]) refuse(side, what, "a length or a range that is not empty");
  return range[0] < range[1] ? range : [range[1], range[0]];
}

/** A closed, anticlockwise rectangle. Each side is a length from the plane's origin, or a range along its axis. */
export function curveFromRectangle(
  plane: ON_Plane,
  width: number | ON_Interval,
  height: number | ON_Interval,
): ON_PolylineCurve {
  checkPlane(plane, "plane");
  const [[left, right], [bottom, top]] = [rangeOf(width, "width"), rangeOf(height, "height")];
  const ys = [bottom, bottom, top, top, bottom];
  return ON_PolylineCurve.fromPoints([left, right, right, left, left].map((x, i) => plane.pointAt(x, ys[i])));
}

/** A closed regular polygon or star, whose first corner or side meets a circle on its x axis. */
export function curveFromPolygon(circle: ON_Circle, sides: number, options: PolygonOptions = {}): ON_PolylineCurve {
  checkCircle(circle, "circle");
  checkInteger(sides, "sides", 3, MAX_SIDES);
  checkOptions(options, { circumscribed: checkBoolean, starRadius: checkPositive });
  const { circumscribed, starRadius } = options;
  if (circumscribed && starRadius) refuseShape("A star cannot be circumscribed.");
  const count = starRadius ? 2 * sides : sides;
  const turn = circumscribed ? Math.PI / sides : 0;
  const corners = Array.from({ length: count }, (_, i) => {
    const radius = starRadius && i % 2 ? starRadius : circle.radius / Math.cos(turn);
    const angle = turn + (FULL_TURN * i) / count;
    return circle.plane.pointAt(radius * Math.cos(angle), radius * Math.sin(angle));
  });
  return ON_PolylineCurve.fromPoints([...corners, corners[0]]);
}
