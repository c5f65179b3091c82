import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { gatherPoints, modelFromPointCloud, read3dm, write3dm } from "../../src/index";
import { channelsOf, fullCloud } from "../point-clouds/support";
import { cli, scratchFolder } from "../support/cli";
import { fixturePath } from "../support/corpus";

const SCANS = fixturePath("point-clouds-v8.3dm");

it.each([["a.ply"], ["a.ply", "--ascii"], ["a.csv"], ["a.txt"], ["a.tsv"], ["a.xyz", "--header"]])(
  "keeps every channel from 3dm to %s and back",
  async (name, ...flags) => {
    const folder = scratchFolder();
    const [start, middle, end] = ["start.3dm", name, "end.3dm"].map((each) => join(folder, each));
    writeFileSync(start, write3dm(modelFromPointCloud(fullCloud())));
    expect((await cli("convert", start, middle, ...flags)).code).toBe(0);
    expect((await cli("convert", middle, end, "--units", "m", "--rhino", "5")).code).toBe(0);
    const model = read3dm(readFileSync(end));
    expect([model.settings.modelUnits.unit, model.archiveVersion]).toEqual(["meters", 50]);
    expect(channelsOf(gatherPoints(model).cloud)).toEqual(channelsOf(fullCloud()));
  },
);

it("merges clouds and says that their channels differ", async () => {
  const { stderr } = await cli("convert", SCANS, join(scratchFolder(), "all.pts"));
  expect(stderr).toMatch(/channels differ[\s\S]*Wrote 2000 points/);
});

it("takes a selection, a unit, columns and decimals", async () => {
  const path = join(scratchFolder(), "heights.csv");
  await cli(
    "convert",
    SCANS,
    path,
    "--name",
    "plain",
    "--units",
    "mm",
    "--columns",
    "z,z",
    "--separator",
    "semicolon",
    "--decimals",
    "1",
  );
  const lines = readFileSync(path, "utf8").trimEnd().split("\n");
  expect([lines.length, lines[0], lines[1]]).toEqual([501, "z;z", "408000.0;408000.0"]);
});

it("names a bad row and writes nothing, or skips it", async () => {
  const path = join(scratchFolder(), "out.xyz");
  const refused = await cli("convert", fixturePath("points/bad-row.csv"), path);
  expect([refused.code, existsSync(path)]).toEqual([1, false]);
  expect(refused.stderr).toContain("bad-row.csv: Line 3");
  await cli("convert", fixturePath("points/bad-row.csv"), path, "--skip-bad-rows", "--columns", "y,x,z");
  expect(readFileSync(path, "utf8")).toBe("2 1 3\n8 7 9\n");
});

it.each([
  ["shapes-v8.3dm", [], 1, "has no points: it holds"],
  ["missing.csv", [], 1, "no such file"],
  ["points/braces.txt", ["--ascii"], 2, "does not apply"],
  ["points/braces.txt", ["--columns", "x,x"], 2, "twice"],
  ["point-clouds-v8.3dm", ["--units", "cubits"], 2, "needs a unit"],
])("refuses %s with %j", async (name, flags, code, message) => {
  const result = await cli("convert", fixturePath(name), join(scratchFolder(), "out.csv"), ...flags);
  expect(result).toMatchObject({ code, stderr: expect.stringContaining(message) });
});

it("takes the unit and the range of colours, and warns of single precision", async () => {
  const [text, model, ply] = ["a.csv", "a.3dm", "a.ply"].map((name) => join(scratchFolder(), name));
  writeFileSync(text, "X [m],Y [m],Z [m],R,G,B\n512433.487,5412408.304,232.966,257,0,0\n");
  await cli("convert", text, model, "--color-range", "65535");
  const saved = read3dm(readFileSync(model));
  expect([saved.settings.modelUnits.unit, gatherPoints(saved).cloud.colors[0]]).toEqual(["meters", 1]);
  expect((await cli("convert", model, ply, "--single")).stderr).toMatch(
    /Single precision moves points by up to 0\.196/,
  );
});
