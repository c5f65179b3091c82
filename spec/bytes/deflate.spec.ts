import { deflateSync, inflateSync } from "node:zlib";
import { expect, it } from "vitest";
import { codeLengths } from "../../src/bytes/huffman-encoding";
import { deflate } from "../../src/bytes/portable-deflate";
import { fixture } from "../support/corpus";

let seed = 1;
const random = (below) => {
  seed = (seed * 48271) % 2147483647;
  return Math.floor((below * seed) / 2147483647);
};
const noise = (length, values = 256) => Uint8Array.from({ length }, () => random(values));
const survives = (bytes, level) => inflateSync(deflate(bytes, level)).equals(bytes);

it("deflates short inputs of every length, at every level", () => {
  for (let length = 0; length < 600; length++)
    expect(survives(noise(length, 1 + random(2 ** random(9))), length % 10)).toBe(true);
});

it.each([65276, 65277, 65278, 65535, 65536, 2 * 65277])("deflates %i bytes, at the end of a block", (length) => {
  for (const bytes of [noise(length), noise(length, 1)])
    for (const level of [0, 6]) expect(survives(bytes, level)).toBe(true);
});

it.each([32766, 32767, 32768, 32769])("deflates a repeat after %i bytes, at the edge of the window", (length) => {
  const part = noise(length);
  expect(survives(Buffer.concat([part, part, part]), 9)).toBe(true);
});

it("stores the blocks that do not shrink, between those that do", () => {
  const bytes = Buffer.concat([noise(65_000, 2), noise(140_000), noise(70_000, 2)]);
  expect(survives(bytes, 4)).toBe(true);
  expect(deflate(bytes, 4).length).toBeLessThan(175_000);
  expect(deflate(noise(1000), 4)).toHaveLength(1011);
});

it("comes within a tenth of zlib on a model", () => {
  const bytes = fixture("shapes-v8.3dm");
  expect(deflate(bytes, 6).length / deflateSync(bytes).length).toBeLessThan(1.1);
});

it.each([7, 15])("makes a complete code of at most %i bits from counts that want a deeper one", (maxBits) => {
  const counts = Uint32Array.from({ length: 19 }, (_, i) => 2 ** i);
  const lengths = codeLengths(counts, maxBits);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(maxBits);
  expect(lengths.reduce((sum, length) => sum + 2 ** -length, 0)).toBe(1);
});
