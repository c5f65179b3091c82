import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import {
  brepFromBox,
  ON_3dmConstructionPlane,
  ON_Light,
  ON_Plane,
  ONX_Model,
  read3dm,
  write3dm,
} from "../../src/index";
import { addPoint } from "../blocks/support";
import { cli, scratchFolder } from "../support/cli";
import { entriesOf, withRhino } from "../support/rhino3dm";
import { expectSamePoint } from "../support/shapes";

/** Runs a command on a slab from (0, 0, 0) to (20, 10, 4), with a point inside it, a light and a mark on a layout. */
async function run(line) {
  const model = new ONX_Model();
  model.objects.add(brepFromBox({ min: [0, 0, 0], max: [20, 10, 4] }), { name: "Slab" });
  addPoint(model, [10, 5, 2], { name: "Pin" });
  addPoint(model, [500, 500, 0], { space: "page" });
  model.lights.add(new ON_Light({ style: "world-point", location: [0, 0, 900] }));
  model.settings.namedConstructionPlanes.push(new ON_3dmConstructionPlane({ name: "Wall", plane: ON_Plane.worldYZ }));
  const folder = scratchFolder();
  const [input, output] = [join(folder, "in.3dm"), join(folder, "out.3dm")];
  writeFileSync(input, write3dm(model));
  const [command, ...flags] = line.split(" ");
  const result = await cli(command, input, output, ...flags);
  return { ...result, bytes: existsSync(output) ? new Uint8Array(readFileSync(output)) : undefined };
}

describe("3dm scale-box and 3dm transform", () => {
  it.each([
    ["scale-box --grab x=max --to 23,0,0", [0, 0, 0], [23, 10, 4]],
    ["scale-box --grab x=mid --to 23,0,0", [0, 0, 0], [46, 10, 4]],
    ["scale-box --grab x=max,y=min,z=mid --to 30,-5,1 --fixed z=max", [0, -5, -2], [30, 10, 4]],
    ["scale-box --grab x=max --to 23,0,0 --grid 5 --layer Default", [0, 0, 0], [25, 10, 4]],
    ["scale-box --grab x=min --size 50", [-30, 0, 0], [20, 10, 4]],
    ["scale-box --size 1,2,3", [0, 0, 0], [1, 2, 3]],
    ["scale-box --size z=8 --keep-proportions", [0, 0, 0], [40, 20, 8]],
    ["scale-box --grab x=max --to 0,30,0 --plane Wall", [0, 0, 0], [20, 30, 4]],
    ["scale-box --grab z=max --to 0,30,0 --plane 0,0,0:0,1,0", [0, 0, 0], [20, 30, 4]],
    ["scale-box --grab x=max --to -5,0,0 --allow-mirror", [-5, 0, 0], [0, 10, 4]],
    ["transform --move -1,2,3", [-1, 2, 3], [19, 12, 7]],
    ["transform --move 100,0,0 --rotate 90 --scale 2", [80, 0, 0], [100, 40, 8]],
    ["transform --rotate 180 --axis x --center 0,0,10", [0, -10, 16], [20, 0, 20]],
    ["transform --scale 2,1,1 --plane 0,0,0:0,1,0:0,0,1", [0, 0, 0], [20, 20, 4]],
    ["transform --mirror x --center 25,0,0", [30, 0, 0], [50, 10, 4]],
    ["transform --mirror Wall", [-20, 0, 0], [0, 10, 4]],
    ["transform --move 10,0,0 --units cm", [1, 0, 0], [3, 1, 0.4]],
    ["transform --units m --relabel", [0, 0, 0], [20, 10, 4]],
    ["transform --move 1,1,1 --name Pin", [0, 0, 0], [20, 10, 4]],
  ])("%s", async (line, min, max) => {
    const { code, stdout, bytes } = await run(line);
    expect([code, stdout]).toEqual([0, ""]);
    withRhino(bytes, (file) => {
      const [slab, , mark] = entriesOf(file.objects()).map((object) => object.geometry());
      expect([slab.isValid, mark.location]).toEqual([true, [500, 500, 0]]);
      expectSamePoint(slab.getBoundingBox().min, min);
      expectSamePoint(slab.getBoundingBox().max, max);
    });
  });

  it("moves lights with the model, but keeps them out of the box", async () => {
    const lightAfter = async (line) => read3dm((await run(line)).bytes).lights.byIndex(0).geometry.location;
    expect(await lightAfter("transform --move 1,0,0")).toEqual([1, 0, 900]);
    expect(await lightAfter("scale-box --size z=8")).toEqual([0, 0, 900]);
  });

  it.each([
    ["scale-box --grab x=max --to 0,0,0", 1, /collapse/],
    ["scale-box --grab x=max --to -1,0,0", 1, /crosses/],
    ["scale-box --grab x=max --to 5,0,0 --name Nobody", 1, /No top-level object/],
    ["scale-box --grab x=max --to 5,0,0 --plane Floor", 1, /"Wall"/],
    ["scale-box --grab x=max --to 5,0,0 --plane 0,0,0:0,0,0", 2, /normal/],
    ["scale-box --grab x=top --to 5,0,0", 2, /min, mid or max/],
    ["scale-box --grab x=max,x=min --to 5,0,0", 2, /twice/],
    ["scale-box --grab x=max --fixed x=max --to 5,0,0", 2, /both/],
    ["scale-box --grab x=max", 2, /--to/],
    ["scale-box --to 5,0,0", 2, /--grab/],
    ["scale-box --size 5", 2, /--size/],
    ["transform --move 1,0,0 --name Nobody", 1, /No top-level object/],
    ["transform", 2, /Say what to do/],
    ["transform --scale 0", 2, /zero/],
    ["transform --move 1,0,0 --axis x", 2, /only with --rotate/],
    ["transform --units m --name Slab", 2, /--name applies only/],
  ])("refuses %s", async (line, code, message) => {
    expect(await run(line)).toMatchObject({ code, stderr: expect.stringMatching(message), bytes: undefined });
  });
});
