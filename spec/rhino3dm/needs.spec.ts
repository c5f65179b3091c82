// The functions of the library that were made for the drop-in. differential.spec.ts holds them to rhino3dm.
import { expect, it } from "vitest";
import * as on from "../../src/index";

it("looseBoundingBox takes in the control points, and tightBoundingBox only the curve", () => {
  const curve = Object.assign(new on.ON_NurbsCurve(), {
    order: 3,
    knots: Float64Array.of(0, 0, 1, 1),
    controlPoints: Float64Array.of(0, 0, 0, 1, 2, 0, 2, 0, 0),
  });
  expect(on.looseBoundingBox(curve)).toEqual({ min: [0, 0, 0], max: [2, 2, 0] });
  expect(on.tightBoundingBox(curve).max[1]).toBeCloseTo(1);
  expect(on.looseBoundingBox(new on.ON_Mesh())).toBeUndefined();
});

it("dimensionLines gives the line of a dimension and its two extensions", () => {
  const dimension = new on.ON_DimLinear({ endPoint: [10, 0], linePoint: [5, 4] });
  const style = new on.ON_DimStyle({ extensionLineOffset: 1, extensionLineExtension: 2 });
  const lengths = on
    .dimensionLines(dimension, style)
    .map(({ from, to }) => Math.hypot(to[0] - from[0], to[1] - from[1]));
  expect(lengths.sort((a, b) => a - b)).toEqual([5, 5, 10]);
});

it("arrowheadOutline gives no corners for a block", () => {
  expect(on.arrowheadOutline("solid-triangle")).toHaveLength(3);
  expect(on.arrowheadOutline("block")).toEqual([]);
});
