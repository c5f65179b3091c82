import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { csvLine } from "../../src/cli/csv";
import { writtenUnchecked } from "../model/rules/support";
import { cli, scratchFolder } from "../support/cli";
import { sphere, workshop } from "./support";

function measure(model, ...flags) {
  const path = join(scratchFolder(), "model.3dm");
  writeFileSync(path, writtenUnchecked(model));
  return cli("measure", path, ...flags);
}

describe("3dm measure", () => {
  it("prints JSON of the chosen objects, in a unit", async () => {
    const { code, stdout } = await measure(workshop(), "--json", "--layer", "Frame::Legs", "--units", "cm");
    const { unit, objects, totals } = JSON.parse(stdout);
    expect([code, unit, objects.length, totals.volume]).toEqual([0, "centimeters", 2, expect.closeTo(32, 9)]);
    expect(objects[0]).toMatchObject({
      id: expect.stringMatching(/^[\da-f-]{36}$/),
      name: "left",
      layer: "Frame::Legs",
      area: expect.closeTo(34, 9),
      centroid: [0.5, 0.5, 4].map((x) => expect.closeTo(x, 9)),
    });
    expect(objects[0]).not.toHaveProperty("length");
  });

  it("prints a table that says what is open", async () => {
    expect((await measure(workshop(), "--name", "sheet")).stdout).toMatch(/ sheet +Sundries +ON_Brep +400 +open\n/);
    expect((await measure(workshop(), "--by", "material")).stdout.split("\n")).toEqual([
      "Units: millimeters",
      "material  objects  length      area    volume",
      "(none)          3      50       400            1 open",
      "Oak             1              3400      8000",
      "Steel           2          8256.637  28188.79",
      "Total           6      50  12056.64  36188.79  1 open",
      "",
    ]);
  });

  it("prints CSV with one line for each object, whatever its name", async () => {
    const model = workshop();
    const wire = [...model.objects].find(({ attributes }) => attributes.name === "wire");
    wire.attributes.name = '=A1,"x"\ny';
    expect((await measure(model, "--csv", "--id", wire.id)).stdout.split("\n")).toEqual([
      "id,name,layer,type,block,length,area,volume,centroid_x,centroid_y,centroid_z,open,unmeasured,unit",
      `${wire.id},"'=A1,""x""\\u000ay",Sundries,ON_LineCurve,,50,,,,,,0,0,millimeters`,
      "total,,,,,50,,,,,,0,0,millimeters",
      "",
    ]);
    const { stdout } = await measure(model, "--csv", "--by", "block");
    expect(stdout.split("\n").map((line) => line.split(",", 2).join())).toEqual([
      "block,objects",
      ",4",
      "Leg,2",
      "total,6",
      "",
    ]);
  });

  it("leaves out layouts and says so, unless only they are chosen", async () => {
    const model = workshop();
    model.objects.add(sphere(1), { space: "page", name: "logo" });
    const { stdout, stderr } = await measure(model, "--json");
    expect([JSON.parse(stdout).objects.length, stderr]).toEqual([6, "Left out 1 object on layouts.\n"]);
    expect(JSON.parse((await measure(model, "--json", "--name", "logo")).stdout).objects).toHaveLength(1);
  });

  it.each([
    [2, "--json", "--csv"],
    [2, "--by", "colour"],
    [2, "--units", "cubits"],
    [1, "--name", "nothing"],
  ])("exits with %i for %s %s", async (code, ...flags) => {
    expect(await measure(workshop(), ...flags)).toMatchObject({ code, stdout: "" });
  });
});

it.each([
  ...["=1+1", "+A1", "-2", "@SUM(A1)", "007", "1e5", "3/4", "1-2", "12:30", "Mar 3", "TRUE", "$5", "#N/A"].map(
    (text) => [text, `'${text}`],
  ),
  [" =1", "' =1"],
  ["a;=1", `"a;'=1"`],
  ...["Wall 3", "3 legs", "May", "a-b", "12345678-1234-1234-1234-123456789012"].map((text) => [text, text]),
  [-2, "-2"],
])("a spreadsheet gets %j as %s", (cell, written) => {
  expect(csvLine([cell])).toBe(written);
});
