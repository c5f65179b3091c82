import { describe, expect, it } from "vitest";
import { corpus, hasShared } from "../support/corpus";
import { differences, ours, plain, runOnBoth, theirs } from "./both";
import { KEPT } from "./kept";
import { programs } from "./programs/index";
import { askFile } from "./reading";

const met = new Set();

/** The differences that are not kept on purpose. */
function unexplained(found, source) {
  return found.filter(({ place }) => {
    const kept = KEPT.find((row) => row.place.test(place) && (row.in?.test(source) ?? true));
    met.add(kept);
    return !kept;
  });
}

describe("the drop-in and rhino3dm", () => {
  it.each(Object.entries(programs))("give the same answers to the program: %s", (name, program) => {
    expect(unexplained(runOnBoth(program), name)).toEqual([]);
  });

  it.each(corpus)("say the same of $name, which then saves byte for byte", ({ name, bytes }) => {
    const [mine, other] = [ours, theirs].map((rhino) => rhino.File3dm.fromByteArray(bytes()));
    const found = differences(plain(askFile(ours, mine, 25)), plain(askFile(theirs, other, 25)));
    other.delete();
    expect(unexplained(found, `${name}, version ${mine.archiveVersion}`)).toEqual([]);
    expect(Buffer.compare(mine.toByteArray(), bytes())).toBe(0);
  });

  it.skipIf(!hasShared || process.env.CORPUS)("still have each difference that is listed", () => {
    expect(KEPT.filter((row) => !met.has(row))).toEqual([]);
  });
});
