import { ON_Object, peekUserData } from "../../archive/object";
import { ON_SHA1_Hash } from "../../bytes/sha1-hash";
import { ON_FileReference } from "../../files/file-reference";
import { RENDERER_DATA_ID } from "../../model/tables/render-content-id";
import { mayBePath } from "../../render-content/carry/same-content";
import { readable } from "../../render-content/held-document";
import { MODIFIERS_PLUGIN_ID } from "../../render-content/objects/mesh-modifiers";
import { prepareObjectXml } from "../../render-content/objects/object-xml";
import type { XmlElement } from "../../render-content/xml/element";
import { recordsIn } from "../parts";
import { HOME_FOLDER, isAbsolute } from "./clues";

/** Hears of a path, and returns what is to stand in its place. A spare one repeats another, and needs no stand-in. */
export type PathEdit = (path: string, isSpare?: boolean) => string;

/** The fields, of any class, that hold a path. */
const PATH_FIELDS = ["filePath", "fileName", "backgroundImagePath"];
/** Those that hold one only sometimes, as does the name of a bitmap. */
const ADDRESS_FIELDS = ["url", "urlTag", "modelUrl"];

/** Plug-ins keep paths under names of their own, so a path is known by its looks. */
function editedText(text: string, edit: PathEdit): string {
  const isPath = (part: string): boolean =>
    !/[<\n]/.test(part) &&
    (mayBePath(part) || /^([a-z]:[\\/]|\\\\)/i.test(part) || (isAbsolute(part) && HOME_FOLDER.test(part)));
  const parts = /;\s*([a-z]:|[\\/]|\.\.)/i.test(text) ? text.split(";") : [text];
  return parts
    .map((part) => (isPath(part.trim()) ? part.replace(part.trim(), () => edit(part.trim())) : part))
    .join(";");
}

export function editXmlPaths(root: XmlElement, edit: PathEdit): void {
  for (const element of root.walk()) {
    element.text = editedText(element.text, edit);
    for (const [name, text] of [...element.attributes]) element.setAttribute(name, editedText(text, edit));
  }
}

function editReference(reference: ON_FileReference, edit: PathEdit): void {
  const { fullPath, relativePath } = reference;
  reference.fullPath = edit(fullPath);
  reference.relativePath = edit(relativePath, fullPath !== "");
  if (reference.fullPath === fullPath) return;
  // Whoever guesses the path could confirm it by its hash.
  reference.contentHash.nameHash = ON_SHA1_Hash.zeroDigest;
  reference.fullPathStatus = "unknown";
}

/** Edits every path in a part of a model. An edit that returns each path as it is changes nothing. */
export function editPaths(part: object, edit: PathEdit): void {
  for (const record of recordsIn(part)) {
    const fields = record as Record<string, unknown>;
    const set = (key: string, text: string): unknown => text === fields[key] || Object.assign(fields, { [key]: text });
    if (record instanceof ON_FileReference) editReference(record, edit);
    for (const key of PATH_FIELDS) if (typeof fields[key] === "string") set(key, edit(fields[key]));
    for (const key of "filePath" in fields ? ["name"] : ADDRESS_FIELDS)
      if (typeof fields[key] === "string" && isAbsolute(fields[key])) set(key, edit(fields[key]));
    for (const item of record instanceof ON_Object ? peekUserData(record) : []) {
      if (item.id !== RENDERER_DATA_ID && item.pluginId !== MODIFIERS_PLUGIN_ID) continue;
      const kind = { id: item.id, classId: item.classId, pluginId: item.pluginId, noun: "user data" };
      readable(() => prepareObjectXml(record as ON_Object, kind, (root) => editXmlPaths(root, edit)))?.();
    }
  }
}
