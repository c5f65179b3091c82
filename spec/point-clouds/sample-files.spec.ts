import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readPly, readPointText } from "../../src/index";
import { describeShared, fixturePath, hasShared, sharedRoot } from "../support/corpus";
import { errorOf } from "../support/errors";
import { sumOf } from "./support";

function checkFolder(folder) {
  const entries = Object.entries(JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")));
  it.each(entries)("%s", (name, expected) => {
    const read = () => (name.endsWith(".ply") ? readPly : readPointText)(readFileSync(join(folder, name))).cloud;
    if (expected.refused || expected.refusedAtLine) {
      expect(errorOf(read).line).toBe(expected.refusedAtLine);
      return;
    }
    const { pointCount, points, colors, normals } = read();
    expect(pointCount).toBe(expected.points);
    for (const [axis, sum] of sumOf(points).entries()) {
      expect(Math.abs(sum - expected.sum[axis])).toBeLessThan(1e-6 + 2e-7 * Math.abs(sum));
    }
    expect(colors ? [...colors.subarray(-4, -1)] : null).toEqual(expected.lastColor);
    const lastNormal = expected.lastNormal?.map((part) => expect.closeTo(part, 6));
    expect(normals && [...normals.subarray(-3)]).toEqual(lastNormal);
  });
}

describe("our own point files", () => checkFolder(fixturePath("points")));
describeShared("other projects' point files", () => {
  if (hasShared) checkFolder(join(sharedRoot, "points"));
  else it.skip("needs their folder", () => {});
});
