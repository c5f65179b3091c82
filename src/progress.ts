import { OpenNurbsError } from "./errors";

/** How far a long operation has come. */
export interface Progress {
  /** Units of work finished. */
  done: number;
  /** Units of work in all. */
  total: number;
}

/** Options of every long operation. */
export interface ProgressOptions {
  /** Called now and then as the work advances. */
  onProgress?: (progress: Progress) => void;
  /** Stops the work with an `aborted` error. */
  signal?: AbortSignal;
}

/** Reports progress, and throws if the caller has aborted. */
export function reportProgress(options: ProgressOptions, done: number, total: number): void {
  options.onProgress?.({ done, total });
  checkAborted(options);
}

/** Throws if the caller has aborted. */
export function checkAborted(options: ProgressOptions): void {
  if (options.signal?.aborted) {
    throw new OpenNurbsError("aborted", "The operation was aborted.", { cause: options.signal.reason });
  }
}
