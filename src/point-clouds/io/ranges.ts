import { blobSource } from "../../bytes/blob-source";
import { asBytes, type ByteSource, isByteSource } from "../../bytes/byte-source";
import { joinBytes } from "../../bytes/join-bytes";
import type { AsyncByteSource } from "../../bytes/loadable-source";
import { OpenNurbsError } from "../../errors";
import { createPauser } from "../../model/file/steps";
import type { ByteChunks } from "./reading";
import { chunksOf } from "./windows";

/** Bytes that a parser wants. It gets fewer if the file ends before `end`, unless it names them. */
export interface Range {
  readonly start: number;
  readonly end: number;
  /** Nothing before `start` will be asked for again, so a stream can forget it. */
  readonly onward?: boolean;
  /** What lies there, if a file without it is cut short. */
  readonly what?: string;
}

/** A parser of a format with offsets in it. It asks for bytes by yielding, so one serves every kind of input. */
export type RangeParser<T> = Generator<Range, T, Uint8Array>;

/** Starts a parser, given the file's length if that is known. */
export type ParserMaker<T> = (length: number | undefined) => RangeParser<T>;

/** Asks for a range that the file must hold. */
export function* exactly(range: Range, what: string): RangeParser<Uint8Array> {
  return yield { ...range, what };
}

function answer({ start, end, what }: Range, bytes: Uint8Array, fileEnd: number): Uint8Array {
  if (what === undefined || bytes.length >= end - start) return bytes;
  if (fileEnd === 0) throw new OpenNurbsError("empty", "The file is empty.");
  const offset = Math.min(fileEnd, start + bytes.length);
  throw new OpenNurbsError("truncated", `The file ends before the end of ${what}.`, { offset });
}

export { viewOf } from "../../bytes/byte-source";

/** A count or an offset of 64 bits. One too large to be exact is beyond any file anyway. */
export const uint64At = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

export function parseRanges<T>(make: ParserMaker<T>, input: Uint8Array | ArrayBuffer | ByteSource): T {
  const source = isByteSource(input) ? input : sourceOfBytes(asBytes(input, "input"));
  const parser = make(source.length);
  for (let step = parser.next(); ; ) {
    if (step.done) return step.value;
    const [start, end] = within(step.value, source.length);
    const bytes = start < end ? asBytes(source.slice(start, end)) : new Uint8Array(0);
    step = parser.next(answer(step.value, bytes, source.length));
  }
}

function sourceOfBytes(bytes: Uint8Array): ByteSource {
  return { length: bytes.length, slice: (start, end) => bytes.subarray(start, end) };
}

const within = ({ start, end }: Range, length: number): number[] => [Math.min(start, length), Math.min(end, length)];

export async function parseRangesAsync<T>(
  make: ParserMaker<T>,
  input: ByteChunks | Blob | AsyncByteSource,
  byteLength: number | undefined,
): Promise<T> {
  const source = seekable(input);
  const ranges = source ? rangesOf(source) : new HeldChunks(chunksOf(input as ByteChunks));
  const parser = make(source ? source.length : byteLength);
  const pause = createPauser();
  try {
    for (let step = parser.next(); ; ) {
      if (step.done) return step.value;
      const bytes = await ranges.read(step.value);
      await pause();
      step = parser.next(answer(step.value, bytes, ranges.end));
    }
  } finally {
    await ranges.close?.();
  }
}

interface AsyncRanges {
  /** Where the file ends, as far as it has been read. */
  readonly end: number;
  read(range: Range): Promise<Uint8Array>;
  close?(): Promise<void>;
}

function rangesOf(source: AsyncByteSource): AsyncRanges {
  return {
    end: source.length,
    async read(range) {
      const [start, end] = within(range, source.length);
      return start < end ? asBytes(await source.slice(start, end)) : new Uint8Array(0);
    },
  };
}

function seekable(input: unknown): AsyncByteSource | undefined {
  if (isByteSource(input)) return input as unknown as AsyncByteSource;
  const blob = input as Blob | undefined;
  if (typeof blob?.size !== "number" || typeof blob.slice !== "function") return undefined;
  return blobSource(blob);
}

/** Answers ranges from a stream, by holding what may be asked for again. */
class HeldChunks implements AsyncRanges {
  readonly #chunks: AsyncGenerator<Uint8Array>;
  #held: { start: number; bytes: Uint8Array }[] = [];
  end = 0;

  constructor(chunks: AsyncGenerator<Uint8Array>) {
    this.#chunks = chunks;
  }

  async read({ start, end, onward }: Range): Promise<Uint8Array> {
    if (onward) this.#held = this.#held.slice(this.#firstPast(start));
    while (this.end < end) {
      const next = await this.#chunks.next();
      if (next.done) break;
      // A copy, as the stream may fill the same array again.
      if (!onward || this.end + next.value.length > start)
        this.#held.push({ start: this.end, bytes: next.value.slice() });
      this.end += next.value.length;
    }
    const covering = this.#held.slice(this.#firstPast(start), this.#firstPast(end - 1) + 1);
    return joinBytes(
      covering.map((piece) => piece.bytes.subarray(Math.max(0, start - piece.start), end - piece.start)),
    );
  }

  /** The first piece that ends after an offset. */
  #firstPast(offset: number): number {
    let [low, high] = [0, this.#held.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const { start, bytes } = this.#held[middle];
      if (start + bytes.length <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  async close(): Promise<void> {
    await this.#chunks.return(undefined);
  }
}
