import { crc32Range } from "#primitives";
import { countInflation } from "../../archive/inflation";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { allocateBytes } from "../../bytes/join-bytes";
import { awaited, type Sliced } from "../scene/slices";
import type { Reading } from "./reading";

/** The bytes that one step copies or sums. */
export const STEP_BYTES = 1 << 20;
/** Below this size, setting up a stream costs more than it gains. */
const LEAST_STREAMED = 1 << 17;
/** A stream inflates each piece in one go, to as much as `MAX_DEFLATE_RATIO` times its size. */
const PIECE_BYTES = 1 << 14;
const MAX_DEFLATE_RATIO = 1032;
const GZIP_HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0];

/** Moves past bytes, with their CRC, and shows each stretch to `visit`. */
export function* passing(
  reader: ON_BinaryArchiveReader,
  length: number,
  visit?: (bytes: Uint8Array, at: number) => void,
): Sliced<void> {
  for (let at = 0; at < length; at += STEP_BYTES) {
    if (at > 0) yield;
    const bytes = reader.view(Math.min(STEP_BYTES, length - at));
    visit?.(bytes, at);
    reader.sumCrc();
  }
}

export function* copying(reader: ON_BinaryArchiveReader, length: number): Sliced<Uint8Array<ArrayBuffer>> {
  if (length <= STEP_BYTES || length > reader.remaining) return reader.bytes(length);
  const copy = allocateBytes(length, "free some memory");
  yield* passing(reader, length, (bytes, at) => copy.set(bytes, at));
  return copy;
}

/** Sends a zlib stream on as gzip, whose trailer has the buffer's own CRC, so that the runtime checks that too. */
async function sendAsGzip(sink: WritableStream, packed: Uint8Array, crc: number, size: number): Promise<void> {
  const writer = sink.getWriter();
  const body = packed.subarray(2, -4);
  await writer.write(Uint8Array.from(GZIP_HEADER));
  for (let at = 0; at < body.length; at += PIECE_BYTES) await writer.write(body.subarray(at, at + PIECE_BYTES));
  await writer.write(new Uint8Array(Uint32Array.of(crc, size).buffer));
  await writer.close();
}

/** Fills `output` from a zlib stream. False if that is damaged, or has another size or CRC. */
function* inflating(packed: Uint8Array, crc: number, output: Uint8Array): Sliced<boolean> {
  const { readable, writable } = new DecompressionStream("gzip");
  sendAsGzip(writable, packed, crc, output.length).catch(ignore);
  const stream = readable.getReader();
  for (let at = 0; ; ) {
    const answer = yield* awaited(stream.read().catch(ignore));
    if (answer?.done) return at === output.length;
    if (!answer || at + answer.value.length > output.length) break;
    output.set(answer.value, at);
    at += answer.value.length;
  }
  stream.cancel().catch(ignore);
  return false;
}

function ignore(): undefined {}

/** Reads a compressed buffer, which is empty or else should have `size` bytes. */
export function* compressed(
  reader: ON_BinaryArchiveReader,
  size: number,
  { mayWait }: Reading,
): Sliced<Uint8Array<ArrayBuffer>> {
  if (size < LEAST_STREAMED || !mayWait || typeof DecompressionStream === "undefined") return reader.compressedBuffer();
  const stated = reader.uint32();
  if (stated === 0) return new Uint8Array(0);
  const [statedCrc, method] = [reader.int32(), reader.uint8()];
  if (stated !== size || method > 1) reader.fail("A buffer has an unusual header.");
  if (method === 1) return yield* inflated(reader, size, statedCrc);
  const bytes = yield* copying(reader, size);
  if (!reader.setup.checkCrc) return bytes;
  let crc = 0;
  for (let at = 0; at < size; at += STEP_BYTES) {
    crc = crc32Range(crc, bytes, at, Math.min(size, at + STEP_BYTES));
    yield;
  }
  return (crc | 0) === statedCrc ? bytes : reader.fail("The CRC of a buffer does not match.", "bad-crc");
}

function* inflated(reader: ON_BinaryArchiveReader, size: number, crc: number): Sliced<Uint8Array<ArrayBuffer>> {
  const start = reader.position;
  const { bodyStart, bodyEnd } = reader.skipChunk();
  const packed = reader.excerpt(bodyStart, bodyEnd).source.block(bodyStart, bodyEnd).range(bodyStart, bodyEnd);
  if (size > Math.min(packed.length * MAX_DEFLATE_RATIO, reader.setup.limits.maxInflatedBytes))
    reader.fail("A buffer is too large.", "limit-exceeded");
  countInflation(reader, start, packed.length, size);
  const bytes = allocateBytes(size, "free some memory");
  return (yield* inflating(packed, crc, bytes)) ? bytes : reader.fail("A compressed buffer is damaged.");
}

/** Moves past a compressed buffer without inflating it. */
export function* skippingCompressed(reader: ON_BinaryArchiveReader): Sliced<void> {
  const size = reader.uint32();
  if (size === 0) return;
  reader.skip(4);
  if (reader.uint8() === 0) yield* passing(reader, size);
  else reader.passChunk();
}
