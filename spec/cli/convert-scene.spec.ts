import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ONX_Model, write3dm } from "../../src/index";
import { boxBrep, runaway, square, validationErrors } from "../display/support";
import { cli, scratchFolder } from "../support/cli";
import { fixturePath } from "../support/corpus";

function saved(model) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "in.3dm"), write3dm(model));
  return (name) => join(folder, name);
}

it("writes a valid GLB, and lists what it could not show", async () => {
  const output = join(scratchFolder(), "library.GLB");
  const { code, stderr } = await cli("convert", fixturePath("blocks-library-v8.3dm"), output);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^warning: object "end grain".*pattern/)]);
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
