import type { ON_Curve } from "../../geometry/curves/curve";
import { ON_LineCurve } from "../../geometry/curves/line-curve";
import { ON_NurbsCurve } from "../../geometry/curves/nurbs-curve";
import type { ON_2dPoint } from "../../math/vector";
import type { TransformedSurface } from "./transform-surface";

/** How closely a trim follows its exact image, as a share of the surface's domains. */
const FIT_SHARE = 1e-8;
const MAX_DEPTH = 16;
/** Caps the work that a damaged curve can cause in one span. */
const MAX_SPLITS_PER_SPAN = 512;
const CHECKED_FRACTIONS = [0.5, 0.13, 0.87];

/** How far {@link remapTrim} may stray in each parameter of a surface. */
export function fitTolerances({ surface }: TransformedSurface): ON_2dPoint {
  const [u, v] = [surface.domain(0), surface.domain(1)];
  return [FIT_SHARE * (u[1] - u[0]), FIT_SHARE * (v[1] - v[0])];
}

/** The Bézier coefficients of the cubic that has these values at 0, 1/3, 2/3 and 1. */
function cubicThrough([a, b, c, d]: readonly number[]): number[] {
  const [p, q, r] = [b - a, c - a, d - a];
  return [a, a + 3 * p - 1.5 * q + r / 3, a - 1.5 * p + 3 * q - (5 * r) / 6, d];
}

function cubicAt([a, b, c, d]: readonly number[], s: number): number {
  const t = 1 - s;
  return t * t * (t * a + 3 * s * b) + s * s * (3 * t * c + s * d);
}

/**
 * The 2D curve that runs through the same points of a transformed surface as `curve` did on the original. An
 * isoparametric line stays one. Anything else has no exact NURBS image, and is fitted with cubics.
 */
export function remapTrim(curve: ON_Curve, isIsoparametric: boolean, image: TransformedSurface): ON_Curve {
  const { domain } = curve;
  const imageAt = (t: number): ON_2dPoint => {
    const [u, v] = curve.pointAt(t);
    return [image.maps[0].forward(u), image.maps[1].forward(v)];
  };
  if (isIsoparametric) {
    return new ON_LineCurve({ from: [...imageAt(domain[0]), 0], to: [...imageAt(domain[1]), 0], domain, dimension: 2 });
  }
  const tolerances = fitTolerances(image);
  const seams = ([0, 1] as const).map((axis) =>
    image.maps[axis].isIdentity ? [] : image.surface.spanParameters(axis),
  );

  /** Where to cut a piece: the maps are not smooth across the surface's spans, so at a crossing if there is one. */
  const cutOf = (from: number, to: number): number => {
    for (const axis of [0, 1]) {
      const [start, end] = [imageAt(from)[axis], imageAt(to)[axis]];
      const [least, most] = [Math.min(start, end) + tolerances[axis], Math.max(start, end) - tolerances[axis]];
      const seam = seams[axis].find((value) => value > least && value < most);
      if (seam === undefined) continue;
      let [low, high] = [from, to];
      for (let step = 0; step < 40; step++) {
        const middle = (low + high) / 2;
        if (imageAt(middle)[axis] < seam === start < seam) low = middle;
        else high = middle;
      }
      if (Math.min(low - from, to - low) > 1e-5 * (to - from)) return low;
    }
    return (from + to) / 2;
  };

  const points = [...imageAt(domain[0])];
  const knots = [domain[0], domain[0], domain[0]];
  let splitsLeft = 0;
  const addCubics = (from: number, to: number, depth: number): void => {
    const at = (s: number): ON_2dPoint => imageAt(s === 1 ? to : from + s * (to - from));
    const samples = [0, 1 / 3, 2 / 3, 1].map(at);
    const cubics = [0, 1].map((axis) => cubicThrough(samples.map((sample) => sample[axis])));
    const strays = (s: number): boolean =>
      at(s).some((value, axis) => Math.abs(cubicAt(cubics[axis], s) - value) > tolerances[axis]);
    if (depth < MAX_DEPTH && CHECKED_FRACTIONS.some(strays) && splitsLeft-- > 0) {
      const cut = cutOf(from, to);
      addCubics(from, cut, depth + 1);
      addCubics(cut, to, depth + 1);
    } else {
      for (let i = 1; i < 4; i++) points.push(cubics[0][i], cubics[1][i]);
      knots.push(to, to, to);
    }
  };
  const spans = curve.spanParameters();
  for (let i = 1; i < spans.length; i++) {
    splitsLeft = MAX_SPLITS_PER_SPAN;
    if (spans[i] > spans[i - 1]) addCubics(spans[i - 1], spans[i], 0);
  }
  const controlPoints = Float64Array.from(points);
  return new ON_NurbsCurve({ dimension: 2, order: 4, knots: Float64Array.from(knots), controlPoints });
}
