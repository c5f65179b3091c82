import type { Archive } from "../../archive/archive";
import { ClassSet, defineClass } from "../../archive/class-record";
import { fieldRun, type Primitive, rowLayout, valueLayout } from "../../archive/fields";
import { componentAttributesLayout, UNSET_INDEX } from "../../archive/model-component";
import { NIL_UUID } from "../../bytes/uuid";
import { rgba } from "../../math/color";
import { ON_DimStyle } from "./dim-style";
import { DIM_STYLE_FIELDS, MASK_SETTINGS, type SpecialField, type UnusedField } from "./dim-style-fields";
import { draftingOf } from "./drafting-context";
import { fontLayout } from "./font-layout";
import {
  applyOldLengths,
  applyTextMode,
  oldLengthFormatOf,
  TEXT_ABOVE,
  TEXT_HORIZONTAL,
  TEXT_IN_VIEW,
  textModeOf,
} from "./old/convert-dim-style";
import { oldDimStyleCodec } from "./old/old-dim-style-codec";
import { plainScale, scaleLayout } from "./scale-layout";

/** The last build of Rhino 6 whose styles may end before their arrow blocks. */
const LAST_STAMP_WITHOUT_ARROW_BLOCKS = 2348833437;
const FIRST_STAMP_OF_RHINO_9 = 2 ** 31 + 9 * 2 ** 25;
/** Where the replaced alignments stand among the unused fields. */
const [OLD_VERTICAL_ALIGNMENTS, OLD_HORIZONTAL_ALIGNMENTS] = [27, 29];

function blankOf(kind: Primitive, blank = 0): unknown {
  return kind === "uuid" ? NIL_UUID : kind === "color" ? rgba(0, 0, 0) : blank;
}

function overrideFlagsLayout(archive: Archive, style: ON_DimStyle): void {
  const flags = style.overrideFlags ?? new Uint8Array(0);
  const count = archive.int32(flags.reduce((sum, flag) => sum + (flag ? 1 : 0), 0));
  if (archive.bool(count > 0)) style.overrideFlags = archive.numberArray(Uint8Array, 1, flags);
}

/** Before minor version 4 the text mode placed the text of radial dimensions too. */
function applyEarlyTextMode(style: ON_DimStyle, mode: number): void {
  applyTextMode(style, mode);
  if (mode === TEXT_ABOVE) style.radialTextLocation = "above";
  if (mode === TEXT_IN_VIEW || mode === TEXT_HORIZONTAL)
    style.dimTextAngleStyle = style.radialTextAngleStyle = "horizontal";
}

/** Early builds of Rhino 6 stored some settings only in fields that were replaced later. */
function applyReplacedFields(archive: Archive, style: ON_DimStyle, minor: number, formats: number[]): void {
  if (minor <= 5) {
    applyOldLengths(style, formats, draftingOf(archive).unit);
    style.lengthFactor = style.alternateLengthFactor = 1;
  }
  if (minor < 1 || minor > 3) return;
  const names = ["middle", "bottom", "top", "top", "middle-of-top", "middle", "middle-of-bottom", "bottom"] as const;
  const numbers = style.unused as number[];
  const vertical = (at: number): ON_DimStyle["textVerticalAlignment"] => names[numbers[at]] ?? "bottom-of-box";
  const horizontal = (at: number): "left" | "center" | "right" =>
    (["left", "center", "right"] as const)[numbers[at]] ?? "left";
  style.textVerticalAlignment = vertical(OLD_VERTICAL_ALIGNMENTS);
  style.leaderTextVerticalAlignment = vertical(OLD_VERTICAL_ALIGNMENTS + 1);
  style.textHorizontalAlignment = horizontal(OLD_HORIZONTAL_ALIGNMENTS);
  style.leaderTextHorizontalAlignment = horizontal(OLD_HORIZONTAL_ALIGNMENTS + 1);
}

function fieldsLayout(archive: Archive, style: ON_DimStyle, minor: number): void {
  const formats = [oldLengthFormatOf(style.lengthDisplay), oldLengthFormatOf(style.alternateLengthDisplay)];
  const special = (field: SpecialField): void => {
    if (field === "text-mode") {
      const mode = archive.int32(textModeOf(style));
      if (archive.reading) applyEarlyTextMode(style, mode);
    } else if (field === "length-format") formats[0] = archive.int32(formats[0]);
    else if (field === "alternate-format") formats[1] = archive.int32(formats[1]);
    else if (field === "text-style") {
      const position = archive.int32(UNSET_INDEX);
      if (minor < 2) style.font = draftingOf(archive).fonts[position] ?? style.font;
    } else if (field === "parent") {
      fieldRun(archive, style, "uuid", "parentId");
      overrideFlagsLayout(archive, style);
    } else if (field === "old-scale") fieldRun(archive, style, "double", "dimScale");
    else if (field === "scale") {
      const { storedScale, dimScale } = style;
      const scale = scaleLayout(archive, storedScale?.factor === dimScale ? storedScale : plainScale(dimScale));
      if (archive.reading) [style.storedScale, style.dimScale] = [scale, scale.factor];
    } else if (field === "font") style.font = fontLayout(archive, style.font);
    else if (field === "mask") {
      archive.versionedChunk({ major: 1, minor: 1, owner: style, slot: "mask" }, (maskMinor) => {
        for (const row of MASK_SETTINGS.slice(0, maskMinor >= 1 ? 5 : 4)) rowLayout(archive, style, row, 1);
      });
    } else if (field === "separator") {
      if (style.decimalSeparator.length !== 1) archive.fail("A decimalSeparator must be one character.");
      style.decimalSeparator = String.fromCharCode(archive.uint32(style.decimalSeparator.charCodeAt(0)));
    } else if (field === "rhino-9") {
      fieldRun(archive, style, "bool", "useKerning");
      if (minor >= 11) fieldRun(archive, style, "double", "lineSpaceScale");
    }
  };

  const endsEarly = minor === 0 && archive.openNurbsVersion <= LAST_STAMP_WITHOUT_ARROW_BLOCKS;
  let unusedCount = 0;
  for (const field of DIM_STYLE_FIELDS) {
    if (typeof field === "number") {
      if (minor < field) break;
    } else if (field === "early-end" && endsEarly && archive.reading && archive.remaining < 48) break;
    else if (typeof field === "string") special(field);
    else if (typeof field[2] === "string") rowLayout(archive, style, field, 1);
    else {
      const [count, kind, blank] = field as UnusedField;
      for (const end = unusedCount + count; unusedCount < end; unusedCount++) {
        const value = valueLayout(archive, kind, style.unused[unusedCount] ?? blankOf(kind, blank));
        if (archive.reading) style.unused.push(value);
      }
    }
  }
  if (archive.reading) applyReplacedFields(archive, style, minor, formats);
}

function dimStyleLayout(archive: Archive, style: ON_DimStyle): void {
  const newest = archive.reading || archive.archiveVersion >= 90 || archive.openNurbsVersion >= FIRST_STAMP_OF_RHINO_9;
  if (!archive.reading && !newest) {
    if (style.useKerning) archive.lose("drafting", "the kerning of text");
    if (style.lineSpaceScale !== 1) archive.lose("drafting", "the spacing of lines of text");
  }
  archive.versionedChunk({ major: 1, minor: newest ? 11 : 9, owner: style }, (minor) => {
    componentAttributesLayout(archive, style);
    const { storedHeights, toleranceHeightScale } = style;
    const isAsStored =
      storedHeights?.shown === toleranceHeightScale && storedHeights.tolerance !== toleranceHeightScale;
    fieldsLayout(
      archive,
      isAsStored ? Object.assign(style.clone(), { toleranceHeightScale: storedHeights.tolerance }) : style,
      minor,
    );
    if (!archive.reading) return;
    style.storedHeights = { shown: style.fractionHeightScale, tolerance: style.toleranceHeightScale };
    style.toleranceHeightScale = style.fractionHeightScale;
  });
}

const dimStyleCodec = /* @__PURE__ */ defineClass(
  ON_DimStyle,
  ["67aa51a5-791d-4bec-8aed-d23b462b6f87"],
  dimStyleLayout,
);

/** The styles of the dimension style table. */
export const dimStyleClasses: ClassSet<ON_DimStyle> = /* @__PURE__ */ new ClassSet("a dimension style", () => [
  oldDimStyleCodec,
  dimStyleCodec,
]);

/** The style inside an annotation, which is of the modern class in any archive. */
export const overrideStyleClasses: ClassSet<ON_DimStyle> = /* @__PURE__ */ new ClassSet("a dimension style", () => [
  dimStyleCodec,
]);
