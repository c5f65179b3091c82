import { type XmlElement as LibraryElement, parseXml } from "@rgrove/parse-xml";
import { OpenNurbsError } from "../../errors";
import { NOT_XML, XmlElement } from "./element";

/** Real documents are below a megabyte for each hundred materials, and nest about ten deep. */
export const MAX_XML_LENGTH = 64 << 20;
export const MAX_XML_DEPTH = 128;
const MAX_TAGS = 2_000_000;

const TAG = /<[^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*>/;
const MARKUP = /* @__PURE__ */ (() =>
  new RegExp(`<!--[^]*?(?:-->|$)|<!\\[CDATA\\[[^]*?(?:]]>|$)|<\\?[^]*?(?:\\?>|$)|<!|${TAG.source}`, "g"))();
const ATTRIBUTE = /\s([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** A root element, and the text around it. */
export interface XmlDocument {
  readonly before: string;
  readonly root: XmlElement;
  readonly after: string;
}

export function checkXmlLength(length: number, what: string): void {
  if (length > MAX_XML_LENGTH) throw new OpenNurbsError("limit-exceeded", `${what} is longer than 64 MB.`);
}

/** The parser recurses and builds a node for each tag, so this comes first. */
function checkLimits(text: string, what: string): void {
  checkXmlLength(text.length, what);
  let [depth, tags] = [0, 0];
  for (const [tag] of text.matchAll(MARKUP)) {
    if (tag === "<!") throw new OpenNurbsError("corrupt", `${what} declares a document type or entities.`);
    if (tag[1] === "/") depth--;
    else if (!"!?".includes(tag[1]) && !tag.endsWith("/>")) depth++;
    if (depth > MAX_XML_DEPTH) {
      throw new OpenNurbsError("limit-exceeded", `${what} nests deeper than ${MAX_XML_DEPTH} levels.`);
    }
    if (++tags > MAX_TAGS) throw new OpenNurbsError("limit-exceeded", `${what} has more than ${MAX_TAGS} tags.`);
  }
}

function unescaped(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (whole, name, digits) => {
    const code = Number(`0${digits}`);
    return name ? ENTITIES[name] : code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

/** Takes the structure from the parser and the words from the source, since openNURBS keeps spaces as they are. */
function convert(parsed: LibraryElement, whole: string): XmlElement {
  const source = whole.slice(parsed.start, parsed.end);
  const startTag = (TAG.exec(source) as RegExpExecArray)[0].replace(/\/?>$/, "");
  const attributes = new Map<string, string>();
  for (const [, name, double, single] of startTag.matchAll(ATTRIBUTE))
    attributes.set(name, unescaped(double ?? single));
  let text = "";
  const nodes = parsed.children.map((node) => {
    if (node.type === "element") return convert(node as LibraryElement, whole);
    const raw = whole.slice(node.start, node.end);
    if (node.type === "text") text += unescaped(raw);
    if (node.type === "cdata") text += raw.slice("<![CDATA[".length, -"]]>".length);
    return raw;
  });
  return new XmlElement(startTag.slice(1, 1 + parsed.name.length), { attributes, nodes, text, startTag, source });
}

/** Parses a document of Rhino's. No entity is ever declared, fetched or expanded, beyond XML's own five. */
export function parseDocument(text: string, what: string): XmlDocument {
  checkLimits(text, what);
  // Rhino writes things that XML forbids: a closing NUL, control characters, names that begin with a digit.
  // Their stand-ins have the same length, so offsets hold.
  const masked = text
    .replace(NOT_XML, " ")
    .replaceAll("&", "_")
    .replace(/(<\/?)\d/g, "$1_");
  let root: LibraryElement;
  try {
    root = parseXml(masked, { includeOffsets: true, preserveCdata: true, preserveComments: true })
      .root as LibraryElement;
  } catch (error) {
    if ((error as Error).name !== "XmlError") throw error;
    const { line, column } = error as { line: number; column: number };
    throw new OpenNurbsError("corrupt", `${what} is not well-formed XML, at line ${line}, column ${column}.`);
  }
  return { before: text.slice(0, root.start), root: convert(root, text), after: text.slice(root.end) };
}

export function documentText({ before, root, after }: XmlDocument): string {
  return before + root.toString() + after;
}
