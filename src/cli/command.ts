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
  /** Does the job. It fails by throwing, or by returning the exit code 1 after saying why. */
  run(args: Arguments, terminal: Terminal): Promise<1 | undefined> | Promise<void>;
}
