import { describe, expect, it } from "vitest";
import {
  cropPointCloud,
  gatherPoints,
  mergePointClouds,
  modelFromPointCloud,
  ON_InstanceRef,
  ON_Mesh,
  ON_Plane,
  ON_Point,
  ON_Xform,
  ONX_Model,
  pointCloudFromPoints,
  read3dm,
  selectPoints,
  subsampleByVoxel,
  subsampleRandomly,
  transformGeometry,
  write3dm,
} from "../../src/index";
import { fixture } from "../support/corpus";
import { errorOf } from "../support/errors";
import { channelsOf, codesOf, fullCloud } from "./support";

const cloud = fullCloud(400);

/** Checks that every channel belongs to the point that its value names. */
function expectInStep(result) {
  const entry = (of, i) => [
    of.pointAt(i),
    of.normals.slice(3 * i, 3 * i + 3),
    of.colors.slice(4 * i, 4 * i + 4),
    of.extraValues.get("__proto__")[i],
  ];
  expect(Array.from(result.values, (_, i) => entry(result, i))).toEqual(
    Array.from(result.values, (index) => entry(cloud, index)),
  );
  expect(result.valuesName).toBe(cloud.valuesName);
}

it("selects by index and by predicate", () => {
  const [picked, passed] = [selectPoints(cloud, [7, 3]), selectPoints(cloud, ([, , z], i) => z > 400 && i < 3)];
  expect([[...picked.values], [...passed.values]]).toEqual([
    [7, 3],
    [0, 1],
  ]);
  expectInStep(picked);
  expect(errorOf(() => selectPoints(cloud, [400])).code).toBe("invalid-argument");
});

it("crops to an oriented box", () => {
  const line = pointCloudFromPoints([[1, 1, 0], new ON_Point({ location: [1, 0, 0] }), [3, 3, 0]]);
  const plane = ON_Plane.fromFrame([0, 0, 0], [1, 1, 0], [-1, 1, 0]);
  const box = { min: [0, -0.1, 0], max: [2, 0.1, 0] };
  expect([...cropPointCloud(line, box, { plane }).points]).toEqual([1, 1, 0]);
  expect([...cropPointCloud(line, box, { plane, keep: "outside" }).points]).toEqual([1, 0, 0, 3, 3, 0]);
});

it("subsamples at random, the same for the same seed", () => {
  const [first, again, other] = [1, 1, 2].map((seed) => subsampleRandomly(cloud, 100, { seed }));
  expect([first.pointCount, subsampleRandomly(cloud, 999).pointCount]).toEqual([100, 400]);
  expect(again.values).toEqual(first.values);
  expect(other.values).not.toEqual(first.values);
  expect(Math.abs(first.values.filter((index) => index < 200).length - 50)).toBeLessThan(15);
  expectInStep(first);
});

it("keeps the point nearest to the centre of each voxel", () => {
  const voxels = (of) => Array.from(of.values, (_, i) => String(of.pointAt(i).map((part) => Math.floor(part / 2))));
  const thinned = subsampleByVoxel(cloud, 2);
  expect(voxels(thinned).sort()).toEqual([...new Set(voxels(cloud))].sort());
  expectInStep(thinned);
  expect(
    subsampleByVoxel(
      pointCloudFromPoints([
        [0, 0, 0],
        [1, 1, 0.9],
        [1.9, 1, 1],
      ]),
      2,
    ).pointAt(0),
  ).toEqual([1, 1, 0.9]);
});

it("merges, filling in the channels that a cloud lacks", () => {
  expectInStep(mergePointClouds([cloud, cloud]).cloud);
  const result = mergePointClouds([pointCloudFromPoints([[1, 2, 3]]), cloud]);
  const { colors, normals, values } = result.cloud;
  expect([colors[0], normals[0], values[0], values[2]]).toEqual([255, 0, Number.NaN, 1]);
  expect(codesOf(result)).toEqual(Array(4).fill("channels-differ"));
});

it("transforms points and normals, and leaves its input alone", () => {
  const stretched = transformGeometry(cloud, ON_Xform.scaleInPlane(ON_Plane.worldXY, -2, 1, 1));
  expect(stretched.points[3]).toBe(-2 * cloud.points[3]);
  expect(stretched.normals[4] / stretched.normals[3]).toBeCloseTo(-2 * Math.tan(1), 12);
  expect(channelsOf(cloud)).toEqual(channelsOf(fullCloud(400)));
});

describe("gathering a model's points", () => {
  function modelWithBlock() {
    const model = new ONX_Model();
    const block = Object.assign(pointCloudFromPoints([[1, 0, 0]]), { normals: Float64Array.of(1, 0, 0) });
    const member = model.objects.add(block, { mode: "definition-member" });
    const { id } = model.instanceDefinitions.add({ name: "Scan", memberIds: [member.id] });
    for (const xform of [ON_Xform.translation([0, 0, 5]), ON_Xform.mirror(ON_Plane.worldYZ)]) {
      model.objects.add(new ON_InstanceRef({ definitionId: id, xform }));
    }
    return model;
  }

  it("puts clouds inside blocks in their place in the world", () => {
    for (const model of [modelWithBlock(), read3dm(write3dm(modelWithBlock()))]) {
      const { points, normals } = gatherPoints(model).cloud;
      expect([...points, ...normals].map((part) => part + 0)).toEqual([1, 0, 5, -1, 0, 0, 1, 0, 0, -1, 0, 0]);
      expect(errorOf(() => gatherPoints(model, { maxPoints: 1 })).code).toBe("limit-exceeded");
    }
  });

  it("shares no array with the model", () => {
    const model = modelFromPointCloud(fullCloud());
    for (const each of [model, read3dm(write3dm(model))]) {
      gatherPoints(each).cloud.points.fill(0);
      expect(channelsOf(gatherPoints(each).cloud)).toEqual(channelsOf(fullCloud()));
    }
  });

  it("takes point objects with their colour, and mesh vertices on request", () => {
    const model = new ONX_Model();
    model.objects.add(ON_Mesh.fromArrays({ vertices: [0, 0, 0, 1, 0, 0, 0, 1, 0], triangles: [0, 1, 2] }));
    model.objects.add(new ON_Point({ location: [7, 8, 9] }), { colorSource: "object", color: { r: 1, g: 2, b: 3 } });
    const result = gatherPoints(model);
    expect([[...result.cloud.points], [...result.cloud.colors], codesOf(result)]).toEqual([
      [7, 8, 9],
      [1, 2, 3, 255],
      ["left-out"],
    ]);
    expect(gatherPoints(model, { meshVertices: true }).cloud.pointCount).toBe(4);
  });

  it("says what a model without points holds", () => {
    const error = errorOf(() => gatherPoints(read3dm(fixture("shapes-v8.3dm"))));
    expect(error).toMatchObject({ code: "not-found", message: expect.stringMatching(/\d ON_Brep/) });
  });
});
