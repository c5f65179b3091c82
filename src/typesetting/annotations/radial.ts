import type { ON_DimRadial } from "../../geometry/annotations/dimensions";
import type { ON_2dPoint } from "../../math/vector";
import type { AnnotationLayout } from "../layout";
import { directionBetween, moved, type Path, polyline } from "../path";
import type { Style } from "../style";
import { centerOf, sizeOf } from "../text-block";
import { leaderArrow } from "./arrowheads";
import { gapOf, placeText, type Sheet } from "./place-text";

/** The cross at the origin, and the lines from it to just past a circle. */
export function centerMark({ centermarkStyle, centermarkSize: size }: Style, radius: number): Path[] {
  if (centermarkStyle === "none" || !(size > 0)) return [];
  const along = (axis: ON_2dPoint, from: number, to: number): Path =>
    polyline([moved([0, 0], axis, from), moved([0, 0], axis, to)]);
  const axes: ON_2dPoint[] = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ];
  const cross = axes.slice(0, 2).map((axis) => along(axis, -size, size));
  return centermarkStyle === "mark-and-lines"
    ? [...cross, ...axes.map((axis) => along(axis, 2 * size, radius + size))]
    : cross;
}

/** The line leaves the circle along its radius. For level text it then bends, and runs level to its end. */
function courseOf(
  { radiusPoint: tip, linePoint }: Readonly<ON_DimRadial>,
  outward: ON_2dPoint,
  isAligned: boolean,
): [knee: ON_2dPoint, end: ON_2dPoint, tail: ON_2dPoint] {
  if (isAligned) {
    const side = linePoint[0] * outward[0] + linePoint[1] * outward[1] < 0 ? -1 : 1;
    const end = moved([0, 0], outward, side * Math.hypot(...linePoint));
    return [end, end, directionBetween(tip, end) ?? outward];
  }
  const isSteep = Math.abs(outward[1]) > 0.01 * Math.abs(outward[0]);
  const knee: ON_2dPoint = [isSteep ? (tip[0] * linePoint[1]) / tip[1] : tip[0], linePoint[1]];
  const run = [knee, tip].map(([x]) => linePoint[0] - x).find((distance) => Math.abs(distance) > 1.5e-8) ?? 1;
  return [knee, linePoint, [Math.sign(run), 0]];
}

export function layOutRadial(sheet: Sheet, dimension: Readonly<ON_DimRadial>): AnnotationLayout {
  const { plane, style } = sheet;
  const tip = dimension.radiusPoint;
  const outward = directionBetween([0, 0], tip) ?? [1, 0];
  const [knee, end, tail] = courseOf(dimension, outward, style.radialTextAngleStyle === "aligned");
  const block = sheet.setText({ horizontal: style.leaderTextHorizontalAlignment, vertical: "bottom-of-top" });
  const [width] = sizeOf(block);
  const [gap, landing] = [gapOf(style), style.leaderLandingLength];
  const orientation = style.radialTextOrientation;
  const location = orientation === "in-view" ? "in-line" : style.radialTextLocation;
  const level = location === "above" ? -gap : location === "below" ? style.textHeight + gap : style.textHeight / 2;
  const text =
    block &&
    placeText(sheet, block, {
      pivot: [centerOf(block)[0], level],
      at: moved(end, tail, landing + gap + width / 2),
      direction: tail[0] < -1e-8 ? [-tail[0], -tail[1]] : tail,
      orientation,
    });

  const last = moved(end, tail, landing + (block && location !== "in-line" ? gap + width : 0));
  const leaving = [knee, end].map((point) => (point[0] - tip[0]) * outward[0] + (point[1] - tip[1]) * outward[1]);
  const isInside = (leaving.find((distance) => Math.abs(distance) > 0.01 * style.leaderArrowSize) ?? 1) < 0;
  const strokes = [polyline([tip, knee, end, last]), ...centerMark(style, Math.hypot(...tip))];
  return { plane, strokes, text, ...leaderArrow(sheet, [tip, isInside ? outward : [-outward[0], -outward[1]]]) };
}
