import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import * as on from "../../../src/index";
import { write3dmFile } from "../../../src/node/index";
import { cli, scratchFolder } from "../../support/cli";

const ID = "11111111-2222-4333-8444-555555555555";
const MESSAGE = `The object "Flat" (${ID}) is invalid. Its edges[3].tolerance is unset or out of range.`;

function faultyModel() {
  const model = new on.ONX_Model();
  const box = { min: [0, 0, 0], max: [1, 2, 3] };
  model.objects.add(on.brepFromBox(box));
  model.objects.add(on.brepFromBox(box), { name: "Flat" }, { id: ID }).geometry.edges[3].tolerance = -1;
  return model;
}

async function heard(write) {
  const warnings = [];
  await write({ onWarning: (warning) => warnings.push(warning) });
  return warnings;
}

describe("invalid objects", () => {
  it.each([
    ["write3dm", (options) => on.write3dm(faultyModel(), options)],
    ["write3dmTo", (options) => on.write3dmTo(faultyModel(), new on.ON_Buffer(), options)],
    ["write3dmFile", (options) => write3dmFile(join(scratchFolder(), "a.3dm"), faultyModel(), options)],
  ])("are reported once by %s", async (_, write) => {
    const problems = [expect.objectContaining({ code: "bad-number", place: "edges[3].tolerance" })];
    expect(await heard(write)).toEqual([{ code: "invalid-geometry", message: MESSAGE, objectId: ID, problems }]);
  });

  it("are reported by objectToJson, which passes over what is no geometry", async () => {
    const { geometry } = [...faultyModel().objects][1];
    expect(await heard((options) => on.objectToJson(geometry, options))).toMatchObject([{ code: "invalid-geometry" }]);
    expect(await heard((options) => on.objectToJson(new on.ON_Layer({ name: "A" }), options))).toEqual([]);
  });

  it("are reported only if their geometry is encoded, and written all the same", async () => {
    const bytes = on.write3dm(faultyModel(), { onWarning() {} });
    const model = on.read3dm(bytes);
    const count = async (more) => (await heard((options) => on.write3dm(model, { ...options, ...more }))).length;
    const object = [...model.objects][1];
    object.attributes.name = "Renamed";
    expect([await count(), await count({ reencode: true }), await count({ version: 7 })]).toEqual([0, 1, 1]);
    object.geometry.faces[0].reversed = !object.geometry.faces[0].reversed;
    expect(await count()).toBe(1);
  });

  it("do not include a poly-edge, which no file can hold resolved", async () => {
    const model = new on.ONX_Model();
    model.objects.add(new on.ON_PolyEdgeCurve({ segments: [new on.ON_PolyEdgeSegment()] }));
    expect(await heard((options) => on.write3dm(model, options))).toEqual([]);
  });

  it("are not looked for without onWarning", () => {
    const model = new on.ONX_Model();
    const { geometry } = model.objects.add(on.ON_ArcCurve.circle([0, 0, 0], 1));
    let evaluations = 0;
    Object.defineProperty(geometry, "evaluate", { value: () => evaluations++ });
    on.write3dm(model);
    expect(evaluations).toBe(0);
    on.write3dm(model, { onWarning() {} });
    expect(evaluations).toBeGreaterThan(0);
  });

  it("are warnings of verify3dm, with an offset", () => {
    const { errors, warnings } = on.verify3dm(on.write3dm(faultyModel()));
    expect(errors).toEqual([]);
    expect(warnings).toMatchObject([{ code: "invalid-geometry", message: MESSAGE, offset: expect.any(Number) }]);
  });

  it("are printed by the commands, which succeed", async () => {
    const folder = scratchFolder();
    const [input, output] = [join(folder, "in.3dm"), join(folder, "out.3dm")];
    writeFileSync(input, on.write3dm(faultyModel()));
    for (const words of [
      ["verify", input],
      ["convert", input, output, "--rhino", "7"],
    ]) {
      const { code, stdout, stderr } = await cli(...words);
      expect([code, stdout + stderr]).toEqual([0, expect.stringContaining(MESSAGE)]);
    }
  });
});
