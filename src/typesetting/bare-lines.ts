// The strokes of dimensions where no font is at hand.
import { checkString } from "../checks/values";
import type { ON_DimStyle } from "../geometry/annotations/dim-style";
import type { ArrowType } from "../geometry/annotations/dim-style-names";
import type {
  ON_Centermark,
  ON_DimAngular,
  ON_DimLinear,
  ON_DimOrdinate,
  ON_DimRadial,
} from "../geometry/annotations/dimensions";
import { polar } from "../geometry/annotations/dimensions";
import { checkType } from "../geometry/arguments";
import type { ON_Curve } from "../geometry/curves/curve";
import type { ON_2dPoint } from "../math/vector";
import { layOutAngular } from "./annotations/angular";
import { shapeOf } from "./annotations/arrowheads";
import { layOutLinear } from "./annotations/linear";
import { layOutOrdinate } from "./annotations/ordinate";
import type { Sheet } from "./annotations/place-text";
import { centerMark, layOutRadial } from "./annotations/radial";
import type { Path } from "./path";
import { segmentCurves } from "./path-curves";

/** As many as openNURBS gives a dot. */
const DOT_CORNERS = 24;

function strokesOf(
  dimension: ON_DimLinear | ON_DimAngular | ON_DimRadial | ON_DimOrdinate | ON_Centermark,
  sheet: Sheet,
): readonly Path[] {
  switch (dimension.type) {
    case "ON_DimLinear":
      return layOutLinear(sheet, dimension).strokes;
    case "ON_DimAngular":
      return layOutAngular(sheet, dimension).strokes;
    case "ON_DimRadial":
      return layOutRadial(sheet, dimension).strokes;
    case "ON_DimOrdinate":
      return layOutOrdinate(sheet, dimension).strokes;
    case "ON_Centermark":
      return centerMark(sheet.style, dimension.radius);
  }
}

/**
 * The lines and arcs of a dimension in a style, as if it had no text, and without arrowheads. It needs no fonts, and
 * takes the style as it is. `annotationCurves` gives all that Rhino draws.
 */
export function dimensionLines(
  dimension: ON_DimLinear | ON_DimAngular | ON_DimRadial | ON_DimOrdinate | ON_Centermark,
  style: ON_DimStyle,
): ON_Curve[] {
  checkType(dimension, "dimension", "ON_DimLinear", "ON_DimAngular", "ON_DimRadial", "ON_DimOrdinate", "ON_Centermark");
  checkType(style, "style", "ON_DimStyle");
  const { plane } = dimension;
  return strokesOf(dimension, { plane, style, setText: () => undefined }).flatMap((path) => segmentCurves(plane, path));
}

/** The corners of an arrowhead of size 1 that points along x at the origin. One that is a block has none. */
export function arrowheadOutline(type: ArrowType): ON_2dPoint[] {
  checkString(type, "type");
  if (type === "dot") return Array.from({ length: DOT_CORNERS }, (_, i) => polar((2 * Math.PI * i) / DOT_CORNERS, 0.5));
  const path = shapeOf(type);
  return path ? [path.start, ...path.segments.slice(0, -1).map(({ to }) => to)] : [];
}
