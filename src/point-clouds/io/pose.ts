import { NORMAL_SLOT } from "./columns";

/** Moves the point of a builder's row by the first three rows of a matrix, and turns its normal. */
export function applyPose(pose: readonly number[], row: Float64Array): void {
  for (let slot = 0; slot <= NORMAL_SLOT; slot += NORMAL_SLOT) {
    const x = row[slot];
    const y = row[slot + 1];
    const z = row[slot + 2];
    for (let k = 0; k < 3; k++) {
      const turned = pose[4 * k] * x + pose[4 * k + 1] * y + pose[4 * k + 2] * z;
      row[slot + k] = slot === 0 ? turned + pose[4 * k + 3] : turned;
    }
  }
}
