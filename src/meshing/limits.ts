import { asMemoryError } from "../bytes/memory";
import { isOpenNurbsError, OpenNurbsError } from "../errors";

// Round numbers that bound the memory and time that a damaged file or a tiny tolerance can take.
export const MAX_EDGE_POINTS: number = 2 ** 17;
export const MAX_FACE_POINTS: number = 2 ** 19;
export const MAX_OBJECT_POINTS: number = 2 ** 23;

/** Gives up on a face. The cause completes a sentence about it. */
export function refuseFace(cause: string): never {
  throw new OpenNurbsError("invalid-data", `The face ${cause}.`);
}

/** An error that bad geometry caused. Any other, such as a bug or a failed read, is thrown on. */
export function asFaceFailure(thrown: unknown): OpenNurbsError {
  const error = asMemoryError(thrown);
  if (!isOpenNurbsError(error) || isOpenNurbsError(error, "not-loaded", "io", "aborted")) throw error;
  return error;
}

export function checkFinite(value: number): void {
  if (!Number.isFinite(value)) refuseFace("has coordinates that are not finite numbers");
}

/** Gives up on a face unless a count is a number within its limit. */
export function checkLimit(count: number, limit: number, what: string): void {
  if (count > limit) throw new OpenNurbsError("limit-exceeded", `The face needs more than ${limit} ${what}.`);
  checkFinite(count);
}
