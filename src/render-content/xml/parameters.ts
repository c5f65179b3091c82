import { OpenNurbsError } from "../../errors";
import { checkXmlText, XmlElement } from "./element";
import { formatValue, type RenderValue, readValue, storeText, typeFor, typeOf } from "./values";

/** Rhino 8 names a parameter in an attribute, so that any name will do. Earlier releases read the other list. */
const NAMED_LIST = "parameters-v8";
const TAGGED_LIST = "parameters";
const TAG_NAME = /^[A-Za-z_][\w.-]*$/;

export const PARAMETER_LISTS: readonly string[] = [NAMED_LIST, TAGGED_LIST];

function nameOf(parameter: XmlElement): string {
  return parameter.parent?.name === NAMED_LIST ? (parameter.attributes.get("name") ?? "") : parameter.name;
}

function entryOf(list: XmlElement | undefined, name: string): XmlElement | undefined {
  return list?.name === NAMED_LIST ? list.children.find((entry) => nameOf(entry) === name) : list?.child(name);
}

/** The values in a list. As in openNURBS, an entry without a type has none. */
export function valuesIn(list: XmlElement | undefined): Map<string, RenderValue> {
  return new Map(list?.children.filter(typeOf).map((entry) => [nameOf(entry), readValue(entry)]));
}

export function valueIn(list: XmlElement | undefined, name: string): RenderValue | undefined {
  const entry = entryOf(list, name);
  return entry && typeOf(entry) ? readValue(entry) : undefined;
}

/** The list that openNURBS reads of a piece of content. */
export function parametersOf(content: XmlElement): XmlElement | undefined {
  return content.child(NAMED_LIST) ?? content.child(TAGGED_LIST);
}

/** Checks a value against the type that its parameter has, or else gets, and returns the type and the text. */
function prepared(list: XmlElement | undefined, name: string, value: RenderValue, type?: string): [string, string] {
  checkXmlText(name, "A parameter's name");
  if (list?.name === NAMED_LIST ? name === "" : !TAG_NAME.test(name) && !entryOf(list, name)) {
    throw new OpenNurbsError("invalid-argument", `"${name}" cannot be the name of a parameter here.`);
  }
  const settled = typeIn(list, name) ?? type ?? typeFor(value);
  return [settled, formatValue(settled, value, `The parameter "${name}"`)];
}

/** Sets a value in the list at a path. */
export function setValueIn(owner: XmlElement, path: string, name: string, value: RenderValue, type?: string): void {
  const [settled, text] = prepared(owner.find(path), name, value, type);
  storeText(owner.obtain(path).obtain(name), settled, text);
}

/** Sets a parameter of a piece of content in each of its lists. */
export function setParameter(content: XmlElement, name: string, value: RenderValue, type?: string): void {
  const [settled, text] = prepared(parametersOf(content), name, value, type);
  const named = content.child(NAMED_LIST);
  if (named) {
    const entry = entryOf(named, name) ?? named.add(new XmlElement("parameter"));
    entry.setAttribute("name", name);
    storeText(entry, settled, text);
  }
  if (TAG_NAME.test(name) || content.child(TAGGED_LIST)?.child(name)) {
    const list = content.obtain(TAGGED_LIST);
    storeText(list.child(name) ?? list.add(new XmlElement(name)), settled, text);
  }
}

export function typeIn(list: XmlElement | undefined, name: string): string | undefined {
  const entry = entryOf(list, name);
  return (entry && typeOf(entry)) || undefined;
}
