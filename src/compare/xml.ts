import type { XmlElement } from "../render-content/xml/element";
import { readValue, typeOf } from "../render-content/xml/values";
import { numberedMap } from "./pairing";

/** Rhino 8 names a parameter in an attribute. */
const keyOf = ({ name, attributes }: XmlElement): string => (name === "parameter" && attributes.get("name")) || name;

function valueIn(element: XmlElement): unknown {
  if (!typeOf(element)) return element.text.trim() || undefined;
  const value = readValue(element);
  return typeof value === "object" ? Object.values(value) : value;
}

/** An element's value, or a map of its attributes and children, however they are spelt. Undefined if it says nothing. */
export function xmlForm(element: XmlElement, skipped?: ReadonlySet<XmlElement>): unknown {
  const isNamed = keyOf(element) !== element.name;
  const entries: [string, unknown][] = [];
  for (const [name, text] of element.attributes)
    if (name !== "type" && !(isNamed && name === "name")) entries.push([`@${name}`, text]);
  for (const child of element.children) {
    const form = skipped?.has(child) ? undefined : xmlForm(child, skipped);
    if (form !== undefined) entries.push([keyOf(child), form]);
  }
  const value = valueIn(element);
  return entries.length === 0 ? value : numberedMap([["", value], ...entries]);
}
