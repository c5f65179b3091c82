import { ON_ContentHash, ON_Object, ON_Plane, ON_Xform } from "opennurbs-ts";

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
/** What an edit sets an id to. */
export const OTHER_ID = "5eed0000-0000-4000-8000-000000000f1e";

/** Another value of the same type, or undefined if the value has fields that are edited one by one. */
function otherThan(value) {
  if (typeof value === "boolean") return !value;
  if (typeof value === "number") return Math.abs(value) < 1e9 ? value + 3 : 3;
  if (typeof value === "string") return UUID.test(value) ? OTHER_ID : "other";
  if (value instanceof ON_Xform) return ON_Xform.translation([4, 5, 6]);
  if (value instanceof Date) return new Date(Date.UTC(2001, 1, 3, 4, 5, 6));
  if (ArrayBuffer.isView(value)) return value.length > 0 ? value.map((item) => item + 1) : undefined;
  if (typeof value?.[0] === "number") return value.map((item, i) => otherThan(item) + i);
  return typeof value?.r === "number" ? { ...value, r: 1, g: 2, b: 3, a: 255 } : undefined;
}

/** Each field that can be reached from a value, as its path and another value for it. Lists give their first item. */
export function* fieldEdits(value, keys = Object.keys(value), path = []) {
  for (const key of keys) {
    const [field, at] = [value[key], [...path, key]];
    // Hashes and parts that are decoded on demand have no plain fields.
    if (key === "type" || field instanceof ON_ContentHash || field?.peek) continue;
    const other = field instanceof ON_Plane ? ON_Plane.fromFrame([7, 8, 9], [0, 1, 0], [0, 0, 1]) : otherThan(field);
    if (other !== undefined) yield [at, other];
    else if (Array.isArray(field)) yield* fieldEdits(field, field.length > 0 ? [0] : [], at);
    else if (typeof field === "object" && field) yield* fieldEdits(field, Object.keys(field), at);
  }
}

export const fieldAt = (value, path) => path.reduce((holder, key) => holder?.[key], value);

/** Sets a field. What lies on the way is copied, because defaults may be shared. */
export function setField(holder, [key, ...rest], value) {
  if (rest.length === 0) return Object.assign(holder, { [key]: value });
  const inner = holder[key];
  const blank = Array.isArray(inner) ? [] : Object.create(Object.getPrototypeOf(inner));
  const copy = inner instanceof ON_Object ? inner.clone() : Object.assign(blank, inner);
  return Object.assign(holder, { [key]: setField(copy, rest, value) });
}
