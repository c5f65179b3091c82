import { expect } from "vitest";
import {
  ON_ArcCurve,
  ON_CurveOnSurface,
  ON_LineCurve,
  ON_NurbsCurve,
  ON_NurbsSurface,
  ON_Plane,
  ON_PlaneSurface,
  ON_PolyCurve,
  ON_PolylineCurve,
  ON_RevSurface,
  ON_SumSurface,
  ON_Xform,
  ONX_Model,
  read3dm,
  write3dm,
} from "../../src";
import { BoxBuilder } from "../../src/math/bounding-box";
import { distance, intervalAt } from "../../src/math/vector";
import { entriesOf, withRhino } from "./rhino3dm";

/** Numbers from 0 to 1, the same on every run. */
export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export const randomPoint = (random) => [20 * random() - 10, 20 * random() - 10, 20 * random() - 10];

/** Uneven knots, some of them repeated, that are clamped half of the time. */
export function randomKnots(random, degree, count) {
  const clamped = random() < 0.5;
  const knots = [random()];
  for (let i = 1, repeats = 1; i < degree + count - 1; i++) {
    const isInner = i > degree && i < count - 1;
    const repeat = isInner ? repeats < degree && random() < 0.3 : clamped && (i < degree || i >= count);
    repeats = repeat ? repeats + 1 : 1;
    knots.push(knots[i - 1] + (repeat ? 0 : 0.2 + random()));
  }
  return knots;
}

export function randomCurve(random) {
  const degree = 1 + Math.floor(5 * random());
  const points = Array.from({ length: degree + 1 + Math.floor(6 * random()) }, () => randomPoint(random));
  const weights = random() < 0.5 ? points.map(() => 0.3 + 2 * random()) : undefined;
  return ON_NurbsCurve.fromControlPoints(points, {
    degree,
    weights,
    knots: randomKnots(random, degree, points.length),
  });
}

export function randomSurface(random) {
  const degrees = [0, 1].map(() => 1 + Math.floor(3 * random()));
  const counts = degrees.map((degree) => degree + 1 + Math.floor(3 * random()));
  const grid = (make) => Array.from({ length: counts[0] }, () => Array.from({ length: counts[1] }, make));
  return ON_NurbsSurface.fromControlPoints(
    grid(() => randomPoint(random)),
    {
      degrees,
      weights: random() < 0.5 ? grid(() => 0.3 + 2 * random()) : undefined,
      knots: degrees.map((degree, i) => randomKnots(random, degree, counts[i])),
    },
  );
}

export const tilted = Object.freeze(ON_Plane.fromNormal([3, -2, 5], [1, 2, 3]));

export function sampleCurves() {
  const random = seededRandom(7);
  const points = (count) => Array.from({ length: count }, () => randomPoint(random));
  const arc = new ON_ArcCurve({ plane: tilted, radius: 4, angles: [0.5, 4.4], domain: [-3, 9] });
  const spline = ON_NurbsCurve.fromControlPoints([arc.endPoint, ...points(4)], { weights: [2, 1, 0.5, 3, 1.5] });
  const inner = ON_PolyCurve.fromSegments([spline, ON_LineCurve.fromPoints(spline.endPoint, arc.startPoint)]);
  return {
    line: new ON_LineCurve({ from: [1, 2, 3], to: [4, -5, 6], domain: [2, 7] }),
    "2D line": new ON_LineCurve({ from: [1, 2, 0], to: [4, -5, 0], dimension: 2 }),
    polyline: new ON_PolylineCurve({
      points: Float64Array.from(points(4).flat()),
      parameters: Float64Array.of(1, 2, 5, 6),
    }),
    "closed 2D polyline": ON_PolylineCurve.fromPoints([
      [0, 0],
      [4, 0],
      [4, 3],
      [0, 0],
    ]),
    arc,
    "short arc": ON_ArcCurve.fromPoints([0, 0, 0], [1, 0.2, 0.1], [2, 0, 0]),
    "2D arc": new ON_ArcCurve({ radius: 2, angles: [-1, 2], dimension: 2 }),
    circle: ON_ArcCurve.circle([1, 2, 3], 5, [1, -1, 2]),
    rational: spline,
    "2D rational": ON_NurbsCurve.fromControlPoints(
      [
        [0, 0],
        [1, 3],
        [4, 3],
        [5, 0],
      ],
      { degree: 2, weights: [1, 2, 0.5, 1] },
    ),
    periodic: ON_NurbsCurve.fromControlPoints(points(6), { periodic: true }),
    unclamped: ON_NurbsCurve.fromControlPoints(points(5), { knots: [0, 1, 3, 4, 7, 8, 10] }),
    "nested polycurve": new ON_PolyCurve({ segments: [arc.clone(), inner], parameters: Float64Array.of(10, 11, 15) }),
  };
}

export function sampleSurfaces() {
  const curves = sampleCurves();
  const axis = [tilted.origin, tilted.pointAt(0, 0, 2)];
  const meridian = ON_ArcCurve.fromPoints(tilted.pointAt(0, 0, -3), tilted.pointAt(3, 0), tilted.pointAt(0, 0, 3));
  const wall = ON_LineCurve.fromPoints([2, 1, 0], [2, 1, 5]);
  const random = seededRandom(11);
  return {
    plane: new ON_PlaneSurface({
      plane: tilted,
      extents: [
        [-1, 4],
        [2, 3],
      ],
      domains: [
        [0, 2],
        [5, 9],
      ],
    }),
    nurbs: randomSurface(random),
    "another nurbs": randomSurface(random),
    "closed nurbs": new ON_RevSurface({ profile: meridian, axis }).toNurbs(),
    sphere: new ON_RevSurface({ profile: meridian, axis }),
    cylinder: new ON_RevSurface({ profile: wall, angles: [1, 5], transposed: true }),
    vase: new ON_RevSurface({
      profile: curves.rational,
      axis,
      angles: [0.3, 2.5],
      angleDomain: [4, 5],
      transposed: true,
    }),
    sum: new ON_SumSurface({ curves: [curves.arc, curves.rational], offset: [1, 2, 3] }),
    extruded: ON_SumSurface.fromExtrusion(curves["nested polycurve"], [1, 0, 9]),
  };
}

export function sampleCurveOnSurface() {
  const parameterCurve = ON_NurbsCurve.fromControlPoints([
    [0.2, 1],
    [1, 7],
    [3, 2],
    [5, 6],
  ]);
  return new ON_CurveOnSurface({ parameterCurve, surface: sampleSurfaces().sphere });
}

export const sampleXforms = {
  rotation: ON_Xform.rotation(0.7, [1, 2, -1], [4, 0, 1]),
  mirror: ON_Xform.mirror(ON_Plane.fromNormal([1, 1, 0], [2, -1, 1])).multiply(ON_Xform.scale(2.5)),
  "oblique stretch": ON_Xform.scaleInPlane(ON_Plane.fromNormal([1, 0, 2], [1, 1, 1]), 2, 0.7, 1.3),
  "mirrored shear": ON_Xform.fromAxes([-1, 0, 0], [0, 1, 0], [0.5, 0.2, 2], [1, 2, 0]),
};

/** `count` steps over an interval, with both ends. */
export const steps = (interval, count) => Array.from({ length: count + 1 }, (_, i) => intervalAt(interval, i / count));

/** Pairs of parameters all over a surface. */
export const gridOf = (surface, count) =>
  steps(surface.domain(0), count).flatMap((u) => steps(surface.domain(1), count).map((v) => [u, v]));

/** Asserts that two points agree, relative to their size if that is above 1. */
export function expectSamePoint(actual, expected, tolerance = 1e-10) {
  if (!(distance(actual, expected) <= tolerance * Math.max(1, Math.hypot(...expected))))
    expect(actual).toEqual(expected);
}

/** The box that `add` gives a shape. */
export function boxBy(add, shape, ...rest) {
  const builder = new BoxBuilder();
  add(builder, shape, ...rest);
  return builder.toBox();
}

/** Asserts that a box holds the points within `inner`, and reaches no more than `outer` past them. */
export function expectBoxOf(box, points, inner, outer) {
  const sampled = new BoxBuilder();
  for (const point of points) sampled.addPoint(point);
  const margins = [0, 1, 2].flatMap((k) => [box.max[k] - sampled.max[k], sampled.min[k] - box.min[k]]);
  expect(Math.min(...margins)).toBeGreaterThanOrEqual(-inner);
  expect(Math.max(...margins)).toBeLessThanOrEqual(outer);
}

export function fileOf(geometries, options = {}) {
  const model = new ONX_Model();
  for (const geometry of geometries) model.objects.add(geometry);
  return write3dm(model, options);
}

export const geometriesIn = (bytes) => [...read3dm(bytes).objects].map((object) => object.geometry);

/** Hands `use` the geometry that rhino3dm reads from a file. */
export const withRhinoGeometry = (bytes, use) =>
  withRhino(bytes, (file) => use(entriesOf(file.objects()).map((object) => object.geometry())));
