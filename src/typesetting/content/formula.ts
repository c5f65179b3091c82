import type { Replacement } from "./spans";

/** Gives the value of a function, whose name is in lower case, or undefined if it has none. */
export type Answer = (name: string, values: readonly (string | undefined)[]) => string | undefined;

/** Calls inside calls. Rhino's own dialogs write two. */
const MAX_NESTING = 8;

const TOKEN = /"[^"]*"|'[^']*'|\w+|\S/g;

/** The value of a call such as `UserText("block", "Job", "", DocumentText("Job"))`. Anything more has none. */
function evaluate(formula: string, answer: Answer): string | undefined {
  const tokens = formula.match(TOKEN) ?? [];
  let [at, isCall] = [0, true];
  const value = (depth: number): string | undefined => {
    const token = tokens[at++] ?? "";
    if (depth > 0 && /^(".*"|'.*')$/s.test(token)) return token.slice(1, -1);
    if (depth > 0 && /^(true|false|\d+)$/i.test(token)) return token;
    isCall &&= /^\w/.test(token) && depth < MAX_NESTING;
    const values: (string | undefined)[] = [];
    if (isCall && tokens[at] === "(") {
      if (tokens[at + 1] === ")") at++;
      while (isCall && tokens[at] === (values.length > 0 ? "," : "(")) {
        at++;
        values.push(value(depth + 1));
      }
      isCall &&= tokens[at++] === ")";
    }
    return isCall ? answer(token.toLowerCase(), values) : undefined;
  };
  const result = value(0);
  return isCall && at === tokens.length ? result : undefined;
}

/** Finds the fields, `%<…>%`, that have a value. */
export function fieldValues(text: string, answer: Answer): Replacement[] {
  const found: Replacement[] = [];
  for (let start = text.indexOf("%<"); start >= 0; ) {
    const close = text.indexOf(">%", start + 2);
    if (close < 0) break;
    const value = evaluate(text.slice(start + 2, close), answer);
    if (value !== undefined) found.push({ start, end: close + 2, text: value.replace(/\r\n?/g, "\n") });
    start = text.indexOf("%<", close + 2);
  }
  return found;
}
