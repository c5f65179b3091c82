import { gatherPoints, ON_LineCurve, ON_Point, ONX_Model } from "opennurbs-ts";
import { expect, test } from "vitest";
import { errorOf } from "../support/errors";
import { gridMesh } from "../support/every-class";

test("gathering says whether the model or only the selection has no points, and what it has instead", () => {
  const model = new ONX_Model();
  const refusal = (options) => errorOf(() => gatherPoints(model, options)).message;
  expect(refusal()).toBe("The model has no points: it holds no other objects.");
  const line = model.objects.add(new ON_LineCurve());
  model.objects.add(gridMesh(2));
  expect(refusal()).toMatch(/^The model has no points: it holds 1 ON_LineCurve, 1 ON_Mesh\. The meshVertices option/);
  model.objects.add(new ON_Point());
  expect(refusal({ objects: [line] })).toBe("The selection has no points: it holds 1 ON_LineCurve.");
  expect(refusal({ objects: [] })).toBe("The selection has no points: it holds no other objects.");
});
