import { measuredAxisOf, type ON_DimOrdinate } from "../../geometry/annotations/dimensions";
import type { ON_2dPoint } from "../../math/vector";
import type { AnnotationLayout } from "../layout";
import { moved, polyline } from "../path";
import { sizeOf } from "../text-block";
import { gapOf, placeText, type Sheet } from "./place-text";

export function layOutOrdinate(sheet: Sheet, dimension: Readonly<ON_DimOrdinate>): AnnotationLayout {
  const { plane, style } = sheet;
  const { measuredPoint, leaderPoint } = dimension;
  // The leader runs across the axis that is measured.
  const along = measuredAxisOf(dimension) === "x" ? 1 : 0;
  const direction: ON_2dPoint = [1 - along, along];
  const run = leaderPoint[along] - measuredPoint[along];
  const tail = moved([0, 0], direction, run < 0 ? -1 : 1);
  const usualKink = Math.min(style.textHeight, Math.abs(run) / 3);
  const { kinkOffset1 = usualKink, kinkOffset2 = usualKink } = dimension;

  const block = sheet.setText({ horizontal: "center", vertical: "middle" });
  const [width, height] = sizeOf(block);
  const gap = gapOf(style);
  const side = style.dimTextLocation === "above" ? 1 : style.dimTextLocation === "below" ? -1 : 0;
  const at = moved(leaderPoint, tail, gap + width / 2);
  const pivot: ON_2dPoint = [0, -side * (height / 2 + gap)];
  const line = polyline([
    moved(measuredPoint, tail, style.extensionLineOffset),
    moved(measuredPoint, tail, Math.abs(run) - kinkOffset1 - kinkOffset2),
    moved(leaderPoint, tail, -kinkOffset1),
    moved(leaderPoint, tail, block && side !== 0 ? gap + width : 0),
  ]);
  const text = block && placeText(sheet, block, { pivot, at, direction, orientation: style.dimTextOrientation });
  return { plane, strokes: [line], arrowheads: [], blocks: [], text };
}
