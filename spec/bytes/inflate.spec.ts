import { constants, crc32, deflateSync, inflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { inflate } from "../../src/bytes/inflate";
import { deflate } from "../../src/bytes/portable-deflate";
import { INFLATES_TOO_FAR } from "../../src/bytes/primitives";
import { tableCrc32 } from "../../src/bytes/table-crc32";

let seed = 1;
const random = () => {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
};
const bytesOf = (length, make) => Uint8Array.from({ length }, (_, i) => make(i));
const noise = bytesOf(70_000, () => 256 * random());
const samples = {
  nothing: new Uint8Array(0),
  "one byte": Uint8Array.of(7),
  "a run": new Uint8Array(100_000).fill(255),
  noise,
  "rare symbols, with long codes": bytesOf(150_000, () => -Math.log2(random())),
  "matches of every length and distance": Buffer.concat([
    noise.subarray(0, 32_000),
    ...Array.from({ length: 600 }, (_, i) => noise.subarray(53 * i, 53 * i + 3 + (i % 258))),
  ]),
  floats: new Uint8Array(Float32Array.from({ length: 9000 }, (_, i) => Math.sin(i % 700)).buffer),
};
const settings = [
  { level: 0 },
  { level: 1, memLevel: 1 },
  { level: 9 },
  { strategy: constants.Z_FIXED },
  { strategy: constants.Z_HUFFMAN_ONLY },
  { strategy: constants.Z_RLE, windowBits: 9 },
];
const hex = (result) => (result.fault ? "refused" : Buffer.from(result).toString("hex"));

describe.each(Object.entries(samples))("%s", (_, bytes) => {
  it("inflates as zlib deflated it", () => {
    for (const options of settings)
      expect(Buffer.compare(inflate(deflateSync(bytes, options), bytes.length), bytes)).toBe(0);
  });

  it("deflates to what zlib inflates", () => {
    for (const level of [0, 1, 4, 9]) expect(Buffer.compare(inflateSync(deflate(bytes, level)), bytes)).toBe(0);
  });
});

it("repeats a match of any short period up to the last byte", () => {
  for (let period = 1; period <= 9; period++) {
    for (const length of Array.from({ length: 40 }, (_, i) => [i, 250 + i]).flat()) {
      const bytes = bytesOf(length, (i) => noise[i % period]);
      expect(hex(inflate(deflateSync(bytes), length)), `${period} in ${length}`).toBe(hex(bytes));
    }
  }
});

it("sums a range of any start and length as zlib does", () => {
  const bytes = noise.subarray(3);
  for (let start = 0; start < 9; start++) {
    for (let end = start; end < 100; end++)
      expect(tableCrc32(end, bytes, start, end)).toBe(crc32(bytes.subarray(start, end), end));
  }
});

describe.each(settings)("a stream made with %j", (options) => {
  const bytes = bytesOf(400, (i) => (i % 90 < 40 ? i % 7 : -3 * Math.log2(random())));
  const stream = deflateSync(bytes, options);

  it("gives no more than its declared size, and no padding", () => {
    for (const size of [0, 30, 399]) expect(inflate(stream, size)).toEqual({ fault: INFLATES_TOO_FAR });
    expect(inflate(stream, 401)).toEqual(bytes);
  });

  it("is refused wherever it is cut", () => {
    for (let end = 0; end < stream.length; end++)
      expect(inflate(stream.subarray(0, end), 400)).toEqual({ fault: "unexpected end of file" });
  });

  it("is refused after the flip of any bit exactly when zlib refuses it", { tags: "slow" }, () => {
    for (let bit = 0; bit < 8 * stream.length; bit++) {
      const damaged = Uint8Array.from(stream);
      damaged[bit >> 3] ^= 1 << (bit & 7);
      let expected;
      try {
        expected = inflateSync(damaged);
      } catch ({ message }) {
        expected = { fault: message };
      }
      const result = inflate(damaged, 20_000);
      expect(hex(result), `bit ${bit}`).toBe(hex(expected));
      // The checksum would hide a missing check, so the reason must be the same too.
      if (result.fault && ![result, expected].some(({ fault }) => /end of file|dictionary/.test(fault)))
        expect(result.fault, `bit ${bit}`).toBe(expected.fault);
    }
  });
});
