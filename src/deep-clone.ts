import { isA } from "./realms";

interface Structural {
  /** Replaces the field-by-field copy of {@link deepClone}. */
  cloneDeeply?(): object;
  [key: string | symbol]: unknown;
}

/** Copies a decoded value so that nothing editable is shared. Frozen objects are shared. */
export function deepClone<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  // The typed arrays' own slice, because that of Node's Buffer does not copy.
  if (ArrayBuffer.isView(value)) return Uint8Array.prototype.slice.call(value) as T;
  if (Array.isArray(value)) return value.map(deepClone) as T;
  if (isA(value, Map)) return new Map([...value].map(([key, item]) => [key, deepClone(item)])) as T;
  if (isA(value, Set)) return new Set(value) as T;
  if (isA(value, Date)) return new Date(value) as T;
  const source = value as Structural;
  if (source.cloneDeeply) return source.cloneDeeply() as T;
  if (Object.isFrozen(value)) return value;
  const copy: Structural = Object.create(Object.getPrototypeOf(value));
  for (const key of Object.keys(source)) copy[key] = deepClone(source[key]);
  for (const key of Object.getOwnPropertySymbols(source)) copy[key] = deepClone(source[key]);
  return copy as T;
}
