import { describe, expect, it } from "vitest";
import { nurbsParameterMap, nurbsParameterMaps, read3dm } from "../../../src";
import { addCurveToBox } from "../../../src/geometry/curves/curve-box";
import { curveCodecs } from "../../../src/geometry/curves/curve-classes";
import { addSurfaceToBox } from "../../../src/geometry/surfaces/surface-box";
import { surfaceCodecs } from "../../../src/geometry/surfaces/surface-classes";
import { boxCorners } from "../../../src/math/bounding-box";
import { intervalAt } from "../../../src/math/vector";
import { transformCurveWithMap } from "../../../src/transforms/geometry/transform-curve";
import { transformSurfaceWithMap } from "../../../src/transforms/geometry/transform-surface";
import { corpus, fixture } from "../../support/corpus";
import {
  boxBy,
  expectBoxOf,
  expectSamePoint,
  fileOf,
  geometriesIn,
  gridOf,
  sampleXforms,
  steps,
  withRhinoGeometry,
} from "../../support/shapes";

const [curveTypes, surfaceTypes] = [curveCodecs, surfaceCodecs].map((codecs) => codecs.flatMap((codec) => codec.types));
const isCurve = (geometry) => curveTypes.includes(geometry.type);

function expectValues(geometry, expected, tolerance) {
  if (isCurve(geometry)) {
    expectSamePoint([...geometry.domain, 0], [...expected.domain, 0], 1e-9);
    expect(geometry.isClosed).toBe(expected.closed);
    for (const [i, at] of [0, 0.37, 1].entries())
      expectSamePoint(geometry.pointAt(intervalAt(geometry.domain, at)), expected.at[i], 1e-9);
  } else {
    expectSamePoint(
      geometry.pointAt(intervalAt(geometry.domain(0), 0.37), intervalAt(geometry.domain(1), 0.61)),
      expected.at,
      1e-9,
    );
  }
  const box = boxBy(isCurve(geometry) ? addCurveToBox : addSurfaceToBox, geometry, undefined, tolerance);
  const slack = 1e-9 * Math.max(1, ...box.min.map(Math.abs), ...box.max.map(Math.abs));
  if (expected.innerBox) expectBoxOf(box, expected.innerBox, slack, Infinity);
  if (expected.outerBox)
    expectBoxOf({ min: expected.outerBox[0], max: expected.outerBox[1] }, boxCorners(box), slack, Infinity);
}

/** Checks the NURBS form and the images of a shape against it, and returns them. */
function checkedForms(shape) {
  const xforms = Object.values(sampleXforms);
  if (isCurve(shape)) {
    const forms = [
      { curve: shape.toNurbs(), map: nurbsParameterMap(shape) },
      ...xforms.map((xform) => transformCurveWithMap(shape, xform)),
    ];
    return forms.map(({ curve, map }, i) => {
      for (const t of steps(shape.domain, 3)) {
        expectSamePoint(
          curve.pointAt(map.forward(t)),
          xforms[i - 1]?.applyToPoint(shape.pointAt(t)) ?? shape.pointAt(t),
          1e-7,
        );
      }
      return curve;
    });
  }
  const forms = [
    { surface: shape.toNurbs(), maps: nurbsParameterMaps(shape) },
    ...xforms.map((xform) => transformSurfaceWithMap(shape, xform)),
  ];
  return forms.map(({ surface, maps }, i) => {
    for (const [u, v] of shape.clipping ? [] : gridOf(shape, 3)) {
      const point = shape.pointAt(u, v);
      expectSamePoint(
        surface.pointAt(maps[0].forward(u), maps[1].forward(v)),
        xforms[i - 1]?.applyToPoint(point) ?? point,
        1e-7,
      );
    }
    return surface;
  });
}

/** How many shapes of each class and file get the slower checks. */
const SAMPLE_SIZE = Number(process.env.SAMPLE_SIZE ?? 6);

function sampleOf(shapes) {
  const seen = new Map();
  return shapes.filter(({ type }) => seen.set(type, (seen.get(type) ?? 0) + 1).get(type) <= SAMPLE_SIZE);
}

const hasShapes = (file) =>
  file.expected().objects.some((object) => [...curveTypes, ...surfaceTypes, "ON_Brep"].includes(object.class));

describe.each(corpus.filter(hasShapes))("$name", (file) => {
  const expected = file.expected();
  const wanted = [...expected.objects.keys()].filter((i) =>
    [...curveTypes, ...surfaceTypes].includes(expected.objects[i].class),
  );
  const breps = [...expected.objects.keys()]
    .filter((i) => expected.objects[i].class === "ON_Brep")
    .slice(0, SAMPLE_SIZE);

  if (wanted.length > 0)
    it("has the expected curves and surfaces", () => {
      const objects = [...read3dm(file.bytes()).objects];
      const shapes = wanted.map((i) => objects[i].geometry);
      for (const [n, i] of wanted.entries()) {
        expect(shapes[n].type).toBe(expected.objects[i].class);
        if (expected.objects[i].at) expectValues(shapes[n], expected.objects[i], expected.absoluteTolerance);
      }
    });

  it("has NURBS forms and images that are exact and valid", () => {
    const objects = [...read3dm(file.bytes()).objects];
    const parts = breps.map((i) => objects[i].geometry).flatMap((brep) => [...brep.surfaces, ...brep.edgeCurves]);
    const shapes = sampleOf([...wanted.map((i) => objects[i].geometry), ...parts.filter(Boolean)]);
    const validity = (geometries) =>
      withRhinoGeometry(fileOf(geometries, { allowLoss: true }), (theirs) =>
        theirs.map((geometry) => geometry.isValid),
      );
    const wasValid = validity(shapes);
    const forms = shapes.filter((_, i) => wasValid[i]).flatMap(checkedForms);
    expect(validity(forms).flatMap((isValid, i) => (isValid ? [] : `${i} ${forms[i].type}`))).toEqual([]);
  });
});

it("boxes the parabola and the tilted torus tightly", () => {
  const geometries = geometriesIn(fixture("shapes-v8.3dm"));
  expect(boxBy(addCurveToBox, geometries[5], undefined, 1e-3).max[1]).toBe(50);
  expect(boxBy(addSurfaceToBox, geometries[2].surfaces[0], undefined, 1e-3).max[1]).toBeCloseTo(10.07107, 5);
});
