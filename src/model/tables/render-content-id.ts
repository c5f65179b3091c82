import { findUserData, takeUserData } from "../../archive/object";
import { ContextKey } from "../../archive/setup";
import { builtInUserData, type ON_UserData, RENDERER_ID } from "../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { NIL_UUID, type ON_UUID, parseUuid } from "../../bytes/uuid";
import type { ON_Material } from "./material-fields";

// Before Rhino 6, a material names its render content in XML user data, which overrides the material's own field.
export const RENDERER_DATA_CLASS_ID: ON_UUID = "afa82772-1525-43dd-a63c-c84ac5806911";
export const RENDERER_DATA_ID: ON_UUID = "b63ed079-cf67-416c-800d-22023ae1be21";
export const ANY_RENDERER_ID: ON_UUID = "99999999-9999-9999-9999-999999999999";

/** Tells whether the file being written gets the renderer's table. */
export const KEEPS_RENDER_CONTENT = /* @__PURE__ */ new ContextKey<() => boolean>();
/** Whether Rhino makes the material being written anew from its render content. What that says is then no loss. */
export const IS_REBUILT = /* @__PURE__ */ new ContextKey<boolean | undefined>();

function bareXml(id: ON_UUID): string {
  const tag = "render-content-manager-data";
  return `<xml>\n<${tag}>\n<material instance-id="${id}" name="" />\n</${tag}>\n</xml>`;
}

function attachedContent(material: ON_Material): { id: ON_UUID; xml: string } | undefined {
  const bytes = findUserData(material, RENDERER_DATA_CLASS_ID)?.toBytes();
  if (!bytes) return undefined;
  // A version and a length lead the text, which version 1 stores in UTF-16.
  const xml = new TextDecoder(bytes[0] === 1 ? "utf-16le" : "utf-8").decode(bytes.subarray(8));
  const id = /<material\s[^<>]*?instance-id\s*=\s*"\s*([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})/i.exec(xml)?.[1];
  return { id: id?.toLowerCase() ?? NIL_UUID, xml };
}

/** Takes the id from the user data, which stays attached if it says more than that. */
export function readRenderContentId(material: ON_Material): void {
  const content = attachedContent(material);
  if (content) {
    material.renderContentId = content.id;
    material.pluginId = ANY_RENDERER_ID;
    if (content.xml === bareXml(content.id)) takeUserData(material, RENDERER_DATA_CLASS_ID);
  }
  markInStep(material);
}

export function renderContentData(material: ON_Material, writer: ON_BinaryArchiveWriter): ON_UserData[] {
  const attached = attachedContent(material);
  const id = parseUuid(material.renderContentId);
  if (attached && attached.id !== id)
    writer.lose("appearance", "its new render material, which the renderer's user data overrides");
  if (attached || id === NIL_UUID || writer.archiveVersion >= 60) return [];
  const item = builtInUserData(writer, RENDERER_DATA_CLASS_ID, RENDERER_ID, (contents) => {
    contents.int32(2);
    contents.numberArray(Uint8Array, 1, new TextEncoder().encode(bareXml(id)));
  });
  item.id = RENDERER_DATA_ID;
  return [item];
}

/** A material as it was when it last agreed with its render content. Copies of the material inherit it. */
interface InStep {
  readonly id: ON_UUID;
  readonly name: string;
  readonly look: string;
}

const IN_STEP = /* @__PURE__ */ Symbol.for("opennurbs-ts.in-step");
const NO_PART_OF_LOOK =
  /^(id|index|name|isNameAbsent|parentId|status|pluginId|renderContentId|shareable|channels|userStrings)$/;

/** The fields that render content would override, as JSON. An image is its path. */
export function lookOf(material: ON_Material): string {
  return JSON.stringify(material, (key, value) => {
    if (key === "imageFile") return value.fullPath || value.relativePath;
    return NO_PART_OF_LOOK.test(key) || (key === "a" && value === 255) ? undefined : value;
  });
}

export function markInStep(material: ON_Material): void {
  const { renderContentId: id, name } = material;
  if (id === NIL_UUID) return;
  const value: InStep = Object.freeze({ id, name, look: lookOf(material) });
  Object.assign(material, { [IN_STEP]: value });
}

/** Undefined for a material that has no content, or has been pointed at other content since. */
export function lastInStep(material: ON_Material): InStep | undefined {
  const last = (material as { [IN_STEP]?: InStep })[IN_STEP];
  return last?.id === material.renderContentId ? last : undefined;
}

export function isOutOfStep(material: ON_Material): boolean {
  const last = lastInStep(material);
  return last !== undefined && last.look !== lookOf(material);
}

/** Ties a material to render content that looks like it, or with the nil id, to none. */
export function linkMaterial(material: ON_Material, id: ON_UUID): void {
  if (attachedContent(material)?.id !== id) takeUserData(material, RENDERER_DATA_CLASS_ID);
  material.renderContentId = id;
  if (id !== NIL_UUID) material.pluginId = ANY_RENDERER_ID;
  markInStep(material);
}

/**
 * Rhino shows a material's render content and ignores its own fields. So one that was edited without its content is
 * written untied, and Rhino makes new content from it.
 */
export function materialToWrite(material: ON_Material): ON_Material {
  if (!isOutOfStep(material)) return material;
  const copy = material.clone();
  linkMaterial(copy, NIL_UUID);
  return copy;
}
