import { asBytes } from "../../bytes/byte-source";
import { refuse } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { type ProgressOptions, reportProgress } from "../../progress";
import type { ByteChunks, PointReadResult, PointStreamOptions } from "./reading";

/** A header, a line or a row must fit in one window. */
export const WINDOW_SIZE: number = 1 << 20;

/** Parses a file through a window that moves along. Every window but the last is full, however the bytes arrive. */
export interface WindowParser<Result = PointReadResult> {
  /** Returns how many bytes it used. The others start the next window. */
  parse(window: Uint8Array, isLast: boolean): number;
  finish(): Result;
}

function parseFullWindow(parser: WindowParser<unknown>, window: Uint8Array): number {
  const used = parser.parse(window, false);
  if (used > 0) return used;
  throw new OpenNurbsError("limit-exceeded", `A line or row of the file is longer than ${WINDOW_SIZE} bytes.`);
}

/** Cuts chunks of any size into the windows of a parser. */
export class WindowFeeder<Result> {
  readonly #window = new Uint8Array(WINDOW_SIZE);
  #filled = 0;

  constructor(readonly parser: WindowParser<Result>) {}

  push(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; ) {
      if (this.#filled === WINDOW_SIZE) {
        const used = parseFullWindow(this.parser, this.#window);
        this.#window.copyWithin(0, used);
        this.#filled -= used;
      }
      const piece = chunk.subarray(at, at + WINDOW_SIZE - this.#filled);
      this.#window.set(piece, this.#filled);
      this.#filled += piece.length;
      at += piece.length;
    }
  }

  finish(): Result {
    this.parser.parse(this.#window.subarray(0, this.#filled), true);
    return this.parser.finish();
  }
}

export function parseBytes<Result>(parser: WindowParser<Result>, bytes: Uint8Array, options: ProgressOptions): Result {
  let at = 0;
  reportProgress(options, 0, bytes.length);
  while (bytes.length - at > WINDOW_SIZE) {
    at += parseFullWindow(parser, bytes.subarray(at, at + WINDOW_SIZE));
    reportProgress(options, at, bytes.length);
  }
  parser.parse(bytes.subarray(at), true);
  reportProgress(options, bytes.length, bytes.length);
  return parser.finish();
}

export async function parseChunks<Result>(
  parser: WindowParser<Result>,
  chunks: ByteChunks,
  options: ProgressOptions & PointStreamOptions,
): Promise<Result> {
  const feeder = new WindowFeeder(parser);
  let done = 0;
  for await (const chunk of chunksOf(chunks)) {
    feeder.push(chunk);
    done += chunk.length;
    reportProgress(options, done, Math.max(done, options.byteLength ?? 0));
  }
  return feeder.finish();
}

/** The pieces of any kind of stream. */
export async function* chunksOf(chunks: ByteChunks): AsyncGenerator<Uint8Array> {
  if (
    typeof chunks !== "object" ||
    ![Symbol.asyncIterator, Symbol.iterator, "getReader"].some((key) => key in Object(chunks))
  ) {
    refuse(chunks, "chunks", "a stream such as blob.stream() or response.body, or an iterable of Uint8Array");
  }
  for await (const chunk of "getReader" in chunks ? chunksOfWebStream(chunks) : chunks) yield asBytes(chunk);
}

/** Not every browser can iterate over a stream. */
async function* chunksOfWebStream(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}
