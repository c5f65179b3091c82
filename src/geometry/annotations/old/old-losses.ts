import { wordsOf } from "../../../archive/losses";
import { deepEqual } from "../../../archive/structural";
import type { ON_BinaryArchiveWriter } from "../../../archive/writer";
import { NIL_UUID } from "../../../bytes/uuid";
import { isOpenNurbsError } from "../../../errors";
import { STORED_GEOMETRY } from "../../object-context";
import type { ON_Annotation } from "../annotation";
import { inPlane } from "../annotation-base";
import { builtInDimStyle } from "../built-in-styles";
import { ON_DimStyle } from "../dim-style";
import { type SettingName, settingNumbers } from "../dim-style-fields";
import { draftingOf, styleIn } from "../drafting-context";
import { loseFontFields } from "../font-layout";
import { fromOldDimStyle, toOldDimStyle } from "./convert-dim-style";
import { fromOldAnnotation, impliedSettings, wrappedText } from "./from-old-annotation";
import type { OldAnnotation } from "./old-annotation";

type Name = SettingName | "useKerning" | "lineSpaceScale" | "parentId";

const MASK: readonly Name[] = ["maskFill", "maskColor", "maskBorder"];
const LANDING: readonly Name[] = ["leaderLandingLength", "leaderHasLanding"];
/** What only leaders and radial dimensions show, beside the landing. */
const LEADER: readonly Name[] = [
  "leaderArrowSize",
  "leaderArrowType",
  "leaderArrowBlockId",
  "leaderCurveType",
  "leaderTextAngle",
  "leaderTextAngleStyle",
  "leaderTextOrientation",
  "leaderTextHorizontalAlignment",
  "leaderTextVerticalAlignment",
];
/** What a text shows, beside the mask's looks, that its old record does not take on. */
const TEXT: readonly Name[] = [
  "textOrientation",
  "textRotation",
  "textUnderlined",
  "maskFrame",
  "drawMask",
  "drawForward",
];

/** The settings that show in a kind of annotation and that old files may fail to hold. */
function settingsAtRisk(style: ON_DimStyle, type: ON_Annotation["type"] | "any"): Name[] {
  const names: Name[] = ["textUnderlined", "maskFrame", "useKerning", "lineSpaceScale"];
  const add = (isShown: boolean, ...more: Name[]): unknown => isShown && names.push(...more);
  const is = (wanted: typeof type): boolean => type === "any" || type === wanted;
  const [leader, angular, radial] = [is("ON_Leader"), is("ON_DimAngular"), is("ON_DimRadial")];
  const twoArrows = is("ON_DimLinear") || angular;
  const lengths = is("ON_DimLinear") || radial || is("ON_DimOrdinate");
  add(is("ON_Text"), "textOrientation");
  add(leader, "leaderCurveType", "leaderTextOrientation");
  add(leader || radial, "leaderArrowType");
  add(lengths || angular, "decimalSeparator", "toleranceFormat");
  add(twoArrows, "arrowType1", "arrowType2", "suppressArrow1", "suppressArrow2", "dimTextLocation");
  add(twoArrows, "useFixedExtensionLength");
  add(twoArrows && !style.textFit.startsWith("hint"), "textFit");
  add(angular, "angleFormat", "angleRoundOff", "angleZeroSuppression", "arrowFit");
  add(radial, "radialTextLocation", "radialTextOrientation", "centermarkStyle");
  add(is("ON_DimOrdinate"), "signedOrdinate");
  add(lengths, "lengthRoundOff", "zeroSuppression");
  add(lengths && style.showAlternate, "alternateBelow", "alternateRoundOff", "alternateZeroSuppression");
  add(leader && style.leaderTextAngleStyle === "rotated", "leaderTextAngle");
  return [...names, "drawMask"];
}

/** Those of the fields that differ between two objects. */
function changed<T extends object, Key extends string>(names: readonly Key[], a: T, b: T): Key[] {
  return names.filter((name) => !deepEqual(a[name as string as keyof T], b[name as string as keyof T]));
}

/** The style as it comes back from the target, but with its own value where another way of saying it comes back. */
function keptStyle(writer: ON_BinaryArchiveWriter, style: ON_DimStyle): ON_DimStyle {
  const { unit } = draftingOf(writer);
  const old = toOldDimStyle(style, unit);
  const kept = Object.assign(fromOldDimStyle(old, unit), { font: style.font });
  const again = toOldDimStyle(kept, unit);
  const blank = new ON_DimStyle();
  const copy = (from: ON_DimStyle, ...names: Name[]): void => {
    for (const name of names) kept[name] = from[name] as never;
  };
  if (writer.archiveVersion < 5) {
    copy(blank, "toleranceFormat", "toleranceResolution", "toleranceUpperValue", "toleranceLowerValue");
    copy(
      blank,
      "toleranceHeightScale",
      "baselineSpacing",
      "drawMask",
      "maskFill",
      "maskFrame",
      "maskColor",
      "parentId",
    );
  }
  for (const key of ["length", "alternateLength"] as const) {
    if (again[key][0] === old[key][0] && Math.abs(again[key][1] / old[key][1] - 1) < 1e-9)
      copy(style, `${key}Display`, `${key}Factor`);
  }
  // Rhino 5 stacks no fractions, so nothing is lost where their height only followed that of tolerances.
  if (style.storedHeights?.isTolerance && style.storedHeights.shown === style.fractionHeightScale)
    copy(style, "fractionHeightScale");
  if (!style.drawMask) copy(style, ...MASK);
  if (!style.useFixedExtensionLength) copy(style, "fixedExtensionLength");
  if (!style.leaderHasLanding) copy(style, "leaderLandingLength");
  return kept;
}

/** Reports the edited settings that are not kept, and the others that would make a kind of annotation look different. */
function loseSettings(
  writer: ON_BinaryArchiveWriter,
  style: ON_DimStyle,
  kept: ON_DimStyle,
  edited: Name[],
  type: ON_Annotation["type"] | "any" | undefined,
): void {
  const shown = type
    ? changed(settingsAtRisk(style, type), style, new ON_DimStyle({ arrowType2: kept.arrowType2 }))
    : [];
  const lost: string[] = changed([...new Set([...shown, ...edited])], style, kept);
  if (type && (style.font.underlined || style.font.strikethrough)) lost.push("font lines");
  for (const name of lost) writer.lose("drafting", `the style setting "${wordsOf(name)}"`);
}

/** Reports what a style loses in Rhino 5 or earlier. What a later file came with is left to the annotations that show it. */
export function loseStyleEdits(writer: ON_BinaryArchiveWriter, style: ON_DimStyle): void {
  const context = draftingOf(writer);
  const { oldForm } = style;
  const source =
    context.uneditedStyle?.(style) ?? (oldForm ? fromOldDimStyle(oldForm, context.unit) : new ON_DimStyle());
  const names: Name[] = [...settingNumbers().keys(), "useKerning", "lineSpaceScale", "parentId"];
  // A leader that is converted gets its landing as a last segment.
  const edited = changed(names, style, source).filter(
    (name) => oldForm || (source.id === style.id ? name !== "leaderLandingLength" : !LANDING.includes(name)),
  );
  const kept = keptStyle(writer, style);
  // A change of units scales the baseline spacing with all other sizes. No annotation shows it.
  if (Math.abs((style.baselineSpacing * source.textHeight) / (source.baselineSpacing * style.textHeight) - 1) < 1e-9)
    kept.baselineSpacing = style.baselineSpacing;
  loseSettings(writer, style, kept, edited, oldForm && "any");
  if (style !== source) loseFontFields(writer, style.font);
}

/** The annotation as its file held it, or a new one of its class. */
function uneditedAnnotation(writer: ON_BinaryArchiveWriter, annotation: ON_Annotation): ON_Annotation {
  const stored = writer.context.get(STORED_GEOMETRY);
  if (annotation.oldForm) return Object.fromEntries(annotation.oldForm.meaning[0]) as unknown as ON_Annotation;
  try {
    const source = stored?.excerpt && (stored.isHeld ? stored.decodeSource() : annotation);
    if (source?.type === annotation.type) return source as ON_Annotation;
  } catch (error) {
    // It replaced damaged bytes.
    if (!isOpenNurbsError(error)) throw error;
  }
  return new (annotation.constructor as new () => ON_Annotation)();
}

/** Reports what an annotation, whose effective style is `style`, loses by becoming the record `old`. */
export function loseAnnotationEdits(
  writer: ON_BinaryArchiveWriter,
  annotation: ON_Annotation,
  style: ON_DimStyle,
  old: OldAnnotation,
): void {
  const context = draftingOf(writer);
  const source = uneditedAnnotation(writer, annotation);
  const { type, dimStyleId, overrides, plane } = annotation;
  const isText = type === "ON_Text";
  const kept = Object.assign(
    keptStyle(writer, style),
    impliedSettings(old),
    old.mask && { maskBorder: style.maskBorder },
  );
  if (type === "ON_DimOrdinate") kept.dimTextAngleStyle = styleIn(context, dimStyleId).dimTextAngleStyle;
  const own = Object.keys({ ...source.overrides, ...overrides }) as Name[];
  // The record itself takes on a text's size and alignment, and a leader's landing.
  const edited = changed(own, overrides, source.overrides).filter((name) =>
    isText
      ? [...TEXT, ...MASK].includes(name)
      : !LANDING.includes(name) && (type === "ON_Leader" || type === "ON_DimRadial" || !LEADER.includes(name)),
  );
  loseSettings(writer, style, kept, edited, type);
  if (overrides.font) loseFontFields(writer, overrides.font);

  const angleStyle =
    style[
      type === "ON_Leader"
        ? "leaderTextAngleStyle"
        : type === "ON_DimRadial"
          ? "radialTextAngleStyle"
          : "dimTextAngleStyle"
    ];
  const [[x, y], [worldX, worldY]] = [
    annotation.horizontalDirection,
    inPlane(plane, [plane.origin[0] + 1, plane.origin[1], plane.origin[2]]),
  ];
  const matters = {
    dimStyleId: !context.styleById(dimStyleId) && !builtInDimStyle(dimStyleId) && dimStyleId !== NIL_UUID,
    allowTextScaling: !isText || writer.archiveVersion < 5,
    textRotation: !isText,
    horizontalDirection:
      !isText && angleStyle === "horizontal" && Math.abs(y) > 1e-9 && Math.abs(x * worldY - y * worldX) > 1e-9,
    wraps: annotation.wraps,
    wrapWidth: annotation.wraps && !wrappedText(old, 1).wraps,
    textPoint: !old.hasTextPoint,
    distanceScale: !old.extra,
    detailId: !old.extra,
  };
  const atRisk = Object.entries(matters).flatMap(([name, isAtRisk]) => (isAtRisk ? name : []));
  const names = changed(atRisk, annotation, source);
  if (names.length === 0) return;
  const back = Object.assign(fromOldAnnotation({ ...old, scalable: false }, context), { wraps: false, wrapWidth: 0 });
  for (const name of changed(names, annotation, back)) writer.lose("drafting", `its ${wordsOf(name)}`);
}
