import { deepClone } from "../deep-clone";
import { OpenNurbsError } from "../errors";
import { unowned } from "../owner";
import { checkRecord, nearestName } from "./options";
import { type Check, checkBoolean, checkColor, checkNumber, checkString, checkTuple, refuse } from "./values";

/** Marks an instance of a user's subclass, and so a spread of it, whose further fields we cannot know. */
const EXTENDED = /* @__PURE__ */ Symbol();

/** The rule of a field that takes any value. */
export function unchecked(): void {}

/** Checks that a value has the form of a field's default. */
export function checkLike(value: unknown, what: string, example: unknown): void {
  if (typeof example === "number") checkNumber(value, what);
  else if (typeof example === "string") checkString(value, what);
  else if (typeof example === "boolean") checkBoolean(value, what);
  else if (Array.isArray(example)) {
    if (typeof example[0] === "number") checkTuple(value, what, example.length);
    else if (!Array.isArray(value)) refuse(value, what, "an array");
    else for (const [index, item] of example.entries()) checkLike(value[index], `${what}[${index}]`, item);
  } else if (ArrayBuffer.isView(example)) {
    if (!ArrayBuffer.isView(value)) refuse(value, what, `a typed array such as ${example.constructor.name}`);
  } else if (typeof example === "object" && example) {
    if ("r" in example) checkColor(value, what);
    else if (typeof value !== "object" || !value) refuse(value, what, "an object");
  }
}

/**
 * Ends a constructor: gives `target`, which holds its defaults, the caller's fields. An `undefined` keeps the default. A
 * value must pass its rule, or else have the form of the default, so `rules` must name each field that has no default.
 * `type` is the class whose constructor this is. A value that has an owner is copied, and so is all of a spread, whose
 * values are those of the object that was spread.
 */
export function assignFields<T extends object>(
  target: T,
  fields: object | undefined,
  type: object,
  rules: { readonly [Name in keyof T]?: Check } = {},
): void {
  const own = target as Record<string | symbol, unknown>;
  if (target.constructor !== type) own[EXTENDED] = true;
  if (fields === undefined) return;
  const names = Object.keys({ ...target, ...rules }).filter((name) => name !== "type");
  checkRecord(fields, "fields", names);
  const given: Record<string | symbol, unknown> = { ...fields };
  const isOpen = own[EXTENDED] || given[EXTENDED];
  for (const name of Reflect.ownKeys(given)) {
    const value = given[name];
    if (value === undefined || (name === "type" && given.type === own.type)) continue;
    if (typeof name === "string") {
      if (name === "type" || !(name in target || name in rules || isOpen)) {
        const meant = nearestName(name, names);
        const advice = meant ? `Use "${meant}".` : `The fields are ${names.join(", ")}.`;
        throw new OpenNurbsError("invalid-argument", `There is no field "${name}". ${advice}`);
      }
      const rule = rules[name as keyof T];
      if (rule) rule(value, name);
      else if (Object.hasOwn(target, name)) checkLike(value, name, own[name]);
    }
    const taken = "type" in given || typeof name === "symbol" ? deepClone(value) : unowned(value);
    if (!Reflect.set(target, name, taken)) refuse(value, String(name), "left out, since it follows from other fields");
  }
}
