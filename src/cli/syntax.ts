/** One `--flag` of a command. */
export interface Flag {
  /** What its value is called in the help. A flag without one is a switch. */
  readonly value?: string;
  /** What the value is called that a switch may be given, as `--flag=VALUE`. */
  readonly optionalValue?: string;
  readonly help: string;
  /** Whether it may be given several times. */
  readonly repeats?: boolean;
  /** The operands that the command takes with this flag, in the place of its own. */
  readonly operands?: readonly string[];
}

export type Flags = Readonly<Record<string, Flag>>;

/** What a command line may hold. */
export interface Syntax {
  /** The names of its operands. One that ends in `...` takes one or more. `OUT` is a file to write, and `DIR` a folder. */
  readonly operands: readonly string[];
  readonly flags?: Flags;
}

/** A mistake in the command line, which exits with 2. */
export class UsageError extends Error {}
