import type { Arguments } from "../arguments";
import { BATCH_FLAGS } from "../batch/run-batch";
import { type Flags, UsageError } from "../syntax";
import type { Terminal } from "../terminal";

/** A file on the command line, with its format: an extension in lower case and without the dot. */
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

/** The flags of `3dm convert` itself, which go with every conversion. */
export const CONVERT_FLAGS: Flags = {
  from: { value: "FORMAT", help: "the format of IN, such as obj (default: by extension; 3dm for - and in a folder)" },
  to: { value: "FORMAT", help: "the format of OUT, such as glb (default: by extension; 3dm for - and for a folder)" },
  ...BATCH_FLAGS,
};

/** The first flag given that is neither one of these nor the command's own. */
export function strayFlag(args: Arguments, flags: object): string | undefined {
  return args.given.find((flag) => !Object.hasOwn(flags, flag) && !Object.hasOwn(CONVERT_FLAGS, flag));
}

export function refuseStrayFlags(args: Arguments, flags: Flags, input: NamedFile, output: NamedFile): void {
  const stray = strayFlag(args, flags);
  if (stray) throw new UsageError(`--${stray} does not apply when converting .${input.format} to .${output.format}.`);
}
