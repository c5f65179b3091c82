import type { Excerpt } from "../../archive/chunk-reader";
import { isLoadable } from "../../bytes/loadable-source";

/** Bytes that the next step of a job will read. */
export interface Need extends Pick<Excerpt, "source" | "start" | "end"> {
  /** Whether they must stay readable for good. */
  readonly keep?: boolean;
}

/**
 * A job that parses synchronously but says first which bytes it needs, so that one implementation serves
 * bytes in memory and asynchronous sources alike.
 */
export type Steps<Result> = Generator<Need, Result, void>;

/** Runs a job to its end without a pause. Its sources must answer at once. */
export function runSteps<Result>(steps: Generator<unknown, Result, void>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** How long a job keeps the thread before it lets timers, signals and painting run. */
const TIME_SLICE_MS = 50;

/** Runs a job, fetching what each step needs. */
export async function runStepsAsync<Result>(steps: Steps<Result>): Promise<Result> {
  const pause = createPauser();
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    const waiting = fetchNeed(step.value) ?? pause();
    if (waiting) await waiting;
  }
}

/** Makes bytes readable until the next fetch. Returns undefined if they are already. */
export function fetchNeed({ source, start, end, keep }: Need): Promise<void> | undefined {
  if (!isLoadable(source)) return undefined;
  if (keep) return source.keep(start, end);
  return source.holds(start, end) ? undefined : source.fetch(start, end);
}

/** Returns a function that gives a promise to wait for whenever the thread has been kept too long. */
export function createPauser(): () => Promise<void> | undefined {
  let since = Date.now();
  return () => {
    if (Date.now() - since < TIME_SLICE_MS) return undefined;
    return new Promise((resolve) =>
      setTimeout(() => {
        since = Date.now();
        resolve();
      }),
    );
  };
}
