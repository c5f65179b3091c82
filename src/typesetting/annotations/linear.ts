import { angleOf, type ON_DimLinear, polar } from "../../geometry/annotations/dimensions";
import type { ON_2dPoint, ON_Interval } from "../../math/vector";
import type { AnnotationLayout } from "../layout";
import { polyline } from "../path";
import { sizeOf } from "../text-block";
import { dimensionArrows } from "./arrowheads";
import { breaksLine, clearOfText, extensionLine, fitInto, overshootOf, placeOnLine } from "./dimension-line";
import { gapOf, type Sheet, WIDE_SLACK } from "./place-text";

/** The room that Rhino keeps for an arrow, in arrow lengths. */
const ARROW_ROOM = 1.1;

export function layOutLinear(sheet: Sheet, dimension: Readonly<ON_DimLinear>): AnnotationLayout {
  const { plane, style } = sheet;
  const { textFit } = style;
  const { endPoint, textPoint } = dimension;
  const [end, y] = [endPoint[0], dimension.linePoint[1]];
  const [left, right] = [Math.min(0, end), Math.max(0, end)];
  const block = sheet.setText({ horizontal: "center", vertical: "middle" });
  const [width, height] = sizeOf(block);
  const [gap, arrowRoom] = [gapOf(style), ARROW_ROOM * style.arrowSize];

  const isLevel = style.dimTextAngleStyle === "horizontal";
  const isSentOut = textFit === "left" || textFit === "right";
  const textRoom = !block || isSentOut || textFit === "inside" ? 0 : (isLevel ? height : width) + gap;
  const [isCrowdedOut, areOutside] = fitInto(right - left, textRoom, 2 * arrowRoom, style);
  let at: ON_2dPoint = textPoint ?? [end / 2, y];
  if ((isSentOut || isCrowdedOut) && !isLevel && !textPoint) {
    const distance = width / 2 + 3 * gap + (areOutside ? arrowRoom : 0);
    at = [textFit.endsWith("left") ? left - distance : right + distance, y];
  }
  const horizontal = polar(angleOf(dimension.horizontalDirection));
  const text = block && placeOnLine(sheet, block, { at, tangent: [1, 0], horizontal, slack: WIDE_SLACK });

  const overshoot = overshootOf(style, areOutside);
  let [from, to] = [left - overshoot, right + overshoot];
  if (text && style.dimTextLocation !== "in-line" && Math.abs(at[1] - y) <= 0.75 * style.textGap) {
    // The line runs on under text that stands outside.
    const reach = (isLevel ? Math.abs(horizontal[0]) * width : width) / 2;
    [from, to] = [Math.min(from, at[0] - reach), Math.max(to, at[0] + reach)];
  }
  let parts: ON_Interval[] =
    areOutside && !style.forceDimLine
      ? [
          [from, left],
          [right, to],
        ]
      : [[from, to]];
  if (text && breaksLine(style)) {
    const crossing = (linear: (point: ON_2dPoint) => number): number[] => [
      linear([0, y]) / (linear([0, y]) - linear([1, y])),
    ];
    parts = parts.flatMap((part) => clearOfText(sheet, text, part, (x) => [x, y], crossing));
  }

  const strokes = parts.map(([a, b]) =>
    polyline([
      [a, y],
      [b, y],
    ]),
  );
  if (!style.suppressExtension1) strokes.push(extensionLine(style, [0, 0], [0, 1], 0, y));
  if (!style.suppressExtension2) strokes.push(extensionLine(style, [end, 0], [0, 1], endPoint[1], y));
  const sign = end < 0 === areOutside ? 1 : -1;
  return {
    plane,
    strokes,
    text,
    ...dimensionArrows(
      sheet,
      [
        [0, y],
        [-sign, 0],
      ],
      [
        [end, y],
        [sign, 0],
      ],
    ),
  };
}
