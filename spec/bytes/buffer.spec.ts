import { crc32, deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as portable from "../../src/bytes/portable-primitives";
import { ON_BinaryArchiveReader, ON_BinaryArchiveWriter, ON_Buffer } from "../../src/index";
import { pattern } from "../support/corpus";
import { errorOf } from "../support/errors";
import { archiveVectors, fromHex, toHex, vectors } from "../support/vectors";

const same = (first, second) => Buffer.compare(first, second) === 0;
const CONTENT = pattern(200_000);

/** The documented behaviour, on one flat array. */
class SimpleBuffer {
  bytes = new Uint8Array(0);
  position = 0;
  error = 0;
  errorCount = 0;

  fail(error) {
    this.error = error;
    this.errorCount++;
  }

  changeSize(size) {
    const bytes = new Uint8Array(size);
    bytes.set(this.bytes.subarray(0, size));
    this.bytes = bytes;
  }

  write(bytes) {
    if (bytes.length === 0) return 0;
    this.changeSize(Math.max(this.bytes.length, this.position + bytes.length));
    this.bytes.set(bytes, this.position);
    this.position += bytes.length;
    return bytes.length;
  }

  read(length) {
    if (length > 0 && this.position > this.bytes.length) this.fail(2);
    const bytes = this.bytes.slice(this.position, this.position + length);
    this.position += bytes.length;
    return bytes;
  }

  seek(offset, origin) {
    const position = offset + { start: 0, current: this.position, end: this.bytes.length }[origin];
    if (position < 0) this.fail(1);
    else this.position = position;
    return position >= 0;
  }

  clearLastError() {
    this.error = 0;
  }

  compact() {}

  destroy() {
    this.changeSize(0);
    this.position = 0;
  }
}

describe("ON_Buffer", () => {
  it("agrees with a simple model over random sequences of operations", () => {
    const amount = fc.oneof(fc.nat(20), fc.integer({ min: 65530, max: 65542 }), fc.nat(150_000));
    const offset = fc.tuple(amount, fc.boolean()).map(([size, back]) => (back ? -size : size));
    const operation = fc.oneof(
      fc.tuple(
        fc.constant("write"),
        amount.map((length) => CONTENT.subarray(1 + (length % 97), 1 + (length % 97) + length)),
      ),
      fc.tuple(fc.constantFrom("read", "changeSize"), amount),
      fc.tuple(fc.constant("seek"), offset, fc.constantFrom("start", "current", "end")),
      fc.tuple(fc.constantFrom("compact", "compact", "clearLastError", "destroy")),
    );
    const property = fc.property(fc.array(operation, { maxLength: 30, size: "max" }), (operations) => {
      const [buffer, model] = [new ON_Buffer(), new SimpleBuffer()];
      let errorCount = 0;
      buffer.errorHandler = () => errorCount++;
      for (const [name, ...values] of operations) {
        const [got, expected] = [buffer[name](...values), model[name](...values)];
        expect(name === "read" ? same(got, expected) : got === expected).toBe(true);
        const { bytes, position, error } = model;
        expect([buffer.size, buffer.currentPosition, buffer.atEnd, buffer.lastError, errorCount]).toEqual([
          bytes.length,
          position,
          position === bytes.length,
          error,
          model.errorCount,
        ]);
      }
      expect(same(buffer.slice(), model.bytes) && buffer.isValid).toBe(true);
      expect(buffer.crc32(5)).toBe(crc32(Buffer.concat([model.bytes, Buffer.of(0)]).subarray(0, -1), 5));
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });

  it("seeks from each origin, and stays put before the start", () => {
    const buffer = new ON_Buffer(pattern(10));
    expect([buffer.seekFromEnd(5), buffer.currentPosition, buffer.atEnd]).toEqual([true, 15, false]);
    expect([buffer.seekFromCurrentPosition(-5), buffer.atEnd]).toEqual([true, true]);
    expect([buffer.seekFromStart(-1), buffer.currentPosition, buffer.lastError]).toEqual([false, 10, 1]);
    for (const misuse of [
      () => buffer.seek(0.5),
      () => buffer.seek(0, "middle"),
      () => buffer.read(-1),
      () => buffer.write("text"),
    ]) {
      expect(errorOf(misuse).code).toBe("invalid-argument");
    }
  });

  it("works past 4 GiB", () => {
    const buffer = new ON_Buffer();
    buffer.seek(2 ** 32 - 100);
    buffer.write(CONTENT);
    expect(buffer.size).toBe(2 ** 32 - 100 + CONTENT.length);
    expect(same(buffer.slice(2 ** 32 - 100), CONTENT)).toBe(true);
    expect(buffer.slice(0, 200).some(Boolean)).toBe(false);
    buffer.changeSize(2 ** 32 + 1);
    buffer.changeSize(2 ** 33);
    expect([...buffer.slice(2 ** 32, 2 ** 32 + 2)]).toEqual([CONTENT[100], 0]);
  });

  it("copies without sharing, and orders by size before contents", () => {
    const buffer = new ON_Buffer(Uint8Array.of(1, 2));
    buffer.seek(1);
    const copy = buffer.copy();
    expect(ON_Buffer.compare(buffer, copy)).toBe(0);
    copy.write(Uint8Array.of(3));
    expect([...buffer.slice(), ...copy.slice()]).toEqual([1, 2, 1, 3]);
    expect(ON_Buffer.compare(buffer, copy)).toBe(-1);
    expect(ON_Buffer.compare(buffer, new ON_Buffer(Uint8Array.of(9)))).toBe(1);
  });

  it("has openNURBS's CRCs and reads its zlib stream", () => {
    const buffer = new ON_Buffer(fromHex(vectors.buffer.compressed));
    expect(buffer.uncompress({ inPlace: true })).toBe(buffer);
    expect(buffer.slice()).toEqual(pattern(1000));
    expect([buffer.crc32(), buffer.crc32(12345)]).toEqual([vectors.buffer.crc32, vectors.buffer.crc32From12345]);
  });

  it.each([0, 1, 200_000])("compresses %i bytes into a zlib stream", (length) => {
    const bytes = CONTENT.subarray(0, length);
    const buffer = new ON_Buffer(bytes);
    expect(same(inflateSync(buffer.compress().slice()), bytes)).toBe(true);
    expect(buffer.size).toBe(length);
    expect(same(buffer.compress({ inPlace: true }).uncompress().slice(), bytes)).toBe(true);
  });

  it("streams what is too large to inflate at once", { tags: "slow" }, () => {
    const size = 2 ** 27 + 5;
    const buffer = new ON_Buffer(deflateSync(new Uint8Array(size).fill(7, size - 2), { level: 1 })).uncompress();
    expect([buffer.size, ...buffer.slice(-3)]).toEqual([size, 0, 7, 7]);
  });

  it("streams through pako across the ends of pieces", { tags: "slow" }, () => {
    const noise = Uint8Array.from({ length: 2_500_000 }, (_, i) => Math.imul(i, i ^ 0x9e3779b1) >>> 13);
    const [packed, unpacked] = [new ON_Buffer(), new ON_Buffer()];
    portable.deflateSource(new ON_Buffer(noise), 1, (piece) => packed.write(piece));
    expect(same(inflateSync(packed.slice()), noise)).toBe(true);
    expect(portable.inflateSource(packed, (piece) => unpacked.write(piece))).toBeUndefined();
    expect(same(unpacked.slice(), noise)).toBe(true);
    packed.changeSize(packed.size - 1);
    expect(portable.inflateSource(packed, () => {})).toBe("unexpected end of file");
  });

  it("loses nothing when uncompressing in place fails", () => {
    const stream = fromHex(vectors.buffer.compressed);
    for (const bytes of [stream.subarray(0, -1), stream.with(stream.length - 1, 0), pattern(50), new Uint8Array(0)]) {
      const buffer = new ON_Buffer(bytes);
      buffer.seek(3);
      expect(errorOf(() => buffer.uncompress({ inPlace: true })).code).toBe("corrupt");
      expect([buffer.slice(), buffer.currentPosition]).toEqual([bytes, 3]);
    }
    expect(errorOf(() => new ON_Buffer(stream).uncompress({ maxInflatedBytes: 999 })).code).toBe("limit-exceeded");
  });

  it.each(archiveVectors("ON_Buffer"))(
    "has openNURBS's bytes for $write in archive $archiveVersion",
    ({ archiveVersion, write, bytes }) => {
      const content = pattern(write.endsWith("empty") ? 0 : 10);
      const writer = new ON_BinaryArchiveWriter({ archiveVersion });
      new ON_Buffer(content).writeToBinaryArchive(writer);
      expect(toHex(writer.toBytes())).toBe(bytes);
      const reader = new ON_BinaryArchiveReader(new ON_Buffer(fromHex(bytes)), { archiveVersion });
      expect(ON_Buffer.readFromBinaryArchive(reader).read(99)).toEqual(content);
    },
  );

  it("refuses a stored buffer with a false size or CRC", () => {
    const read = (size, crc) => {
      const writer = new ON_BinaryArchiveWriter();
      writer.versionedChunk({ typecode: 0x28100, major: 1, minor: 0 }, () => [
        writer.uint64(size),
        writer.uint32(crc),
        writer.uint8(1),
      ]);
      return errorOf(() => ON_Buffer.readFromBinaryArchive(new ON_BinaryArchiveReader(writer.toBytes()))).code;
    };
    expect([read(2n ** 63n, 0), read(1n, 0)]).toEqual(["corrupt", "bad-crc"]);
  });
});
