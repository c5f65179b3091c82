import type { ON_2dPoint, ON_Interval } from "../../math/vector";
import type { TextLayout } from "../layout";
import { grown, moved, type Path, polyline } from "../path";
import type { Style } from "../style";
import { sizeOf, type TextBlock } from "../text-block";
import { gapOf, placeText, type Sheet } from "./place-text";

// What linear and angular dimensions share.

/** Whether the text and the arrows stand outside the extension lines. The text has the first claim to the room. */
export function fitInto(
  room: number,
  textWidth: number,
  arrowsWidth: number,
  { arrowFit }: Style,
): [text: boolean, arrows: boolean] {
  const isTextOutside = textWidth > room;
  const areCramped = arrowsWidth + (isTextOutside ? 0 : textWidth) > room;
  return [isTextOutside, arrowFit === "outside" || (arrowFit === "auto" && areCramped)];
}

/** How far the dimension line runs past the extension lines. */
export function overshootOf({ dimLineExtension, arrowSize }: Style, areArrowsOutside: boolean): number {
  return dimLineExtension || (areArrowsOutside ? 1.5 * arrowSize : 0);
}

/** An extension line along an axis through `base`, from what is measured to the dimension line. Both are distances. */
export function extensionLine(style: Style, base: ON_2dPoint, axis: ON_2dPoint, measured: number, line: number): Path {
  const sign = line < measured ? -1 : 1;
  const from = style.useFixedExtensionLength
    ? line - sign * style.fixedExtensionLength
    : measured + sign * style.extensionLineOffset;
  return polyline([moved(base, axis, from), moved(base, axis, line + sign * style.extensionLineExtension)]);
}

/** True if the text may lie across the dimension line, which then gives way. */
export function breaksLine(style: Style): boolean {
  return (
    style.dimTextLocation === "in-line" ||
    style.dimTextOrientation === "in-view" ||
    style.dimTextAngleStyle !== "aligned"
  );
}

/** Places centred text at a point of a dimension line that runs along `tangent` there. */
export function placeOnLine(
  sheet: Sheet,
  block: TextBlock,
  line: { at: ON_2dPoint; tangent: ON_2dPoint; horizontal: ON_2dPoint; slack?: number },
): TextLayout {
  const { style } = sheet;
  const { at, tangent, slack } = line;
  const side = style.dimTextLocation === "above" ? 1 : style.dimTextLocation === "below" ? -1 : 0;
  // The line runs between a length and an alternate below it.
  const rise = style.showAlternate && style.alternateBelow ? 0 : side * (sizeOf(block)[1] / 2 + gapOf(style));
  const orientation = style.dimTextOrientation;
  if (style.dimTextAngleStyle === "aligned") {
    return placeText(sheet, block, { pivot: [0, -rise], at, direction: tangent, orientation, slack });
  }
  const beside = moved(at, [-tangent[1], tangent[0]], rise);
  return placeText(sheet, block, { pivot: [0, 0], at: beside, direction: line.horizontal, orientation, slack });
}

/**
 * The parts of a range in which a line or an arc is clear of the text. `crossings` gives the parameters at which a linear
 * function of the curve's points is zero.
 */
export function clearOfText(
  { plane, style }: Sheet,
  text: TextLayout,
  [from, to]: ON_Interval,
  pointAt: (t: number) => ON_2dPoint,
  crossings: (linear: (point: ON_2dPoint) => number) => number[],
): ON_Interval[] {
  const box = grown(text.box, gapOf(style));
  const inText = (point: ON_2dPoint): readonly number[] => text.plane.coordinatesOf(plane.pointAt(...point));
  const cuts = box.flatMap((edge, i) => crossings((point) => inText(point)[i % 2] - edge));
  const stops = [from, ...cuts.filter((t) => t > from && t < to).sort((a, b) => a - b), to];
  const parts: [number, number][] = [];
  for (const [i, end] of stops.slice(1).entries()) {
    const [x, y] = inText(pointAt((stops[i] + end) / 2));
    if (x > box[0] && x < box[2] && y > box[1] && y < box[3]) continue;
    const last = parts.at(-1);
    if (last?.[1] === stops[i]) last[1] = end;
    else parts.push([stops[i], end]);
  }
  return parts;
}
