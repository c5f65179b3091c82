import { ON_BinaryArchiveReader } from "../../src/archive/reader";
import { ON_BinaryArchiveWriter } from "../../src/archive/writer";
import { read3dm, write3dm } from "../../src/index";
import { withRhino } from "./rhino3dm";

export const testId = (number) => `5eed0000-0000-4000-8000-${String(number).padStart(12, "0")}`;

/** Writes a model whatever it loses, and returns the bytes with the messages of the losses. */
export function writeWithLosses(model, options) {
  const losses = [];
  const bytes = write3dm(model, { ...options, allowLoss: true, onLoss: ({ message }) => losses.push(message) });
  return { bytes, losses };
}

/** Has rhino3dm read a file and save it again, which shows the fields that it has no property for. */
export const resavedByRhino = (bytes) => read3dm(withRhino(bytes, (file) => file.toByteArray()));

/** Every property of a rhino3dm object, with enumerations as their numbers. */
export function propertiesOf(object) {
  const properties = {};
  for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(object)))) {
    if (get) properties[key] = object[key]?.value ?? object[key];
  }
  return properties;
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
