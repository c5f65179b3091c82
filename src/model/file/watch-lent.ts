import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { crc32 } from "../../bytes/crc";
import { OpenNurbsError } from "../../errors";

/**
 * Long arrays are summed when their record is encoded, but read when the sink is ready. An edit between the two would
 * give a file with a wrong CRC, so this notes what each piece held, and refuses one that has changed.
 */
export class LentWatch {
  readonly #sums = new WeakMap<Uint8Array, number>();

  watch(writer: ON_BinaryArchiveWriter): ON_BinaryArchiveWriter {
    const flushPieces = writer.flushPieces.bind(writer);
    const sums = this.#sums;
    writer.flushPieces = function* watched() {
      const pieces = [...flushPieces()];
      if (pieces.length > 1) for (const piece of pieces) sums.set(piece, crc32(piece));
      yield* pieces;
    };
    return writer;
  }

  /** A copy for the sink to keep, as a piece may be a view of the model or of its source. */
  copyOf(piece: Uint8Array): Uint8Array {
    const sum = this.#sums.get(piece);
    if (sum === undefined || (piece.buffer.byteLength > 0 && crc32(piece) === sum)) return piece.slice();
    throw new OpenNurbsError("invalid-data", "The model changed while it was being written.");
  }
}
