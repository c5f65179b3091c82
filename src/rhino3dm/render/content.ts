import {
  type RenderContent as Content,
  createUuid,
  getRenderDocument,
  type ON_Environment,
  ON_FileReference,
  ON_RenderContent,
  ON_Texture,
  type ONX_Model,
  type RenderContentKind,
} from "../../index";
import type { Material } from "../components/material";
import { ModelComponent } from "../components/small-components";
import type { Texture } from "../components/texture";
import { choice } from "../core/enumeration";
import { withFields } from "../core/fields";
import { attempt, edit, Handle, NULL, PLACE, type Place, unwrap, wrap, wrapPlace } from "../core/handle";
import { color, flag, id, readOnly, text, toId, toNumber, toText } from "../core/values";
import { EnvironmentBackgroundProjections } from "../enums";
import { RENDERER_ID } from "../file/other-tables";
import { parameterLike, parameterText } from "./parameters";

const CLASS_NAMES = { material: "RenderMaterial", texture: "RenderTexture", environment: "RenderEnvironment" } as const;
const ANY_RENDERER_ID = "99999999-9999-9999-9999-999999999999";

const copyOf = (content: Content): Content => ON_RenderContent.fromXml(content.toXml());

/** rhino3dm hands out copies. The copy is made here at the first edit, so that reading can reach parents and siblings. */
function wrapContent(content: Content | undefined): RenderContent {
  if (!content) return NULL;
  const place: Place<Content> = {
    value: content,
    edit(change) {
      if (place.value === content) place.value = copyOf(content);
      change(place.value);
    },
  };
  return wrapPlace(CLASS_NAMES[content.kind], place);
}

function contentLike(other: RenderContent | undefined, kind: RenderContentKind): Content {
  if (other) return copyOf(unwrap("RenderContent", other));
  return ON_RenderContent.fromXml(
    `<${kind} instance-id="${createUuid()}" render-engine-id="${ANY_RENDERER_ID}" plug-in-id="${RENDERER_ID}"/>`,
  );
}

function change(content: RenderContent, how: (value: Content) => unknown): true {
  edit(content, how);
  return true;
}

/** A material, texture or environment of the renderer. It is a copy: to save an edit, add it to the file. */
export class RenderContent extends withFields(ModelComponent<Content>, {
  kind: { give: (kind: string) => kind },
  id: readOnly(id),
  typeName: readOnly(text),
  name: text,
  typeId: id,
  renderEngineId: id,
  plugInId: [id, "pluginId"],
  notes: text,
  tags: text,
  groupId: id,
  hidden: flag,
  reference: flag,
  autoDelete: flag,
  childSlotName: readOnly(text),
}) {
  get isChild(): boolean {
    return !!this.inner.parent;
  }

  get isTopLevel(): boolean {
    return !this.isChild;
  }

  getParent(): RenderContent {
    return wrapContent(this.inner.parent);
  }

  getFirstChild(): RenderContent {
    return wrapContent(this.inner.children[0]);
  }

  getNextSibling(): RenderContent {
    const siblings = this.inner.parent?.children ?? [];
    return wrapContent(siblings[siblings.indexOf(this.inner) + 1]);
  }

  getTopLevel(): RenderContent {
    return this.getParent()?.getTopLevel() ?? wrapContent(copyOf(this.inner));
  }

  findChild(slot: string): RenderContent {
    return wrapContent(this.inner.getChild(slot));
  }

  setChild(child: RenderContent, slot: string): boolean {
    return change(this, (content) => content.setChild(slot, unwrap("RenderContent", child)));
  }

  deleteChild(slot: string): boolean {
    return !!this.inner.getChild(slot) && change(this, (content) => content.removeChild(slot));
  }

  setTypeName(name: string): void {
    change(this, (content) => (content.typeName = toText(name)));
  }

  childSlotOn(slot: string): boolean {
    return this.inner.isSlotEnabled(slot);
  }

  setChildSlotOn(isOn: boolean, slot: string): boolean {
    return change(this, (content) => content.setSlotEnabled(slot, !!isOn));
  }

  childSlotAmount(slot: string): number {
    return this.inner.getSlotAmount(slot);
  }

  setChildSlotAmount(amount: number, slot: string): boolean {
    return change(this, (content) => content.setSlotAmount(slot, toNumber(amount)));
  }

  getParameter(name: string): string {
    return parameterText(this.inner.getParameter(name));
  }

  setParameter(name: string, value: string): boolean {
    return change(this, (content) => content.setParameter(name, parameterLike(content.getParameter(name), value)));
  }

  getXML(withChildren: boolean): string {
    const content = withChildren ? this.inner : copyOf(this.inner);
    if (!withChildren) for (const { childSlotName } of content.children) content.removeChild(childSlotName);
    return content.toXml();
  }

  setXML(xml: string): boolean {
    const value = attempt(() => ON_RenderContent.fromXml(xml));
    if (!value || value.kind !== this.kind) return false;
    this[PLACE] = { value };
    return true;
  }
}

/** A material of the renderer. */
export class RenderMaterial extends RenderContent {
  constructor(other?: RenderMaterial) {
    super(contentLike(other, "material"));
  }

  toMaterial(): Material {
    return wrap("Material", this.inner.kind === "material" ? this.inner.toMaterial() : undefined);
  }
}

/** A texture of the renderer. */
export class RenderTexture extends RenderContent {
  constructor(other?: RenderTexture) {
    super(contentLike(other, "texture"));
  }

  get fileName(): string {
    return this.getParameter("filename");
  }

  setFilename(path: string): void {
    this.setParameter("filename", path);
  }

  toTexture(): Texture {
    return wrap("Texture", this.inner.kind === "texture" ? this.inner.toTexture() : undefined);
  }
}

/** An environment of the renderer. */
export class RenderEnvironment extends RenderContent {
  constructor(other?: RenderEnvironment) {
    super(contentLike(other, "environment"));
  }

  toEnvironment(): Environment {
    return wrap("Environment", this.inner.kind === "environment" ? this.inner.toEnvironment() : undefined);
  }
}

const projection = choice<"EnvironmentBackgroundProjections", string>(
  EnvironmentBackgroundProjections,
  "planar spherical emap box automatic lightprobe cubemap vertical-cross-cubemap horizontal-cross-cubemap hemispherical",
);

/** An environment in plain terms. */
export class Environment extends withFields(Handle<ON_Environment>, {
  backgroundColor: color,
  backgroundProjection: projection,
}) {
  constructor() {
    super(new RenderEnvironment().toEnvironment().inner);
  }

  getBackgroundImage(): Texture {
    return wrap(
      "Texture",
      new ON_Texture({ imageFile: new ON_FileReference({ fullPath: this.inner.backgroundImagePath }) }),
    );
  }

  setBackgroundImage(texture: Texture): void {
    this.inner.backgroundImagePath = unwrap("Texture", texture).imageFile.fullPath;
  }
}

function contentsOf(model: ONX_Model): Content[] {
  const { materials, environments, textures } = getRenderDocument(model);
  return [...materials, ...environments, ...textures];
}

/** The renderer's materials, environments and textures, in that order. */
export class File3dmRenderContentTable extends Handle<ONX_Model> {
  get count(): number {
    return contentsOf(this.inner).length;
  }

  get(index: number): RenderContent {
    return wrapContent(contentsOf(this.inner)[index]);
  }

  findId(id: string): RenderContent {
    return wrapContent(getRenderDocument(this.inner).byId(toId(id)));
  }

  add(content: RenderContent): void {
    getRenderDocument(this.inner).add(copyOf(unwrap("RenderContent", content)));
  }
}
