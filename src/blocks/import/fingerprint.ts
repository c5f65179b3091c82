import { ATTACHMENTS, ON_Object } from "../../archive/object";
import { Payload } from "../../archive/payload";
import { Stored } from "../../archive/stored";
import { type AnyMarks, traitsOf } from "../../archive/traits";
import { isUuid } from "../../bytes/uuid";

/** Below this a number is rounding noise around zero. */
const TINY = 1e-9;

/** Single precision hides what converting units does to a number. */
const rounded = (value: number): number => (Math.abs(value) < TINY ? 0 : Math.fround(value));

/**
 * Text that values nearly always share if `sameContent` holds for them, and that most others do not. Ids are left out,
 * since copies differ in those that refer to their own parts.
 */
export function fingerprintOf(value: unknown, marks?: AnyMarks<true>): string {
  if (typeof value === "number") return `${rounded(value)}`;
  if (typeof value !== "object" || !value) return typeof value === "string" && isUuid(value) ? "" : `${value ?? ""}`;
  if (ArrayBuffer.isView(value)) {
    const numbers = value as Float64Array;
    let sum = 0;
    for (let i = 0; i < numbers.length; i++) sum += rounded(numbers[i]) * (1 + (i % 61) / 64);
    return `${sum}`;
  }
  if (Array.isArray(value)) return value.map((item) => fingerprintOf(item, marks)).join();
  if (value instanceof Payload || value instanceof Stored) return "";
  const bookkeeping: AnyMarks<true> = traitsOf(value).bookkeeping ?? marks ?? {};
  const fields = Object.entries(value).flatMap(([key, field]) => {
    const mark = bookkeeping[key];
    return mark === true ? [] : fingerprintOf(field, mark) || [];
  });
  const strings = value instanceof ON_Object ? [...(value[ATTACHMENTS]?.peek().userStrings ?? [])] : [];
  // The order of fields depends on how a value was made.
  return [...fields, ...strings.map(String)].sort().join();
}
