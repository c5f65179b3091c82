import { NIL_UUID, type ON_UUID, parseUuid } from "../bytes/uuid";
import { checkClass } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { checkModel } from "../model/arguments";
import type { ONX_Model } from "../model/model";
import { ON_Material } from "../model/tables/material";
import { linkMaterial } from "../model/tables/render-content-id";
import { type PurgedRenderContent, type PurgeRenderContentOptions, purge } from "./carry/purge";
import { addTopLevel, contentsById } from "./content/content-index";
import { checkNesting, familyOf, freshCopy, idOf, nameOf, topLevelContents } from "./content/elements";
import { documents } from "./edit-content";
import { type HeldDocument, hold, peekDocument } from "./held-document";
import {
  ON_RenderContent,
  type ON_RenderEnvironment,
  ON_RenderMaterial,
  type ON_RenderTexture,
  type RenderContent,
  viewOf,
} from "./render-content";
import { ON_PostEffects } from "./settings/post-effects";
import {
  ditheringFields,
  environmentFields,
  groundPlaneFields,
  linearWorkflowFields,
  renderChannelFields,
  safeFrameFields,
  skylightFields,
} from "./settings/setting-fields";
import type {
  CurrentEnvironments,
  ON_Dithering,
  ON_GroundPlane,
  ON_LinearWorkflow,
  ON_RenderChannels,
  ON_SafeFrame,
  ON_Skylight,
  ON_Sun,
} from "./settings/setting-types";
import { bindSun } from "./settings/sun";
import { contentUses } from "./uses";
import { bindFields, type FieldTable } from "./xml/fields";

/** A model's render content and the renderer's settings. Edit it in place: writing the model saves it. */
export class RenderDocument {
  /** The sun. */
  readonly sun: ON_Sun;
  /** The skylight. */
  readonly skylight: ON_Skylight;
  /** The ground plane. */
  readonly groundPlane: ON_GroundPlane;
  /** Gamma correction. */
  readonly linearWorkflow: ON_LinearWorkflow;
  /** Dithering. */
  readonly dithering: ON_Dithering;
  /** The safe frames. */
  readonly safeFrame: ON_SafeFrame;
  /** The channels to render. */
  readonly renderChannels: ON_RenderChannels;
  /** Which environments are in use. */
  readonly currentEnvironments: CurrentEnvironments;
  /** The post effects. */
  readonly postEffects: ON_PostEffects;
  readonly #held: HeldDocument;

  /** @internal */
  constructor(held: HeldDocument) {
    const { root, model } = held;
    const bind = <T>(table: FieldTable<T>): T => Object.seal(bindFields({}, root, table));
    this.#held = held;
    this.sun = bindSun(root, model);
    this.skylight = bind(skylightFields());
    this.groundPlane = bind(groundPlaneFields());
    this.linearWorkflow = bind(linearWorkflowFields());
    this.dithering = bind(ditheringFields());
    this.safeFrame = bind(safeFrameFields());
    this.renderChannels = bind(renderChannelFields());
    this.currentEnvironments = bind(environmentFields());
    this.postEffects = new ON_PostEffects(root);
    documents.set(root, held);
    Object.freeze(this);
  }

  /** The render materials at the top level, whether or not an object uses them. */
  get materials(): readonly ON_RenderMaterial[] {
    this.#held.catchUp();
    return this.#list("material");
  }

  /** The environments. */
  get environments(): readonly ON_RenderEnvironment[] {
    return this.#list("environment");
  }

  /** The textures at the top level. Those in the slots of other content are its children. */
  get textures(): readonly ON_RenderTexture[] {
    return this.#list("texture");
  }

  /** The content with an id, at any level. */
  byId(id: ON_UUID): RenderContent | undefined {
    const element = contentsById(this.#held.root).get(parseUuid(id));
    return element && viewOf(element);
  }

  /** The render material that one of the model's plain materials stands for. */
  contentOf(material: ON_Material): ON_RenderMaterial | undefined {
    checkClass(material, "material", ON_Material, "an ON_Material");
    if (material.renderContentId === NIL_UUID) return undefined;
    this.#held.materialsOf(material.renderContentId);
    const content = this.byId(material.renderContentId);
    return content?.kind === "material" ? content : undefined;
  }

  /** A plain material for objects and layers to refer to. One is added to the model if none stands for the content. */
  materialFor(content: ON_RenderMaterial): ON_Material {
    checkClass(content, "content", ON_RenderMaterial, "an ON_RenderMaterial");
    this.#checkTopLevel(content);
    return this.#held.materialsOf(content.id)[0] ?? this.#held.model.materials.add(content.toMaterial());
  }

  /**
   * Adds content at the top level and returns it. What is in a model or a slot already, or has an id that is taken, is
   * copied with new ids. A name that is taken gets a number. Given one of the model's plain materials, it returns the
   * render material for it, which is made if there is none.
   */
  add<T extends RenderContent>(content: T): T;
  add(material: ON_Material): ON_RenderMaterial;
  add(content: RenderContent | ON_Material): RenderContent {
    const { root, model } = this.#held;
    if (content instanceof ON_Material) {
      if (!model.materials.has(content)) throw new OpenNurbsError("not-found", "That material is not in this model.");
      const made = this.contentOf(content) ?? this.add(ON_RenderMaterial.fromMaterial(content));
      linkMaterial(content, made.id);
      return made;
    }
    checkClass(content, "content", ON_RenderContent, "render content or an ON_Material");
    const element = content.current;
    checkNesting(undefined, element);
    const taken = contentsById(root);
    const isFree =
      !element.parent &&
      familyOf(element)
        .map(idOf)
        .every((id) => id !== NIL_UUID && !taken.has(id));
    return viewOf(addTopLevel(root, isFree ? element : freshCopy(element)));
  }

  /** Removes top-level content. Plain materials for it stay as they look. Any other use refuses it, as `in-use`. */
  remove(content: RenderContent): void {
    checkClass(content, "content", ON_RenderContent, "render content");
    this.#checkTopLevel(content);
    const materials = this.#held.materialsOf(content.id);
    const ids = familyOf(content.element).map(idOf);
    const use = [...contentUses(this.#held)].find(
      ({ id, user, content: by }) => ids.includes(id) && user !== "a material" && by !== content.element,
    );
    if (use)
      throw new OpenNurbsError(
        "in-use",
        `The ${content.kind} "${nameOf(content.element)}" is still used by ${use.user}.`,
      );
    for (const material of materials) linkMaterial(material, NIL_UUID);
    content.element.remove();
  }

  /**
   * Removes the content that no material, decal, displacement or setting leads to, and the embedded files that nothing
   * left refers to. Every plain material counts as a use, so call `purgeUnused` first.
   */
  purge(options: PurgeRenderContentOptions = {}): PurgedRenderContent {
    return purge(this.#held, options);
  }

  #checkTopLevel({ element }: RenderContent): void {
    if (topLevelContents(this.#held.root).includes(element)) return;
    throw new OpenNurbsError("not-found", "That content is not at the top level of this model.");
  }

  #list<T extends RenderContent>(kind: T["kind"]): readonly T[] {
    return Object.freeze(
      topLevelContents(this.#held.root)
        .filter(({ name }) => name === kind)
        .map(viewOf) as T[],
    );
  }
}

const handedOut = /* @__PURE__ */ new WeakMap<HeldDocument, RenderDocument>();

/**
 * A model's render content and the renderer's settings, the same object each time. From this call on, an edit to a
 * plain material is carried into its render material. Throws `corrupt` if the XML is damaged.
 */
export function getRenderDocument(model: ONX_Model): RenderDocument {
  checkModel(model);
  const held = hold(peekDocument(model));
  const document = handedOut.get(held) ?? new RenderDocument(held);
  handedOut.set(held, document);
  return document;
}
