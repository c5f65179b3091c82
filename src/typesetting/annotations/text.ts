import { polar } from "../../geometry/annotations/dimensions";
import type { ON_Text } from "../../geometry/annotations/text";
import type { ON_TextDot } from "../../geometry/annotations/text-dot";
import { ON_Plane } from "../../math/plane";
import type { ON_2dPoint } from "../../math/vector";
import { ARIAL_CAP_HEIGHT } from "../fonts/arial-metrics";
import type { AnnotationLayout } from "../layout";
import type { Composer } from "../lines";
import { capsulePath, turned } from "../path";
import { centerOf, setBlock } from "../text-block";
import { placeText, type Sheet, type ViewAxes, WIDE_SLACK } from "./place-text";

export function layOutText(sheet: Sheet, { textRotation }: Readonly<ON_Text>): AnnotationLayout {
  const { plane, style } = sheet;
  const orientation = style.textOrientation;
  const block = sheet.setText({ horizontal: style.textHorizontalAlignment, vertical: style.textVerticalAlignment });
  const direction = polar(Math.abs(textRotation) < 2 * Math.PI ? textRotation : 0);
  // Text that is turned to read forward covers the same ground, and text that faces the view swings about its anchor.
  const pivot: ON_2dPoint = block && orientation !== "in-view" ? centerOf(block) : [0, 0];
  const text =
    block &&
    placeText(sheet, block, { pivot, at: turned(pivot, direction), direction, orientation, slack: WIDE_SLACK });
  return { plane, strokes: [], arrowheads: [], blocks: [], text };
}

/** A dot's text on its capsule, facing the view. `pixelSize` is the length that one pixel covers at the dot. */
export function layOutDot(
  dot: Readonly<ON_TextDot>,
  typeface: Composer["typeface"],
  view: ViewAxes,
  pixelSize: number,
): AnnotationLayout {
  const plane = new ON_Plane(dot.location, view.right, view.up);
  const textHeight = (dot.heightInPoints > 0 ? dot.heightInPoints : 14) * pixelSize * ARIAL_CAP_HEIGHT;
  const style = {
    textHeight,
    useKerning: false,
    lineSpaceScale: 1,
    fractionFormat: "none",
    fractionHeightScale: 1,
    toleranceHeightScale: 1,
  } as const;
  const span = {
    text: dot.text.replace(/\r\n?/g, "\n"),
    font: { name: dot.fontName || "Arial", bold: dot.bold, italic: dot.italic },
  };
  const block = setBlock({ style, typeface }, [span], { horizontal: "center", vertical: "middle" });
  const box = block?.box ?? [0, 0, 0, 0];
  // One character stands in a circle.
  const halfHeight = Math.max(box[3], textHeight / 2) + 0.45 * textHeight;
  const halfWidth = Math.max(0, Math.max(box[2], -box[0]) - textHeight / 2);
  const outline = capsulePath([-halfWidth, -halfHeight, halfWidth, halfHeight]);
  const mask = dot.transparent ? undefined : ({ outline, fill: "object" } as const);
  return {
    plane,
    strokes: [],
    arrowheads: [],
    blocks: [],
    text: { plane, runs: block?.runs ?? [], rules: [], box, mask },
  };
}
