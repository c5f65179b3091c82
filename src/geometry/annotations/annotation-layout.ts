import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { ON_Plane } from "../../math/plane";
import { UNSET_VALUE } from "../../math/vector";
import type { ON_Annotation } from "./annotation";
import { ON_Dimension } from "./annotation-base";
import type { ON_DimStyle } from "./dim-style";
import { settingNumbers } from "./dim-style-fields";
import { overrideStyleClasses } from "./dim-style-layout";
import { ARROW_FITS, HORIZONTAL_ALIGNMENTS, TEXT_FITS, VERTICAL_ALIGNMENTS } from "./dim-style-names";
import { draftingOf, styleIn } from "./drafting-context";
import { withBothHeights } from "./height-scales";
import { flaggedSettings, overrideEntries, overrideStyleOf } from "./overrides";

/** Until this build of Rhino 7, of 8 May 2019, the fit of arrows and text was the dimension's and not its style's. */
const FIRST_STAMP_WITH_FIT_IN_STYLE = 2382393076;
const CENTER_AND_MIDDLE = [1, 3] as const;
const ALIGNMENTS: readonly (keyof ON_Annotation["overrides"])[] = [
  "textHorizontalAlignment",
  "textVerticalAlignment",
  "leaderTextHorizontalAlignment",
  "leaderTextVerticalAlignment",
];

function alignmentOf(archive: Archive, annotation: ON_Annotation): readonly [number, number] {
  const { lastAlignment, overrides, overrideStyle } = annotation;
  if (archive.reading || annotation instanceof ON_Dimension) return lastAlignment ?? CENTER_AND_MIDDLE;
  const isEdited = overrideEntries(overrides).some(
    ([name, value]) => ALIGNMENTS.includes(name) && value !== overrideStyle?.[name],
  );
  if (lastAlignment && !isEdited) return lastAlignment;
  const style = annotation.effectiveStyle(styleIn(draftingOf(archive), annotation.dimStyleId));
  const isText = annotation.type === "ON_Text";
  return [
    HORIZONTAL_ALIGNMENTS.numberOf(isText ? style.textHorizontalAlignment : style.leaderTextHorizontalAlignment),
    VERTICAL_ALIGNMENTS.numberOf(isText ? style.textVerticalAlignment : style.leaderTextVerticalAlignment),
  ];
}

function textContentLayout(archive: Archive, annotation: ON_Annotation): void {
  archive.versionedChunk({ major: 1, minor: 0, owner: annotation, slot: "content" }, () => {
    if (annotation instanceof ON_Dimension) fieldRun(archive, annotation, "string", "lastShownText");
    else fieldRun(archive, annotation, "string", "richText");
    archive.plane(ON_Plane.worldXY);
    fieldRun(archive, annotation, "double", "wrapWidth", "textRotation");
    const [horizontal, vertical] = alignmentOf(archive, annotation);
    const alignment = [archive.int32(horizontal), archive.int32(vertical)] as const;
    if (archive.reading) annotation.lastAlignment = alignment;
    archive.double(1);
    fieldRun(archive, annotation, "bool", "wraps");
  });
}

export function checkOverrides(archive: Archive, { overrides }: ON_Annotation): void {
  const settings = settingNumbers();
  for (const [name] of overrideEntries(overrides)) {
    if (!settings.has(name)) archive.fail(`"${name}" is not a setting that an annotation can override.`);
  }
}

function overrideStyleToWrite(archive: Archive, annotation: ON_Annotation, storedId: ON_UUID): ON_DimStyle | undefined {
  const { overrides, overrideStyle, dimStyleId } = annotation;
  if (!overrideStyle && overrideEntries(overrides).length === 0) return undefined;
  checkOverrides(archive, annotation);
  const style = overrideStyleOf(
    overrideStyle ?? styleIn(draftingOf(archive), dimStyleId),
    storedId,
    withBothHeights(overrides, overrideStyle),
  );
  return style.overrideFlags?.some(Boolean) ? style : undefined;
}

function overridesLayout(archive: Archive, annotation: ON_Annotation, storedId: ON_UUID): void {
  archive.versionedChunk({ major: 1, minor: 1, owner: annotation, slot: "overrides" }, () => {
    const toWrite = archive.reading ? undefined : overrideStyleToWrite(archive, annotation, storedId);
    const style = archive.bool(toWrite !== undefined)
      ? overrideStyleClasses.layoutOptional(archive, toWrite)
      : undefined;
    if (!archive.reading || !style) return;
    annotation.overrideStyle = style;
    annotation.overrides = flaggedSettings(style.clone());
  });
}

/** A model without styles gets a copy of a new annotation's built-in style, since readers look for it in the table. */
function styleIdToWrite(archive: Archive, { dimStyleId, lastAlignment }: ON_Annotation): ON_UUID {
  const context = draftingOf(archive);
  if (lastAlignment || !context.lacksStyles) return dimStyleId;
  return context.styles[context.placeStyle?.(styleIn(context, dimStyleId), {}) ?? -1]?.id ?? dimStyleId;
}

/** The first builds of Rhino 6 kept overrides in the table, as Rhino 5 does. */
function takeOverridesFromTable(archive: Archive, annotation: ON_Annotation): void {
  const style = draftingOf(archive).styleById(annotation.dimStyleId);
  if (!style || style.parentId === NIL_UUID) return;
  annotation.dimStyleId = style.parentId;
  annotation.overrides = flaggedSettings(style.clone());
}

/** Lays out what all annotations share. Takes the number of the annotation's kind, and returns the stored one. */
export function annotationLayout(archive: Archive, annotation: ON_Annotation, kind: number): number {
  return archive.versionedChunk({ major: 1, minor: 4, owner: annotation, slot: "annotation" }, (minor) => {
    textContentLayout(archive, annotation);
    const storedId = archive.uuid(archive.reading ? NIL_UUID : styleIdToWrite(archive, annotation));
    if (archive.reading) annotation.dimStyleId = storedId;
    fieldRun(archive, annotation, "plane", "plane");
    const storedKind = minor >= 1 ? archive.int32(kind) : kind;
    if (minor >= 2) overridesLayout(archive, annotation, storedId);
    else takeOverridesFromTable(archive, annotation);
    if (minor >= 3) fieldRun(archive, annotation, "point2d", "horizontalDirection");
    if (minor >= 4) fieldRun(archive, annotation, "bool", "allowTextScaling");
    return storedKind;
  });
}

/** Lays out what all dimensions share, and returns the stored kind. */
export function dimensionLayout(archive: Archive, dimension: ON_Annotation & ON_Dimension, kind: number): number {
  return archive.versionedChunk({ major: 1, minor: 1, owner: dimension, slot: "dimension" }, (minor) => {
    const storedKind = annotationLayout(archive, dimension, kind);
    fieldRun(archive, dimension, "string", "richText");
    archive.double(0);
    const isPlacedByRhino = archive.bool(!dimension.textPoint);
    const point = archive.point2d(dimension.textPoint ?? dimension.unusedTextPoint ?? [UNSET_VALUE, UNSET_VALUE]);
    if (archive.reading) dimension[isPlacedByRhino ? "unusedTextPoint" : "textPoint"] = point;
    fieldRun(archive, dimension, "bool", "flipArrow1", "flipArrow2");

    const { overrides } = dimension;
    const ownsFit = archive.openNurbsVersion < FIRST_STAMP_WITH_FIT_IN_STYLE;
    const current = archive.reading && !ownsFit ? undefined : draftingOf(archive).current;
    const arrowFit = overrides.arrowFit ?? current?.arrowFit ?? "auto";
    const textFit = overrides.textFit ?? current?.textFit ?? "auto";
    const storedArrowFit = archive.enumeration(ARROW_FITS, arrowFit);
    fieldRun(archive, dimension, "uuid", "detailId");
    fieldRun(archive, dimension, "double", "distanceScale");
    const storedTextFit = minor >= 1 ? archive.enumeration(TEXT_FITS, textFit) : "auto";
    if (ownsFit && storedArrowFit !== arrowFit) overrides.arrowFit = storedArrowFit;
    if (ownsFit && storedTextFit !== textFit) overrides.textFit = storedTextFit;
    return storedKind;
  });
}
