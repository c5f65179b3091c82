import { importBlocks, ON_Mesh, ON_Point, ON_PointCloud, ONX_Model } from "opennurbs-ts";
import { describe, expect, it } from "vitest";

function modelWith(geometry) {
  const model = new ONX_Model();
  const { id } = model.objects.add(geometry, { mode: "definition-member" });
  model.instanceDefinitions.add({ name: "Block", memberIds: [id] });
  return model;
}

const actionOn = (ours, theirs) => importBlocks(modelWith(ours), modelWith(theirs)).entries.at(-1).action;

const SHAPES = {
  number: (x) => new ON_Point({ location: [x, 0, 0] }),
  doubles: (x) => new ON_PointCloud({ points: Float64Array.of(x, 0, 0) }),
  floats: (x) => ON_Mesh.fromArrays({ vertices: Float32Array.of(x, 0, 0, 0, 1, 0, 0, 0, 1), triangles: [0, 1, 2] }),
};

describe("blocks of one name are the same only up to rounding", () => {
  it.each([
    ...["number", "doubles"].flatMap((shape) => [
      [shape, 1e6, 1e6 + 0.9e-5, "reused"],
      [shape, 1e6, 1e6 + 1.1e-5, "renamed"],
      [shape, 0, 0.9e-10, "reused"],
      [shape, 0, 1.1e-10, "renamed"],
      [shape, 1, 1.0001, "renamed"],
      [shape, 1, -1, "renamed"],
    ]),
    ["floats", 1, 1 + 2 * 2 ** -23, "reused"],
    ["floats", 1, 1 + 3 * 2 ** -23, "renamed"],
  ])("%s: %d against %d is %s", (shape, a, b, action) => {
    const make = SHAPES[shape];
    expect([actionOn(make(a), make(b)), actionOn(make(b), make(a))]).toEqual([action, action]);
  });
});
