import { ATTACHMENTS, ON_Object } from "../../archive/object";
import { Payload } from "../../archive/payload";
import { Stored } from "../../archive/stored";
import { deepEqual } from "../../archive/structural";
import { type AnyMarks, traitsOf } from "../../archive/traits";
import { OPENNURBS_4_ID, OPENNURBS_5_ID } from "../../archive/user-data";
import { isA, isLiteral } from "../../realms";

/** What converting units there and back can do to a number. */
const DOUBLE_NOISE = 1e-11;
const FLOAT_NOISE = 3e-7;

function sameNumber(a: number, b: number, noise: number): boolean {
  return Object.is(a, b) || Math.abs(a - b) <= noise * Math.max(Math.abs(a), Math.abs(b)) + 10 * DOUBLE_NOISE;
}

function sameNumbers(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  const noise = isA(a, Float32Array) || isA(b, Float32Array) ? FLOAT_NOISE : DOUBLE_NOISE;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !sameNumber(a[i], b[i], noise)) return false;
  return true;
}

/** User strings, and the plug-ins' data that copies take along, without the headers that change as it is copied. */
function attachedContent(object: ON_Object): unknown {
  const { userData = [], userStrings = [] } = object[ATTACHMENTS]?.peek() ?? {};
  const foreign = userData.filter(
    ({ pluginId, copyCount }) => copyCount !== 0 && pluginId !== OPENNURBS_4_ID && pluginId !== OPENNURBS_5_ID,
  );
  return [new Map(foreign.map((item) => [item.id, item.toBytes()])), new Map(userStrings)];
}

/** Each realm has built-in classes of its own. */
function sameClass(a: object, b: object): boolean {
  return (
    Object.getPrototypeOf(a) === Object.getPrototypeOf(b) ||
    [isLiteral, Array.isArray, (value: object) => isA(value, Map)].some((test) => test(a) && test(b))
  );
}

/** True if two decoded values mean the same, whatever their rounding and bookkeeping. `marks` is that of a plain record. */
export function sameContent(a: unknown, b: unknown, marks?: AnyMarks<true>): boolean {
  if (typeof a === "number" && typeof b === "number") return sameNumber(a, b, DOUBLE_NOISE);
  if (a === b || typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  if (ArrayBuffer.isView(a)) return ArrayBuffer.isView(b) && sameNumbers(a as Uint8Array, b as Uint8Array);
  if (!sameClass(a, b)) return false;
  if (Array.isArray(a))
    return a.length === (b as unknown[]).length && a.every((item, i) => sameContent(item, (b as unknown[])[i], marks));
  if (isA(a, Map)) {
    return (
      a.size === (b as typeof a).size && [...a].every(([key, item]) => sameContent(item, (b as typeof a).get(key)))
    );
  }
  if (isA(a, Set) || a instanceof Payload || a instanceof Stored) return deepEqual(a, b);
  if (a instanceof ON_Object && (a[ATTACHMENTS] || (b as ON_Object)[ATTACHMENTS])) {
    if (!sameContent(attachedContent(a), attachedContent(b as ON_Object))) return false;
  }
  const [first, second] = [a, b] as Record<string, unknown>[];
  const bookkeeping: AnyMarks<true> = traitsOf(a).bookkeeping ?? marks ?? {};
  const agrees = (key: string): boolean =>
    first[key] === second[key] || bookkeeping[key] === true || sameContent(first[key], second[key], bookkeeping[key]);
  return Object.keys(a).every(agrees) && Object.keys(b).every((key) => key in a || agrees(key));
}
