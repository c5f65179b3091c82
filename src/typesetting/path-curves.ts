import { turnedTowards } from "../geometry/annotations/annotation-base";
import { ON_ArcCurve } from "../geometry/curves/arc-curve";
import type { ON_Curve } from "../geometry/curves/curve";
import { lineBetween } from "../geometry/curves/line-curve";
import { ON_NurbsCurve } from "../geometry/curves/nurbs-curve";
import { ON_Plane } from "../math/plane";
import { type ON_2dPoint, scale } from "../math/vector";
import { moved, type Path, type Segment } from "./path";

function segmentCurve(plane: ON_Plane, from: ON_2dPoint, segment: Segment): ON_Curve {
  const at = ([x, y]: ON_2dPoint) => plane.pointAt(x, y);
  if (segment.kind === "line") return lineBetween(at(from), at(segment.to));
  if (segment.kind === "bezier")
    return ON_NurbsCurve.fromControlPoints([from, ...segment.controls, segment.to].map(at));
  const { center, sweep } = segment;
  const spoke = moved(from, center, -1);
  const { xAxis, yAxis } = turnedTowards(plane, spoke);
  const arcPlane = new ON_Plane(at(center), xAxis, scale(yAxis, Math.sign(sweep)));
  return new ON_ArcCurve({ plane: arcPlane, radius: Math.hypot(...spoke), angles: [0, Math.abs(sweep)] });
}

/** A curve in space for each segment of a path in a plane. */
export function segmentCurves(plane: ON_Plane, { start, segments }: Path): ON_Curve[] {
  return segments.map((segment, i) => segmentCurve(plane, segments[i - 1]?.to ?? start, segment));
}
