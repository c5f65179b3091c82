import { OpenNurbsError } from "../errors";

export const MAX_EDGE_POINTS: number = 2 ** 17;
export const MAX_FACE_POINTS: number = 2 ** 19;
export const MAX_OBJECT_POINTS: number = 2 ** 23;

/** Gives up on a face. The cause completes a sentence about it. */
export function refuseFace(cause: string): never {
  throw new OpenNurbsError("invalid-data", `The face ${cause}.`);
}

export function checkFinite(value: number): void {
  if (!Number.isFinite(value)) refuseFace("has coordinates that are not finite numbers");
}

/** Gives up on a face unless a count is a number within its limit. */
export function checkLimit(count: number, limit: number, what: string): void {
  if (count > limit) throw new OpenNurbsError("limit-exceeded", `The face needs more than ${limit} ${what}.`);
  checkFinite(count);
}

/** Returns a function that counts the steps of a search, and gives up on the face once they pass the limit. */
export function stepCounter(limit: number, what: string): (steps: number) => void {
  let taken = 0;
  return (steps) => {
    taken += steps;
    checkLimit(taken, limit, what);
  };
}
