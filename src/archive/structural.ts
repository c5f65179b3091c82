import { sameBytes } from "../bytes/byte-source";
import { isA } from "../realms";

export { deepClone } from "../deep-clone";

// The hook has a plain name, because a bundler never drops a class that has a computed key.
interface Structural {
  /** Replaces the field-by-field comparison of {@link deepEqual}. */
  equalsDeeply?(other: object): boolean;
  [key: string | symbol]: unknown;
}

/** Compares the enumerable string-keyed fields of two objects. An absent field equals an undefined one. */
export function sameFields(first: object, second: object): boolean {
  const a = first as Structural;
  const b = second as Structural;
  for (const key of Object.keys(a)) if (!deepEqual(a[key], b[key])) return false;
  for (const key of Object.keys(b)) if (!Object.hasOwn(a, key) && b[key] !== undefined) return false;
  return true;
}

/** True if two decoded values are the same, bit for bit. This is how writing finds edits. */
export function deepEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (Array.isArray(a)) {
    const other = b as unknown[];
    if (a.length !== other.length) return false;
    for (let i = 0; i < a.length; i++) if (!deepEqual(a[i], other[i])) return false;
    return true;
  }
  if (ArrayBuffer.isView(a)) return sameBytes(a, b as ArrayBufferView);
  if (isA(a, Map) || isA(a, Set)) return deepEqual([...a], [...(b as typeof a)]);
  if (isA(a, Date)) return Object.is(a.getTime(), (b as Date).getTime());
  return (a as Structural).equalsDeeply?.(b) ?? sameFields(a, b);
}
