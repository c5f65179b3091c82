import { inputName } from "../streams";
import type { Terminal } from "../terminal";
import type { BatchReport } from "./run-batch";

/** Prints a JSON array with an item for each file as it comes: `file`, and its result's fields or an `error`. */
export function jsonReport<Result extends object>(terminal: Terminal): BatchReport<Result> {
  let before = "[";
  const print = (item: object): Promise<void> => {
    const lines = JSON.stringify(item, undefined, 2).split("\n");
    const start = before;
    before = "  },";
    // The last line waits until it is known whether a comma follows.
    return terminal.printLines([start, ...lines.slice(0, -1).map((line) => `  ${line}`)]);
  };
  return {
    onResult: ({ path }, result) => print({ file: path, ...result }),
    onFailure: ({ path }, { code, message }) => print({ file: path, ok: false, error: { code, message } }),
    onEnd() {
      for (const line of before === "[" ? ["[]"] : ["  }", "]"]) terminal.print(line);
    },
  };
}

/** Prints each file's lines under its name, as `head` does. */
export function textReport<Result>(
  terminal: Terminal,
  linesOf: (result: Result) => Iterable<string>,
): BatchReport<Result> {
  let count = 0;
  return {
    onResult: ({ path }, result) =>
      terminal.printLines([...(count++ > 0 ? [""] : []), `==> ${inputName(path)} <==`, ...linesOf(result)]),
  };
}
