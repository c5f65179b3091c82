import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { listEmbeddedFiles, read3dm } from "../../src/index";
import { cli, scratchFolder } from "../support/cli";
import { canLink, NO_LINKS } from "../support/system";
import { boxGltf } from "./gltf-box";
import { BOX_OBJ, binaryStl, boxPly } from "./support";

it.each([
  ["box.obj", BOX_OBJ, ["--units", "cm", "--up", "y"], "ON_Mesh", "centimeters"],
  ["box.STL", binaryStl(), [], "ON_Mesh", "millimeters"],
  ["box.gltf", JSON.stringify(boxGltf()), [], "ON_Mesh", "meters"],
  ["box.ply", boxPly(), ["--mesh"], "ON_Mesh", "millimeters"],
  ["points.ply", boxPly(), [], "ON_PointCloud", "millimeters"],
])("3dm convert reads %s", async (name, content, flags, type, unit) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, name), content);
  expect((await cli("convert", join(folder, name), join(folder, "out.3dm"), ...flags)).code).toBe(0);
  const model = read3dm(readFileSync(join(folder, "out.3dm")));
  expect([model.objects.byIndex(0).geometry.type, model.settings.modelUnits.unit]).toEqual([type, unit]);
});

it("3dm convert follows symbolic links only inside the file's folder", async ({ skip }) => {
  skip(!canLink, NO_LINKS);
  const outer = scratchFolder();
  const at = (name) => join(outer, "in", name);
  mkdirSync(at(""));
  writeFileSync(join(outer, "private.png"), "private");
  writeFileSync(at("own.png"), "own");
  symlinkSync(join(outer, "private.png"), at("file.png"));
  symlinkSync(outer, at("folder"));
  symlinkSync(at("own.png"), at("near.png"));
  writeFileSync(at("a.mtl"), "newmtl A\nmap_Kd file.png\nmap_d folder/private.png\nbump near.png\n");
  writeFileSync(at("a.obj"), `mtllib a.mtl\nusemtl A\n${BOX_OBJ}`);
  const { stderr } = await cli("convert", at("a.obj"), at("a.3dm"));
  expect(stderr.match(/outside the file's own folder/g)).toHaveLength(2);
  const files = listEmbeddedFiles(read3dm(readFileSync(at("a.3dm"))));
  expect(files.map((file) => Buffer.from(file.toBytes()).toString())).toEqual(["own"]);
});
