import { ON_BinaryArchiveReader } from "../../src/archive/reader";
import { ON_BinaryArchiveWriter } from "../../src/archive/writer";
import { ON_Point, read3dm, write3dm } from "../../src/index";
import { entriesOf, rhino, withRhino } from "./rhino3dm";

export const testId = (number) => `5eed0000-0000-4000-8000-${String(number).padStart(12, "0")}`;

/** Writes a model whatever it loses, and returns the bytes with the messages of the losses. */
export function writeWithLosses(model, options) {
  const losses = [];
  const bytes = write3dm(model, { ...options, allowLoss: true, onLoss: ({ message }) => losses.push(message) });
  return { bytes, losses };
}

/** Has rhino3dm read a file and save it again, which shows the fields that it has no property for. */
export const resavedByRhino = (bytes) => read3dm(withRhino(bytes, (file) => file.toByteArray()));

/** Replaces all geometry, so that a spec of the tables neither waits for it nor depends on it. */
export function withoutGeometry(model) {
  for (const object of model.objects) object.geometry = new ON_Point();
  model.bitmaps.remove([...model.bitmaps]);
  return model;
}

/** Every property of a rhino3dm object, with enumerations as their numbers. */
export function propertiesOf(object) {
  const properties = {};
  for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(object)))) {
    if (get) properties[key] = object[key]?.value ?? object[key];
  }
  return properties;
}

/** Maps the entries of a rhino3dm table and frees them, since each handle keeps its whole file in memory. */
function mapEntries(table, map) {
  const entries = entriesOf(table);
  const results = entries.map(map);
  // A table's own `delete` removes an entry, and freeing a linetype corrupts rhino3dm's memory.
  const handles = table instanceof rhino.File3dmLinetypeTable ? [table] : [...entries, table];
  for (const handle of handles) rhino.File3dm.prototype.delete.call(handle);
  return results;
}

/** What rhino3dm sees in the tables and attributes of a file. */
export function tablesSeenByRhino(bytes) {
  const describe = (entry) => ({ ...propertiesOf(entry), encoded: entry.encode().data });
  const describeAttributes = (object) => {
    const attributes = object.attributes();
    const seen = describe(attributes);
    attributes.delete();
    return seen;
  };
  const tables = ["layers", "linetypes", "materials", "groups", "instanceDefinitions"];
  return withRhino(bytes, (file) => ({
    ...Object.fromEntries(tables.map((name) => [name, mapEntries(file[name](), describe)])),
    attributes: mapEntries(file.objects(), describeAttributes),
  }));
}

/** Writes with `write` and hands `read` a reader of the result. Returns its value, the losses and the warnings. */
export function throughArchive(versions, write, read) {
  const writer = new ON_BinaryArchiveWriter(versions);
  write(writer);
  const bytes = writer.toBytes();
  const reader = new ON_BinaryArchiveReader(bytes, versions);
  const warnings = [];
  reader.setup = { ...reader.setup, onWarning: ({ code }) => warnings.push(code) };
  return { value: read(reader), bytes, warnings, losses: writer.losses.map(({ message }) => message) };
}

/** An object's named fields, without its user data and other hidden parts. */
export const fieldsOf = (value) => Object.fromEntries(Object.entries(value));
