import { readdirSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { OpenNurbsError } from "../../src/errors";
import { readPly, readPointText, writePly } from "../../src/index";
import { fixture, fixturePath } from "../support/corpus";
import { utf8 } from "./support";

const PIECES = [
  '"',
  "\n",
  "\r",
  ",",
  ";",
  " ",
  "\t",
  "#",
  "-",
  "e",
  "9999999999",
  "nan",
  "\0",
  "list uchar ",
  "__proto__",
  "x",
  "",
];
const edits = fc.array(
  fc.tuple(fc.nat(), fc.nat(8), fc.oneof(fc.constantFrom(...PIECES).map(utf8), fc.uint8Array({ maxLength: 3 }))),
  { maxLength: 4 },
);
const names = readdirSync(fixturePath("points")).filter((name) => !name.endsWith(".json"));

it.each(names)("any damage to %s ends in a sound cloud or in our own error", (name) => {
  const read = name.endsWith(".ply") ? readPly : readPointText;
  const original = fixture(`points/${name}`);
  const property = fc.property(edits, fc.boolean(), (changes, skipBadRows) => {
    const bytes = [...original];
    for (const [at, removed, inserted] of changes) bytes.splice(at % (bytes.length + 1), removed, ...inserted);
    let cloud;
    try {
      ({ cloud } = read(Uint8Array.from(bytes), { skipBadRows }));
    } catch (error) {
      if (error instanceof OpenNurbsError) return;
      throw error;
    }
    expect(readPly(writePly(cloud)).cloud.points).toEqual(cloud.points);
  });
  fc.assert(property, { seed: 7, numRuns: Number(process.env.MUTATIONS ?? 200) });
});
