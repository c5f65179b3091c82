import { describe, expect, it } from "vitest";
import { nurbsParameterMaps, ON_ArcCurve, ON_NurbsSurface, ON_RevSurface, ON_SumSurface, ON_Xform } from "../../../src";
import { partialIndex } from "../../../src/geometry/nurbs/basis";
import { addSurfaceToBox } from "../../../src/geometry/surfaces/surface-box";
import { BoxBuilder } from "../../../src/math/bounding-box";
import { intervalAt, scale, subtract } from "../../../src/math/vector";
import {
  boxBy,
  expectBoxOf,
  expectSamePoint,
  fileOf,
  gridOf,
  randomSurface,
  sampleCurveOnSurface,
  sampleSurfaces,
  sampleXforms,
  seededRandom,
  steps,
  tilted,
  withRhinoGeometry,
} from "../../support/shapes";

const random = seededRandom(5);
const surfaces = [
  ...Object.entries(sampleSurfaces()),
  ...Array.from({ length: 20 }, (_, i) => [`random surface ${i}`, randomSurface(random)]),
];

/** Dense samples of a rectangle of parameters, with its creases. */
function samplesOf(surface, ranges, xform) {
  const [us, vs] = ranges.map((range, d) => [
    ...steps(range, 150),
    ...surface.spanParameters(d).filter((t) => t > range[0] && t < range[1]),
  ]);
  return us.flatMap((u) => vs.map((v) => xform.applyToPoint(surface.pointAt(u, v))));
}

describe.each(surfaces)("%s", (_, surface) => {
  const domains = [surface.domain(0), surface.domain(1)];

  it("has derivatives that match differences", () => {
    const [u, v] = [intervalAt(domains[0], 0.4321), intervalAt(domains[1], 0.5876)];
    const h = 1e-6;
    const here = surface.derivativesAt(u, v, 3);
    for (const [du, dv] of [
      [1, 0],
      [0, 1],
    ]) {
      const [before, after] = [-h, h].map((step) => surface.derivativesAt(u + du * step, v + dv * step, 2));
      for (const [i, j] of [
        [0, 0],
        [1, 0],
        [0, 1],
        [2, 0],
        [1, 1],
        [0, 2],
      ]) {
        const difference = subtract(after[partialIndex(i, j)], before[partialIndex(i, j)]);
        expectSamePoint(here[partialIndex(i + du, j + dv)], scale(difference, 0.5 / h), 1e-5);
      }
    }
  });

  it("lies on its NURBS form, which is valid", () => {
    const nurbs = surface.toNurbs();
    const maps = nurbsParameterMaps(surface);
    for (const d of [0, 1]) expect([nurbs.domain(d), nurbs.isClosed(d)]).toEqual([domains[d], surface.isClosed(d)]);
    for (const [u, v] of gridOf(surface, 9)) {
      expectSamePoint(nurbs.pointAt(maps[0].forward(u), maps[1].forward(v)), surface.pointAt(u, v), 1e-12);
    }
    withRhinoGeometry(fileOf([nurbs]), ([theirs]) => expect(theirs.isValid).toBe(true));
  });

  const xform = sampleXforms["oblique stretch"];

  it("has a tight box", () => {
    expectBoxOf(boxBy(addSurfaceToBox, surface, xform, 1e-4), samplesOf(surface, domains, xform), 1e-4, 0.06);
  });

  it("completes the box of a trimmed part from its edges", () => {
    const [us, vs] = domains.map((domain) => [intervalAt(domain, 0.11), intervalAt(domain, 0.78)]);
    const box = new BoxBuilder();
    for (const [us2, vs2] of [...us.map((u) => [[u], undefined]), ...vs.map((v) => [undefined, [v]])]) {
      const along = (range, d) => [
        ...steps(range, 1500),
        ...surface.spanParameters(d).filter((t) => t > range[0] && t < range[1]),
      ];
      for (const u of us2 ?? along(us, 0))
        for (const v of vs2 ?? along(vs, 1)) box.addPoint(xform.applyToPoint(surface.pointAt(u, v)));
    }
    addSurfaceToBox(box, surface, xform, 1e-4, (u, v) => u > us[0] && u < us[1] && v > vs[0] && v < vs[1]);
    expectBoxOf(box.toBox(), samplesOf(surface, [us, vs], xform), 5e-4, 0.06);
  });
});

it("has normals at the poles of a sphere", () => {
  const { sphere } = sampleSurfaces();
  for (const surface of [sphere, sphere.toNurbs()]) {
    for (const u of steps(surface.domain(0), 5)) {
      expectSamePoint(surface.normalAt(u, surface.domain(1)[0]), scale(tilted.zAxis, -1), 1e-6);
      expectSamePoint(surface.normalAt(u, surface.domain(1)[1]), tilted.zAxis, 1e-6);
    }
  }
});

it("finds the ridge on top of a torus, and the extremes of a tilted one", () => {
  const torus = new ON_RevSurface({ profile: ON_ArcCurve.circle([10, 0, 0], 3, [0.3e-9, 1, 0]) });
  expect(boxBy(addSurfaceToBox, torus, undefined, 1e-6, () => true).max[2]).toBeCloseTo(3, 6);
  const box = boxBy(addSurfaceToBox, torus, ON_Xform.rotation(Math.PI / 4, [1, 0, 0]), 1e-3);
  expectSamePoint(box.max, [13, 10 * Math.SQRT1_2 + 3, 10 * Math.SQRT1_2 + 3], 1e-6);
});

it("finds a peak where creases cross", () => {
  const rows = [0, 1, 2].map((x) => [0, 1, 2].map((y) => [x, y, x === 1 && y === 1 ? 5 : 0]));
  const tent = ON_NurbsSurface.fromControlPoints(rows, { degrees: [1, 1] });
  expect(boxBy(addSurfaceToBox, tent, undefined, 1e-6, () => true).max[2]).toBeCloseTo(5, 6);
});

it("evaluates a surface made from a curve on another surface", () => {
  const curve = sampleCurveOnSurface();
  const surface = ON_SumSurface.fromExtrusion(curve, [0, 0, 2]);
  expectSamePoint(subtract(surface.pointAt(0.3, 2), curve.pointAt(0.3)), [0, 0, 2]);
});
