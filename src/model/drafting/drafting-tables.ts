import { ClassSet, orOpaque } from "../../archive/class-record";
import type { ArchiveContext } from "../../archive/setup";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import type { ON_DimStyle } from "../../geometry/annotations/dim-style";
import type { ON_TextStyle } from "../../geometry/annotations/text-style";
import type { ON_HatchPattern } from "../../geometry/hatch/hatch-pattern";
import type { WritableRecord } from "../file/records";
import type { ONX_Model } from "../model";
import type { ComponentCodec } from "../tables/component-records";

// Each codec reads and writes what stands inside its table's record chunk.
export const dimStyleRecordCodec: ComponentCodec<ON_DimStyle> = orOpaque(
  new ClassSet<ON_DimStyle>("a dimension style", () => []),
);
export const textStyleRecordCodec: ComponentCodec<ON_TextStyle> = orOpaque(
  new ClassSet<ON_TextStyle>("a text style", () => []),
);
export const hatchPatternRecordCodec: ComponentCodec<ON_HatchPattern> = orOpaque(
  new ClassSet<ON_HatchPattern>("a hatch pattern", () => []),
);

/**
 * Runs once as a file is opened, and must decode nothing: it puts lazy providers into the context that every record
 * is decoded with. `table.sourceComponents()` gives a table as the file holds it, and `model.file` the records.
 */
export function provideDraftingContext(_model: ONX_Model, _context: ArchiveContext): void {}

/** The records of the two style tables for one write. */
export interface DraftingPlan {
  textStyles(): Iterable<WritableRecord>;
  dimStyles(): Iterable<WritableRecord>;
}

/**
 * Runs once at the start of each write, and must be cheap if nothing is to be encoded. Objects are encoded first, then
 * dimension styles, then text styles, so each can register in `writer.context` what the next has to hold. A big
 * table is encoded twice (to measure, then to stream), and must give the same bytes both times.
 */
export function planDrafting(model: ONX_Model, _writer: ON_BinaryArchiveWriter): DraftingPlan {
  return { textStyles: () => model.textStyles.records(), dimStyles: () => model.dimStyles.records() };
}
