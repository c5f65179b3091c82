import { createUuid, type ON_UUID } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import { RENDERER_ID } from "../../model/plug-in-data/renderer-table";
import { ANY_RENDERER_ID } from "../../model/tables/render-content-id";
import { DOCUMENT } from "../settings/setting-fields";
import { XmlElement } from "../xml/element";
import { PARAMETER_LISTS, parametersOf, valueIn } from "../xml/parameters";
import { MAX_XML_DEPTH } from "../xml/parse";
import { type RenderValue, uuidOf } from "../xml/values";

/** What a piece of render content is. */
export type RenderContentKind = "material" | "environment" | "texture";

export const KINDS: readonly RenderContentKind[] = ["material", "environment", "texture"];

/** One of Rhino's own types of content. */
export interface ContentType {
  readonly kind: RenderContentKind;
  readonly id: ON_UUID;
  readonly name: string;
  readonly pluginId?: ON_UUID;
}

export const PHYSICALLY_BASED: ContentType = {
  kind: "material",
  id: "5a8d7b9b-cdc9-49de-8c16-2ef64fb097ab",
  name: "5a8d7b9b-cdc9-49de-8c16-2ef64fb097ab",
  pluginId: "02bf604d-799c-4cc2-830e-8d72f21b14b7",
};
export const CUSTOM_MATERIAL: ContentType = {
  kind: "material",
  id: "ba51c000-ba51-c000-ba51-c0ba51c00000",
  name: "rcm-basic-material",
};
export const BITMAP_TEXTURE: ContentType = {
  kind: "texture",
  id: "57e0ed08-1907-4529-b01b-0c4a242455fd",
  name: "rcm-basic-texture",
};
export const BASIC_ENVIRONMENT: ContentType = {
  kind: "environment",
  id: "ba51ce00-ba51-ce00-ba51-ceba51ce0000",
  name: "rcm-basic-environment",
};

export const idOf = (content: XmlElement): ON_UUID => uuidOf(content.attributes.get("instance-id"));
export const typeIdOf = (content: XmlElement): ON_UUID => uuidOf(content.attributes.get("type-id"));
export const nameOf = (content: XmlElement): string => content.attributes.get("instance-name") ?? "";
export const slotOf = (content: XmlElement): string => content.attributes.get("child-slot-name") ?? "";

export function setId(content: XmlElement, id: ON_UUID): void {
  content.setAttribute("instance-id", id.toUpperCase());
}

export function parameterOf(content: XmlElement, name: string): RenderValue | undefined {
  return valueIn(parametersOf(content), name);
}

export function newContent({ kind, id, name, pluginId = RENDERER_ID }: ContentType, instanceName: string): XmlElement {
  const content = new XmlElement(kind);
  const attributes = {
    "type-name": name,
    "render-engine-id": ANY_RENDERER_ID,
    "plug-in-id": pluginId.toUpperCase(),
    "type-id": id.toUpperCase(),
    "instance-id": createUuid().toUpperCase(),
    "instance-name": instanceName,
    notes: "",
    tags: "",
    hidden: "false",
    reference: "false",
    "auto-delete": "false",
  };
  for (const [key, value] of Object.entries(attributes)) content.setAttribute(key, value);
  for (const list of [...PARAMETER_LISTS, "simulation"]) content.obtain(list);
  return content;
}

export function isContent(element: XmlElement | undefined): boolean {
  return KINDS.includes(element?.name as RenderContentKind);
}

export function childrenOf(content: XmlElement): XmlElement[] {
  return content.children.filter(isContent);
}

export function childAt(content: XmlElement, slot: string): XmlElement | undefined {
  return childrenOf(content).find((child) => slotOf(child) === slot);
}

export function parentOf({ parent }: XmlElement): XmlElement | undefined {
  return isContent(parent) ? parent : undefined;
}

export function topOf(content: XmlElement): XmlElement {
  const parent = parentOf(content);
  return parent ? topOf(parent) : content;
}

/** A piece of content and all in its slots. */
export function familyOf(content: XmlElement): XmlElement[] {
  return [content, ...childrenOf(content).flatMap(familyOf)];
}

export function topLevelContents(root: XmlElement, kinds = KINDS): XmlElement[] {
  return kinds.flatMap((kind) => root.find(`${DOCUMENT}/${kind}-section`)?.children.filter(isContent) ?? []);
}

/** A copy in which every piece has a new id. */
export function freshCopy(content: XmlElement): XmlElement {
  const copy = content.clone();
  for (const piece of familyOf(copy)) setId(piece, createUuid());
  return copy;
}

/** Refuses to nest content so deep that the document could not be read again. */
export function checkNesting(parent: XmlElement | undefined, content: XmlElement): void {
  const heightOf = ({ children }: XmlElement): number =>
    children.reduce((most, child) => Math.max(most, 1 + heightOf(child)), 1);
  // Three elements lie around content at the top level.
  let depth = 3 + heightOf(content);
  for (let at = parent; at; at = parentOf(at)) depth++;
  if (depth > MAX_XML_DEPTH)
    throw new OpenNurbsError("limit-exceeded", `Content may nest ${MAX_XML_DEPTH} levels deep at most.`);
}
