import { sameBytes } from "../bytes/byte-source";

// These hooks have plain names, because a bundler never drops a class that has a computed key.
interface Structural {
  /** Replaces the field-by-field comparison of {@link deepEqual}. */
  equalsDeeply?(other: object): boolean;
  /** Replaces the field-by-field copy of {@link deepClone}. */
  cloneDeeply?(): object;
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
  if (a instanceof Map || a instanceof Set) return deepEqual([...a], [...(b as typeof a)]);
  if (a instanceof Date) return Object.is(a.getTime(), (b as Date).getTime());
  return (a as Structural).equalsDeeply?.(b) ?? sameFields(a, b);
}

/** Copies a decoded value so that nothing editable is shared. Frozen objects are shared. */
export function deepClone<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  // The typed arrays' own slice, because that of Node's Buffer does not copy.
  if (ArrayBuffer.isView(value)) return Uint8Array.prototype.slice.call(value) as T;
  if (Array.isArray(value)) return value.map(deepClone) as T;
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, deepClone(item)])) as T;
  if (value instanceof Set) return new Set(value) as T;
  if (value instanceof Date) return new Date(value) as T;
  const source = value as Structural;
  if (source.cloneDeeply) return source.cloneDeeply() as T;
  if (Object.isFrozen(value)) return value;
  const copy: Structural = Object.create(Object.getPrototypeOf(value));
  for (const key of Object.keys(source)) copy[key] = deepClone(source[key]);
  for (const key of Object.getOwnPropertySymbols(source)) copy[key] = deepClone(source[key]);
  return copy as T;
}
