import { peekUserData, takeUserData } from "../../archive/object";
import { builtInUserData, type ON_UserData } from "../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { NIL_UUID, type ON_UUID, parseUuid } from "../../bytes/uuid";
import type { ON_Material } from "./material-fields";

// Before Rhino 6, a material names its render content in XML user data, which overrides the material's own field.
const CLASS_ID: ON_UUID = "afa82772-1525-43dd-a63c-c84ac5806911";
const ITEM_ID: ON_UUID = "b63ed079-cf67-416c-800d-22023ae1be21";
const PLUGIN_ID: ON_UUID = "16592d58-4a2f-401d-bf5e-3b87741c1b1b";
const ANY_RENDERER_ID: ON_UUID = "99999999-9999-9999-9999-999999999999";

function bareXml(id: ON_UUID): string {
  const tag = "render-content-manager-data";
  return `<xml>\n<${tag}>\n<material instance-id="${id}" name="" />\n</${tag}>\n</xml>`;
}

function attachedContent(material: ON_Material): { id: ON_UUID; xml: string } | undefined {
  const bytes = peekUserData(material)
    .find(({ classId }) => classId === CLASS_ID)
    ?.toBytes();
  if (!bytes) return undefined;
  // A version and a length lead the text, which version 1 stores in UTF-16.
  const xml = new TextDecoder(bytes[0] === 1 ? "utf-16le" : "utf-8").decode(bytes.subarray(8));
  const id = /<material\s[^<>]*?instance-id\s*=\s*"\s*([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})/i.exec(xml)?.[1];
  return { id: id?.toLowerCase() ?? NIL_UUID, xml };
}

/** Takes the id from the user data, which stays attached if it says more than that. */
export function readRenderContentId(material: ON_Material): void {
  const content = attachedContent(material);
  if (!content) return;
  material.renderContentId = content.id;
  material.pluginId = ANY_RENDERER_ID;
  if (content.xml === bareXml(content.id)) takeUserData(material, CLASS_ID);
}

export function renderContentData(material: ON_Material, writer: ON_BinaryArchiveWriter): ON_UserData[] {
  const attached = attachedContent(material);
  const id = parseUuid(material.renderContentId);
  if (attached && attached.id !== id) writer.lose(`its renderContentId, which the user data ${ITEM_ID} overrides`);
  if (attached || id === NIL_UUID || writer.archiveVersion >= 60) return [];
  const item = builtInUserData(writer, CLASS_ID, PLUGIN_ID, (contents) => {
    contents.int32(2);
    contents.numberArray(Uint8Array, 1, new TextEncoder().encode(bareXml(id)));
  });
  item.id = ITEM_ID;
  return [item];
}
