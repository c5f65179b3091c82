import { deepEqual } from "../../archive/structural";
import { checkChoice } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import type { XmlElement } from "./element";
import { formatValue, parseValue, storeText } from "./values";

/** One typed field below an element. */
export interface Field<T> {
  read(element: XmlElement | undefined): T;
  /** Checks a value, and returns the step that stores it. A field without this is read-only. */
  prepare?(value: T, what: string): (element: XmlElement) => void;
}

export type FieldTable<T> = { readonly [Key in keyof T]-?: Field<T[Key]> };

/** A value in the element at a path, and what openNURBS takes when there is none. */
export function field<T>(path: string, type: string, absent: T, range?: readonly [number, number]): Field<T> {
  return {
    read(element) {
      const found = element?.find(path);
      return found ? (parseValue(type, found.text) as T) : (Object.freeze(absent) as T);
    },
    prepare(value, what) {
      const text = formatValue(type, value, what);
      if (range) checkRange(value as number, range, what);
      return (element) => storeText(element.obtain(path), type, text);
    },
  };
}

export function checkRange(value: number, [least, most]: readonly [number, number], what: string): void {
  if (typeof value === "number" && value >= least && value <= most) return;
  throw new OpenNurbsError("invalid-argument", `${what} must be from ${least} to ${most}.`);
}

export const bool = (path: string, absent = false): Field<boolean> => field(path, "bool", absent);
export const int = (path: string, absent = 0): Field<number> => field(path, "int", absent);
export const double = (path: string, absent = 0): Field<number> => field(path, "double", absent);

/** A value in an attribute of the element itself. */
export function attribute<T>(name: string, type: string): Field<T> {
  return {
    read: (element) => parseValue(type, element?.attributes.get(name) ?? "") as T,
    prepare(value, what) {
      const text = formatValue(type, value, what);
      return (element) => element.setAttribute(name, text);
    },
  };
}

/** A field that is stored in other terms than it is shown in. */
export function mapped<Stored, T>(
  stored: Field<Stored>,
  show: (value: Stored) => T,
  store: (value: T, what: string) => Stored,
): Field<T> {
  return {
    read: (element) => show(stored.read(element)),
    prepare: (value, what) => prepareField(stored, store(value, what), what),
  };
}

export function chosen<Name extends string>(name: Name, names: readonly Name[], what: string): Name {
  checkChoice(name, what, names);
  return name;
}

/** One of some words. The first stands for a word that we don't know. */
export function choice<Name extends string>(path: string, names: readonly Name[], absent = names[0]): Field<Name> {
  return mapped(
    field<string>(path, "string", absent),
    (text) => names.find((name) => name === text.trim().toLowerCase()) ?? names[0],
    (name, what) => chosen(name, names, what),
  );
}

/** Two numbers that are stored apart. */
export function pair(first: Field<number>, second: Field<number>): Field<readonly [number, number]> {
  return {
    read: (element) => Object.freeze([first.read(element), second.read(element)] as const),
    prepare(value, what) {
      formatValue("vector2d", value, what);
      return together([prepareField(first, value[0], what), prepareField(second, value[1], what)]);
    },
  };
}

export function together(steps: readonly ((element: XmlElement) => void)[]): (element: XmlElement) => void {
  return (element) => {
    for (const step of steps) step(element);
  };
}

export function prepareField<T>(one: Field<T>, value: T, what: string): (element: XmlElement) => void {
  if (one.prepare) return one.prepare(value, what);
  throw new OpenNurbsError("invalid-argument", `${what} follows from other values, and cannot be set.`);
}

function rowsOf<T>(table: FieldTable<T>): [keyof T & string, Field<T[keyof T & string]>][] {
  return Object.entries(table) as [keyof T & string, Field<T[keyof T & string]>][];
}

/** Gives an object a property for each field, which reads and writes the XML at once. */
export function bindFields<T>(target: object, element: XmlElement, table: FieldTable<T>): T {
  for (const [key, one] of rowsOf(table)) {
    Object.defineProperty(target, key, {
      enumerable: true,
      get: () => one.read(element),
      set: (value) => prepareField(one, value, key)(element),
    });
  }
  return target as T;
}

export function readFields<T>(element: XmlElement | undefined, table: FieldTable<T>): T {
  return Object.fromEntries(rowsOf(table).map(([key, one]) => [key, one.read(element)])) as T;
}

/** Stores the values that are given. With `sparingly`, only those that the element does not yield already. */
export function writeFields<T>(element: XmlElement, table: FieldTable<T>, values: Partial<T>, sparingly = false): void {
  const steps = rowsOf(table).flatMap(([key, one]) => {
    const value = values[key] as T[typeof key];
    return value === undefined || (sparingly && deepEqual(value, one.read(element)))
      ? []
      : prepareField(one, value, key);
  });
  together(steps)(element);
}
