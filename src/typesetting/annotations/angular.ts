import { angleOf, type ON_DimAngular, polar } from "../../geometry/annotations/dimensions";
import { isSetValue, type ON_2dPoint, type ON_Interval } from "../../math/vector";
import type { AnnotationLayout } from "../layout";
import { arcPath } from "../path";
import { sizeOf } from "../text-block";
import { type Aim, dimensionArrows } from "./arrowheads";
import { breaksLine, clearOfText, extensionLine, fitInto, overshootOf, placeOnLine } from "./dimension-line";
import { gapOf, type Sheet } from "./place-text";

/** The room that Rhino keeps for an arrow, in arrow lengths. */
const ARROW_ROOM = 1.5;

/** The angles, over several turns, at which a linear function is zero on a circle about the origin. */
function crossingsOf(radius: number, linear: (point: ON_2dPoint) => number): number[] {
  const atCenter = linear([0, 0]);
  const [x, y] = [linear([radius, 0]) - atCenter, linear([0, radius]) - atCenter];
  const [middle, half] = [Math.atan2(y, x), Math.acos(-atCenter / Math.hypot(x, y))];
  return [-1, 0, 1, 2, 3].flatMap((turns) =>
    [middle - half, middle + half].map((angle) => angle + 2 * Math.PI * turns),
  );
}

export function layOutAngular(sheet: Sheet, dimension: Readonly<ON_DimAngular>): AnnotationLayout {
  const { plane, style } = sheet;
  const { textFit } = style;
  const radius = Math.hypot(...dimension.linePoint);
  if (!(radius > 0)) return { plane, strokes: [], arrowheads: [], blocks: [] };
  const start = angleOf(dimension.startDirection);
  const end = start + dimension.measurement;
  const block = sheet.setText({ horizontal: "center", vertical: "middle" });
  const [width] = sizeOf(block);
  const [gap, arrowRoom] = [gapOf(style), ARROW_ROOM * style.arrowSize];

  const textRoom = block && textFit === "auto" ? width + gap : 0;
  const [isCrowdedOut, areOutside] = fitInto(radius * (end - start), textRoom, 2 * arrowRoom, style);
  let angle = (start + end) / 2;
  if ((isCrowdedOut || (textFit !== "auto" && textFit !== "inside")) && style.dimTextAngleStyle !== "horizontal") {
    const distance = width / 2 + gap + arrowRoom;
    angle = textFit === "left" ? start - (distance + arrowRoom / 2) / radius : end + distance / radius;
  }
  const at = dimension.textPoint ?? polar(angle, radius);
  const horizontal = polar(angleOf(dimension.horizontalDirection));
  const text = block && placeOnLine(sheet, block, { at, tangent: polar(angleOf(at) - Math.PI / 2), horizontal });

  // The arc stops when it has become a circle.
  const overshoot = Math.min(overshootOf(style, areOutside) / radius, Math.PI - (end - start) / 2);
  let parts: ON_Interval[] = [[start - overshoot, end + overshoot]];
  if (text && breaksLine(style)) {
    parts = clearOfText(
      sheet,
      text,
      parts[0],
      (t) => polar(t, radius),
      (linear) => crossingsOf(radius, linear),
    );
  }
  const strokes = parts.map(([from, to]) => arcPath([0, 0], radius, from, to));
  const sides = [
    [style.suppressExtension1, start, dimension.startOffset],
    [style.suppressExtension2, end, dimension.endOffset],
  ] as const;
  for (const [isSuppressed, side, offset] of sides) {
    if (!isSuppressed)
      strokes.push(extensionLine(style, [0, 0], polar(side), isSetValue(offset) ? offset : radius, radius));
  }

  // An arrow lies along a chord, so that its tail is on the arc too.
  const turn = Math.PI / 2 - Math.asin(Math.min(1, style.arrowSize / 2 / radius));
  const aim = (side: number, sign: number): Aim => [
    polar(side, radius),
    polar(side + (areOutside ? -sign : sign) * turn),
  ];
  return { plane, strokes, text, ...dimensionArrows(sheet, aim(start, -1), aim(end, 1)) };
}
