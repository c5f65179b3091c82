import { asMemoryError } from "../bytes/memory";
import { OpenNurbsError } from "../errors";
import { refusalLines } from "./losses";
import { UsageError } from "./syntax";
import { describeLocation } from "./terminal";

/** Why a job failed, as plain data that can come from another process. */
export interface Failure {
  /** The code of an `OpenNurbsError`, `usage`, or `crashed`. */
  readonly code: string;
  readonly message: string;
  /** What to tell a person. */
  readonly lines: readonly string[];
}

export function plainFailure(code: string, message: string): Failure {
  return { code, message, lines: [`${message} [${code}]`] };
}

/** Describes an error. One that no input should cause has the code `crashed`. */
export function failureOf(thrown: unknown): Failure {
  const error = asMemoryError(thrown);
  if (error instanceof UsageError) return { code: "usage", message: error.message, lines: [error.message] };
  if (!(error instanceof OpenNurbsError)) return plainFailure("crashed", `The job failed unexpectedly: ${error}`);
  const { code, message, losses, lowestVersion } = error;
  const lines = losses ? refusalLines(losses, lowestVersion, code) : [`${message}${describeLocation(error)} [${code}]`];
  return { code, message, lines };
}
