import { objectFromJson } from "opennurbs-ts";
import { entriesOf, rhino, withRhino } from "./rhino3dm";

const TABLES = ["layers", "linetypes", "materials", "groups", "instanceDefinitions", "dimstyles"];

/** Each handle keeps its whole file in memory. A table's own `delete` would remove an entry. */
const free = (handle) => rhino.File3dm.prototype.delete.call(handle);

function describe(handle) {
  // rhino3dm encodes an old text empty unless it has been looked at.
  handle.plainText;
  return { kind: handle.constructor.name, id: handle.id, name: handle.name, json: handle.encode() };
}

/** What rhino3dm reads from a file: the encoding of each object's geometry and attributes, and of each table entry. */
export function seenByRhino(bytes) {
  return withRhino(bytes, (file) => {
    const seen = { geometry: [], attributes: [] };
    const objects = file.objects();
    for (const object of entriesOf(objects)) {
      const [geometry, attributes] = [object.geometry(), object.attributes()];
      seen.attributes.push(describe(attributes));
      seen.geometry.push({ ...describe(geometry), id: attributes.id });
      [geometry, attributes, object].forEach(free);
    }
    free(objects);
    for (const name of TABLES) {
      const table = file[name]();
      const entries = entriesOf(table);
      seen[name] = entries.map(describe);
      // Freeing a linetype corrupts rhino3dm's memory.
      [...(name === "linetypes" ? [] : entries), table].forEach(free);
    }
    return seen;
  });
}

/** The fields of a decoded value, with the parts that are decoded on demand. */
function fieldsOf(value) {
  if (value instanceof Map) return Object.fromEntries(value);
  if ("peek" in value) return { value: value.peek() };
  if ("payload" in value) {
    const { payload, savedAsUnknown, ...header } = value;
    const stamps = [savedAsUnknown, payload.archiveVersion, payload.openNurbsVersion];
    return { ...header, stamps, contents: payload.toBytes() };
  }
  if (!("userData" in value)) return value;
  const userData = Object.fromEntries(value.userData.map((item) => [item.id, item]));
  return { ...value, userData, userStrings: value.userStrings };
}

function collectDifferences(before, after, path, found) {
  if (Object.is(before, after)) return;
  if (typeof before !== "object" || typeof after !== "object" || !before || !after) found.push({ path, before, after });
  else if (ArrayBuffer.isView(before)) {
    if (before.length !== after.length || before.some((number, i) => !Object.is(number, after[i])))
      found.push({ path, before, after });
  } else {
    const [first, second] = [before, after].map(fieldsOf);
    for (const key of new Set([...Object.keys(first), ...Object.keys(second)])) {
      collectDifferences(first[key], second[key], Array.isArray(first) ? path : `${path}.${key}`, found);
    }
  }
}

function isValid({ json }) {
  const handle = rhino.CommonObject.decode(json);
  const { isValid } = handle;
  free(handle);
  return isValid;
}

/**
 * The fields in which two readings by rhino3dm differ. Encodings are decoded only to name those fields; where that
 * names none, the path ends in "bytes".
 */
export function differences(before, after) {
  return Object.keys(before).flatMap((table) => {
    const counts = [before, after].map((seen) => seen[table].length);
    if (counts[0] !== counts[1]) return [{ path: `${table}.count`, before: counts[0], after: counts[1] }];
    return before[table].flatMap((first, position) => {
      const second = after[table][position];
      if (first.json.data === second.json.data) return [];
      const found = [];
      collectDifferences(objectFromJson(first.json), objectFromJson(second.json), first.kind, found);
      if (table === "attributes" && first.id !== second.id) found.push({ path: "ObjectAttributes.id" });
      if (found.length === 0) found.push({ path: `${first.kind}.bytes` });
      if (table === "geometry" && !isValid(second) && isValid(first)) found.push({ path: `${first.kind}.isValid` });
      return found.map((difference) => ({ ...difference, id: first.id, name: first.name, table, position }));
    });
  });
}
