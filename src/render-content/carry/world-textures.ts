import { ON_Xform } from "../../math/xform";
import type { ONX_Model } from "../../model/model";
import type { ON_Material } from "../../model/tables/material";
import { isOutOfStep, markInStep } from "../../model/tables/render-content-id";
import { separate } from "../../owner";
import { familyOf, parameterOf, parentOf, slotOf, topLevelContents } from "../content/elements";
import { editTexture, isWorldChannel, isWorldProjected } from "../content/texture-forms";
import { applyChange } from "../content/to-plain";
import { hold, peekDocument, readable } from "../held-document";
import type { XmlElement } from "../xml/element";
import { setParameter } from "../xml/parameters";

// A texture that is projected from the world is placed in the model's unit, in both of its forms.

function worldTextures(root: XmlElement): XmlElement[] {
  return topLevelContents(root).flatMap(familyOf).filter(isWorldProjected);
}

/** Multiplies, in place, the size and offset of a document's textures that are projected from the world. */
export function scaleContentTextures(root: XmlElement, factor: number): void {
  for (const texture of worldTextures(root)) {
    const multiply = (name: string, by: number): boolean => {
      const value = parameterOf(texture, name);
      if (Array.isArray(value))
        setParameter(
          texture,
          name,
          value.map((part) => part * by),
        );
      return Array.isArray(value);
    };
    editTexture(texture, () => {
      // Older files have no size, and count the repeats in one unit.
      if (!multiply("rdk-texture-size", factor)) multiply("rdk-texture-repeat", 1 / factor);
      multiply("rdk-texture-offset", factor);
    });
    const parent = parentOf(texture);
    if (parent?.name === "material") applyChange(parent, { slot: slotOf(texture) }, []);
  }
}

/** The same for a plain material. It stays tied to its content, which the caller scales. */
export function scalePlainTextures(material: ON_Material, factor: number): void {
  const textures = material.textures.filter(({ mappingChannelId }) => isWorldChannel(mappingChannelId));
  if (textures.length === 0) return;
  const wasInStep = !isOutOfStep(material);
  separate(material);
  for (const texture of textures) texture.uvw = texture.uvw.multiply(ON_Xform.scale(1 / factor));
  if (wasInStep) markInStep(material);
}

/** Returns the step that keeps the real size of a model's textures, as its lengths are multiplied. */
export function plannedTextureScale(model: ONX_Model, factor: number): () => void {
  const materials = [...model.materials];
  const document = readable(() => peekDocument(model));
  const held = document && worldTextures(document.root).length > 0 ? hold(document) : undefined;
  held?.catchUp();
  return () => {
    if (held) scaleContentTextures(held.root, factor);
    for (const material of materials) scalePlainTextures(material, factor);
  };
}
