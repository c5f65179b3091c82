import { OpenNurbsError } from "../../src/errors";

/** Returns the error that `run` throws, which must be one of ours. */
export function errorOf(run) {
  try {
    run();
  } catch (error) {
    if (error instanceof OpenNurbsError) return error;
    throw error;
  }
  throw new Error("Expected an error, but there was none");
}
