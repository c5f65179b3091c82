// pako is passed in, so that Node can load it on demand and a bundler can drop the half that is not used.
import type * as Pako from "pako";
import { type ByteSource, piecesOf } from "./byte-source";

/** Takes a piece of output, which it must copy. */
export type Emit = (piece: Uint8Array) => void;

const OUTPUT_LENGTH = 1 << 16;
const NO_FLUSH = 0;
const FINISH = 4;
const OK = 0;
const STREAM_END = 1;
const NO_PROGRESS = -5;

/** Runs `step` until it has used up the input and has no more output. Returns its last status. */
function feed(stream: Pako.ZStream, input: Uint8Array, step: () => number, emit: Emit): number {
  Object.assign(stream, { input, next_in: 0, avail_in: input.length, output: new Uint8Array(OUTPUT_LENGTH) });
  let status: number;
  do {
    stream.next_out = 0;
    stream.avail_out = OUTPUT_LENGTH;
    status = step();
    emit(stream.output.subarray(0, stream.next_out));
  } while (status === OK && (stream.avail_in > 0 || stream.avail_out === 0));
  return status;
}

export function deflateWithPako(
  pako: Pick<typeof Pako, "ZStream" | "zlibDeflate" | "zlibDeflateInit">,
  source: ByteSource,
  level: number,
  emit: Emit,
): void {
  const stream = new pako.ZStream();
  pako.zlibDeflateInit(stream, level);
  for (const piece of piecesOf(source)) feed(stream, piece, () => pako.zlibDeflate(stream, NO_FLUSH), emit);
  feed(stream, new Uint8Array(0), () => pako.zlibDeflate(stream, FINISH), emit);
}

/** Returns the reason if it fails. */
export function inflateWithPako(
  pako: Pick<typeof Pako, "ZStream" | "zlibInflate" | "zlibInflateInit">,
  source: ByteSource,
  emit: Emit,
): string | undefined {
  const stream = new pako.ZStream();
  pako.zlibInflateInit(stream);
  for (const piece of piecesOf(source)) {
    const status = feed(stream, piece, () => pako.zlibInflate(stream, NO_FLUSH), emit);
    if (status === STREAM_END) return undefined;
    if (status !== OK && status !== NO_PROGRESS) return stream.msg || "it needs a dictionary";
  }
  return "unexpected end of file";
}
