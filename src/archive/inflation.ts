import type { ChunkReader } from "./chunk-reader";
import { ArchiveContext, ContextKey } from "./setup";

/** Any file, however small, may hold this much that is packed unusually tightly. */
const ALLOWANCE = 2 ** 29;
/** The chunks around a smaller buffer outweigh what it can gain. */
const SMALLEST_COUNTED = 1 << 12;

interface Tally {
  readonly fileLength: number;
  total: number;
  /** A buffer may be inflated any number of times, and counts once. */
  readonly offsets: Set<number>;
}

const INFLATION = /* @__PURE__ */ new ContextKey<Tally>();

/** The context that all readers of one file share. */
export function fileContext(fileLength: number): ArchiveContext {
  return new ArchiveContext().set(INFLATION, { fileLength, total: 0, offsets: new Set() });
}

/**
 * Refuses a buffer that takes its file past `maxInflationRatio`. Only those that exceed the ratio themselves are added
 * up, as the others cannot exceed it together.
 */
export function countInflation(reader: ChunkReader, offset: number, packed: number, size: number): void {
  const ratio = reader.setup.limits.maxInflationRatio;
  const tally = size >= SMALLEST_COUNTED && size > packed * ratio ? reader.context.get(INFLATION) : undefined;
  if (!tally || tally.offsets.has(offset)) return;
  if (tally.total + size > ALLOWANCE + tally.fileLength * ratio) {
    const message = `The file's buffers inflate past the limit maxInflationRatio, ${ratio} times its size.`;
    reader.fail(message, "limit-exceeded", offset);
  }
  tally.total += size;
  tally.offsets.add(offset);
}
