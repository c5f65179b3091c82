import { OpenNurbsError } from "../errors";
import { isA } from "../realms";

/** Throws `invalid-argument` unless a value has some form. `what` names the value in the message. */
export type Check = (value: unknown, what: string) => unknown;

/** A value as a message shows it: itself if it is short, and otherwise its kind. */
function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || !value) return String(value);
  if (!Array.isArray(value)) {
    const name = (value as { type?: unknown }).type;
    const kind = typeof name === "string" && name.startsWith("ON_") ? name : value.constructor?.name || "Object";
    return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind === "Object" ? "object" : kind}`;
  }
  const isShort = value.length < 5 && value.every((item) => typeof item !== "object");
  return isShort ? `[${value.map(shown).join(", ")}]` : `an array of ${value.length}`;
}

/** Throws "`what` must be `form`, not `value`." */
export function refuse(value: unknown, what: string, form: string): never {
  const advice = isA(value, Promise) ? " Await it first." : "";
  throw new OpenNurbsError("invalid-argument", `${what} must be ${form}, not ${shown(value)}.${advice}`);
}

export function checkNumber(value: unknown, what: string): void {
  if (!Number.isFinite(value)) refuse(value, what, "a finite number");
}

/** For a number that may be infinite. */
export function checkReal(value: unknown, what: string): void {
  if (typeof value !== "number" || Number.isNaN(value)) refuse(value, what, "a number");
}

export function checkPositive(value: unknown, what: string): void {
  if (!Number.isFinite(value) || (value as number) <= 0) refuse(value, what, "a number above 0");
}

/** For a limit or a reach, which may be 0 or `Infinity`. */
export function checkNonNegative(value: unknown, what: string): void {
  if (typeof value !== "number" || !(value >= 0)) refuse(value, what, "a number from 0 up");
}

/** For a count or an index. Both bounds are allowed. */
export function checkInteger(value: unknown, what: string, least = 0, most = Infinity): void {
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most) return;
  refuse(value, what, `a whole number from ${least} ${most < Infinity ? `to ${most}` : "up"}`);
}

export function checkString(value: unknown, what: string): void {
  if (typeof value !== "string") refuse(value, what, "a string");
}

export function checkBoolean(value: unknown, what: string): void {
  if (typeof value !== "boolean") refuse(value, what, "true or false");
}

export function checkFunction(value: unknown, what: string): void {
  if (typeof value !== "function") refuse(value, what, "a function");
}

export function checkChoice(value: unknown, what: string, choices: readonly unknown[]): void {
  if (!choices.includes(value)) refuse(value, what, `one of ${choices.map(shown).join(", ")}`);
}

/** The check for one of a few values, as a rule of `checkOptions`. */
export function oneOf(...choices: unknown[]): Check {
  return (value, what) => checkChoice(value, what, choices);
}

/** `form` names the class, as in "an ON_Mesh", because minifying changes the name of a constructor. */
export function checkClass(value: unknown, what: string, type: { prototype: object }, form: string): void {
  if (!Object.prototype.isPrototypeOf.call(type.prototype, value as object)) refuse(value, what, form);
}

/** For an interface that users implement, such as a file system. */
export function checkMethods(value: unknown, what: string, ...names: string[]): void {
  if (names.every((name) => typeof (value as Record<string, unknown> | undefined)?.[name] === "function")) return;
  refuse(value, what, `an object with ${names.map((name) => `${name}()`).join(", ")}`);
}

/** True for an array, a set, a generator and their like, but not for a string. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && !!value && Symbol.iterator in value;
}

/** Leaves the items alone, so that a generator is not used up. */
export function checkIterable(value: unknown, what: string): void {
  if (!isIterable(value)) refuse(value, what, "an array or another iterable");
}

/** Returns the items of any iterable as a new array, each of them checked. */
export function listOf<T>(items: Iterable<T>, what: string, checkItem: Check): T[] {
  checkIterable(items, what);
  const list = [...items];
  for (const [index, item] of list.entries()) checkItem(item, `${what}[${index}]`);
  return list;
}

export function checkArray(value: unknown, what: string, checkItem: Check): void {
  if (!Array.isArray(value)) refuse(value, what, "an array");
  listOf(value, what, checkItem);
}

/** {@link checkArray} as a rule. */
export function arrayOf(checkItem: Check): Check {
  return (value, what) => checkArray(value, what, checkItem);
}

/** The check for one value in each of the directions u and v. */
export function pairOf(checkItem: Check): Check {
  return (value, what) =>
    Array.isArray(value) && value.length === 2 ? listOf(value, what, checkItem) : refuse(value, what, "a pair");
}

/** For a flat array or typed array of numbers that may be NaN, as some values in real files are. */
export function checkList(value: unknown, what: string, stride = 1): void {
  const numbers = value as ArrayLike<number>;
  if (
    typeof value !== "object" ||
    numbers?.length % stride !== 0 ||
    (numbers.length > 0 && typeof numbers[0] !== "number")
  ) {
    refuse(value, what, `a flat array of numbers${stride > 1 ? `, ${stride} for each item` : ""}`);
  }
}

/** For a flat array or typed array of finite numbers, whose length is a multiple of `stride`. */
export function checkNumbers(value: unknown, what: string, stride = 1): void {
  checkList(value, what, stride);
  const numbers = value as ArrayLike<number>;
  for (let i = 0; i < numbers.length; i++) if (!Number.isFinite(numbers[i])) checkNumber(numbers[i], `${what}[${i}]`);
}

/** For `size` finite numbers in an array, such as an interval. `form` shows them, as in "[start, end]". */
export function checkTuple(value: unknown, what: string, size: number, form = `${size} numbers`): void {
  const numbers = value as ArrayLike<number> | undefined;
  let fits = numbers?.length === size;
  for (let i = 0; fits && i < size; i++) fits = Number.isFinite(numbers?.[i]);
  if (!fits) refuse(value, what, `${form}, all finite`);
}

/** For a point or a vector. */
export function checkPoint(value: unknown, what: string): void {
  checkTuple(value, what, 3, "[x, y, z]");
}

/** For a point or vector in arithmetic, which passes on the NaN that a file may hold. */
export function checkTriple(value: unknown, what: string): void {
  const xyz = value as number[] | undefined;
  const fits =
    xyz?.length === 3 && typeof xyz[0] === "number" && typeof xyz[1] === "number" && typeof xyz[2] === "number";
  if (!fits) refuse(value, what, "[x, y, z]");
}

export function checkPoint2d(value: unknown, what: string): void {
  checkTuple(value, what, 2, "[x, y]");
}

export function checkInterval(value: unknown, what: string): void {
  checkTuple(value, what, 2, "[start, end]");
}

function isFraction(channel: number): boolean {
  return channel > 0 && channel < 1;
}

/** For an `ON_Color`. One with a fraction and no channel above 1 was meant to run from 0 to 1. */
export function checkColor(value: unknown, what: string): void {
  const { r, g, b, a = 255 } = Object(value) as Record<string, number>;
  const isByte = [r, g, b, a].every((channel) => typeof channel === "number" && channel >= 0 && channel < 256);
  if (!isByte || isFraction(a) || (Math.max(r, g, b) <= 1 && [r, g, b].some(isFraction))) {
    refuse(r === undefined ? value : [r, g, b, a], what, "{ r, g, b, a? } with whole numbers from 0 to 255");
  }
}

/** For bytes in any list, such as the colours of many points, where a fraction would be cut off. */
export function checkByteList(value: unknown, what: string): void {
  checkList(value, what);
  const colors = value as ArrayLike<number>;
  if (isA(colors, Uint8Array)) return;
  for (let i = 0; i < colors.length; i++)
    if ((colors[i] & 255) !== colors[i]) checkInteger(colors[i], `${what}[${i}]`, 0, 255);
}
