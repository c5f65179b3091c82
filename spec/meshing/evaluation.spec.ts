import fc from "fast-check";
import { expect, it } from "vitest";
import { ON_NurbsCurve } from "../../src/geometry/curves/nurbs-curve";
import { ON_NurbsSurface } from "../../src/geometry/surfaces/nurbs-surface";
import { ON_RevSurface } from "../../src/geometry/surfaces/rev-surface";
import { intervalAt, normalize } from "../../src/math/vector";
import { curveEvaluator, surfaceEvaluator } from "../../src/meshing/evaluators";
import { gridStages, STRIDE } from "../../src/meshing/surface-grid";
import { runSteps } from "../../src/model/file/steps";

const wobble = (seed, ...indices) => Math.sin(indices.reduce((sum, index) => 7.3 * sum + index, seed));
const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const near = (values) => values.flat().map((value) => expect.closeTo(value, 8));
const FRACTIONS = [0, 0.13, 0.14, 0.5, 0.97, 1];
const within = (domain) => Float64Array.from(FRACTIONS, (fraction) => intervalAt(domain, fraction));
const degree = fc.integer({ min: 1, max: 5 });
const holds = (...parts) => fc.assert(fc.property(fc.nat(99), fc.boolean(), ...parts), { seed: 4, numRuns: 25 });

function curveOf(seed, isRational, degree, dimension) {
  const points = list(8, (i) => list(dimension, (k) => 2 + i + wobble(seed, i, k)));
  const weights = isRational ? list(8, (i) => 2 + wobble(seed, i)) : undefined;
  return ON_NurbsCurve.fromControlPoints(points, { degree, weights });
}

function expectGrid(surface) {
  const [us, vs] = [0, 1].map((d) => within(surface.domain(d)));
  const values = runSteps(gridStages(surface, us, vs));
  const wanted = [...us].flatMap((u) =>
    [...vs].flatMap((v) => {
      const [point, du, dv] = surface.derivativesAt(u, v, 1);
      return [point, normalize(du), normalize(dv), surface.normalAt(u, v)];
    }),
  );
  expect(values).toHaveLength(STRIDE * us.length * vs.length);
  expect([...values]).toEqual(near(wanted));
}

it("evaluates a curve as the curve does, in any order of parameters", () =>
  holds(degree, fc.constantFrom(2, 3), (...values) => {
    const curve = curveOf(...values);
    const [evaluate, out] = [curveEvaluator(curve), new Float64Array(6)];
    for (const t of [...within(curve.domain), -0.1, ...within(curve.domain).reverse()]) {
      evaluate(t, 1, out);
      expect([...out]).toEqual(near(curve.derivativesAt(t, 1)));
    }
  }));

it("evaluates a NURBS surface as the surface does, by the point and by the grid", () =>
  holds(degree, degree, (seed, isRational, ...degrees) => {
    const rows = list(7, (i) => list(12, (j) => [3 * i, 3 * j, 0].map((x, k) => x + wobble(seed, i, j, k))));
    const weights = isRational ? list(7, (i) => list(12, (j) => 2 + wobble(seed, i, j))) : undefined;
    const surface = ON_NurbsSurface.fromControlPoints(rows, { degrees, weights });
    const [evaluate, out] = [surfaceEvaluator(surface), new Float64Array(9)];
    for (const fraction of FRACTIONS) {
      const [u, v] = [intervalAt(surface.domain(0), fraction), intervalAt(surface.domain(1), 1 - fraction)];
      evaluate(u, v, 1, out);
      expect([...out]).toEqual(near(surface.derivativesAt(u, v, 1)));
    }
    expectGrid(surface);
  }));

it("turns the profile of a surface of revolution into its grid", () =>
  holds((seed, transposed) => {
    const axis = [list(3, (k) => wobble(seed, k)), [0, -3, 4]];
    const profile = curveOf(seed, false, 3, 3);
    expectGrid(new ON_RevSurface({ profile, axis, transposed, angles: [0.4, 5], angleDomain: [-2, 9] }));
  }));
