import { intervalAt, type ON_Interval } from "../../math/vector";

/** Writes a point and its first and second partial derivatives: S, Su, Sv, Suu, Suv, Svv. */
export type Partials = (u: number, v: number, out: Float64Array) => void;

/** The parameters of a point, and its distance from the origin. */
export interface Foot {
  readonly u: number;
  readonly v: number;
  readonly distance: number;
}

/** Where in a cell to start from. The outer ones keep off its sides, where the derivatives may vanish. */
const SEEDS = [0.01, 0.5, 0.99];
const MAX_STEPS = 50;
const MAX_BACKTRACKS = 12;
/** A step of this share of the cell leaves, by Newton's method, an error of about its square. */
const LAST_STEP = 1e-10;
/** Near the answer the distance changes by less than its rounding, though the steps are still sound. */
const ROUNDING = 1 + 4 * Number.EPSILON;

/** The point of a nearly flat cell that is nearest to the origin, by Newton's method. A curve has no range of v. */
export function descend(evaluate: Partials, us: ON_Interval, vs: ON_Interval = [0, 0]): Foot {
  const partials = new Float64Array(18);
  const product = (a: number, b: number): number =>
    partials[3 * a] * partials[3 * b] +
    partials[3 * a + 1] * partials[3 * b + 1] +
    partials[3 * a + 2] * partials[3 * b + 2];
  const footAt = (u: number, v: number): Foot => {
    evaluate(u, v, partials);
    return { u, v, distance: Math.sqrt(product(0, 0)) };
  };
  const stepFrom = (from: Foot, du: number, dv: number): Foot | undefined => {
    let share = Math.min(1, (us[1] - us[0]) / Math.abs(du) || 1, (vs[1] - vs[0]) / Math.abs(dv) || 1);
    for (let tries = 0; tries < MAX_BACKTRACKS && Number.isFinite(du + dv); tries++, share /= 2) {
      const next = footAt(clamp(from.u + share * du, us), clamp(from.v + share * dv, vs));
      if (next.u === from.u && next.v === from.v) break;
      if (next.distance <= from.distance * ROUNDING) return next;
    }
    return undefined;
  };

  const seeds = SEEDS.flatMap((a) =>
    (vs[0] < vs[1] ? SEEDS : [0]).map((b) => footAt(intervalAt(us, a), intervalAt(vs, b))),
  );
  const seed = seeds.reduce((best, next) => (next.distance < best.distance ? next : best));
  let foot = footAt(seed.u, seed.v);
  for (let step = 0; step < MAX_STEPS; step++) {
    const [gu, gv] = [product(0, 1), product(0, 2)];
    const [uu, uv, vv] = [product(1, 1) + product(0, 3), product(1, 2) + product(0, 4), product(2, 2) + product(0, 5)];
    const determinant = uu * vv - uv * uv;
    // Where the distance is not convex, the step goes to the side of the cell.
    const du = uu > 0 ? -gu / uu : -Math.sign(gu) * (us[1] - us[0]);
    const dv = vv > 0 ? -gv / vv : -Math.sign(gv) * (vs[1] - vs[0]);
    const [movesU, movesV] = [clamp(foot.u + du, us) !== foot.u, clamp(foot.v + dv, vs) !== foot.v];
    const from = foot;
    const isSmall = ({ u, v }: Foot): boolean =>
      Math.abs(u - from.u) <= LAST_STEP * (us[1] - us[0]) && Math.abs(v - from.v) <= LAST_STEP * (vs[1] - vs[0]);
    const [freeU, freeV] = [movesU || isInside(foot.u, us), movesV || isInside(foot.v, vs)];
    const steps: [number, number][] = [];
    if (freeU && freeV && uu > 0 && determinant > 0) {
      steps.push([(uv * gv - vv * gu) / determinant, (uv * gu - uu * gv) / determinant]);
    }
    if (movesU && movesV) steps.push([du, dv]);
    if (movesU) steps.push([du, 0]);
    if (movesV) steps.push([0, dv]);
    for (const [a, b] of steps) {
      foot = stepFrom(from, a, b) ?? foot;
      if (!isSmall(foot)) break;
    }
    if (isSmall(foot)) break;
  }
  return foot;
}

function clamp(t: number, [from, to]: ON_Interval): number {
  return Math.min(Math.max(t, from), to);
}

function isInside(t: number, [from, to]: ON_Interval): boolean {
  return t > from && t < to;
}
