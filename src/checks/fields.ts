import { deepClone } from "../deep-clone";
import { OpenNurbsError } from "../errors";
import { hasOwnedSource, unowned } from "../owner";
import { isA } from "../realms";
import { checkRecord, nearestName } from "./options";
import { type Check, checkBoolean, checkColor, checkNumbers, checkReal, checkString, refuse } from "./values";

type Values = Record<string | symbol, unknown>;

/** Marks an instance of a user's subclass, and so a spread of it, whose further fields we cannot know. */
const EXTENDED = /* @__PURE__ */ Symbol();

class Trusted {}

/** Fields that a constructor takes unchecked, because they come from a file, which may hold what a caller may not. */
export function trusted<T>(fields: NoInfer<T>): T {
  return Object.assign(new Trusted(), fields) as T;
}

/** The rule of an internal field, which only a spread brings. */
export function unchecked(): void {}

/** The class to name to {@link assignFields} in the constructor of `base`, whose own subclasses are ours. */
export function builtInClass(made: object, base: object): object {
  return Object.getPrototypeOf(made) === base ? made : base;
}

/** For a value of an interface, whose parts are checked when it is saved. */
export function checkObject(value: unknown, what: string): void {
  checkRecord(value, what, []);
}

/** The rule of a field that is `undefined` by default, and otherwise has the form of `example`. */
export function like(example: unknown): Check {
  return (value, what) => checkLike(value, what, example);
}

/** Checks that a value has the form of a field's default. */
function checkLike(value: unknown, what: string, example: unknown): void {
  const [given, wanted] = [value, example] as Values[];
  if (typeof example === "number") checkReal(value, what);
  else if (typeof example === "string") checkString(value, what);
  else if (typeof example === "boolean") checkBoolean(value, what);
  else if (ArrayBuffer.isView(example)) {
    // A plain array of numbers can be saved too.
    checkNumbers(value, what);
  } else if (Array.isArray(example)) {
    const { length } = example;
    const fits = length > 0 ? typeof value === "object" && given?.length === length : Array.isArray(value);
    if (!fits) refuse(value, what, `an array${length > 0 ? ` of ${length}` : ""}`);
    for (let i = 0; i < length; i++) checkLike(given[i], `${what}[${i}]`, example[i]);
  } else if (example && "r" in wanted) checkColor(value, what);
  else if (example) {
    const type = wanted.constructor;
    // Where a class has no methods, a spread of it is as good as an instance.
    const hasMethods =
      type !== Object && Object.getOwnPropertyNames(type.prototype).length > ("traits" in wanted ? 2 : 1);
    if (hasMethods || "type" in wanted) {
      if (!(value instanceof type || isA(value, type)))
        refuse(value, what, `an instance of ${wanted.type ?? type.name}`);
      return;
    }
    checkRecord(value, what, Object.keys(wanted));
    for (const key in wanted) {
      if (type === Object || given[key] !== undefined) checkLike(given[key], `${what}.${key}`, wanted[key]);
    }
  }
}

function hasSetter(target: object | null, name: string): boolean {
  return (
    !!target && (!!Object.getOwnPropertyDescriptor(target, name)?.set || hasSetter(Object.getPrototypeOf(target), name))
  );
}

/**
 * Ends a constructor: gives `target`, which holds its defaults, the caller's fields. An `undefined` keeps the default. A
 * value must pass its rule, or else have the form of the default, so `rules` must name each field that has no default.
 * `type` is the class whose constructor this is. A value that has an owner is copied, and so is all of a spread whose
 * source is unknown, as its values cannot be told from those beside it.
 */
export function assignFields<T extends object>(
  target: T,
  fields: object | undefined,
  type: object,
  rules?: { readonly [Name in keyof T]?: Check },
): void {
  const own = target as Values;
  if (target.constructor !== type) own[EXTENDED] = true;
  if (fields instanceof Trusted) Object.assign(target, fields);
  else if (fields !== undefined) assignChecked(own, fields as Values, (rules ?? {}) as Record<string, Check>);
}

function assignChecked(target: Values, fields: Values, rules: Record<string, Check>): void {
  const names = (): string[] => Object.keys({ ...target, ...rules }).filter((name) => name !== "type");
  if (fields?.constructor !== Object && fields?.constructor !== target.constructor)
    checkRecord(fields, "fields", Symbol.toStringTag in Object(fields) ? [] : names());
  const given = { ...fields };
  const isSpread = typeof given.type === "string" && given.type.startsWith("ON_");
  // A spread of another class brings fields that are nobody's mistake.
  const isForeign = isSpread && given.type !== target.type;
  const copiesAll = isSpread && !hasOwnedSource(given);
  if (isSpread) given.type = undefined;
  // Attachments come first, so that the user strings given beside a spread replace its own.
  for (const name of [...Object.getOwnPropertySymbols(given), ...Object.keys(given)]) {
    const value = given[name];
    // An undefined takes away the mesh or user strings that a spread has brought.
    if (value === undefined && !(/Mesh$|^userStrings$/.test(String(name)) && hasSetter(target, name as string)))
      continue;
    if (typeof name === "string" && value !== undefined) {
      if (Object.hasOwn(rules, name)) rules[name](value, name);
      else if (name !== "type" && Object.hasOwn(target, name)) checkLike(value, name, target[name]);
      else if (!hasSetter(target, name) && (name in target || !(target[EXTENDED] || given[EXTENDED]))) {
        if (isForeign) continue;
        const meant = nearestName(name, names()) ?? names().find((known) => name.toLowerCase().endsWith(known));
        const advice = meant ? `Use "${meant}".` : `It takes { ${names().slice(0, 5).join(", ")} } and the like.`;
        throw new OpenNurbsError("invalid-argument", `There is no field "${name}" to set. ${advice}`);
      }
    }
    target[name] =
      typeof name === "symbol" || (copiesAll && !hasSetter(target, name)) ? deepClone(value) : unowned(value);
  }
}
