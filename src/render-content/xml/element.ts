import { OpenNurbsError } from "../../errors";

/** What XML cannot hold, even as a reference: most control characters, and halves of surrogate pairs. */
export const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function checkXmlText(text: unknown, what: string): asserts text is string {
  if (typeof text === "string" && text.search(NOT_XML) < 0) return;
  throw new OpenNurbsError("invalid-argument", `${what} must be a string without control characters.`);
}

function escaped(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (char) => ESCAPES[char] ?? `&#${char.charCodeAt(0)};`);
}

/** What parsing found of an element. Strings among the nodes are source text: spaces, comments and the like. */
export interface ParsedElement {
  readonly attributes: Map<string, string>;
  readonly nodes: (XmlElement | string)[];
  readonly text: string;
  readonly startTag: string | undefined;
  readonly source: string | undefined;
}

/** An element that is written back as its source text, but for the parts that have been edited. */
export class XmlElement {
  readonly name: string;
  parent: XmlElement | undefined;
  readonly #attributes: Map<string, string>;
  #nodes: (XmlElement | string)[];
  #text: string;
  #startTag: string | undefined;
  #source: string | undefined;
  #revision = 0;

  constructor(name: string, parsed?: ParsedElement) {
    this.name = name;
    this.#attributes = parsed?.attributes ?? new Map();
    this.#nodes = parsed?.nodes ?? [];
    this.#text = parsed?.text ?? "";
    this.#startTag = parsed?.startTag;
    this.#source = parsed?.source;
    for (const child of this.children) child.parent = this;
  }

  /** Grows with each edit to this element or one below it. */
  get revision(): number {
    return this.#revision;
  }

  get children(): XmlElement[] {
    return this.#nodes.filter((node) => typeof node !== "string");
  }

  get attributes(): ReadonlyMap<string, string> {
    return this.#attributes;
  }

  get text(): string {
    return this.#text;
  }

  set text(text: string) {
    if (text === this.#text) return;
    this.#text = text;
    this.#nodes = [escaped(text), ...this.children];
    this.#touch();
  }

  setAttribute(name: string, value: string | undefined): void {
    if (this.#attributes.get(name) === value) return;
    if (value === undefined) this.#attributes.delete(name);
    else this.#attributes.set(name, value);
    this.#startTag = undefined;
    this.#touch();
  }

  /** Like openNURBS, this ignores case. */
  child(name: string): XmlElement | undefined {
    const key = name.toLowerCase();
    return this.children.find((child) => child.name.toLowerCase() === key);
  }

  /** The element at a path such as `settings/sun`. */
  find(path: string): XmlElement | undefined {
    return path.split("/").reduce<XmlElement | undefined>((at, name) => at?.child(name), this);
  }

  /** The element at a path, which is made if there is none. */
  obtain(path: string): XmlElement {
    return path.split("/").reduce<XmlElement>((at, name) => at.child(name) ?? at.add(new XmlElement(name)), this);
  }

  add(child: XmlElement, before?: XmlElement): XmlElement {
    child.remove();
    this.#nodes.splice(before ? this.#nodes.indexOf(before) : this.#nodes.length, 0, child, "\r\n");
    child.parent = this;
    this.#touch();
    return child;
  }

  remove(): void {
    const { parent } = this;
    if (!parent) return;
    const at = parent.#nodes.indexOf(this);
    const next = parent.#nodes[at + 1];
    parent.#nodes.splice(at, typeof next === "string" && next.trim() === "" ? 2 : 1);
    parent.#touch();
    this.parent = undefined;
  }

  /** This element and all below it, in document order. */
  *walk(): Generator<XmlElement> {
    yield this;
    for (const child of this.children) yield* child.walk();
  }

  clone(): XmlElement {
    return new XmlElement(this.name, {
      attributes: new Map(this.#attributes),
      nodes: this.#nodes.map((node) => (typeof node === "string" ? node : node.clone())),
      text: this.#text,
      startTag: this.#startTag,
      source: this.#source,
    });
  }

  toString(): string {
    if (this.#source !== undefined) return this.#source;
    const attributes = Array.from(this.#attributes, ([name, value]) => ` ${name}="${escaped(value)}"`);
    const start = this.#startTag ?? `<${this.name}${attributes.join("")}`;
    const body = this.#nodes.join("");
    return body === "" ? `${start}/>` : `${start}>${body}</${this.name}>`;
  }

  #touch(): void {
    for (let at: XmlElement | undefined = this; at; at = at.parent) {
      at.#source = undefined;
      at.#revision++;
    }
  }
}
