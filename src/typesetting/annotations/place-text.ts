import { directionAt } from "../../geometry/annotations/annotation-base";
import type { TextOrientation } from "../../geometry/annotations/dim-style-names";
import { ON_Plane } from "../../math/plane";
import { addScaled, cross, dot, type ON_2dPoint, type ON_3dVector, scale } from "../../math/vector";
import type { TextLayout } from "../layout";
import { capsulePath, grown, type Path, type Rectangle, rectanglePath } from "../path";
import type { Style } from "../style";
import type { BlockFormat, TextBlock } from "../text-block";

/** The unit directions to the right and to the top of a picture, in the coordinates of an object's geometry. */
export interface ViewAxes {
  readonly right: ON_3dVector;
  readonly up: ON_3dVector;
}

/** What the parts of one annotation are laid out with. */
export interface Sheet {
  readonly plane: ON_Plane;
  /** The style, at its final sizes. */
  readonly style: Style;
  /** Absent if text stays as it lies. */
  readonly view?: ViewAxes;
  /** Sets the annotation's text, unless it has none. */
  setText(format: Omit<BlockFormat, "wrapWidth">): TextBlock | undefined;
}

export interface TextPlace {
  /** The point of the block that is put `at` a point of the plane. Text that is turned to read forward turns about it. */
  readonly pivot: ON_2dPoint;
  readonly at: ON_2dPoint;
  /** The unit direction in the plane that it runs along. */
  readonly direction: ON_2dPoint;
  readonly orientation: TextOrientation;
  /** The sine of the angle past the vertical up to which text still reads upwards. */
  readonly slack?: number;
}

/** Rhino's ten degrees, for texts and linear dimensions. */
export const WIDE_SLACK = 0.17363;

/** Turns axes over if they are seen from behind, and then round if they stand on their head. */
function readingForward(x: ON_3dVector, y: ON_3dVector, { right, up }: ViewAxes, slack: number): ViewAxes {
  const along = dot(cross(x, y), cross(right, up)) < 0 ? scale(x, -1) : x;
  const [across, rise] = [dot(along, right), dot(along, up)];
  const reads = Math.abs(across) > Math.abs(rise) ? dot(y, up) > 0 : across > (dot(y, right) > 0 ? slack : -slack);
  return reads ? { right: along, up: y } : { right: scale(along, -1), up: scale(y, -1) };
}

/** The room between a text and the line that it belongs to. */
export function gapOf({ textGap, maskFrame, maskBorder }: Style): number {
  return textGap + (maskFrame === "none" ? 0 : maskBorder);
}

function outlineOf(box: Rectangle, { maskFrame, maskBorder }: Style): Path {
  const outer = grown(box, maskBorder);
  return maskFrame === "capsule" ? capsulePath([box[0], outer[1], box[2], outer[3]]) : rectanglePath(outer);
}

export function placeText({ plane, style, view }: Sheet, block: TextBlock, place: TextPlace): TextLayout {
  const { pivot, direction, slack = 1e-8 } = place;
  const [x, y] = [directionAt(plane, direction), directionAt(plane, [-direction[1], direction[0]])];
  let axes: ViewAxes = { right: x, up: y };
  if (view && place.orientation === "in-view") axes = view;
  else if (view && style.drawForward) axes = readingForward(x, y, view, slack);
  const origin = addScaled(addScaled(plane.pointAt(...place.at), axes.right, -pivot[0]), axes.up, -pivot[1]);
  const outline = outlineOf(block.box, style);
  return {
    plane: new ON_Plane(origin, axes.right, axes.up),
    runs: block.runs,
    rules: block.rules.map(rectanglePath),
    box: block.box,
    mask: style.drawMask ? { outline, fill: style.maskFill === "color" ? style.maskColor : "background" } : undefined,
    frame: style.maskFrame === "none" ? undefined : outline,
  };
}
