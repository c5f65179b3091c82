import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import type { ON_Material } from "../../model/tables/material";
import { MultiMap } from "../../model/tables/multi-map";
import { isOutOfStep, lastInStep, linkMaterial, lookOf, markInStep } from "../../model/tables/render-content-id";
import { checkXmlText, type XmlElement } from "../xml/element";
import { addTopLevel, contentsById } from "./content-index";
import { freshCopy, idOf } from "./elements";
import { canHold, contentFromPlain, storeChanges } from "./from-plain";

export function isEdited(material: ON_Material): boolean {
  const last = lastInStep(material);
  return last !== undefined && (last.name !== material.name || isOutOfStep(material));
}

/** Makes the content for one look that some of the sharers of a render material have been given. */
function follow(root: XmlElement, content: XmlElement, alike: readonly ON_Material[], isShared: boolean): void {
  const [material] = alike;
  const earlier = lastInStep(material)?.look as string;
  checkXmlText(material.name, "A material's name");
  // A copy is edited first, so that a value that XML cannot hold leaves the document as it was.
  const made = canHold(content, material) ? freshCopy(content) : contentFromPlain(material);
  if (canHold(content, material)) {
    storeChanges(made, material, earlier);
    if (!isShared) {
      storeChanges(content, material, earlier);
      return;
    }
  }
  if (material.name) made.setAttribute("instance-name", material.name);
  addTopLevel(root, made);
  for (const one of alike) linkMaterial(one, idOf(made));
}

/**
 * Brings render materials up to date with edits to the plain materials that stand for them. Where others still need the
 * content as it is, or its type cannot hold the edit, the material gets content of its own.
 */
export function catchUp(root: XmlElement, materials: readonly ON_Material[]): void {
  const linked = materials.filter(({ renderContentId }) => renderContentId !== NIL_UUID);
  const ids = new Set(linked.filter(isEdited).map(({ renderContentId }) => renderContentId));
  if (ids.size === 0) return;
  const contents = contentsById(root);
  const sharers = new MultiMap<ON_UUID, ON_Material>();
  for (const material of linked) sharers.add(material.renderContentId, material);
  for (const id of ids) {
    const content = contents.get(id);
    if (content?.name !== "material") continue;
    const all = sharers.all(id);
    const looks = new MultiMap<string, ON_Material>();
    const edited = all.filter(isOutOfStep);
    for (const material of edited) looks.add(lookOf(material), material);
    for (const look of new Set(edited.map(lookOf)))
      follow(root, content, looks.all(look), looks.all(look).length < all.length);
    const staying = all.filter(({ renderContentId }) => renderContentId === id);
    const name = staying[0]?.name;
    if (name && staying.every((one) => one.name === name) && staying.some((one) => lastInStep(one)?.name !== name)) {
      checkXmlText(name, "A material's name");
      content.setAttribute("instance-name", name);
    }
    for (const material of all) markInStep(material);
  }
}
