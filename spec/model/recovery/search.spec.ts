import { Typecode } from "opennurbs-ts";
import { expect, test } from "vitest";
import { Block } from "../../../src/bytes/byte-source";
import { runSteps } from "../../../src/model/file/steps";
import { Scan } from "../../../src/model/recovery/scan";

/** The search looks at this many bytes at a time. */
const STEP = 1 << 14;
const [NOTES, APPLICATION] = [0x20008022, 0x20008024];

function chunk(typecode, statedLength, length = statedLength) {
  const bytes = Buffer.alloc(12 + length);
  bytes.writeUInt32LE(typecode);
  bytes.writeUInt32LE(statedLength, 4);
  return bytes;
}

test.each([1, 2, 3, 4, 5])("the record after one that lacks %i bytes is found wherever a step ends", (missing) => {
  const wrong = [];
  for (let length = STEP - 24; length < STEP + 8; length++) {
    // Without an end mark, nothing tells how many bytes have gone.
    const bytes = Buffer.concat([
      chunk(Typecode.propertiesTable, 0),
      chunk(NOTES, length, length - missing),
      chunk(APPLICATION, 8),
      chunk(Typecode.endOfTable, 0),
    ]);
    const { finds } = runSteps(new Scan(new Block(bytes), 8, 0).run(0));
    const next = 24 + length - missing;
    const found = finds.filter(({ kind }) => kind !== "gap").map(({ start, end }) => [start, end]);
    if (found.join() !== [12, next, next, next + 20].join()) wrong.push(`${length}: ${found}`);
  }
  expect(wrong).toEqual([]);
});
