import { isOpenNurbsError, type OpenNurbsError, type Warning } from "../../errors";

/** What {@link verify3dm} found. Each entry has a code, a message and, where it is known, an offset and a chunk path. */
export interface VerifyReport {
  /** Damage. The file is sound if there is none. */
  errors: Warning[];
  /** What is unusual but does not stop Rhino from reading the file. */
  warnings: Warning[];
  /** What could not be checked, such as data whose layout only a plug-in knows. */
  unchecked: Warning[];
  /** How many further entries each list would have had without `maxFindings`. */
  omitted: { errors: number; warnings: number; unchecked: number };
}

/** One of a report's lists. */
export type Severity = keyof VerifyReport["omitted"];

/** Returns an error that is the file's fault, and throws any other again. */
export function asFault(error: unknown): OpenNurbsError {
  if (!isOpenNurbsError(error) || isOpenNurbsError(error, "io", "aborted", "invalid-argument")) throw error;
  return error;
}

/** Collects a report in bounded memory. */
export class Findings {
  readonly report: VerifyReport = {
    errors: [],
    warnings: [],
    unchecked: [],
    omitted: { errors: 0, warnings: 0, unchecked: 0 },
  };
  readonly #limit: number;
  readonly #counts = new Map<string, number>();
  /** A record that others depend on is decoded, and so complained of, more than once. */
  readonly #seen = new Set<string>();

  constructor(limitForEachCode: number) {
    this.#limit = limitForEachCode;
  }

  add(severity: Severity, { code, message, offset, chunkPath }: Warning): void {
    const key = `${offset} ${message}`;
    if (this.#seen.has(key)) return;
    const count = this.#counts.get(severity + code) ?? 0;
    if (count >= this.#limit) this.report.omitted[severity]++;
    else {
      this.#seen.add(key);
      this.#counts.set(severity + code, count + 1);
      this.report[severity].push({ code, message, offset, chunkPath });
    }
  }

  /** Runs a check and reports the fault that it throws. Returns undefined after a fault. */
  attempt<T>(check: () => T): T | undefined {
    try {
      return check();
    } catch (error) {
      this.addFault(error);
      return undefined;
    }
  }

  /** Reports an error that is the file's fault, and throws any other again. */
  addFault(error: unknown): void {
    this.add("errors", asFault(error));
  }
}
