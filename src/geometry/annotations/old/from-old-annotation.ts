import { NIL_UUID } from "../../../bytes/uuid";
import { trusted } from "../../../checks/fields";
import { movedPlane, ON_Plane } from "../../../math/plane";
import type { ON_2dPoint } from "../../../math/vector";
import { trimPadding } from "../../../text/names";
import type { ON_Annotation } from "../annotation";
import { inPlane, ON_Dimension, turnedTowards } from "../annotation-base";
import type { DimStyleOverrides, ON_DimStyle } from "../dim-style";
import { angleOf, ON_DimAngular, ON_DimLinear, ON_DimOrdinate, ON_DimRadial, polar } from "../dimensions";
import type { DraftingContext } from "../drafting-context";
import { oldFontKey } from "../font";
import { windowsFont } from "../font-layout";
import { differingFrom, flaggedSettings } from "../overrides";
import { plainTextToRich } from "../rich-text";
import { ON_Leader, ON_Text } from "../text";
import { type OldAnnotation, OldKind } from "./old-annotation";

/** The width of an average letter with some room to spare, in text heights. */
const LETTER_WIDTH = 0.8;
const NEARLY_ZERO = 1.5e-8;

/** How far openNURBS moves a text of Rhino 2 down from its stored origin. */
export function rhino2Drop({ textScale, rhino2Scale, current }: DraftingContext, storedHeight: number): number {
  return (1.11 * storedHeight * textScale * rhino2Scale) / current.dimScale;
}

function pointOf(old: OldAnnotation, index: number): ON_2dPoint {
  return old.points[index] ?? [0, 0];
}

/** The record's plane moved to its first point, and a function that gives its points in that plane. */
function fromFirstPoint(old: OldAnnotation): [ON_Plane, (index: number) => ON_2dPoint] {
  const [x, y] = pointOf(old, 0);
  const moved = (index: number): ON_2dPoint => [pointOf(old, index)[0] - x, pointOf(old, index)[1] - y];
  return [movedPlane(old.plane, old.plane.pointAt(x, y)), moved];
}

/** openNURBS trims the text of Rhino 2. It reads later text as rich text, where tabs and lone returns say nothing. */
function textOf({ rhino2, formula, text }: OldAnnotation): string {
  return (rhino2 ? trimPadding(text || rhino2.defaultText) : formula || text).replace(/\t|\r(?!\n)/g, "");
}

/** Rhino 5 marks the breaks that wrapping made by a line feed alone. */
export function wrappedText(old: OldAnnotation, height: number): Pick<ON_Text, "richText" | "wraps" | "wrapWidth"> {
  const text = textOf(old);
  const unwrapped = text.replace(/(?<=[^\r])\n/g, " ");
  const wraps = unwrapped !== text;
  const longest = text.split("\n").reduce((most, line) => Math.max(most, line.length), 0);
  return { richText: plainTextToRich(unwrapped), wraps, wrapWidth: wraps ? longest * height * LETTER_WIDTH : 0 };
}

function toText(old: OldAnnotation, context: DraftingContext): ON_Text {
  const { rhino2, justification, mask } = old;
  const style = (rhino2 ? undefined : context.styleOfFont?.(old.position)) ?? context.current;
  const font = rhino2 ? windowsFont(rhino2.fontName, rhino2.fontWeight, false) : context.fonts[old.position];
  const height = rhino2 ? old.height * context.rhino2Scale : old.height;
  // Without a justification the origin lies on the first baseline, and the modern default is the top.
  const lift = rhino2 ? -rhino2Drop(context, old.height) : justification === 0 ? height : 0;
  const settings: DimStyleOverrides = {
    font: font && oldFontKey(font) !== oldFontKey(style.font) ? font : undefined,
    textHeight: height > 0 ? height : undefined,
    textHorizontalAlignment: (justification & 7) === 2 ? "center" : (justification & 7) === 4 ? "right" : "left",
    textVerticalAlignment: justification >> 16 === 1 ? "bottom" : justification >> 16 === 2 ? "middle" : "top",
    dimScale: old.scalable ? context.textScale : rhino2 && 1,
    drawMask: mask?.draw ?? false,
  };
  if (mask?.draw) {
    settings.maskFill = mask.source === 0 ? "background" : "color";
    settings.maskColor = mask.color;
    settings.maskBorder = mask.borderFactor * height;
  }
  return new ON_Text(
    trusted({
      ...wrappedText(old, height),
      plane: lift === 0 ? old.plane : movedPlane(old.plane, old.plane.pointAt(0, lift)),
      dimStyleId: style.id,
      overrides: differingFrom(style, settings),
      allowTextScaling: old.scalable,
    }),
  );
}

function toLinear(old: OldAnnotation): ON_DimLinear {
  const [plane, point] = fromFirstPoint(old);
  const horizontal = inPlane(movedPlane(plane, [0, 0, 0]), [1, 0, 0]);
  return new ON_DimLinear(
    trusted({
      plane,
      kind: old.kind === OldKind.aligned ? "aligned" : "rotated",
      endPoint: point(2),
      linePoint: [(point(1)[0] + point(3)[0]) / 2, (point(1)[1] + point(3)[1]) / 2],
      textPoint: old.hasTextPoint && old.points.length > 4 ? point(4) : undefined,
      horizontalDirection: Math.hypot(...horizontal) > NEARLY_ZERO ? polar(angleOf(horizontal)) : [1, 0],
    }),
  );
}

function toAngular(old: OldAnnotation): ON_DimAngular {
  const [text, start, end] = (old.rhino2 ? [3, 0, 1] : [0, 1, 2]).map((index) => pointOf(old, index));
  // Later releases keep the start on the x axis.
  const plane = old.rhino2 ? turnedTowards(old.plane, start) : old.plane;
  const turned = ([x, y]: ON_2dPoint): ON_2dPoint => (old.rhino2 ? inPlane(plane, old.plane.pointAt(x, y)) : [x, y]);
  const angle = plane === old.plane ? old.angle : angleOf(turned(end));
  const [startOffset, endOffset] = [start, end].map((point, i) => {
    const offset = old.offsets?.[i] ?? (old.rhino2 ? -1 : 0);
    return offset >= 0 ? offset : Math.hypot(...point);
  });
  const hasExtensions = [startOffset, endOffset].every((offset) => Math.abs(offset - old.radius) > NEARLY_ZERO);
  return new ON_DimAngular(
    trusted({
      plane,
      kind: hasExtensions ? "lines" : "three-points",
      endDirection: polar(angle),
      startOffset,
      endOffset,
      linePoint: polar(angle / 3, old.radius),
      textPoint: old.hasTextPoint ? turned(text) : undefined,
    }),
  );
}

function toRadial(old: OldAnnotation): ON_DimRadial {
  const [plane, point] = fromFirstPoint(old);
  const kind = old.kind === OldKind.radius ? "radius" : "diameter";
  return new ON_DimRadial(trusted({ plane, kind, radiusPoint: point(1), linePoint: point(2) }));
}

/** As in Rhino, a kink that is unset or tiny follows the text's height, and both must fit on the leader. */
function toOrdinate(old: OldAnnotation, style: ON_DimStyle): ON_DimOrdinate {
  const [measuredPoint, leaderPoint] = [pointOf(old, 0), pointOf(old, 1)];
  const reach = Math.hypot(leaderPoint[0] - measuredPoint[0], leaderPoint[1] - measuredPoint[1]);
  const height = style.textHeight * style.dimScale;
  const [first, second] = old.kinks.map((offset, i) => (offset >= height / 10 ? offset : height / (i + 1)));
  const kinkOffset1 = first > reach - 0.05 ? (reach * 2) / 3 : first;
  const kinkOffset2 = second > reach - kinkOffset1 ? (reach - kinkOffset1) / 2 : second;
  return new ON_DimOrdinate(
    trusted({
      plane: old.plane,
      axis: old.axis === 0 ? "x" : old.axis === 1 ? "y" : "auto",
      measuredPoint,
      leaderPoint,
      kinkOffset1,
      kinkOffset2,
    }),
  );
}

function toLeader(old: OldAnnotation, style: ON_DimStyle): ON_Leader {
  const [plane, point] = old.rhino2 ? fromFirstPoint(old) : [old.plane, (index: number) => pointOf(old, index)];
  const points = old.points.map((_, index) => point(index));
  return new ON_Leader(trusted({ ...wrappedText(old, style.textHeight), plane, points }));
}

/** The settings that make a modern annotation look as every old one of its kind does. */
export function impliedSettings({ type, extra }: OldAnnotation): DimStyleOverrides {
  if (type === "ON_Leader") return { leaderTextHorizontalAlignment: "auto" };
  if (type === "ON_DimRadial") return { dimTextLocation: "in-line", leaderTextAngleStyle: "horizontal" };
  if (type === "ON_DimOrdinate") return { dimTextLocation: "in-line" };
  return extra?.arrowSide ? { arrowFit: extra.arrowSide > 0 ? "inside" : "outside" } : {};
}

/** The modern annotation that looks like an old one. */
export function fromOldAnnotation(record: OldAnnotation, context: DraftingContext): ON_Annotation {
  const old = record.rhino2 && !record.plane.isValid ? { ...record, plane: ON_Plane.worldXY } : record;
  if (old.type === "ON_Text") return toText(old, context);
  const named = context.styles[old.position];
  const parent = named && named.parentId !== NIL_UUID ? context.styleById(named.parentId) : undefined;
  const style = parent ?? named ?? context.current;
  const convert = {
    ON_Leader: toLeader,
    ON_DimLinear: toLinear,
    ON_DimAngular: toAngular,
    ON_DimRadial: toRadial,
    ON_DimOrdinate: toOrdinate,
  };
  const annotation = convert[old.type](old, style);
  annotation.dimStyleId = style.id;
  annotation.overrides = {
    ...(parent && flaggedSettings(named.clone())),
    ...differingFrom(style, impliedSettings(old)),
  };
  if (annotation instanceof ON_Dimension) {
    // A modern angle brings its own degree sign.
    const text = old.type === "ON_DimAngular" ? textOf(old).replace(/(?<=.)°$/, "") : textOf(old);
    annotation.plainText = text || "<>";
    annotation.distanceScale = old.extra?.distanceScale ?? 1;
    annotation.detailId = old.extra?.detailId ?? NIL_UUID;
  }
  return annotation;
}
