import {
  type DimStyleOverrides,
  type LengthDisplay as Display,
  type MaskFrame as Frame,
  type MaskFill,
  type ON_2dPoint,
  type ON_Annotation,
  type ON_DimStyle,
  type ON_Leader,
  type ON_Text,
  plainTextToRich,
} from "../../index";
import type { DimensionStyle, Font } from "../components/dimension-style";
import { choice } from "../core/enumeration";
import type { LeftOut } from "../core/fields";
import { unwrap, wrap } from "../core/handle";
import {
  color,
  type Form,
  flag,
  fromPlane,
  number,
  type PointJson,
  pointToJson,
  toNumber,
  toText,
} from "../core/values";
import { DEGREES } from "../core/vectors";
import { AnnotationTypes, LengthDisplay, MaskFrame, MaskType } from "../enums";
import type { Plane } from "../shapes/plane";
import { GeometryBase } from "./geometry-base";

const annotationType = choice<"AnnotationTypes", string>(
  AnnotationTypes,
  "aligned=1 lines diameter radius rotated ON_DimOrdinate ON_Centermark=8 ON_Text ON_Leader three-points",
);
const lengthDisplay = choice<"LengthDisplay", Display>(
  LengthDisplay,
  "model-units inches-fractional feet-and-inches millimeters centimeters meters kilometers inches feet miles",
);
const font: Form<ON_DimStyle["font"], Font> = {
  give: (value) => wrap("Font", value),
  take: (value) => unwrap("Font", value),
};

/** What has a `get…(style)` and a `set…(style, value)`, which overrides the style. */
const OVERRIDES = {
  TextHeight: [number, "textHeight"],
  DimensionScale: [number, "dimScale"],
  MaskEnabled: [flag, "drawMask"],
  MaskColorSource: [choice<"MaskType", MaskFill>(MaskType, "background color"), "maskFill"],
  MaskFrame: [choice<"MaskFrame", Frame>(MaskFrame, "none rectangle capsule"), "maskFrame"],
  MaskColor: [color, "maskColor"],
  MaskOffset: [number, "maskBorder"],
  DimensionLengthDisplay: [lengthDisplay, "lengthDisplay"],
  AlternateDimensionLengthDisplay: [lengthDisplay, "alternateLengthDisplay"],
  Font: [font, "font"],
} as const;

type Outer<Name extends keyof typeof OVERRIDES> = ReturnType<(typeof OVERRIDES)[Name][0]["give"]>;
type Overriding = { [Name in keyof typeof OVERRIDES as `get${Name}`]: (style: DimensionStyle) => Outer<Name> } & {
  [Name in keyof typeof OVERRIDES as `set${Name}`]: (style: DimensionStyle, value: Outer<Name>) => void;
};

const Overrider = GeometryBase as Omit<typeof GeometryBase, "prototype"> &
  (new () => GeometryBase<ON_Annotation> & Overriding);

/** A text, a leader or a dimension. */
export class AnnotationBase<T extends ON_Annotation = ON_Annotation> extends Overrider {
  declare isPropertyOverridden: LeftOut;
  declare setOverrideDimStyle: LeftOut;
  declare runReplace: LeftOut;

  static {
    for (const [name, [form, key]] of Object.entries<readonly [Form<unknown, unknown>, keyof DimStyleOverrides]>(
      OVERRIDES,
    )) {
      Object.assign(AnnotationBase.prototype, {
        [`get${name}`](this: AnnotationBase, style: DimensionStyle) {
          return form.give(this.getDimensionStyle(style).inner[key]);
        },
        [`set${name}`](this: AnnotationBase, _style: DimensionStyle, value: unknown) {
          this.inner.overrides = { ...this.inner.overrides, [key]: form.take?.(value) };
        },
      });
    }
  }

  static plainTextToRtf(text: string): string {
    return plainTextToRich(text);
  }

  /** @internal */
  override whole(): T {
    return this.inner as T;
  }

  get annotationType(): AnnotationTypes {
    return annotationType.give("kind" in this.inner ? this.inner.kind : this.inner.type);
  }

  get dimensionStyleId(): string {
    return this.inner.dimStyleId;
  }

  get richText(): string {
    return this.inner.richText;
  }

  get plainText(): string {
    return this.inner.plainText;
  }

  get plainTextWithFields(): string {
    return this.inner.plainText;
  }

  get textHasRtfFormatting(): boolean {
    return this.richText.includes("rtf1");
  }

  get plane(): Plane {
    return fromPlane(this.inner.plane);
  }

  get hasPropertyOverrides(): boolean {
    return Object.keys(this.inner.overrides).length > 0;
  }

  get textIsWrapped(): boolean {
    return this.inner.wraps;
  }

  set textIsWrapped(wraps: boolean) {
    this.inner.wraps = !!wraps;
  }

  get textRotationRadians(): number {
    return this.inner.textRotation;
  }

  set textRotationRadians(angle: number) {
    this.inner.textRotation = toNumber(angle);
  }

  get textRotationDegrees(): number {
    return this.textRotationRadians * DEGREES;
  }

  set textRotationDegrees(degrees: number) {
    this.textRotationRadians = degrees / DEGREES;
  }

  wrapText(width?: number): void {
    Object.assign(this.inner, { wrapWidth: toNumber(width), wraps: true });
  }

  getDimensionStyle(style: DimensionStyle): DimensionStyle {
    return wrap("DimensionStyle", this.inner.effectiveStyle(unwrap("DimensionStyle", style)).clone());
  }

  clearPropertyOverrides(): void {
    this.inner.overrides = {};
  }

  setRichText(richText: string, _style?: DimensionStyle): void {
    this.inner.richText = toText(richText);
  }
}

/** A point of an annotation's plane, in the world. */
export function pointOn({ plane }: ON_Annotation, [x, y]: ON_2dPoint): PointJson {
  return pointToJson(plane.pointAt(x, y));
}

/** Text in a plane. */
export class Text extends AnnotationBase<ON_Text> {}

/** Text at the end of an arrow. */
export class Leader extends AnnotationBase<ON_Leader> {
  /** Each is `{ X, Y, Z }`, although rhino3dm declares arrays. */
  get points(): (PointJson & number[])[] {
    return this.whole().points.map((point) => pointOn(this.inner, point) as PointJson & number[]);
  }

  /** Where the text starts: beyond the last point, by the landing and the gap. */
  getTextPoint2d(style?: DimensionStyle, scale = 1): number[] {
    const { leaderTextAngleStyle, leaderHasLanding, leaderLandingLength, textGap } = unwrap("DimensionStyle", style);
    const { points } = this.whole();
    const [[x, y], [fromX, fromY]] = [points.at(-1) ?? [0, 0], points.at(-2) ?? points.at(-1) ?? [0, 0]];
    const angle = Math.atan2(leaderTextAngleStyle === "horizontal" ? 0 : y - fromY, x - fromX);
    const reach = scale * (textGap + (leaderHasLanding ? leaderLandingLength : 0));
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  }
}
