import { describe, expect, it } from "vitest";
import {
  ON_DimLinear,
  ON_DimStyle,
  ON_Plane,
  ON_Text,
  ON_TextDot,
  ON_Xform,
  ONX_Model,
  write3dm,
} from "../../../src/index";
import { distance, dot } from "../../../src/math/vector";
import { transformAnnotation } from "../../../src/transforms/geometry/transform-annotation";
import { anchorsOf, expectAlike, ourFacts, rhinoFacts, sampleAnnotations } from "../../support/annotations";

const sorted = (points) => points.toSorted((a, b) => dot(a, [1, 0.31, 0.17]) - dot(b, [1, 0.31, 0.17]));

describe.each([
  ["a rotation", ON_Xform.rotation(2, [1, 2, 3], [4, 5, 6]), 1],
  ["a mirror", ON_Xform.mirror(ON_Plane.worldYZ), 1],
  ["an even scale", ON_Xform.scale(3, [1, 1, 1]), 3],
  ["a mirrored oblique stretch", ON_Xform.fromAxes([-2, 0.3, 0], [0.5, 1, 0.2], [0, 0.4, 3], [1, 2, 3]), undefined],
])("under %s", (_, xform, factor) => {
  const sources = sampleAnnotations();
  const results = sources.map((source) => transformAnnotation(source, xform));

  it("annotations stay anchored and measure the new distance", () => {
    expect(sources).toEqual(sampleAnnotations());
    results.forEach((result, i) => {
      expectAlike(sorted(anchorsOf(result)), sorted(anchorsOf(sources[i]).map((point) => xform.applyToPoint(point))));
      expect(result.plane.isValid).toBe(true);
      if (factor && i > 1)
        expectAlike(result.measurement, sources[i].measurement * (result.type === "ON_DimAngular" ? 1 : factor));
    });
    expectAlike(results[2].measurement, distance(...anchorsOf(results[2])));
    expect(results[4].measurement).toBeLessThan(Math.PI);
    expectAlike(results[0].overrides.textHeight, 7 * (factor ?? 1));
    expectAlike(
      transformAnnotation(new ON_TextDot({ location: [1, 2, 3] }), xform).location,
      xform.applyToPoint([1, 2, 3]),
    );
  });

  it("rhino3dm reads them as we do", () => {
    const model = new ONX_Model();
    for (const result of results) model.objects.add(result);
    expectAlike(
      rhinoFacts(write3dm(model)),
      ourFacts(model).map((facts) => ({ ...facts, isValid: true })),
    );
  });
});

describe("text", () => {
  it.each([ON_Plane.worldXY, ON_Plane.worldYZ, ON_Plane.worldZX])("reads as before after a mirror", (plane) => {
    const { xAxis, yAxis } = transformAnnotation(ON_Text.fromPoint("a", [1, 2, 3]), ON_Xform.mirror(plane)).plane;
    expectAlike(
      [xAxis, yAxis],
      [
        [1, 0, 0],
        [0, 1, 0],
      ],
    );
  });

  it("grows from its style's height, but not twice in a change of units", () => {
    const [style, xform] = [new ON_DimStyle({ textHeight: 4 }), ON_Xform.scale(10)];
    expect(transformAnnotation(new ON_Text(), xform, { style }).overrides).toEqual({ textHeight: 40 });
    expect(transformAnnotation(new ON_Text(), xform, { style, unitChange: true }).overrides).toEqual({});
    const dimension = new ON_DimLinear({ overrides: { arrowSize: 2, lengthFactor: 3 } });
    expect(transformAnnotation(dimension, xform).overrides).toEqual(dimension.overrides);
    expect(transformAnnotation(dimension, xform, { unitChange: true }).overrides).toEqual({
      arrowSize: 20,
      lengthFactor: 3,
    });
  });
});
