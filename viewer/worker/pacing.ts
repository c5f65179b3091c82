import type { Progress } from "opennurbs-ts";
import type { ReportProgress } from "../protocol";

const REPORT_INTERVAL_MS = 80;

/** An `onProgress` that tells the page now and then. */
export function progressOf(report: ReportProgress, task: string): (progress: Progress) => void {
  let due = 0;
  return ({ done, total }) => {
    if (performance.now() < due) return;
    due = performance.now() + REPORT_INTERVAL_MS;
    report(task, total > 0 ? done / total : 0);
  };
}

/** Lets the page's waiting calls in. */
export const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
