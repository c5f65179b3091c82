import type { ON_Curve } from "../geometry/curves/curve";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { BoxBuilder, type ON_BoundingBox } from "../math/bounding-box";
import { intervalAt, type ON_Interval } from "../math/vector";
import { checkLimit } from "./limits";

/** Parameters at which to look at a shape. One where two spans meet comes twice, once for each span. */
export interface Probes {
  parameters: number[];
  /** The same, but just inside their spans, where directions are sound even at poles and stacked control points. */
  inside: number[];
}

/** How a shape bends in one direction: for each step between two probes, the most that was found. */
export interface Survey {
  parameters: number[];
  lengths: number[];
  /** In radians. */
  turns: number[];
  /** Length times turn, which is eight times the height of an arc over its chord. */
  bends: number[];
}

/** Spans shorter than this part of a range are passed over. */
export const NEGLIGIBLE_SPAN = 1e-6;
const INSET = 1e-5;
const MAX_PROBES = 2 ** 20;
/** A row of a surface that is this much shorter than the longest is a pole, where directions are noise. */
const POLE_RATIO = 1e-3;
/** A turn this far above the mean of all rows is a local pinch, which is not worth lines across the whole face. */
const OUTLIER_RATIO = 2;
/** A probe holds a point, the derivatives by u and v, and a normal. */
const STRIDE = 12;
const NORMAL = 9;
const out = /* @__PURE__ */ new Float64Array(STRIDE);

function probesOf(spans: readonly number[], [from, to]: ON_Interval, isLinear: boolean): Probes {
  const least = NEGLIGIBLE_SPAN * (to - from);
  const ends = [from];
  for (const t of spans) if (t > ends[ends.length - 1] + least && t < to - least) ends.push(t);
  ends.push(to);
  const count = ends.length - 1;
  const steps = isLinear ? Math.ceil(2 / count) : Math.max(count > 100 ? 2 : 3, Math.ceil(12 / count));
  checkLimit(count * steps, MAX_PROBES, "samples of one curve");
  const probes: Probes = { parameters: [], inside: [] };
  for (let span = 0; span < count; span++) {
    const range: ON_Interval = [ends[span], ends[span + 1]];
    for (let i = 0; i <= steps; i++) {
      probes.parameters.push(intervalAt(range, i / steps));
      probes.inside.push(intervalAt(range, Math.min(Math.max(i / steps, INSET), 1 - INSET)));
    }
  }
  return probes;
}

function hasStraightSpans(curve: ON_Curve): boolean {
  if ("segments" in curve) return curve.segments.every(hasStraightSpans);
  return curve.type === "ON_NurbsCurve" ? curve.order === 2 : /^ON_(Line|Polyline)Curve$/.test(curve.type);
}

function hasStraightRows(surface: ON_Surface, direction: 0 | 1): boolean {
  if (surface.type === "ON_NurbsSurface") return surface.orders[direction] === 2;
  if (surface.type === "ON_SumSurface") return hasStraightSpans(surface.curves[direction]);
  if (surface.type !== "ON_RevSurface") return true;
  return (direction === 0) === surface.transposed && hasStraightSpans(surface.profile);
}

export function curveProbes(curve: ON_Curve, range: ON_Interval): Probes {
  return probesOf(curve.spanParameters(), range, hasStraightSpans(curve));
}

/** The angle between the vectors at two places of an array, or 0 if one is zero. */
function turnBetween(values: Float64Array, a: number, b: number): number {
  const x = values[a + 1] * values[b + 2] - values[a + 2] * values[b + 1];
  const y = values[a + 2] * values[b] - values[a] * values[b + 2];
  const z = values[a] * values[b + 1] - values[a + 1] * values[b];
  const along = values[a] * values[b] + values[a + 1] * values[b + 1] + values[a + 2] * values[b + 2];
  return along >= 0 && x === 0 && y === 0 && z === 0 ? 0 : Math.atan2(Math.sqrt(x * x + y * y + z * z), along);
}

function gapBetween(values: Float64Array, a: number, b: number): number {
  return Math.sqrt(
    (values[a] - values[b]) ** 2 + (values[a + 1] - values[b + 1]) ** 2 + (values[a + 2] - values[b + 2]) ** 2,
  );
}

/** Surveys rows of probes, each of which begins at one of `starts` and goes on in strides of `step`. */
function surveyRows(
  { parameters }: Probes,
  values: Float64Array,
  starts: number[],
  step: number,
  tangent: number,
): Survey {
  const survey: Survey = { parameters, lengths: [], turns: [], bends: [] };
  for (let i = 1; i < parameters.length; i++) {
    let longest = 0;
    let sharpest = 0;
    let bend = 0;
    let sum = 0;
    for (const start of starts) {
      const b = start + i * step;
      const a = b - step;
      const length = gapBetween(values, a, b);
      const turn = Math.max(turnBetween(values, a + tangent, b + tangent), turnBetween(values, a + NORMAL, b + NORMAL));
      longest = Math.max(longest, length);
      sharpest = Math.max(sharpest, turn);
      bend = Math.max(bend, length * turn);
      sum += turn;
    }
    const isJoint = parameters[i] === parameters[i - 1];
    survey.lengths.push(longest);
    survey.turns.push(isJoint ? sharpest : Math.min(sharpest, (OUTLIER_RATIO * sum) / starts.length));
    survey.bends.push(bend);
  }
  return survey;
}

export function surveyCurve(curve: ON_Curve, range: ON_Interval): Survey {
  const probes = curveProbes(curve, range);
  const values = new Float64Array(STRIDE * probes.inside.length);
  probes.inside.forEach((t, i) => {
    curve.evaluate(t, 1, out);
    for (let k = 0; k < 6; k++) values[STRIDE * i + k] = out[k];
  });
  return surveyRows(probes, values, [0], STRIDE, 3);
}

/** Every second probe, with both ends. */
function thinned({ parameters, inside }: Probes): Probes {
  const keep = (_: number, i: number): boolean => i % 2 === 0 || i === inside.length - 1;
  return { parameters: parameters.filter(keep), inside: inside.filter(keep) };
}

/** Surveys a rectangle of a surface's parameters along u and along v. */
export function surveySurface(
  surface: ON_Surface,
  ranges: readonly ON_Interval[],
): { surveys: Survey[]; box: ON_BoundingBox } {
  const directions = [0, 1] as const;
  const probes = directions.map((d) => probesOf(surface.spanParameters(d), ranges[d], hasStraightRows(surface, d)));
  const effort = surface.type === "ON_NurbsSurface" ? Math.max(1, (surface.orders[0] * surface.orders[1]) / 36) : 1;
  while (probes[0].inside.length * probes[1].inside.length * effort > MAX_PROBES / 2) {
    const longer = probes[0].inside.length > probes[1].inside.length ? 0 : 1;
    probes[longer] = thinned(probes[longer]);
  }
  const counts = probes.map(({ inside }) => inside.length);
  const steps = [STRIDE * counts[1], STRIDE];
  const values = new Float64Array(steps[0] * counts[0]);
  const box = new BoxBuilder();
  let at = 0;
  for (const u of probes[0].inside) {
    for (const v of probes[1].inside) {
      surface.evaluate(u, v, 1, out);
      out[NORMAL] = out[4] * out[8] - out[5] * out[7];
      out[NORMAL + 1] = out[5] * out[6] - out[3] * out[8];
      out[NORMAL + 2] = out[3] * out[7] - out[4] * out[6];
      for (let k = 0; k < STRIDE; k++) values[at++] = out[k];
      box.add(out[0], out[1], out[2]);
    }
  }
  const soundRows = directions.map((d) => rowsOffPoles(values, counts[d], steps[d], counts[1 - d], steps[1 - d]));
  const surveys = directions.map((d) => surveyRows(probes[d], values, soundRows[d], steps[d], 3 + 3 * d));
  return { surveys, box };
}

/** Where the rows that are no poles start. Clears the normals of the others. */
function rowsOffPoles(values: Float64Array, count: number, step: number, rowCount: number, rowStep: number): number[] {
  const lengths = new Float64Array(rowCount);
  let longest = 0;
  for (let row = 0; row < rowCount; row++) {
    for (let i = 1, at = row * rowStep; i < count; i++, at += step) lengths[row] += gapBetween(values, at, at + step);
    longest = Math.max(longest, lengths[row]);
  }
  const starts: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    if (!(lengths[row] < POLE_RATIO * longest)) starts.push(row * rowStep);
    else for (let i = 0, at = row * rowStep; i < count; i++, at += step) values.fill(0, at + NORMAL, at + STRIDE);
  }
  return starts;
}
