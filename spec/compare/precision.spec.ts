import { diffModels, ON_Mesh, ON_Xform, ONX_Model } from "opennurbs-ts";
import { expect, test } from "vitest";
import { testId } from "../support/tables";

const CORNERS = Float64Array.of(0.1, 0.2, 0.3, 10.1, 0.7, 0.9, 0.3, 10.7, 0.1, 1.1, 1.3, 10.9);

function modelOf(vertices) {
  const model = new ONX_Model();
  model.objects.add(ON_Mesh.fromArrays({ vertices, triangles: [0, 2, 1, 0, 1, 3] }), {}, { id: testId(1) });
  return model;
}

function kindsBetween(Before, After, nudge) {
  const moved = ON_Xform.rotation(0.7, [1, 2, 3], [4, 5, 6]).applyToPoints(CORNERS.slice());
  moved[11] += nudge;
  const { changes } = diffModels(modelOf(Before.from(CORNERS)), modelOf(After.from(moved))).at(-1);
  return changes.map(({ kind }) => kind);
}

test.each([
  [Float32Array, Float32Array],
  [Float32Array, Float64Array],
  [Float64Array, Float32Array],
])("rounding does not hide a move if either side has single precision (%#)", (Before, After) => {
  expect(kindsBetween(Before, After, 0)[0]).toBe("moved");
  expect(kindsBetween(Before, After, 0.01)[0]).toBe("reshaped");
});

test("between double precisions, an edit as small as that rounding counts", () => {
  expect(kindsBetween(Float64Array, Float64Array, 0)).toEqual(["moved"]);
  expect(kindsBetween(Float64Array, Float64Array, 1e-6)).toEqual(["reshaped"]);
});
