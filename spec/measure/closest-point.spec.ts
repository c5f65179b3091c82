import { describe, expect, it } from "vitest";
import {
  brepFromBox,
  brepFromPlanarCurves,
  closestPoint,
  extrusionFromCurve,
  meshGeometry,
  ON_ArcCurve,
  ON_Brep,
  ON_Mesh,
  ON_NurbsCurve,
  ON_Point,
  ON_PointCloud,
  UNSET_VALUE,
} from "../../src/index";
import { errorOf } from "../support/errors";
import {
  gridOf,
  randomCurve,
  randomPoint,
  randomSurface,
  sampleCurveOnSurface,
  sampleCurves,
  sampleSurfaces,
  seededRandom,
  steps,
} from "../support/shapes";
import { cubeMesh, expectNear, expectRelative, shifted, sphere, square, torus } from "./support";

const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
const leastGap = (points, target) => points.reduce((least, point) => Math.min(least, gap(point, target)), Infinity);
const clamp = (t, [from, to]) => Math.min(Math.max(t, from), to);
const nudges = (t, domain) => [-1e-6, 0, 1e-6].map((share) => clamp(t + share * (domain[1] - domain[0]), domain));
const circle = (radius) => ON_ArcCurve.circle([0, 0, 0], radius);
const random = seededRandom(5);
const several = (name, make) => Array.from({ length: 6 }, (_, i) => [`${name} ${i}`, make(random)]);

describe("on a curve", () => {
  it.each([
    ...Object.entries({ ...sampleCurves(), "on a surface": sampleCurveOnSurface() }),
    ...several("random", randomCurve),
  ])("no point is nearer: %s", (_name, curve) => {
    const points = steps(curve.domain, 2000).map((t) => curve.pointAt(t));
    for (const target of [...Array.from({ length: 12 }, () => randomPoint(random)), points[777]]) {
      const { point, distance, t } = closestPoint(curve, target);
      expect([point, t]).toEqual([curve.pointAt(t), clamp(t, curve.domain)]);
      const beside = nudges(t, curve.domain).map((near) => curve.pointAt(near));
      expect(distance).toBeLessThan(leastGap([...points, ...beside], target) + 1e-8);
    }
  });

  it("gives the parameter of an arc, not that of its NURBS form, also far from the origin", () => {
    const { t, distance } = closestPoint(shifted(circle(2), [3e6, 4e6, 0]), [3e6 + 3, 4e6 + 4, 4]);
    expectRelative(t, 2 * Math.atan2(4, 3));
    expectRelative(distance, 5);
  });

  it("ends at the centre of a circle, and at a cusp", () => {
    expectRelative(closestPoint(circle(2), [0, 0, 0]).distance, 2);
    const cusp = ON_NurbsCurve.fromControlPoints([
      [0, 0],
      [1, 1],
      [0, 1],
      [1, 0],
    ]);
    expectNear(closestPoint(cusp, [0.5, 2, 0]).point, [0.5, 0.75, 0]);
  });
});

describe("on a surface", () => {
  it.each([...Object.entries(sampleSurfaces()), ...several("random", randomSurface)])(
    "no point is nearer: %s",
    (_name, surface) => {
      const points = gridOf(surface, 80).map(([u, v]) => surface.pointAt(u, v));
      for (const target of [...Array.from({ length: 8 }, () => randomPoint(random)), points[777]]) {
        const { point, distance, u, v } = closestPoint(surface, target);
        expect(point).toEqual(surface.pointAt(u, v));
        const beside = nudges(u, surface.domain(0)).flatMap((a) =>
          nudges(v, surface.domain(1)).map((b) => surface.pointAt(a, b)),
        );
        expect(distance).toBeLessThan(leastGap([...points, ...beside], target) + 1e-9);
      }
    },
  );

  it.each([[[0, 0, 9]], [[1e-3, -2e-3, 9]], [[7, -1e-4, 0]], [[-1, 2, -2]]])(
    "finds the foot of %j on a sphere",
    (target) => {
      const expected = target.map((x) => (5 * x) / Math.hypot(...target));
      expectNear(closestPoint(sphere(5), target).point, expected, 1e-7);
    },
  );

  it("ends where a whole circle or the whole surface is nearest", () => {
    expectRelative(closestPoint(sphere(5), [0, 0, 0]).distance, 5);
    expectRelative(closestPoint(torus(4, 1), [0, 0, 3]).distance, 4);
  });
});

describe("on a brep", () => {
  const plate = brepFromPlanarCurves([square(-5, 5), circle(2.5)]);

  it("keeps out of a hole", () => {
    const { point, edgeIndex, faceIndex, u, v } = closestPoint(plate, [0.3, 0.4, 1]);
    expectNear(point, [1.5, 2, 0]);
    expectNear(plate.facePointAt(faceIndex, u, v), point);
    expect(plate.edges[edgeIndex].vertexIndices[0]).toBe(plate.edges[edgeIndex].vertexIndices[1]);
  });

  it("finds the inside of a face, and a corner", () => {
    expect(closestPoint(plate, [4, 1, -2])).not.toHaveProperty("edgeIndex");
    expectNear(closestPoint(plate, [4, 1, -2]).point, [4, 1, 0]);
    expectNear(closestPoint(plate, [9, 8, 1]).point, [5, 5, 0]);
  });

  it("finds the nearest wall from inside a solid", () => {
    const box = brepFromBox({ min: [0, 0, 0], max: [4, 4, 4] });
    const { point, faceIndex, u, v } = closestPoint(box, [2, 3.5, 1]);
    expectNear(point, [2, 4, 1]);
    expectNear(box.faceNormalAt(faceIndex, u, v), [0, 1, 0]);
  });

  it("agrees with a fine mesh of an extrusion", () => {
    const pipe = extrusionFromCurve(square(-5, 5), 4, { holes: [circle(3)] });
    const [mesh] = meshGeometry(pipe, { chordTolerance: 1e-4 }).meshes;
    for (let i = 0; i < 30; i++) {
      const target = randomPoint(random);
      expect(closestPoint(pipe, target).distance).toBeCloseTo(closestPoint(mesh, target).distance, 3);
    }
  });
});

describe("on a mesh and in a cloud", () => {
  it.each([
    [
      [0.5, 1.5, 5],
      [0.5, 1.5, 2],
    ],
    [
      [3, 1, 5],
      [2, 1, 2],
    ],
    [
      [-1, -1, -1],
      [0, 0, 0],
    ],
    [
      [1, 0.2, 0.7],
      [1, 0, 0.7],
    ],
  ])("finds the foot of %j on a cube", (target, expected) => {
    const { point, distance } = closestPoint(cubeMesh([[0, 0, 0], 2]), target);
    expectNear(point, expected);
    expectRelative(distance, gap(target, expected));
  });

  it("names the face, and passes over collapsed faces and missing vertices", () => {
    const mesh = cubeMesh([[0, 0, 0], 2]);
    mesh.faces.set([0, 0, 0, 0, 99, 3, 7, 5]);
    expect(closestPoint(mesh, [1, 1, 3])).toEqual({ point: [1, 1, 2], distance: 1, faceIndex: 5 });
  });

  it("passes over unset points", () => {
    const points = Float64Array.of(UNSET_VALUE, 0, 0, Number.NaN, 0, 0, 9, 9, 9, 3, 4, 0);
    expect(closestPoint(Object.assign(new ON_PointCloud(), { points }), [0, 0, 0])).toEqual({
      point: [3, 4, 0],
      distance: 5,
      index: 3,
    });
  });
});

it("refuses empty geometry, other classes and bad points", () => {
  for (const empty of [new ON_Mesh(), new ON_PointCloud(), new ON_Brep()]) {
    expect(errorOf(() => closestPoint(empty, [0, 0, 0])).code).toBe("not-found");
  }
  for (const args of [
    [new ON_Point(), [0, 0, 0]],
    [undefined, [0, 0, 0]],
    [circle(1), [0, Number.NaN, 0]],
  ]) {
    expect(errorOf(() => closestPoint(...args)).code).toBe("invalid-argument");
  }
});
