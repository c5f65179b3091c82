import type { Arguments } from "../arguments";
import type { Flags } from "../syntax";
import type { Terminal } from "../terminal";

/** A file on the command line, with its extension in lower case and without the dot. */
export interface NamedFile {
  readonly path: string;
  readonly format: string;
}

/** One way in which `3dm convert` gets from some formats to others. */
export interface Conversion {
  readonly from: readonly string[];
  readonly to: readonly string[];
  /** A flag without which another conversion between these formats is used. */
  readonly chosenBy?: string;
  /** The flags that apply. Any other is refused, so that none is ignored silently. */
  readonly flags: Flags;
  readonly examples: readonly string[];
  run(input: NamedFile, output: NamedFile, args: Arguments, terminal: Terminal): Promise<unknown>;
}
