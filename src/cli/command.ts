import type { Arguments } from "./arguments";
import type { Terminal } from "./terminal";

/** One `--flag` of a command. */
export interface Flag {
  /** What its value is called in the help. A flag without one is a switch. */
  readonly value?: string;
  readonly help: string;
  /** Whether it may be given several times. */
  readonly repeats?: boolean;
}

export type Flags = Readonly<Record<string, Flag>>;

/** One thing that `3dm` does. */
export interface Command {
  /** One word, or two for a member of a group: `blocks list`. */
  readonly name: string;
  readonly summary: string;
  /** The names of its operands. A last one that ends in `...` takes one or more. */
  readonly operands: readonly string[];
  readonly flags?: Flags;
  /** More help, after the flags. */
  readonly notes?: string;
  readonly examples: readonly string[];
  /** Does the job. It fails by throwing, or by returning the exit code 1 after saying why. */
  run(args: Arguments, terminal: Terminal): Promise<1 | undefined> | Promise<void>;
}

/** A mistake in the command line, which exits with 2. */
export class UsageError extends Error {}
