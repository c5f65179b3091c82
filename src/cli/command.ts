import type { Arguments } from "./arguments";
import type { Syntax } from "./syntax";
import type { Terminal } from "./terminal";

/** One thing that `3dm` does. */
export interface Command extends Syntax {
  /** One word, or two for a member of a group: `blocks list`. */
  readonly name: string;
  readonly summary: string;
  /** More help, after the flags. */
  readonly notes?: string;
  readonly examples: readonly string[];
  /** The exit code of a failed job, if 1 means something else. */
  readonly failureCode?: number;
  /** True if OUT is text, which may go to a terminal. */
  writesText?(args: Arguments): boolean;
  /** Does the job. It fails by throwing, or by returning an exit code after saying why. */
  run(args: Arguments, terminal: Terminal): Promise<1 | 2 | undefined> | Promise<void>;
}
