import { ON_Object } from "../../archive/object";
import { createUuid, NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import type { ONX_Model } from "../../model/model";
import { copyEmbeddedFile } from "../../model/plug-in-data/embedded-files";
import { keptIndex } from "../../model/tables/kept-index";
import { ON_Material } from "../../model/tables/material";
import { isOutOfStep, linkMaterial, markInStep } from "../../model/tables/render-content-id";
import { isEdited } from "../content/catch-up";
import { addTopLevel, type ContentIndex, contentIndex, contentsById, stemOf } from "../content/content-index";
import { familyOf, idOf, setId } from "../content/elements";
import { hold, peekDocument, readable } from "../held-document";
import { idsBelow, idsOnObject, renameIds, renameIdsOnObject } from "../uses";
import type { XmlElement } from "../xml/element";
import { ContentComparer, type Located, mayBePath } from "./same-content";
import { scaleContentTextures, scalePlainTextures } from "./world-textures";

/** How far content may lead to other content by id. Rhino's own types never do. */
const MAX_CHAIN = 32;

function pathsIn(content: XmlElement): XmlElement[] {
  return [...content.walk()].filter(({ text }) => mayBePath(text));
}

interface Documents {
  readonly source: ReadonlyMap<ON_UUID, XmlElement>;
  readonly target: ContentIndex;
}

/** The last scaled copy of each document, which spares a loop of imports from making it each time. */
const scaled = /* @__PURE__ */ new WeakMap<XmlElement, { revision: number; factor: number; copy: XmlElement }>();

const materialsByContent = /* @__PURE__ */ keptIndex<ON_Material, Map<ON_UUID, ON_Material[]>>(() => new Map());

function scaledContents(root: XmlElement, factor: number): ReadonlyMap<ON_UUID, XmlElement> {
  if (factor === 1) return contentsById(root);
  let kept = scaled.get(root);
  if (kept?.revision !== root.revision || kept.factor !== factor) {
    kept = { revision: root.revision, factor, copy: root.clone() };
    scaleContentTextures(kept.copy, factor);
    scaled.set(root, kept);
  }
  return contentsById(kept.copy);
}

/** The render content of an import. `adapt` plans and changes no model; `copyImages` and `bring` carry it out. */
export class ContentImport {
  readonly #source: ONX_Model;
  readonly #target: ONX_Model;
  /** From the source's units to the target's. */
  readonly #factor: number;
  readonly #onProblem: (cause: { message: string }) => void;
  /** The target's id for each of the source's. */
  readonly #ids = new Map<ON_UUID, ON_UUID>();
  /** Copies to add, by the ids that they will have. */
  readonly #pending = new Map<ON_UUID, XmlElement>();
  /** Those copies and all in their slots, by id. */
  readonly #planned = new Map<ON_UUID, XmlElement>();
  #isCaughtUp = false;
  readonly #comparer = new ContentComparer((id) => this.#ids.get(id) ?? id);
  #documents: Documents | "unreadable" | undefined;

  constructor(target: ONX_Model, source: ONX_Model, factor: number, warn: (message: string) => void) {
    [this.#source, this.#target, this.#factor] = [source, target, factor];
    this.#onProblem = ({ message }) => warn(`Render content was left behind. ${message}`);
  }

  /** Call it before copying one of the source's table entries, so that a material's edits are in its content. */
  prepare(entry: object): void {
    if (entry instanceof ON_Material && isEdited(entry)) this.#catchUpSource();
  }

  /** This looks at every material, so it waits until the import meets one that may need it. */
  #catchUpSource(): void {
    if (this.#isCaughtUp || !this.#source.userTables.rendererDocument) return;
    this.#isCaughtUp = true;
    readable(() => hold(peekDocument(this.#source)).catchUp());
    if (this.#documents !== "unreadable") this.#documents = undefined;
  }

  /** Gives a copy of a material, a layer or attributes the target's ids for content, in place. */
  adapt(value: object): void {
    if (value instanceof ON_Material) {
      if (this.#factor !== 1) scalePlainTextures(value, this.#factor);
      // An edit that its content never heard of wins, as it would on saving.
      const isUntied = isOutOfStep(value);
      if (isUntied && this.#open()?.source.has(value.renderContentId)) {
        const message = `The material "${value.name}" was edited without it: call getRenderDocument on its model first.`;
        this.#onProblem({ message });
      }
      const id = isUntied ? NIL_UUID : this.#plan(value.renderContentId);
      if (id !== value.renderContentId) linkMaterial(value, id);
      else markInStep(value);
    } else if (value instanceof ON_Object) this.#rename(value, (id) => this.#planNamed(id, 0));
  }

  /** False for materials that look alike in their own fields, where the second lacks the content of the first. */
  agree(incoming: object, existing: object): boolean {
    if (!(incoming instanceof ON_Material && existing instanceof ON_Material)) return true;
    if (incoming.renderContentId === existing.renderContentId || isOutOfStep(incoming)) return true;
    const wanted = this.#locate(incoming.renderContentId);
    const found = wanted && this.#locate(existing.renderContentId);
    return !wanted || (found !== undefined && readable(() => this.#comparer.same(wanted, found)) === true);
  }

  /** Equal for nearly all table entries that {@link agree}. */
  printOf(entry: object): string {
    const located = entry instanceof ON_Material ? this.#locate(entry.renderContentId) : undefined;
    return located ? this.#printOf(located) : "";
  }

  #printOf(located: Located): string {
    return readable(() => this.#comparer.printOf(located)) ?? "";
  }

  /** Embeds the images of a material that is being added. */
  copyImages(material: ON_Material): void {
    const wasInStep = !isOutOfStep(material);
    for (const { imageFile } of material.textures) {
      if (!copyEmbeddedFile(this.#source, this.#target, imageFile)) imageFile.embeddedFileId = NIL_UUID;
    }
    // A path that had to change does so in the content too.
    if (wasInStep) markInStep(material);
  }

  /** Adds the content that a value refers to, and points its shut lining at the copies of the curves. */
  bring(value: object, objectIds: ReadonlyMap<ON_UUID, ON_UUID>): void {
    if (value instanceof ON_Material) this.#add(value.renderContentId);
    else if (value instanceof ON_Object) {
      for (const id of idsOnObject(value)) this.#add(id);
      this.#rename(value, (id) => objectIds.get(id) ?? id);
    }
  }

  #rename(object: ON_Object, renamed: (id: ON_UUID) => ON_UUID): void {
    const ids = new Map(idsOnObject(object).map((id) => [id, renamed(id)]));
    if ([...ids].every(([from, to]) => from === to)) return;
    readable(() => renameIdsOnObject(object, (id) => ids.get(id) ?? id), this.#onProblem);
  }

  /** Nothing is parsed for an import that meets no id of content. */
  #open(): Documents | undefined {
    this.#documents ??=
      readable(() => {
        const source = scaledContents(peekDocument(this.#source).root, this.#factor);
        return { source, target: contentIndex(peekDocument(this.#target).root) };
      }, this.#onProblem) ?? "unreadable";
    return this.#documents === "unreadable" ? undefined : this.#documents;
  }

  #locate(id: ON_UUID): Located | undefined {
    const pending = this.#pending.get(id);
    if (pending) return { content: pending, model: this.#source };
    const content = id === NIL_UUID ? undefined : (this.#planned.get(id) ?? this.#open()?.target.byId.get(id));
    return content && this.#caughtUp(content);
  }

  /** The target's content with its materials' edits. Looking at all of them would make a loop of imports quadratic. */
  #caughtUp(content: XmlElement): Located {
    const model = this.#target;
    if (model.userTables.rendererDocument && content.name === "material") {
      readable(
        () => this.#sharersOf(idOf(content)).some(isOutOfStep) && hold(peekDocument(model)).materialsOf(idOf(content)),
      );
    }
    return { content, model };
  }

  /** The target's materials that stand for a render material, or did when they were first seen. */
  #sharersOf(id: ON_UUID): readonly ON_Material[] {
    const { materials } = this.#target;
    const sharers = materialsByContent(materials, (index, material) => {
      const { renderContentId } = material;
      if (!index.get(renderContentId)?.push(material)) index.set(renderContentId, [material]);
    });
    // Content that none stood for then may have been tied to one since.
    if (!sharers.has(id))
      sharers.set(
        id,
        [...materials].filter(({ renderContentId }) => renderContentId === id),
      );
    return sharers.get(id) as ON_Material[];
  }

  /** Plans content that an object or other content names, whose plain materials we have not seen. */
  #planNamed(id: ON_UUID, depth: number): ON_UUID {
    if (id !== NIL_UUID && this.#open()?.source.get(id)?.name === "material") this.#catchUpSource();
    return this.#plan(id, depth);
  }

  #plan(id: ON_UUID, depth = 0): ON_UUID {
    const documents = id === NIL_UUID ? undefined : this.#open();
    const content = documents?.source.get(id);
    if (!documents || !content || this.#ids.has(id) || depth > MAX_CHAIN) return this.#ids.get(id) ?? id;
    const own = familyOf(content).map(idOf);
    const isTaken = own.some((one) => this.#planned.has(one) || documents.target.byId.has(one));
    this.#ids.set(id, isTaken ? createUuid() : id);
    for (const other of idsBelow(content)) if (!own.includes(other)) this.#planNamed(other, depth + 1);
    readable(() => this.#match(documents, content, isTaken), this.#onProblem);
    return this.#ids.get(id) as ON_UUID;
  }

  #match({ target }: Documents, content: XmlElement, needsNewIds: boolean): void {
    const id = idOf(content);
    // Damage in an image shows here, while nothing has changed.
    for (const { text } of pathsIn(content)) this.#comparer.digestsOf(this.#source)(text);
    const alike = target.byStem.candidates(
      stemOf(content),
      () => this.#printOf({ content, model: this.#source }),
      (other) => this.#printOf(this.#caughtUp(other)),
    );
    const equal = [this.#planned.get(id) ?? target.byId.get(id) ?? [], alike]
      .flat()
      .find((other) => this.#comparer.same({ content, model: this.#source }, this.#caughtUp(other)));
    if (equal) return void this.#ids.set(id, idOf(equal));
    const copy = content.clone();
    const within = new Map(familyOf(copy).map((piece) => [idOf(piece), needsNewIds ? createUuid() : idOf(piece)]));
    within.set(id, this.#ids.get(id) as ON_UUID);
    for (const piece of familyOf(copy)) if (needsNewIds) setId(piece, within.get(idOf(piece)) as ON_UUID);
    renameIds(copy, (other) => within.get(other) ?? this.#ids.get(other) ?? other);
    for (const piece of familyOf(copy)) this.#planned.set(idOf(piece), piece);
    this.#pending.set(idOf(copy), copy);
  }

  #add(id: ON_UUID): void {
    const content = this.#pending.get(id);
    if (!content) return;
    this.#pending.delete(id);
    const copied = new Map<string, string>();
    for (const path of pathsIn(content)) {
      if (!copied.has(path.text)) {
        copied.set(path.text, copyEmbeddedFile(this.#source, this.#target, path.text)?.path ?? path.text);
      }
      path.text = copied.get(path.text) as string;
    }
    addTopLevel(hold(peekDocument(this.#target)).root, content);
    for (const other of idsBelow(content)) this.#add(other);
  }
}
