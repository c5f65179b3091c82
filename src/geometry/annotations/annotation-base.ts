import { type GeometryTraits, ON_Object } from "../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { unchecked } from "../../checks/fields";
import { checkRecord } from "../../checks/options";
import { checkPoint2d, checkString } from "../../checks/values";
import { checkAnyPlane } from "../../math/arguments";
import { ON_Plane, trustedPlane } from "../../math/plane";
import {
  cross,
  dot,
  length,
  normalize,
  type ON_2dPoint,
  type ON_3dPoint,
  type ON_3dVector,
  subtract,
  ZERO_TOLERANCE,
} from "../../math/vector";
import { checkType } from "../arguments";
import { DEFAULT_DIM_STYLE_ID } from "./built-in-styles";
import { ARROW_BLOCKS, type DimStyleOverrides, type ON_DimStyle } from "./dim-style";
import { withBothHeights } from "./height-scales";
import type { OldForm } from "./old/old-annotation";
import { withOverrides } from "./overrides";
import { plainTextToRich, richTextToPlain } from "./rich-text";

/** The checks of the fields that annotations have without a default. */
export const ANNOTATION_RULES = { lastAlignment: unchecked, overrideStyle: unchecked, oldForm: unchecked };
export const DIMENSION_RULES = {
  lastAlignment: unchecked,
  overrideStyle: unchecked,
  oldForm: unchecked,
  unusedTextPoint: unchecked,
  textPoint: checkPoint2d,
};

/** For the last argument of a maker, which may be another annotation to take after. */
export function checkAnnotationFields(fields: unknown): void {
  checkRecord(fields, "fields", ["dimStyleId", "overrides"]);
}

/** What texts, leaders and dimensions have in common. Their 2D points are coordinates in `plane`. */
export abstract class AnnotationBase extends ON_Object {
  /** The plane that it lies in. Its origin is the annotation's anchor. */
  plane: ON_Plane = ON_Plane.worldXY;
  /** The id of its dimension style: one of the model's, or a built-in one. */
  dimStyleId: ON_UUID = DEFAULT_DIM_STYLE_ID;
  /** The settings in which it differs from its style, such as `{ textHeight: 5 }`. Those of other kinds are ignored. */
  overrides: DimStyleOverrides = {};
  /** Its text as RTF, whose header may be left out. In a dimension, `<>` stands for the measurement. */
  richText = "";
  /** The width at which lines of text wrap, if `wraps` is set. */
  wrapWidth = 0;
  /** Whether long lines of text wrap. */
  wraps = false;
  /** The turn of its text in the plane, in radians. */
  textRotation = 0;
  /** Whether the style's `dimScale` applies to it. */
  allowTextScaling = true;
  /** The direction in the plane that counts as horizontal for a leader or dimension whose angle style is `"horizontal"`. */
  horizontalDirection: ON_2dPoint = [1, 0];
  /**
   * The alignment that Rhino last laid the text out with. It takes the style's when it draws.
   * @internal
   */
  lastAlignment?: readonly [number, number];
  /**
   * The whole style in which the file held the overrides.
   * @internal
   */
  overrideStyle?: ON_DimStyle;
  /**
   * The record that it was read from, in a file of Rhino 5 or earlier.
   * @internal
   */
  oldForm?: OldForm;

  /** Its text without formatting, with `\n` between lines. Setting it replaces the rich text. */
  get plainText(): string {
    return richTextToPlain(this.richText);
  }

  set plainText(text: string) {
    checkString(text, "plainText");
    this.richText = plainTextToRich(text);
  }

  /** A copy of its style, which the caller looks up by `dimStyleId`, with the overrides applied. */
  effectiveStyle(style: ON_DimStyle): ON_DimStyle {
    checkType(style, "style", "ON_DimStyle");
    return withOverrides(style, withBothHeights(this.overrides, this.overrideStyle));
  }

  /** @internal */
  override traits(): GeometryTraits<AnnotationBase> {
    return {
      family: "annotation",
      typeCode: 0x200,
      references: { dimStyleId: "dimStyles", overrides: ARROW_BLOCKS },
      bookkeeping: { lastAlignment: true, overrideStyle: true, oldForm: true },
      mayHoldNaN: { oldForm: true },
    };
  }
}

/** What all dimensions have in common. */
export abstract class ON_Dimension extends AnnotationBase {
  /** Its text as RTF, in which `<>` stands for the measurement. */
  override richText = "<>";
  /** Where its text stands, or undefined to let Rhino place it. */
  textPoint: ON_2dPoint | undefined = undefined;
  /** Whether the first arrowhead points the other way. */
  flipArrow1 = false;
  /** Whether the second arrowhead points the other way. */
  flipArrow2 = false;
  /** For a dimension on a layout page, the id of the detail whose model it measures. */
  detailId: ON_UUID = NIL_UUID;
  /** The factor from distances in the plane to measured ones. It is not 1 where a detail is measured. */
  distanceScale = 1;
  /**
   * The rich text that Rhino last showed, which it makes anew when it draws.
   * @internal
   */
  lastShownText = "";
  /**
   * The text point that the file held although Rhino places the text.
   * @internal
   */
  unusedTextPoint?: ON_2dPoint;

  /** What it measures, in model units or radians, before its style's `lengthFactor`. */
  abstract get measurement(): number;

  /** @internal */
  override traits(): GeometryTraits<ON_Dimension> {
    return {
      ...super.traits(),
      references: { ...super.traits().references, detailId: "objects?" },
      bookkeeping: { ...super.traits().bookkeeping, lastShownText: true, unusedTextPoint: true },
      mayHoldNaN: { oldForm: true, unusedTextPoint: true },
    };
  }
}

/** The coordinates in a plane of the point nearest to `point`. */
export function inPlane(plane: ON_Plane, point: ON_3dPoint): ON_2dPoint {
  const [x, y] = plane.coordinatesOf(point);
  return [x, y];
}

/** The plane turned about its normal so that its x axis runs along a direction in it. */
export function turnedTowards(plane: ON_Plane, [x, y]: ON_2dPoint): ON_Plane {
  if (y === 0 && x >= 0) return plane;
  const xAxis = normalize(directionAt(plane, [x, y]));
  return trustedPlane(plane.origin, xAxis, cross(plane.zAxis, xAxis), plane.zAxis);
}

/** A plane at the first point: parallel to `given`, or else through the points and as level as they allow. */
export function planeAt(points: readonly ON_3dPoint[], given: ON_Plane | undefined): ON_Plane {
  if (given !== undefined) checkAnyPlane(given, "plane");
  const [origin] = points;
  if (given || points.every((point) => point[2] === origin[2])) return (given ?? ON_Plane.worldXY).withOrigin(origin);
  const directions: ON_3dVector[] = [
    ...points.map((point) => normalize(subtract(point, origin))),
    [0, 0, 1],
    [1, 0, 0],
  ];
  const first = directions.find((direction) => length(direction) > 0) as ON_3dVector;
  const normal = directions.map((second) => cross(first, second)).find((vector) => length(vector) > 1e-9) ?? [0, 0, 1];
  const facing = dot(normal, [1e-6, -1e-3, 1]) < 0 ? subtract([0, 0, 0], normal) : normal;
  const level = cross([0, 0, 1], facing);
  const xAxis: ON_3dVector = length(level) > ZERO_TOLERANCE ? level : [1, 0, 0];
  return ON_Plane.fromFrame(origin, xAxis, cross(facing, xAxis));
}

/** The world vector with these coordinates in a plane. */
export function directionAt(plane: ON_Plane, [x, y]: ON_2dPoint): ON_3dVector {
  return plane.withOrigin([0, 0, 0]).pointAt(x, y);
}
