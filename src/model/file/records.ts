import type { Excerpt } from "../../archive/chunk-reader";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";

/** One whole chunk of a file that was read. */
export interface SourceRecord extends Excerpt {
  readonly typecode: number;
}

/** Whole chunks on their way into a file. `Stored` has the first two members. */
export interface WritableRecord {
  /** Source bytes that the other members read, if they may lie in an asynchronous source. */
  readonly sourceRecord?: Excerpt;
  /** The source bytes, if they can go into this target as they are. */
  copyableExcerpt(target: ON_BinaryArchiveWriter): Excerpt | undefined;
  /** Encodes the record. It may write nothing, after reporting a loss. */
  write(writer: ON_BinaryArchiveWriter): void;
  /** Names the record in losses and errors: `layer "Walls"`. */
  describe(): string;
}
