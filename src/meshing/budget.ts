// Limits on counts bound memory. This bounds time, in steps of about 20 ns, however the work is made up.
import { OpenNurbsError } from "../errors";
import type { ON_Brep } from "../geometry/brep/brep";
import { isSegmented, type ON_Curve } from "../geometry/curves/curve";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { refuseFace } from "./limits";
import { countSteps, type Stages } from "./stages";
import { Workspace } from "./workspace";

// Empirical: far more than real objects need, and growing with their data, so that no object is too large.
const STEPS_PER_OBJECT = 6e7;
const STEPS_PER_TRIM = 1e5;
const STEPS_PER_NUMBER = 2e3;
/** What is left of `STEPS_PER_OBJECT` in a job where many faces have failed at length. */
const MIN_STEPS_PER_OBJECT = 2e6;
/** The most that a caller's fine tolerances multiply a budget by. */
const MAX_FINENESS = 16;
/** The share of what is left that one face may take, so that a bad one does not stop the others. */
const FACE_SHARE = 0.7;
/** What evaluating costs, whatever the order. */
const EVALUATION_STEPS = 10;

/** What the face at hand may still take. It is set anew after each pause, so one field serves. */
const steps = { left: Infinity };

/** The steps that failed faces have taken in the job at hand, beyond what the data of their objects accounts for. */
let job: { wasted: number } | undefined;

/**
 * Runs a job that meshes many objects. The more it wastes on faces that fail, the less each later object gets beyond the
 * share of its data, so that a small file of damaged objects cannot stall it. Faces that succeed cost the others nothing.
 * A job that pauses passes one `tally` for all its stretches.
 */
export function asOneJob<T>(work: () => T, tally = { wasted: 0 }): T {
  const outer = job;
  job = tally;
  try {
    return work();
  } finally {
    job = outer;
  }
}

/** Gives up on the face once it has taken its share. */
export function spend(count: number): void {
  countSteps(count);
  steps.left -= count;
  if (steps.left < 0) {
    throw new OpenNurbsError(
      "limit-exceeded",
      "The face takes too many steps to mesh: it or many before it are damaged, or the tolerances are too fine.",
    );
  }
}

/** The steps that the faces of one brep may take together. */
export class Budget {
  /** The memory that they work in. */
  readonly workspace: Workspace = Workspace.take();
  #left: number;
  /** What its faces may still waste before the job pays for it. */
  #mayWaste: number;
  #fineness = 1;

  constructor({ trims, surfaces, edgeCurves, trimCurves }: ON_Brep) {
    let numbers = 0;
    for (const shapes of [surfaces, edgeCurves, trimCurves]) for (const shape of shapes) numbers += numbersIn(shape);
    const forData = STEPS_PER_TRIM * trims.length + STEPS_PER_NUMBER * numbers;
    this.#left = forData + Math.max(STEPS_PER_OBJECT - (job?.wasted ?? 0) / 2, MIN_STEPS_PER_OBJECT);
    this.#mayWaste = forData + MIN_STEPS_PER_OBJECT;
  }

  /** Allows for tolerances that need `fineness` times the points of the default ones. */
  widen(fineness: number): void {
    if (fineness > 1) this.#fineness = Math.min(fineness, MAX_FINENESS);
    this.#left *= this.#fineness;
  }

  /** Does some of the work of one face, in stages that have one share and the same brief arrays between them. */
  *runStages<T>(stages: Stages<T>): Stages<T> {
    const before = this.#left;
    const resume = (): IteratorResult<void, T> => stages.next();
    this.workspace.clearBrief();
    for (;;) {
      const step = this.run(resume, before - this.#left);
      if (step.done) return step.value;
      yield;
    }
  }

  /** Does some of the work of one face, on which `spent` steps of this share have gone already. */
  run<T>(work: () => T, spent = 0): T {
    const share = FACE_SHARE * Math.max(this.#left + spent, 0) - spent;
    steps.left = share;
    try {
      return this.workspace.run(work);
    } catch (error) {
      const wasted = (spent + share - Math.max(steps.left, 0)) / this.#fineness;
      if (job) job.wasted += Math.max(wasted - this.#mayWaste, 0);
      this.#mayWaste = Math.max(this.#mayWaste - wasted, 0);
      throw error;
    } finally {
      this.#left -= share - Math.max(steps.left, 0);
      steps.left = Infinity;
    }
  }
}

function numbersIn(shape: ON_Curve | ON_Surface | undefined): number {
  if (!shape) return 0;
  if ("controlPoints" in shape) return shape.controlPoints.length;
  if (shape.type === "ON_PolylineCurve") return shape.points.length;
  if (shape.type === "ON_RevSurface") return numbersIn(shape.profile);
  const parts = shape.type === "ON_SumSurface" ? shape.curves : "segments" in shape ? shape.segments : [];
  return parts.reduce((sum, part) => sum + 1 + numbersIn(part), 0);
}

function checkedOrder(order: number): number {
  return order >= 2 ? order : refuseFace(`has a curve or surface of order ${order}`);
}

/** The steps of one evaluation. */
export function curveCost(curve: ON_Curve): number {
  if (isSegmented(curve))
    return curve.segments.reduce((most, part) => Math.max(most, curveCost(part)), 0) + EVALUATION_STEPS;
  if (curve.type === "ON_CurveOnSurface") return curveCost(curve.parameterCurve) + surfaceCost(curve.surface);
  return EVALUATION_STEPS + (curve.type === "ON_NurbsCurve" ? checkedOrder(curve.order) ** 2 / 4 : 0);
}

export function surfaceCost(surface: ON_Surface): number {
  if (surface.type === "ON_RevSurface") return EVALUATION_STEPS + curveCost(surface.profile);
  if (surface.type === "ON_SumSurface") return curveCost(surface.curves[0]) + curveCost(surface.curves[1]);
  if (surface.type !== "ON_NurbsSurface") return EVALUATION_STEPS;
  return EVALUATION_STEPS + (checkedOrder(surface.orders[0]) + checkedOrder(surface.orders[1])) ** 2 / 4;
}
