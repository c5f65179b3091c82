import { type ON_Object, peekUserData } from "../../archive/object";
import { ON_UserData } from "../../archive/user-data";
import type { ON_UUID } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import { XmlElement } from "../xml/element";
import { type FieldTable, readFields, writeFields } from "../xml/fields";
import { checkXmlLength, documentText, parseDocument, type XmlDocument } from "../xml/parse";

const UTF16_XML = 1;
const UTF8_XML = 2;

/** A kind of user data that holds XML. */
export interface XmlDataKind {
  readonly id: ON_UUID;
  readonly classId: ON_UUID;
  readonly pluginId: ON_UUID;
  /** What to call it in a message. */
  readonly noun: string;
}

export function dataOf(object: Readonly<ON_Object>, kind: XmlDataKind): ON_UserData | undefined {
  return peekUserData(object as ON_Object).find(({ id }) => id === kind.id);
}

export function objectXmlText(item: ON_UserData, noun: string): string {
  return item.read((reader) => {
    const version = reader.int32();
    checkXmlLength(reader.remaining, `The XML of ${noun}`);
    if (version === UTF16_XML) return reader.string();
    if (version === UTF8_XML) return new TextDecoder().decode(reader.view(reader.count()));
    throw new OpenNurbsError("unsupported-version", `The XML of ${noun} has the unknown version ${version}.`);
  });
}

function parsed(item: ON_UserData | undefined, { noun }: XmlDataKind): XmlDocument {
  const text = item ? objectXmlText(item, noun) : "";
  return /^[\s\0]*$/.test(text)
    ? { before: "", root: new XmlElement("xml"), after: "\r\n\0" }
    : parseDocument(text, `The XML of ${noun}`);
}

export function readObjectXml(object: Readonly<ON_Object>, kind: XmlDataKind): XmlElement | undefined {
  const item = dataOf(object, kind);
  return item && parsed(item, kind).root;
}

/** Edits the XML and returns the step that attaches it, which cannot fail. XML that is as it was keeps its bytes. */
export function prepareObjectXml(object: ON_Object, kind: XmlDataKind, edit: (root: XmlElement) => void): () => void {
  const old = dataOf(object, kind);
  const document = parsed(old, kind);
  const before = documentText(document);
  edit(document.root);
  const text = documentText(document);
  return () => {
    if (text === before) return;
    if (document.root.children.length === 0) return void object.removeUserData(kind.id);
    const item = ON_UserData.create({ ...kind, classId: old?.classId ?? kind.classId }, (writer) => {
      writer.int32(UTF8_XML);
      writer.numberArray(Uint8Array, 1, new TextEncoder().encode(text));
    });
    if (old) Object.assign(item, { xform: old.xform, copyCount: old.copyCount });
    const at = object.userData.findIndex(({ id }) => id === kind.id);
    object.userData[at < 0 ? object.userData.length : at] = item;
  };
}

/** The element that a value was read from, with the nodes that we don't know. Spreading the value keeps it. */
const SOURCE = Symbol.for("opennurbs-ts.xml");

interface Sourced {
  [SOURCE]?: XmlElement;
}

export function sourceOf(value: object): XmlElement | undefined {
  return (value as Sourced)[SOURCE];
}

export function valueFrom<T extends object>(element: XmlElement, table: FieldTable<T>): T {
  // Frozen, so that a deep copy of the value shares it.
  return { ...readFields(element, table), [SOURCE]: Object.freeze(element.clone()) };
}

export function checkFieldNames(value: unknown, what: string, keys: readonly string[]): asserts value is object {
  if (typeof value !== "object" || value === null || Array.isArray(value) || Symbol.toStringTag in value) {
    throw new OpenNurbsError("invalid-argument", `${what} must be an object.`);
  }
  const stray = Object.keys(value).find((key) => !keys.includes(key));
  if (stray !== undefined) throw new OpenNurbsError("invalid-argument", `${what} has no field "${stray}".`);
}

/** Makes the element for a value: an edited copy of the one that it was read from, or a new one with every field. */
export function elementFor<T extends object>(
  name: string,
  table: FieldTable<T>,
  value: Partial<T>,
  fresh: Partial<T> = {},
): XmlElement {
  const source = sourceOf(value);
  const element = source?.name.toLowerCase() === name ? source.clone() : undefined;
  if (element) writeFields(element, table, value, true);
  if (element) return element;
  const made = new XmlElement(name);
  writeFields(made, table, { ...readFields(undefined, table), ...fresh });
  writeFields(made, table, value);
  return made;
}

/** Makes these a parent's children of that name, leaving alone those that stay as they are. */
export function replaceChildren(parent: XmlElement, name: string, elements: readonly XmlElement[]): void {
  const old = parent.children.filter((child) => child.name.toLowerCase() === name);
  for (const [i, element] of elements.entries()) {
    if (old[i]?.toString() === element.toString()) continue;
    parent.add(element, old[i]);
    old[i]?.remove();
  }
  for (const child of old.slice(elements.length)) child.remove();
}
