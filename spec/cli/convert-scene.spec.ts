import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ON_Point, ONX_Model, write3dm } from "../../src/index";
import { pixelsOf } from "../display/drawing-support";
import { boxBrep, runaway, square, validationErrors } from "../display/support";
import { cli, scratchFolder } from "../support/cli";
import { fixturePath } from "../support/corpus";

function saved(model) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "in.3dm"), write3dm(model));
  return (name) => join(folder, name);
}

it("writes a valid GLB, with its hatch patterns", async () => {
  const output = join(scratchFolder(), "library.GLB");
  const { code, stderr } = await cli("convert", fixturePath("blocks-library-v8.3dm"), output);
  expect([code, stderr]).toEqual([0, ""]);
  expect(await validationErrors(new Uint8Array(readFileSync(output)))).toEqual([]);
});

it("uses stored meshes unless --remesh is given, and takes a selection", async () => {
  const model = new ONX_Model();
  const brep = boxBrep();
  for (const face of brep.faces) face.renderMesh = square({ quads: [], triangles: [0, 1, 2] });
  model.objects.add(brep, { name: "box" });
  model.objects.add(square(), { name: "floor" });
  const path = saved(model);
  const convert = async (name, ...flags) => {
    expect((await cli("convert", path("in.3dm"), path(name), ...flags)).code).toBe(0);
    return readFileSync(path(name));
  };
  expect((await convert("a.stl")).readUInt32LE(80)).toBe(8);
  expect((await convert("b.stl", "--remesh")).readUInt32LE(80)).toBe(14);
  expect(`${await convert("c.obj", "--name", "floor")}`.match(/^o .*/gm)).toEqual(["o floor"]);
});

it("leaves no file when it refuses", async () => {
  const path = saved(runaway(12));
  for (const name of ["out.glb", "out.obj", "out.stl"]) {
    const { code, stderr } = await cli("convert", path("in.3dm"), path(name));
    expect([code, stderr]).toEqual([1, expect.stringContaining("maxBlockExpansion")]);
  }
  expect((await cli("convert", path("in.3dm"), path("out.obj"), "--name", "nothing")).code).toBe(1);
  expect((await cli("convert", path("in.3dm"), path("out.obj"), "--rhino", "7")).code).toBe(2);
  expect(readdirSync(path(""))).toEqual(["in.3dm"]);
});

it("counts warnings that are alike, and says that the file is empty", async () => {
  const model = new ONX_Model();
  for (let i = 0; i < 50; i++) model.objects.add(new ON_Point({ location: [i, 0, 0] }), { name: `Peg: ${i}` });
  const path = saved(model);
  const { stderr } = await cli("convert", path("in.3dm"), path("out.stl"));
  expect(stderr.trimEnd().split("\n")).toEqual([
    expect.stringMatching(/"Peg: 0".*\(and 49 more like it\)$/),
    expect.stringContaining("is empty"),
  ]);
});

it("draws SVG and PNG files, and stores and gives back a preview", async () => {
  const model = new ONX_Model();
  model.objects.add(boxBrep([0, 0, 0], [5000, 2000, 1]));
  const path = saved(model);
  const convert = (from, to, ...flags) => cli("convert", path(from), path(to), ...flags);
  await convert("in.3dm", "out.svg", "--scale", "1:50");
  expect(readFileSync(path("out.svg"), "utf8")).toContain('width="110mm" height="50mm"');
  await convert("in.3dm", "out.png", "--size", "40x30", "--mode", "wireframe", "--view", "top");
  expect(pixelsOf(readFileSync(path("out.png")))).toMatchObject({ width: 40, height: 30 });
  expect((await convert("in.3dm", "out.png", "--stored-preview")).stderr).toContain("no stored preview");
  await convert("in.3dm", "fresh.3dm", "--preview");
  await convert("fresh.3dm", "out.png", "--stored-preview");
  expect(pixelsOf(readFileSync(path("out.png"))).width).toBe(512);
  for (const words of ["a.svg --scale 1:0", "a.png --size big", "a.png --view Top --layout A", "a.png --scale 2"]) {
    expect((await convert("in.3dm", ...words.split(" "))).code).toBe(2);
  }
});
