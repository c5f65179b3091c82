import { type ArrowType, NIL_UUID, ON_DimStyle, ON_Font, scaleDimStyle } from "../../index";
import { CommonObject } from "../core/common-object";
import { choice } from "../core/enumeration";
import { type LeftOut, withFields } from "../core/fields";
import { Handle, unwrap, wrap } from "../core/handle";
import { flag, id, name, number, readOnly, text, toId, toText } from "../core/values";
import { ArrowheadTypes } from "../enums";

export const arrowType = choice<"ArrowheadTypes", ArrowType>(
  ArrowheadTypes,
  "none block solid-triangle dot tick short-triangle open-arrow rectangle long-triangle longer-triangle",
);

/** The style of texts, leaders and dimensions. */
export class DimensionStyle extends withFields(CommonObject<ON_DimStyle>, {
  name,
  id: readOnly(id),
  parentId: id,
  arrowBlockId1: id,
  arrowBlockId2: id,
  leaderArrowBlockId: id,
  suppressExtension1: flag,
  suppressExtension2: flag,
  suppressArrow1: flag,
  suppressArrow2: flag,
  alternateBelowLine: [flag, "alternateBelow"],
  drawTextMask: [flag, "drawMask"],
  leaderHasLanding: flag,
  drawForward: flag,
  textUnderlined: flag,
  arrowLength: [number, "arrowSize"],
  leaderArrowLength: [number, "leaderArrowSize"],
  arrowType1: arrowType,
  arrowType2: arrowType,
  leaderArrowType: arrowType,
  centermarkSize: number,
  textGap: number,
  textHeight: number,
  lengthFactor: number,
  alternateLengthFactor: number,
  toleranceUpperValue: number,
  toleranceLowerValue: number,
  // openNURBS has made one setting of the two.
  toleranceHeightScale: [number, "fractionHeightScale"],
  stackHeightScale: [number, "fractionHeightScale"],
  baselineSpacing: number,
  dimensionScale: [number, "dimScale"],
  textRotation: number,
  leaderLandingLength: number,
  extensionLineExtension: number,
  extensionLineOffset: number,
  dimensionLineExtension: [number, "dimLineExtension"],
  fixedExtensionLength: number,
  fixedExtensionLengthOn: [flag, "useFixedExtensionLength"],
}) {
  declare readonly hasFieldOverrides: never;
  declare isFieldOverridden: LeftOut;
  declare setFieldOverride: LeftOut;
  declare clearFieldOverride: LeftOut;
  declare clearAllFieldOverrides: LeftOut;

  constructor() {
    super(new ON_DimStyle());
  }

  get isChild(): boolean {
    return this.parentId !== NIL_UUID;
  }

  isChildOf(id: string): boolean {
    return this.isChild && this.parentId === toId(id);
  }

  getFont(): Font {
    return wrap("Font", this.inner.font);
  }

  /** It takes a font. The name that rhino3dm declares will do too. */
  setFont(font: Font | string): void {
    this.inner.font = unwrap("Font", typeof font === "string" ? new Font(font) : font);
  }

  scaleLengthValues(factor: number): void {
    const scaled = Object.entries(scaleDimStyle(this.inner, factor));
    Object.assign(
      this.inner,
      Object.fromEntries(scaled.filter(([key, value]) => typeof value === "number" && key !== "index")),
    );
  }
}

/** A font, by its names. */
export class Font extends withFields(Handle<ON_Font>, {
  familyName: readOnly(text),
  faceName: readOnly(text),
  postScriptName: readOnly(text),
  underlined: readOnly(flag),
  strikeOut: [readOnly(flag), "strikethrough"],
  pointSize: readOnly(number),
}) {
  declare readonly isEngravingFont: never;
  declare readonly isSymbolFont: never;
  declare readonly isSingleStrokeFont: never;
  declare readonly isSimulated: never;

  constructor(familyName = "Arial") {
    super(new ON_Font({ familyName: toText(familyName) }));
  }

  get quartetName(): string {
    return this.inner.windowsName || this.familyName;
  }

  get richTextFontName(): string {
    return this.quartetName;
  }

  get bold(): boolean {
    return /bold|heavy/.test(this.inner.weight);
  }

  get italic(): boolean {
    return this.inner.style === "italic";
  }
}
