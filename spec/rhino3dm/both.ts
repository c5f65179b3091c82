// Runs a program on rhino3dm and on the drop-in, and finds where their answers differ.

import rhino3dm from "rhino3dm";
import dropIn from "../../src/rhino3dm/index";

export const ours = await dropIn();
export const theirs = await rhino3dm({ print() {}, printErr() {} });

export const itemsOf = (list) => Array.from({ length: list.count }, (_, i) => list.get(i));
export const reopened = (rhino, file) => rhino.File3dm.fromByteArray(file.toByteArray());

/** What a call gives, or "throws". */
export function tried(call) {
  try {
    return call();
  } catch {
    return "throws";
  }
}

const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));

/** What methods give, each for its arguments. */
export const call = (object, methods) => mapValues(methods, (args, name) => object[name](...args));

/** What methods give and what they leave, each on a new object. */
export const after = (make, methods) =>
  mapValues(methods, (args, name) => {
    const object = make();
    return [object[name](...args), object];
  });

/** An answer as plain data. An object of the module gives its class and what `for…in` finds, as three.js reads it. */
export function plain(value) {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date) return value.toJSON();
  if (ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map(plain);
  if (Object.hasOwn(value, "constructor")) return value.constructor.name;
  if (value.push_back) return Array.from({ length: value.size() }, (_, i) => plain(value.get(i)));
  const found = value.isAliasOf ? { class: value.constructor.name } : {};
  for (const key in value) {
    const part = key === "isValidWithLog" ? undefined : tried(() => value[key]);
    if (typeof part !== "function" && part !== undefined) found[key] = plain(part);
  }
  return found;
}

const isList = (value) => Array.isArray(value) || ArrayBuffer.isView(value);
const shown = (value) => String(JSON.stringify(value)).slice(0, 160);
/** Properties that only the drop-in has, or that it leaves out. */
const ONE_SIDED = /^(Arc\.angleRadians|DimensionStyle\.hasFieldOverrides|Font\.is\w+)$/;

/**
 * The places where two answers differ. A place is named by the nearest class and the keys below it, such as
 * `Layer.color.a`, or by the program's own keys.
 */
export function differences(mine, other, place = "", found = []) {
  const report = () => found.push({ place, ours: shown(mine), theirs: shown(other) });
  if (typeof mine === "number" && typeof other === "number") {
    const tolerance = Math.fround(other) === other && !Number.isInteger(other) ? 2e-6 : 1e-8;
    if (!(Object.is(mine, other) || Math.abs(mine - other) <= tolerance * Math.max(1, Math.abs(other)))) report();
  } else if (isList(mine) && isList(other) && mine.length === other.length) {
    const before = found.length;
    for (let i = 0; i < mine.length; i++) {
      if (mine[i] !== other[i]) differences(mine[i], other[i], place, found);
      // One difference stands for a whole list of numbers.
      if (found.length > before && mine.every?.(Number.isFinite)) return found.splice(before) && report() && found;
    }
  } else if (mine?.constructor === Object && other?.constructor === Object && mine.class === other.class) {
    for (const key of new Set([...Object.keys(mine), ...Object.keys(other)])) {
      const inner = `${other.class ?? place}.${key}`.replace(/^\./, "");
      if (!ONE_SIDED.test(inner)) differences(mine[key], other[key], inner, found);
    }
  } else if (mine !== other) report();
  return found;
}

/** Both libraries draw new ids at random. */
const RANDOM_ID = /^"(?!0{8})\w{8}(-\w{4}){3}-\w{12}"$/;

/** The differences between the answers of a program, which is given the module. */
export function runOnBoth(program) {
  const found = differences(plain(program(ours)), plain(program(theirs)));
  return found.filter((pair) => !(RANDOM_ID.test(pair.ours) && RANDOM_ID.test(pair.theirs)));
}
