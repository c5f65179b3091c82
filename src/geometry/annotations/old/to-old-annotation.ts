import type { ON_BinaryArchiveWriter } from "../../../archive/writer";
import { NIL_UUID } from "../../../bytes/uuid";
import { movedPlane } from "../../../math/plane";
import { type ON_2dPoint, UNSET_VALUE } from "../../../math/vector";
import { IN_PAGE_SPACE } from "../../object-context";
import type { ON_Annotation } from "../annotation";
import { inPlane, ON_Dimension, turnedTowards } from "../annotation-base";
import { checkOverrides } from "../annotation-layout";
import type { DimStyleOverrides, ON_DimStyle } from "../dim-style";
import { type ON_Centermark, type ON_DimAngular, type ON_DimRadial, polar } from "../dimensions";
import { draftingOf, styleIn } from "../drafting-context";
import { isBold, isSlanted, type ON_Font, oldFontKey, oldNameOf, oldWeightOf } from "../font";
import { windowsFont } from "../font-layout";
import { differingFrom } from "../overrides";
import { parseRichText, type RunFormat } from "../rich-text";
import type { ON_Leader, ON_Text } from "../text";
import { oldFlagNumbers, textModeOf } from "./convert-dim-style";
import { rhino2Drop, wrappedText } from "./from-old-annotation";
import { blankOldAnnotation, hasChunkedAnnotations, type OldAnnotation, OldKind } from "./old-annotation";
import { loseAnnotationEdits } from "./old-losses";

export type OldCapable = Exclude<ON_Annotation, ON_Centermark>;
type Part = Partial<OldAnnotation>;

/** The one font in which an old file shows all of a text. */
function soleFont(writer: ON_BinaryArchiveWriter, formats: RunFormat[], font: ON_Font): ON_Font {
  const ownName = oldNameOf(font);
  const fonts = formats.map(({ fontName = ownName, bold, italic }) => {
    const isOwn = [font.windowsName, font.familyName, font.postScriptName].includes(fontName);
    const weight = bold && !(isOwn && isBold(font)) ? 700 : isOwn ? oldWeightOf(font) : 400;
    return windowsFont(isOwn ? ownName : fontName, weight, italic || (isOwn && isSlanted(font)));
  });
  if (new Set(fonts.map(oldFontKey)).size > 1 || formats.some(({ lined }) => lined)) {
    writer.lose("drafting", "the formatting of parts of its text");
  }
  return fonts[0] && oldFontKey(fonts[0]) !== oldFontKey(font) ? fonts[0] : font;
}

function fromText(writer: ON_BinaryArchiveWriter, text: ON_Text, style: ON_DimStyle, isOneLine: boolean): Part {
  const context = draftingOf(writer);
  const isScaled = text.allowTextScaling && !writer.context.get(IN_PAGE_SPACE);
  const height = style.textHeight * (isScaled && context.scalesStyles ? style.dimScale : 1);
  const plane = turnedTowards(text.plane, polar(text.textRotation));
  const { textHorizontalAlignment: horizontal, textVerticalAlignment: vertical } = style;
  const part: Part = { kind: OldKind.text, plane, height };

  if (hasChunkedAnnotations(writer)) {
    if (vertical === "bottom-of-box" || (!isOneLine && vertical.includes("-of-")))
      writer.lose("drafting", "the vertical alignment of its text");
    const across = horizontal === "center" ? 2 : horizontal === "right" ? 4 : 1;
    const up = vertical.startsWith("bottom") ? 1 : vertical.startsWith("middle") ? 2 : 4;
    const { drawMask: draw, maskColor: color, maskBorder, maskFill, textHeight } = style;
    return {
      ...part,
      justification: across | (up << 16),
      scalable: text.allowTextScaling,
      height: isScaled ? height / context.textScale : height,
      mask: draw
        ? { draw, color, source: Number(maskFill === "color"), borderFactor: maskBorder / textHeight }
        : undefined,
    };
  }
  const isFromTop = vertical === "top" || vertical.endsWith("-of-top");
  if (horizontal === "center" || horizontal === "right" || !(isFromTop || isOneLine))
    writer.lose("drafting", "the alignment of its text");
  const topAbove = vertical === "top" ? 0 : vertical.startsWith("middle") ? height / 2 : height;
  if (writer.archiveVersion > 2) return { ...part, plane: movedPlane(plane, plane.pointAt(0, topAbove - height)) };
  return {
    ...part,
    plane: movedPlane(plane, plane.pointAt(0, topAbove + rhino2Drop(context, height / context.rhino2Scale))),
    height: height / context.rhino2Scale,
  };
}

function fromLeader(leader: ON_Leader, style: ON_DimStyle): Part {
  const points = [...leader.points];
  if (style.leaderHasLanding && style.leaderLandingLength > 0 && points.length >= 2) {
    // Old leaders have no landing, so it becomes their last segment.
    const [[x0, y0], [x, y]] = points.slice(-2);
    const isLevel = style.leaderTextAngleStyle === "horizontal";
    const angle = isLevel ? (x < x0 ? Math.PI : 0) : Math.atan2(y - y0, x - x0);
    const [dx, dy] = polar(angle, style.leaderLandingLength * style.dimScale);
    points.push([x + dx, isLevel ? y : y + dy]);
  }
  return { kind: OldKind.leader, textMode: 3, points };
}

function fromAngular(angular: ON_DimAngular, isRhino2: boolean): Part {
  const { measurement: angle, startOffset, endOffset, textPoint } = angular;
  const plane = turnedTowards(angular.plane, angular.startDirection);
  const radius = Math.hypot(...angular.linePoint);
  const text = textPoint ? inPlane(plane, angular.plane.pointAt(...textPoint)) : polar(angle / 2, radius);
  // A point at the centre would give no direction.
  const arc = [
    polar(0, startOffset > 0 ? startOffset : radius),
    polar(angle, endOffset > 0 ? endOffset : radius),
    polar(angle / 3, radius),
  ];
  const points = isRhino2 ? [...arc, text] : [text, ...arc];
  return { kind: OldKind.angular, plane, angle, radius, points, offsets: [startOffset, endOffset] };
}

function fromRadial({ kind, radiusPoint, linePoint }: ON_DimRadial, style: ON_DimStyle): Part {
  const [[arrowX, arrowY], [x, y]] = [radiusPoint, linePoint];
  const knee: ON_2dPoint = [Math.abs(arrowY) > 0.01 * Math.abs(arrowX) ? (arrowX * y) / arrowY : arrowX, y];
  const landing = style.leaderHasLanding ? style.leaderLandingLength * style.dimScale : 0;
  const tail: ON_2dPoint = [knee[0] >= arrowX ? x + landing : x - landing, y];
  return { kind: OldKind[kind], points: [[0, 0], radiusPoint, tail, knee, tail], hasTextPoint: false };
}

function shapeOf(writer: ON_BinaryArchiveWriter, annotation: OldCapable, style: ON_DimStyle, isOneLine: boolean): Part {
  switch (annotation.type) {
    case "ON_Text":
      return fromText(writer, annotation, style, isOneLine);
    case "ON_Leader":
      return fromLeader(annotation, style);
    case "ON_DimAngular":
      return fromAngular(annotation, writer.archiveVersion <= 2);
    case "ON_DimRadial":
      return fromRadial(annotation, style);
    case "ON_DimLinear": {
      const { endPoint, linePoint, textPoint, kind } = annotation;
      const [x, y] = [endPoint[0], linePoint[1]];
      return { kind: OldKind[kind], points: [[0, 0], [0, y], endPoint, [x, y], textPoint ?? [x / 2, y]] };
    }
    case "ON_DimOrdinate": {
      const { measuredPoint, leaderPoint, axis, kinkOffset1 = UNSET_VALUE, kinkOffset2 = UNSET_VALUE } = annotation;
      const points = [measuredPoint, leaderPoint];
      return {
        kind: OldKind.ordinate,
        points,
        axis: ["x", "y"].indexOf(axis),
        kinks: [kinkOffset1, kinkOffset2],
        hasTextPoint: false,
      };
    }
  }
}

function dimensionPart(writer: ON_BinaryArchiveWriter, dimension: OldCapable & ON_Dimension, style: ON_DimStyle): Part {
  const { type, textPoint, distanceScale, detailId } = dimension;
  const isLinear = type === "ON_DimLinear";
  const arrowSide = isLinear ? ["outside", "auto", "inside"].indexOf(style.arrowFit) - 1 : 0;
  const hasExtra = type !== "ON_DimAngular" && (arrowSide !== 0 || distanceScale !== 1 || detailId !== NIL_UUID);
  if (dimension.flipArrow1 || dimension.flipArrow2) writer.lose("drafting", "its flipped arrows");
  if (hasExtra && writer.archiveVersion < 5) writer.lose("drafting", "its distance scale and the side of its arrows");
  return {
    hasTextPoint: textPoint !== undefined,
    extra: hasExtra ? { arrowSide, distanceScale, detailId } : undefined,
  };
}

/** The overrides that show in the annotation and that a style of Rhino 5 can hold. */
function oldOverrides(annotation: OldCapable, parent: ON_DimStyle, font: ON_Font): DimStyleOverrides {
  const all = differingFrom(parent, {
    ...annotation.overrides,
    font: oldFontKey(font) === oldFontKey(parent.font) ? undefined : font,
  });
  if (annotation.type === "ON_DimRadial" || annotation.type === "ON_DimOrdinate") all.dimTextLocation = undefined;
  return Object.fromEntries(oldFlagNumbers().flatMap(([name]) => (all[name] === undefined ? [] : [[name, all[name]]])));
}

/** The text with the line breaks that Rhino 5 gave it, if neither its words nor its proportions have changed. */
function sourceBreaks(annotation: OldCapable, height: number): Pick<OldAnnotation, "text" | "formula"> | undefined {
  const record = annotation.wraps ? annotation.oldForm?.record : undefined;
  if (!record) return undefined;
  const source = wrappedText(record, height);
  const isSame =
    source.richText === annotation.richText && Math.abs(source.wrapWidth / annotation.wrapWidth - 1) < 1e-9;
  return isSame ? { text: record.text, formula: record.formula } : undefined;
}

/** The old record that looks like a modern annotation. It adds the font or style that it needs to the target's tables. */
export function toOldAnnotation(writer: ON_BinaryArchiveWriter, annotation: OldCapable): OldAnnotation {
  checkOverrides(writer, annotation);
  const context = draftingOf(writer);
  const parent = styleIn(context, annotation.dimStyleId);
  const style = annotation.effectiveStyle(parent);
  const { text, formats } = parseRichText(annotation.richText);
  const lines = text.split("\n");
  if (text.includes("\t")) writer.lose("drafting", "the tabs in its text");
  const font = soleFont(writer, formats, style.font);
  // No letter is much wider than it is high, and a line without a space cannot break.
  const mayWrap = (line: string): boolean =>
    line.includes(" ") && line.length * style.textHeight > annotation.wrapWidth;
  const breaks = sourceBreaks(annotation, style.textHeight);
  if (!breaks && annotation.wraps && annotation.wrapWidth > 0 && lines.some(mayWrap)) {
    writer.lose("drafting", "the wrapping of its text");
  }

  const old: OldAnnotation = {
    ...blankOldAnnotation(annotation.type),
    plane: annotation.plane,
    textMode: textModeOf(style),
    text: lines.join("\r\n"),
    formula: lines.join("\r\n"),
    ...breaks,
    height: style.textHeight,
    ...(annotation instanceof ON_Dimension && dimensionPart(writer, annotation, style)),
    ...shapeOf(writer, annotation, style, lines.length === 1),
  };
  loseAnnotationEdits(writer, annotation, style, old);
  const overrides = annotation.type === "ON_Text" ? {} : oldOverrides(annotation, parent, font);
  if (writer.archiveVersion <= 2) {
    if (Object.keys(overrides).length > 0) writer.lose("drafting", "its overrides of the dimension style");
    if (annotation.type === "ON_DimOrdinate")
      writer.lose("drafting", "the ordinate dimension, which only Rhino 4 and later show");
    else old.rhino2 = { defaultText: "", fontName: oldNameOf(font), fontWeight: oldWeightOf(font) };
  } else if (annotation.type === "ON_Text") {
    old.position = context.placeFont?.(font) ?? -1;
    // A reader gives texts a style of the table, and would make one up for an empty table.
    if (context.lacksStyles) context.placeStyle?.(parent, {});
  } else old.position = context.placeStyle?.(parent, overrides) ?? -1;
  return old;
}
