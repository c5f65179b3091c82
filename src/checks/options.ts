import { OpenNurbsError } from "../errors";
import { isA } from "../realms";
import { type Check, checkFunction, refuse } from "./values";

/** A check for each option of a `T`. The compiler asks for all of them. */
export type Rules<T> = { readonly [Name in keyof T]-?: Check };

/**
 * Options of one function that are nearly the name of another function's. One object may serve both, so these are never
 * taken for slips. spec/checks/options.spec.ts says when a new option belongs here.
 */
const LOOKALIKES = [
  "degree",
  "degrees",
  "instance",
  "instances",
  "layout",
  "layouts",
  "mode",
  "model",
  "place",
  "placement",
  "plane",
  "replacement",
  "unit",
  "units",
];

/** The rules for `ProgressOptions`, to spread into those of a long operation. */
export const PROGRESS_RULES: Rules<{ onProgress: unknown; signal: unknown }> = {
  onProgress: checkFunction,
  signal: (value, what) => value === null || "aborted" in Object(value) || refuse(value, what, "an AbortSignal"),
};

/** True if at most `edits` letters were added, dropped, changed or swapped. */
function isWithin(a: string, b: string, edits: number): boolean {
  if (a === b || edits === 0) return a === b;
  let i = 0;
  while (a[i] === b[i]) i++;
  const without = (m: number, n: number): boolean => isWithin(a.slice(i + m), b.slice(i + n), edits - 1);
  return without(1, 1) || without(1, 0) || without(0, 1) || (a[i] === b[i + 1] && a[i + 1] === b[i] && without(2, 2));
}

/** The name that `given` looks like a slip for. The longer a name, the more may differ. */
export function nearestName(given: string, names: readonly string[]): string | undefined {
  return names.find((name) => {
    const edits = Math.min(name.length, given.length) < 3 ? 0 : Math.max(name.length, given.length) < 9 ? 1 : 2;
    return isWithin(given.toLowerCase(), name.toLowerCase(), edits);
  });
}

/** Throws unless a value holds named values. A list, a promise, or a plane or model without any of `names` does not. */
export function checkRecord(value: unknown, what: string, names: readonly string[]): asserts value is object {
  if (typeof value === "object" && value && !(Symbol.iterator in value)) {
    const isOurs = ["xAxis", "elements", "userData", "peekGeometry", "userTables"].some((mark) => mark in value);
    const isOther = Symbol.toStringTag in value || isA(value, Date) || (isOurs && value.constructor?.name !== "Object");
    if (!isOther || names.some((name) => name in value)) return;
  }
  refuse(value, what, names[0] ? `an object such as { ${names.slice(0, 3).join(", ")} }` : "an object");
}

/**
 * Checks each option that is not `undefined` by its rule, and those that are `required` even then. Other names pass, since
 * one object may serve several functions, unless one is nearly the name of an option that is not given.
 */
export function checkOptions<T extends object>(
  options: T | undefined,
  rules: Rules<NoInfer<T>>,
  required: readonly (keyof T)[] = [],
  what = "options",
): void {
  if (options === undefined && required.length === 0) return;
  const names = Object.keys(rules) as (keyof T & string)[];
  checkRecord(options, what, names);
  const absent = names.filter((name) => options[name] === undefined);
  for (const [given, value] of Object.entries(options)) {
    const meant = value === undefined || given in rules || LOOKALIKES.includes(given) ? "" : nearestName(given, absent);
    if (meant) throw new OpenNurbsError("invalid-argument", `There is no "${given}" in ${what}. Use "${meant}".`);
  }
  for (const name of names) {
    if (options[name] !== undefined || required.includes(name)) rules[name](options[name], `${what}.${name}`);
  }
}
