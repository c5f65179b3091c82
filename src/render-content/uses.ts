import { type ON_Object, peekUserData } from "../archive/object";
import type { ON_UserData } from "../archive/user-data";
import type { ON_UUID } from "../bytes/uuid";
import { topLevelContents } from "./content/elements";
import type { HeldDocument } from "./held-document";
import { DECAL_DATA } from "./objects/decals";
import { MODIFIERS_PLUGIN_ID } from "./objects/mesh-modifiers";
import { prepareObjectXml } from "./objects/object-xml";
import { DOCUMENT } from "./settings/setting-fields";
import type { XmlElement } from "./xml/element";

const ANY_ID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;

export function idsIn(text: string): ON_UUID[] {
  return Array.from(text.matchAll(ANY_ID), ([id]) => id.toLowerCase());
}

/** The ids in the values below an element. Attributes are left out: there content has its own id, and previews list all. */
export function idsBelow(element: XmlElement): ON_UUID[] {
  return [...element.walk()].flatMap(({ text }) => idsIn(text));
}

function xmlDataOf(object: Readonly<ON_Object>): ON_UserData[] {
  return peekUserData(object as ON_Object).filter(
    ({ id, pluginId }) => id === DECAL_DATA.id || pluginId === MODIFIERS_PLUGIN_ID,
  );
}

/** The ids in an object's decals, mesh modifiers and the like. It needs no parsing, so damaged XML counts too. */
export function idsOnObject(object: Readonly<ON_Object>): ON_UUID[] {
  // Without its zeros, an id in UTF-16 reads the same.
  return xmlDataOf(object).flatMap((item) => idsIn(new TextDecoder().decode(item.toBytes().filter(Boolean))));
}

/** Something that may refer to render content. */
export interface ContentUse {
  readonly id: ON_UUID;
  /** What to call it in a message. */
  readonly user: string;
  /** The top-level content that it is, if it is any. */
  readonly content?: XmlElement;
}

/** Every id that may mean render content, in whatever field, since plug-ins add fields of their own. */
export function* contentUses({ model, root }: HeldDocument): Generator<ContentUse> {
  const uses = (ids: ON_UUID[], user: string, content?: XmlElement): ContentUse[] =>
    ids.map((id) => ({ id, user, content }));
  for (const { renderContentId } of model.materials) yield { id: renderContentId, user: "a material" };
  for (const object of [...model.objects, ...model.lights])
    yield* uses(idsOnObject(object.peekAttributes()), "an object");
  for (const layer of model.layers) yield* uses(idsOnObject(layer), "a layer");
  for (const part of root.child(DOCUMENT)?.children ?? []) {
    if (!/^(material|environment|texture)-section$/.test(part.name)) yield* uses(idsBelow(part), "the render settings");
  }
  for (const content of topLevelContents(root)) yield* uses(idsBelow(content), "other content", content);
}

export function renameIds(element: XmlElement, renamed: (id: ON_UUID) => ON_UUID): void {
  const replaced = (text: string): string =>
    text.replace(ANY_ID, (id) => {
      const other = renamed(id.toLowerCase());
      return other === id.toLowerCase() ? id : other.toUpperCase();
    });
  for (const node of element.walk()) {
    node.text = replaced(node.text);
    // Older files name an object's render material like this.
    const id = node.attributes.get("instance-id");
    if (id && !node.attributes.has("type-id")) node.setAttribute("instance-id", replaced(id));
  }
}

export function renameIdsOnObject(object: ON_Object, renamed: (id: ON_UUID) => ON_UUID): void {
  for (const { id, classId, pluginId } of xmlDataOf(object)) {
    const kind = { id, classId, pluginId, noun: "an object's render data" };
    prepareObjectXml(object, kind, (root) => renameIds(root, renamed))();
  }
}
