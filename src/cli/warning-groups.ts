import type { DisplayWarning } from "../display/scene/display-options";
import type { Terminal } from "./terminal";

/** How many different problems are printed for one code. */
const MAX_GROUPS = 5;

/** A message without the object that it names, and without its numbers. */
function problemOf({ message, objectId }: DisplayWarning): string {
  const problem = objectId ? message.slice(message.indexOf(": ", message.indexOf(objectId)) + 1) : message;
  return problem.replace(/\d+/g, "0");
}

/** Runs a job, and then prints one warning for each problem that it met, with a count of the others like it. */
export async function withGroupedWarnings<T>(
  terminal: Terminal,
  job: (onWarning: (warning: DisplayWarning) => void) => T | Promise<T>,
): Promise<T> {
  const codes = new Map<string, Map<string, { first: DisplayWarning; count: number }>>();
  try {
    return await job((warning) => {
      const groups = codes.get(warning.code) ?? new Map<string, { first: DisplayWarning; count: number }>();
      const problem = problemOf(warning);
      const group = groups.get(problem) ?? { first: warning, count: 0 };
      group.count++;
      codes.set(warning.code, groups.set(problem, group));
    });
  } finally {
    for (const [code, byProblem] of codes) {
      const groups = [...byProblem.values()].sort((a, b) => b.count - a.count);
      for (const { first, count } of groups.slice(0, MAX_GROUPS)) {
        terminal.warn(count > 1 ? { ...first, message: `${first.message} (and ${count - 1} more like it)` } : first);
      }
      const rest = groups.slice(MAX_GROUPS).reduce((sum, { count }) => sum + count, 0);
      if (rest > 0) terminal.say(`warning: ${rest} more of the kind ${code}.`);
    }
  }
}
