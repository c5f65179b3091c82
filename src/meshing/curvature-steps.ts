/** Curvature in one direction. */
export interface Curvature {
  readonly parameters: Float64Array;
  readonly smoothJoints: readonly number[];
  /** For each step between two samples, the maxima over all rows of `STEP_SIZE` measures. */
  readonly steps: Float64Array;
}

/** A step has its length, and then the angle in radians by which the shape turns. */
export const STEP_SIZE = 5;
export const ANGLE = 1;
/** Length times angle, which is eight times an arc's chord height. */
export const LENGTH_ANGLE = 2;
/** The same without the twist of a surface about its row, which bends no row. */
export const LENGTH_BEND = 3;
/** The greatest angle of any row, however few turn so much. */
export const PEAK_ANGLE = 4;
