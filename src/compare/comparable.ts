import type { Attachments } from "../archive/attachments";
import { ATTACHMENTS, ON_Object } from "../archive/object";
import { Payload } from "../archive/payload";
import { Stored } from "../archive/stored";
import { type AnyMarks, type Reference, type ReferencedTableName, traitsOf } from "../archive/traits";
import { allUnknownFields } from "../archive/unknown-fields";
import { NIL_UUID, type ON_UUID } from "../bytes/uuid";
import { ON_Xform } from "../math/xform";
import { isA } from "../realms";
import type { Link } from "./changes";
import { type Form, settledForm } from "./forms";
import type { Side } from "./side";
import { userDataForm } from "./user-data";

/** Bookkeeping that a save keeps and a user can edit, so that it counts here. */
const TELLING = new Set(["id", "planeId", "tolerance"]);

function telling(value: unknown, side: Side): unknown {
  if (Array.isArray(value)) return value.map((item) => telling(item, side));
  return value === NIL_UUID || (typeof value === "number" && value < 0) ? side.unset : value;
}

/** A list of references is a set, but for groups, whose order says which holds which. */
function linksOf(value: unknown, reference: Reference, side: Side): unknown {
  const table = reference.replace("?", "") as ReferencedTableName;
  if (!Array.isArray(value)) return value === undefined ? value : side.resolve(table, value as number | ON_UUID);
  const keyOf = (link: unknown): string => (link as Link).key ?? String(link);
  const links = value.map((target) => side.resolve(table, target)).filter((link) => link !== -1);
  return table === "groups" ? links : links.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

function attach(form: Form, { userStrings, userData, otherChunks }: Attachments, side: Side): void {
  // A plain map, in which a key's letter case counts.
  if (userStrings.size > 0) form.userStrings = new Map(userStrings);
  if (userData.length > 0) form.userData = userDataForm(userData, side);
  if (otherChunks) form.otherChunks = otherChunks.map((chunk) => chunk.toBytes());
}

/**
 * A decoded value as plain records, lists and maps, without its bookkeeping and with each reference resolved. It shares
 * the value's arrays. The marks are those of a plain record, which has no traits of its own.
 */
export function comparable(
  value: unknown,
  side: Side,
  referenceMarks: AnyMarks<Reference> = {},
  bookkeepingMarks: AnyMarks<true> = {},
): unknown {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value) || isA(value, Set))
    return Array.from(value, (item) => comparable(item, side, referenceMarks, bookkeepingMarks));
  if (value instanceof ON_Xform) return value.elements;
  if (value instanceof Payload) return value.toBytes();
  if (value instanceof Stored) return comparable(value.peek(), side);
  if (isA(value, Map)) return new Map(Array.from(value, ([key, item]) => [key, comparable(item, side)]));
  const fields = value as Form;
  if ("r" in fields && "a" in fields) return [fields.r, fields.g, fields.b, fields.a];

  const traits = traitsOf(value);
  const references: AnyMarks<Reference> = traits.references ?? referenceMarks;
  const bookkeeping: AnyMarks<true> = traits.bookkeeping ?? bookkeepingMarks;
  const form: Form = {};
  for (const key of Object.keys(value)) {
    const [field, reference, kept] = [fields[key], references[key], bookkeeping[key]];
    if (kept === true) form[key] = TELLING.has(key) ? telling(field, side) : undefined;
    else if (typeof reference !== "string") form[key] = comparable(field, side, reference, kept);
    else form[key.replace(/I(ndex|d)$/, "").replace(/I(ndice|d)s$/, "s")] = linksOf(field, reference, side);
  }
  const attachments = value instanceof ON_Object ? value[ATTACHMENTS]?.peek() : undefined;
  if (attachments) attach(form, attachments, side);
  const unknown = allUnknownFields(value);
  if (unknown) form.newerFields = new Map(Object.entries(unknown).map(([slot, { bytes }]) => [slot, bytes]));
  return settledForm(form, value, side);
}
