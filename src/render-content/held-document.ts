import { sameBytes } from "../bytes/byte-source";
import { NIL_UUID, type ON_UUID } from "../bytes/uuid";
import { isOpenNurbsError, type OpenNurbsError } from "../errors";
import type { ONX_Model } from "../model/model";
import { editedRendererTable, RENDERER_ID, rendererXml } from "../model/plug-in-data/renderer-table";
import type { UserTable } from "../model/plug-in-data/user-table";
import type { ON_Material } from "../model/tables/material";
import { catchUp } from "./content/catch-up";
import { XmlElement } from "./xml/element";
import { checkXmlLength, documentText, parseDocument, type XmlDocument } from "./xml/parse";

const NOUN = "The renderer's document";

function parsed(bytes: Uint8Array): XmlDocument {
  checkXmlLength(bytes.length, NOUN);
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  return /^[\s\0]*$/.test(text) ? { before: "", root: new XmlElement("xml"), after: "" } : parseDocument(text, NOUN);
}

/** The parsed XML of a model. Writing calls `flush`, and knows nothing else of it. */
export class HeldDocument {
  readonly model: ONX_Model;
  readonly #document: XmlDocument;
  /** The table, its XML and the text of that, when they last agreed. */
  #table: UserTable | undefined;
  #bytes: Uint8Array;
  #text: string;

  constructor(model: ONX_Model) {
    this.model = model;
    this.#table = model.userTables.get(RENDERER_ID);
    this.#bytes = rendererXml(model.userTables);
    this.#document = parsed(this.#bytes);
    this.#text = documentText(this.#document);
  }

  get root(): XmlElement {
    return this.#document.root;
  }

  /** False once the table has been removed, or replaced by one with other XML. */
  get isCurrent(): boolean {
    const { userTables } = this.model;
    const table = userTables.get(RENDERER_ID);
    if (table === this.#table) return true;
    const bytes = table && readable(() => rendererXml(userTables));
    if (!bytes || !sameBytes(bytes, this.#bytes)) return false;
    this.#table = table;
    return true;
  }

  /** The plain materials that stand for a render material, once their edits are in the document. */
  materialsOf(id: ON_UUID): ON_Material[] {
    if (id === NIL_UUID) return [];
    const isLinked = ({ renderContentId }: ON_Material): boolean => renderContentId === id;
    const linked = [...this.model.materials].filter(isLinked);
    catchUp(this.root, linked);
    return linked.filter(isLinked);
  }

  catchUp(): void {
    catchUp(this.root, [...this.model.materials]);
  }

  flush(): void {
    if (!this.isCurrent) return;
    this.catchUp();
    const text = documentText(this.#document);
    if (text === this.#text) return;
    const bytes = new TextEncoder().encode(text);
    checkXmlLength(bytes.length, NOUN);
    this.model.userTables.put(editedRendererTable(this.model.userTables, { xml: bytes }));
    [this.#table, this.#bytes, this.#text] = [this.model.userTables.get(RENDERER_ID), bytes, text];
  }
}

/** Spares a loop of imports from parsing its source each time. */
const peeked = /* @__PURE__ */ new WeakMap<ONX_Model, HeldDocument>();

/** A model's document. Asking changes nothing in how the model is saved, so `hold` it before any edit. */
export function peekDocument(model: ONX_Model): HeldDocument {
  const known = [model.userTables.rendererDocument as HeldDocument | undefined, peeked.get(model)];
  const document = known.find((one) => one?.isCurrent) ?? new HeldDocument(model);
  peeked.set(model, document);
  return document;
}

/** Makes a document the one that the model saves. */
export function hold(document: HeldDocument): HeldDocument {
  // Not enumerable, so that printing a model does not print the XML.
  Object.defineProperty(document.model.userTables, "rendererDocument", { value: document, configurable: true });
  return document;
}

/** Runs what reads XML for a job that can do without. If the XML is damaged, `onProblem` hears why. */
export function readable<T>(read: () => T, onProblem?: (error: OpenNurbsError) => void): T | undefined {
  try {
    return read();
  } catch (error) {
    const isDamage = isOpenNurbsError(
      error,
      "corrupt",
      "truncated",
      "bad-crc",
      "unsupported-version",
      "limit-exceeded",
    );
    if (!isDamage && !(onProblem && isOpenNurbsError(error, "not-loaded"))) throw error;
    onProblem?.(error as OpenNurbsError);
    return undefined;
  }
}
