// Lines are spread evenly over a step between two samples. Where the turn crowds into a small part of one, as at a
// sharp ridge, most would be wasted beside it, and refinement would have to make up for them all along the ridge.
import { ANGLE, type Curvature, PEAK_ANGLE, STEP_SIZE } from "./curvature-steps";
import { brief, lasting } from "./workspace";

// Empirical: each trades evaluations against triangles.
/** A step is uneven if it turns by this many radians, and this many times as fast as a neighbour. */
const MIN_ANGLE = 0.5;
const MIN_RATIO = 2.5;
/** Past this angle the surface folds back, and no lines would be close enough. */
const FOLD_ANGLE = 2.6;
/** How many parts it is cut in. */
const PARTS = 4;
/** How far inside the step, as a fraction, its ends are sampled. */
const INSET = 1e-5;

export function unevenSteps({ parameters, steps }: Curvature): number[] {
  const uneven: number[] = [];
  const count = parameters.length - 1;
  for (let i = 0; i < count; i++) {
    const angle = steps[STEP_SIZE * i + ANGLE];
    const width = parameters[i + 1] - parameters[i];
    if (!(angle > MIN_ANGLE && width > 0 && steps[STEP_SIZE * i + PEAK_ANGLE] < FOLD_ANGLE)) continue;
    for (let other = i - 1; other <= i + 1; other += 2) {
      if (other < 0 || other === count) continue;
      const otherWidth = parameters[other + 1] - parameters[other];
      if (!(angle * otherWidth > MIN_RATIO * steps[STEP_SIZE * other + ANGLE] * width)) continue;
      uneven.push(i);
      break;
    }
  }
  return uneven;
}

/** The parameters that cut up some steps, in a brief array. */
export function finerSamples({ parameters: coarse }: Curvature, uneven: readonly number[]): Float64Array {
  const samples = brief.doubles((PARTS + 1) * uneven.length);
  for (let at = 0; at < samples.length; at++) {
    const i = uneven[Math.floor(at / (PARTS + 1))];
    const fraction = Math.min(Math.max((at % (PARTS + 1)) / PARTS, INSET), 1 - INSET);
    samples[at] = coarse[i] + fraction * (coarse[i + 1] - coarse[i]);
  }
  return samples;
}

/** The curvature with some steps cut up at their `finerSamples`, between which the steps are `fine`. */
export function withFinerSteps(
  curvature: Curvature,
  uneven: readonly number[],
  samples: Float64Array,
  fine: Float64Array,
): Curvature {
  const coarse = curvature.parameters;
  const parameters = lasting.doubles(coarse.length + (PARTS - 1) * uneven.length);
  const steps = lasting.doubles(STEP_SIZE * (parameters.length - 1));
  const places: number[] = [];
  parameters[0] = coarse[0];
  for (let i = 0, next = 0, end = 0; i < coarse.length - 1; i++) {
    places.push(end);
    const isCut = next < uneven.length && uneven[next] === i;
    const first = isCut ? (PARTS + 1) * next++ : i;
    const source = isCut ? fine : curvature.steps;
    for (let from = first; from < first + (isCut ? PARTS : 1); from++, end++) {
      for (let k = 0; k < STEP_SIZE; k++) steps[STEP_SIZE * end + k] = source[STEP_SIZE * from + k];
      if (isCut) parameters[end + 1] = samples[from + 1];
    }
    parameters[end] = coarse[i + 1];
  }
  const smoothJoints: number[] = [];
  for (const at of curvature.smoothJoints) smoothJoints.push(places[at]);
  return { parameters, smoothJoints, steps };
}
