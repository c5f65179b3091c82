import { orOpaque } from "../../archive/class-record";
import { OpaqueObject } from "../../archive/opaque-object";
import type { ArchiveContext } from "../../archive/setup";
import { deepEqual } from "../../archive/structural";
import { Typecode } from "../../archive/typecodes";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { isAnnotation } from "../../geometry/annotations/annotation";
import type { ON_DimStyle } from "../../geometry/annotations/dim-style";
import { dimStyleClasses } from "../../geometry/annotations/dim-style-layout";
import { DRAFTING } from "../../geometry/annotations/drafting-context";
import { fittingRecord } from "../../geometry/annotations/old/old-annotation-classes";
import { type ON_TextStyle, textStyleClasses } from "../../geometry/annotations/text-style";
import { hatchPatternClasses, hatchPatternLayout, ON_HatchPattern } from "../../geometry/hatch/hatch-pattern";
import { IS_STALE } from "../../geometry/object-context";
import type { WritableRecord } from "../file/records";
import type { ONX_Model } from "../model";
import { type ComponentCodec, ComponentRecord, describeComponent } from "../tables/component-records";
import { SourceContext } from "./source-context";
import { TargetContext } from "./target-context";

/** Before this build of Rhino 4, a pattern's data stood in its record without a class around it. */
const FIRST_STAMP_WITH_PATTERN_CLASS = 200511010;

// Each codec reads and writes what stands inside its table's record chunk.
export const dimStyleRecordCodec: ComponentCodec<ON_DimStyle> = /* @__PURE__ */ orOpaque(dimStyleClasses);
export const textStyleRecordCodec: ComponentCodec<ON_TextStyle> = /* @__PURE__ */ orOpaque(textStyleClasses);
export const hatchPatternRecordCodec: ComponentCodec<ON_HatchPattern> = {
  read(reader) {
    if (reader.openNurbsVersion >= FIRST_STAMP_WITH_PATTERN_CLASS) return orOpaque(hatchPatternClasses).read(reader);
    const pattern = new ON_HatchPattern();
    hatchPatternLayout(reader, pattern);
    return pattern;
  },
  write(writer, pattern) {
    if (writer.openNurbsVersion >= FIRST_STAMP_WITH_PATTERN_CLASS || pattern instanceof OpaqueObject) {
      orOpaque(hatchPatternClasses).write(writer, pattern);
    } else hatchPatternLayout(writer, pattern);
  },
};

/** Runs once as a file is opened, and decodes nothing. */
export function provideDraftingContext(model: ONX_Model, context: ArchiveContext): void {
  context.set(DRAFTING, new SourceContext(model));
}

function sourceContextOf(model: ONX_Model): SourceContext | undefined {
  return model.file?.setup.context.get(DRAFTING) as SourceContext | undefined;
}

/** The styles that a model has although its file does not store them. */
export function impliedDimStyles(model: ONX_Model): ON_DimStyle[] {
  return sourceContextOf(model)?.impliedStyles.map((style) => style.clone()) ?? [];
}

/** The records of the two style tables for one write. */
export interface DraftingPlan {
  textStyles(): Iterable<WritableRecord>;
  dimStyles(): Iterable<WritableRecord>;
}

function encodedRecord(describe: () => string, write: WritableRecord["write"]): WritableRecord {
  return { copyableExcerpt: () => undefined, write, describe };
}

function addedRecords<T extends ON_DimStyle | ON_TextStyle>(
  entries: T[],
  typecode: number,
  noun: string,
  codec: ComponentCodec<T>,
): WritableRecord[] {
  return entries.map((entry) =>
    encodedRecord(
      () => describeComponent(noun, entry),
      (writer) => writer.chunk(typecode, () => codec.write(writer, entry)),
    ),
  );
}

function styleRecords(model: ONX_Model, keep: (style: ON_DimStyle) => boolean): WritableRecord[] {
  return model.dimStyles.records().filter((record) => {
    const value = record instanceof ComponentRecord && record.stored.isHeld ? record.stored.value : undefined;
    return value?.type !== "ON_DimStyle" || keep(value);
  });
}

/** True if the entries that the file had still stand where they stood, unchanged. */
function startsWith(entries: readonly unknown[], source: readonly unknown[]): boolean {
  return source.every((entry, position) => deepEqual(entry, entries[position]));
}

/**
 * Runs once at the start of each write. Objects are encoded first, then dimension styles, then text styles, so each
 * can add to the target's context what the next has to hold.
 */
export function planDrafting(model: ONX_Model, writer: ON_BinaryArchiveWriter): DraftingPlan {
  const { dimStyles, textStyles } = model;
  const source = writer.archiveVersion === model.archiveVersion ? sourceContextOf(model) : undefined;
  const target = new TargetContext(model, source);
  writer.context.set(DRAFTING, target);
  const addedStyles = (): WritableRecord[] =>
    addedRecords(target.addedStyles, Typecode.dimStyleRecord, "dimension style", dimStyleRecordCodec);
  // A conversion needs the implied styles, which loading brings.
  if (!source) void dimStyles.size;
  if (writer.archiveVersion >= 60) {
    // Fonts and overrides have moved into the styles and annotations that use them.
    const wasOld = model.archiveVersion < 60;
    return {
      textStyles: () => (wasOld ? [] : textStyles.records()),
      dimStyles: () => [
        ...styleRecords(model, (style) => !wasOld || !dimStyles.byId(style.parentId)),
        ...addedStyles(),
      ],
    };
  }

  const fontsChanged = source && textStyles.isLoaded && !startsWith(target.fonts, source.fonts);
  const stylesChanged =
    source && dimStyles.isLoaded && !startsWith([...dimStyles], [...source.styles, ...source.impliedStyles]);
  const settingsChanged =
    source && model.settings.table.isTouched && (source.unit !== target.unit || source.textScale !== target.textScale);
  if (fontsChanged || stylesChanged || settingsChanged) {
    writer.context.set(
      IS_STALE,
      (geometry) => isAnnotation(geometry) && geometry.type !== "ON_Centermark" && !fittingRecord(writer, geometry),
    );
  }
  return {
    textStyles: () => [
      ...textStyles.records(),
      ...addedRecords(target.addedFonts, Typecode.fontRecord, "text style", textStyleRecordCodec),
    ],
    dimStyles() {
      const records = styleRecords(model, (style) => target.isStored(style)).map((record) =>
        // An old style names its font by position, and its unit by a factor on the model's.
        fontsChanged || settingsChanged
          ? encodedRecord(
              () => record.describe(),
              () => record.write(writer),
            )
          : record,
      );
      return [...records, ...addedStyles()];
    },
  };
}
