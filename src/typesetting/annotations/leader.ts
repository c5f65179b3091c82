import { polar } from "../../geometry/annotations/dimensions";
import type { ON_Leader } from "../../geometry/annotations/text";
import { ON_NurbsCurve } from "../../geometry/curves/nurbs-curve";
import { clipNurbs } from "../../geometry/curves/nurbs-pieces";
import { isSetValue, type ON_2dPoint } from "../../math/vector";
import type { AnnotationLayout } from "../layout";
import { directionBetween, moved, type Path, polyline, type Segment } from "../path";
import type { Style } from "../style";
import { centerOf, sizeOf, type TextBlock } from "../text-block";
import { leaderArrow } from "./arrowheads";
import { gapOf, placeText, type Sheet } from "./place-text";

/** Rhino's two degrees. */
const SLACK = 0.0349;

/** The spline that has the points as its control points, with knots as far apart as they are. */
function splinePath(points: readonly ON_2dPoint[]): Path {
  const degree = Math.min(3, points.length - 1);
  const stops = [0];
  for (let i = 0; i < points.length - degree; i++)
    stops.push(stops[i] + Math.hypot(...moved(points[i + 1], points[i], -1)));
  const repeated = (knot: number): number[] => Array(degree - 1).fill(knot);
  const knots = Float64Array.from([...repeated(0), ...stops, ...repeated(stops[stops.length - 1])]);
  const curve = new ON_NurbsCurve({
    dimension: 2,
    order: degree + 1,
    knots,
    controlPoints: Float64Array.from(points.flat()),
  });
  const segments = stops.slice(1).flatMap((stop, i): Segment[] => {
    if (!(stop > stops[i])) return [];
    const { controlPoints } = clipNurbs(curve, [stops[i], stop]);
    const at = (k: number): ON_2dPoint => [controlPoints[2 * k], controlPoints[2 * k + 1]];
    return [{ kind: "bezier", controls: degree === 3 ? [at(1), at(2)] : [at(1)], to: at(degree) }];
  });
  return { start: points[0], segments, closed: false };
}

/** The height in a block at which the leader meets it. */
function attachmentOf({ box: [, bottom, , top] }: TextBlock, style: Style): number {
  const { textHeight } = style;
  const heights: Record<string, number> = {
    top,
    "middle-of-top": top - textHeight / 2,
    "bottom-of-top": top - textHeight,
    "middle-of-bottom": bottom + textHeight / 2,
    bottom,
    "bottom-of-box": bottom - style.textGap,
  };
  return (style.maskFrame === "capsule" ? undefined : heights[style.leaderTextVerticalAlignment]) ?? (bottom + top) / 2;
}

export function layOutLeader(sheet: Sheet, leader: Readonly<ON_Leader>): AnnotationLayout {
  const { plane, style } = sheet;
  const points = leader.points
    .filter((point) => point.every(isSetValue))
    .filter((point, i, all) => i === 0 || directionBetween(all[i - 1], point));
  const end = points.at(-1) ?? [0, 0];
  const angleStyle = style.leaderTextAngleStyle;
  let tail = directionBetween(points.at(-2) ?? end, end) ?? [1, 0];
  if (angleStyle === "rotated") tail = polar(style.leaderTextAngle);
  else if (angleStyle !== "aligned") tail = [tail[0] < 0 ? -1 : 1, 0];

  const alignment = style.leaderTextHorizontalAlignment;
  const block = sheet.setText({
    horizontal: alignment === "auto" && tail[0] < 0 ? "right" : alignment,
    vertical: "middle",
  });
  const [width, height] = sizeOf(block);
  const landing = style.leaderHasLanding ? style.leaderLandingLength : 0;
  const gap = style.maskFrame === "capsule" ? height / 2 + style.maskBorder : gapOf(style);
  const text =
    block &&
    placeText(sheet, block, {
      pivot: [centerOf(block)[0], attachmentOf(block, style)],
      at: moved(end, tail, landing + gap + width / 2),
      direction: angleStyle !== "rotated" && tail[0] < 0 ? [-tail[0], -tail[1]] : tail,
      orientation: style.leaderTextOrientation,
      slack: SLACK,
    });
  if (points.length < 2) return { plane, strokes: [], arrowheads: [], blocks: [], text };

  const isUnderlined = block && style.leaderTextVerticalAlignment === "bottom-of-box" && style.maskFrame === "none";
  const strokes = [polyline([end, moved(end, tail, landing + (isUnderlined ? gap + width : 0))])];
  if (style.leaderCurveType === "spline" && points.length > 2) strokes.unshift(splinePath(points));
  else if (style.leaderCurveType !== "none") strokes.unshift(polyline(points));
  return {
    plane,
    strokes,
    text,
    ...leaderArrow(sheet, [points[0], directionBetween(points[1], points[0]) as ON_2dPoint]),
  };
}
