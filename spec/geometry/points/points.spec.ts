import { expect, test } from "vitest";
import { addGeometryToBox } from "../../../src/geometry/geometry-box";
import { ON_InstanceRef } from "../../../src/geometry/instances/instance-ref";
import { ON_Point } from "../../../src/geometry/points/point";
import { ON_PointGrid } from "../../../src/geometry/points/point-grid";
import { BoxBuilder, UNSET_BOX } from "../../../src/math/bounding-box";
import { ON_Xform } from "../../../src/math/xform";
import { transformInstanceRef } from "../../../src/transforms/geometry/transform-instance-ref";
import { transformPoint } from "../../../src/transforms/geometry/transform-point";
import { errorOf } from "../../support/errors";
import { decodeRecord, recordOf, rhinoOf, VERSIONS } from "../mesh/support";

const definitionId = "5eed0000-0000-4000-8000-000000000001";
const grid = () => new ON_PointGrid({ rowCount: 1, columnCount: 2, points: Float64Array.of(1, 2, 3, 4, 5, 6) });

test.each(VERSIONS)("rhino3dm reads a point, an instance and a grid's cloud in version %i", (version) => {
  expect(rhinoOf(recordOf(new ON_Point({ location: [1, 2, 3] }), version)).location).toEqual([1, 2, 3]);
  const instance = rhinoOf(
    recordOf(new ON_InstanceRef({ definitionId, xform: ON_Xform.translation([4, 5, 6]) }), version),
  );
  expect([instance.parentIdefId, instance.xform.m13, instance.isValid]).toEqual([definitionId, 5, true]);
  const record = recordOf(grid(), version);
  expect(record.losses).toEqual([expect.stringMatching(/rows and columns/)]);
  expect(rhinoOf(record).getPoints()).toEqual([
    [1, 2, 3],
    [4, 5, 6],
  ]);
});

test("a grid checks its size", () => {
  expect(grid().pointAt(0, 1)).toEqual([4, 5, 6]);
  expect(errorOf(() => grid().pointAt(1, 0)).code).toBe("invalid-argument");
  expect(errorOf(() => recordOf(Object.assign(grid(), { rowCount: 2 }))).code).toBe("invalid-data");
});

test("points and grids are transformed and boxed", () => {
  const box = new BoxBuilder();
  addGeometryToBox(box, transformPoint(grid(), ON_Xform.scale(2)), ON_Xform.scale(2), 0);
  addGeometryToBox(box, transformPoint(new ON_Point(), ON_Xform.translation([1, 9, 0])), undefined, 0);
  expect(box.toBox()).toEqual({ min: [1, 8, 0], max: [16, 20, 24] });
});

test("an instance's stored box follows its matrix, and goes with its definition", () => {
  const xform = ON_Xform.translation([1, 0, 0]);
  const storedBox = { box: { min: [1, 0, 0], max: [2, 1, 1] }, definitionId, xform };
  const instance = transformInstanceRef(new ON_InstanceRef({ definitionId, xform, storedBox }), ON_Xform.scale(3));
  expect(instance.xform.applyToPoint([1, 1, 1])).toEqual([6, 3, 3]);
  expect(rhinoOf(recordOf(instance)).getBoundingBox()).toMatchObject({ min: [3, 0, 0], max: [6, 3, 3] });
  instance.definitionId = "5eed0000-0000-4000-8000-000000000002";
  expect(decodeRecord(recordOf(instance)).storedBox.box).toEqual(UNSET_BOX);
});
