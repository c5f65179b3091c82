import { ON_ModelComponent } from "../../archive/model-component";
import { ATTACHMENTS, type ON_Object } from "../../archive/object";
import { NIL_UUID } from "../../bytes/uuid";
import type { ON_DimStyle } from "../../geometry/annotations/dim-style";
import { type ON_TextDot, trimDotText } from "../../geometry/annotations/text-dot";
import { sameColor, UNSET_COLOR } from "../../math/color";
import { nameFault, repairName, trimPadding } from "../../text/names";
import type { ON_3dmObjectAttributes } from "../attributes/object-attributes";
import type { ON_Layer } from "../tables/layer";

/** A field that openNURBS would not read as it stands. */
export interface Breach {
  readonly holder: object;
  readonly field: string;
  /** The nearest value that it reads as it stands. */
  readonly value: unknown;
  /** Set if that value means something else, so that the user has to hear of it: the rule, in a clause. */
  readonly fault?: string;
}

type Report = <T extends object>(holder: T, field: keyof T & string, value: unknown, fault?: string) => void;

/** `ON_TextDot::MinimumHeightInPoints`. */
const MIN_DOT_HEIGHT = 3;

function checkName(holder: { name: string } | undefined, report: Report): void {
  const name = holder?.name;
  if (holder && name && typeof name === "string") report(holder, "name", repairName(name), nameFault(name));
}

function checkAttributes(attributes: ON_3dmObjectAttributes, report: Report): void {
  const { linetypeScale, hatchBackgroundColor: color } = attributes;
  for (const named of [attributes, attributes.customLinetype, attributes.sectionStyle]) checkName(named, report);
  if (linetypeScale < Number.EPSILON) report(attributes, "linetypeScale", 1, "a scale must be above 0");
  if (color?.a === 0 && !sameColor(color, UNSET_COLOR)) report(attributes, "hatchBackgroundColor", UNSET_COLOR);
}

function checkLayer(layer: ON_Layer, report: Report): void {
  checkName(layer.sectionStyle, report);
  if (!Array.isArray(layer.viewportSettings)) return;
  for (const settings of layer.viewportSettings) {
    const { plotWeight = 0 } = settings ?? {};
    if (plotWeight < 0 && plotWeight !== -1)
      report(settings, "plotWeight", undefined, "the only negative width is -1, which does not print");
  }
}

/** The kinds of zero that a length has to leave out depend on how it is shown. */
function fittingZeros(zeros: ON_DimStyle["zeroSuppression"], display: ON_DimStyle["lengthDisplay"]): typeof zeros {
  if (display === "model-units") return zeros;
  const fitting = display === "feet-and-inches" ? /^(leading|trailing)/ : /^(feet|inches)/;
  const isDropped = display === "inches-fractional" ? /^(leading|trailing|feet|inches)/ : fitting;
  return isDropped.test(String(zeros)) ? "none" : zeros;
}

function checkDimStyle(style: ON_DimStyle, report: Report): void {
  report(style, "zeroSuppression", fittingZeros(style.zeroSuppression, style.lengthDisplay));
  const alternateZeros = fittingZeros(style.alternateZeroSuppression, style.alternateLengthDisplay);
  report(style, "alternateZeroSuppression", alternateZeros);
  if (style.dimScale <= 0) report(style, "dimScale", 1, "a scale must be above 0");
}

function checkTextDot(dot: ON_TextDot, report: Report): void {
  for (const field of ["text", "secondaryText", "fontName"] as const) {
    const text = dot[field];
    if (typeof text === "string") report(dot, field, field === "fontName" ? trimPadding(text) : trimDotText(text));
  }
  if (dot.heightInPoints < MIN_DOT_HEIGHT)
    report(dot, "heightInPoints", 14, `a dot is at least ${MIN_DOT_HEIGHT} points high`);
}

/** Everything in a table entry, attributes or geometry that openNURBS changes as it reads. */
export function breachesOf(object: ON_Object): Breach[] {
  const breaches: Breach[] = [];
  const report: Report = (holder, field, value, fault) => {
    if (holder[field] !== value) breaches.push({ holder, field, value, fault });
  };
  const { type } = object;
  if (object instanceof ON_ModelComponent || type === "ON_Light") checkName(object as ON_ModelComponent, report);
  if (type === "ON_3dmObjectAttributes") checkAttributes(object as ON_3dmObjectAttributes, report);
  else if (type === "ON_Layer") checkLayer(object as ON_Layer, report);
  else if (type === "ON_DimStyle") checkDimStyle(object as ON_DimStyle, report);
  else if (type === "ON_TextDot") checkTextDot(object as ON_TextDot, report);
  for (const field in object) {
    const text = object[field as keyof ON_Object] as unknown;
    if (typeof text === "string" && field !== "name" && text.includes("\0"))
      report(object, field as keyof ON_Object & string, text.split("\0")[0], "text ends at a NUL");
  }
  const attachments = object[ATTACHMENTS];
  if (attachments?.isHeld && Array.isArray(attachments.value.userData)) {
    const { userData } = attachments.value;
    const ids = new Set([NIL_UUID]);
    const kept = userData.filter((item) => !ids.has(item?.id) && ids.add(item?.id));
    if (kept.length < userData.length) report(object, "userData", kept, "each piece needs an id of its own");
  }
  return breaches;
}

/** The field of a breach with the value that it has, for messages. */
export function describeBreach({ holder, field }: Breach): string {
  const value = (holder as Record<string, unknown>)[field];
  return typeof value === "object" ? field : `${field} ${JSON.stringify(value)}`;
}

/** Gives the fields the values that openNURBS reads as they stand. */
export function mend(breaches: readonly Breach[]): void {
  for (const { holder, field, value } of breaches) Object.assign(holder, { [field]: value });
}
