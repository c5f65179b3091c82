import { deflateSync } from "node:zlib";
import { expect, it } from "vitest";
import { decodeImage } from "../../src/display/images/decode-image";
import { PNG_SIGNATURE, pngChunk } from "../../src/display/images/png-file";

const header = (width, height, { depth = 8, type = 0, interlace = 0 } = {}) =>
  pngChunk("IHDR", Uint8Array.of(0, 0, 0, width, 0, 0, 0, height, depth, type, 0, 0, interlace));
const data = (rows) => pngChunk("IDAT", deflateSync(Uint8Array.from(rows)));
const decoded = (...chunks) =>
  decodeImage(Buffer.concat([Uint8Array.from(PNG_SIGNATURE), ...chunks, pngChunk("IEND", new Uint8Array(0))]));

it.each([
  ["grey", {}, 3 * 6],
  ["one bit", { depth: 1 }, 3 * 2],
  ["deep colour with opacity", { depth: 16, type: 6 }, 3 * 41],
  ["interlaced", { interlace: 1 }, 2 + 2 + 0 + 2 + 4 + 6 + 6],
])("decodes a PNG (%s) only if its data ends where its header says", (_, form, length) => {
  const widths = [length, length + 1, 1e6].map((n) => decoded(header(5, 3, form), data(new Uint8Array(n)))?.width);
  expect(widths).toEqual([5, undefined, undefined]);
});

it("passes over a second header and a colour profile", () => {
  const profile = pngChunk("iCCP", Uint8Array.of(65, 0, 0, 255, 255));
  expect(decoded(header(1, 1), header(200, 200), profile, data([0, 7]))?.pixels).toEqual(Uint8Array.of(7, 7, 7, 255));
});

it("keeps a palette and its opacity, and joins pieces of data", () => {
  const stream = deflateSync(Uint8Array.of(0, 0));
  const pieces = [stream.subarray(0, 3), stream.subarray(3)].map((piece) => pngChunk("IDAT", piece));
  const palette = [pngChunk("PLTE", Uint8Array.of(1, 2, 3)), pngChunk("tRNS", Uint8Array.of(4))];
  expect(decoded(header(1, 1, { type: 3 }), ...palette, ...pieces)?.pixels).toEqual(Uint8Array.of(1, 2, 3, 4));
});
