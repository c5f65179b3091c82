// Limits on counts bound memory. This bounds time, in steps of about 20 ns, however the work is made up.
import { OpenNurbsError } from "../errors";
import type { ON_Brep } from "../geometry/brep/brep";
import { isSegmented, type ON_Curve } from "../geometry/curves/curve";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { refuseFace } from "./limits";

// Empirical: far more than real objects need, and growing with their data, so that no object is too large.
const STEPS_PER_OBJECT = 6e7;
const STEPS_PER_TRIM = 1e5;
const STEPS_PER_NUMBER = 2e3;
/** The most that a caller's fine tolerances multiply a budget by. */
const MAX_FINENESS = 16;
/** The share of what is left that one face may take, so that a bad one does not stop the others. */
const FACE_SHARE = 0.7;
/** What evaluating costs, whatever the order. */
const EVALUATION_STEPS = 10;

/** What the face at hand may still take. Meshing is synchronous, so one variable serves. */
let stepsLeft = Infinity;

/** Gives up on the face once it has taken its share. */
export function spend(steps: number): void {
  stepsLeft -= steps;
  if (stepsLeft < 0) {
    throw new OpenNurbsError(
      "limit-exceeded",
      "The face takes too many steps to mesh: it is damaged, or the tolerances are too fine.",
    );
  }
}

/** The steps that the faces of one brep may take together. */
export class Budget {
  #left: number;

  constructor({ trims, surfaces, edgeCurves, trimCurves }: ON_Brep) {
    let numbers = 0;
    for (const shapes of [surfaces, edgeCurves, trimCurves]) for (const shape of shapes) numbers += numbersIn(shape);
    this.#left = STEPS_PER_OBJECT + STEPS_PER_TRIM * trims.length + STEPS_PER_NUMBER * numbers;
  }

  /** Allows for tolerances that need `fineness` times the points of the default ones. */
  widen(fineness: number): void {
    if (fineness > 1) this.#left *= Math.min(fineness, MAX_FINENESS);
  }

  /** Does some of the work of one face. */
  run<T>(work: () => T): T {
    const share = FACE_SHARE * Math.max(this.#left, 0);
    stepsLeft = share;
    try {
      return work();
    } finally {
      this.#left -= share - Math.max(stepsLeft, 0);
      stepsLeft = Infinity;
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
