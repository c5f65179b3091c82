import { deepEqual } from "../../archive/structural";
import type { ON_Material } from "../../model/tables/material";
import type { ON_4fColor } from "../../model/tables/physically-based";
import { lookOf } from "../../model/tables/render-content-id";
import { TEXTURE_TYPES } from "../../model/tables/texture";
import type { XmlElement } from "../xml/element";
import { setParameter } from "../xml/parameters";
import { CUSTOM_MATERIAL, childAt, newContent, PHYSICALLY_BASED, parameterOf, typeIdOf } from "./elements";
import { basedValues, classicValues, isPhysicallyBased, textureAlpha } from "./material-values";
import { storeSimulation } from "./simulation";
import { newTexture, setSlotAmount, slotFor, storeTexture } from "./texture-forms";

/** What `lookOf` spells out. */
type Look = Record<string, unknown> & {
  physicallyBased?: Record<string, unknown>;
  textures?: { textureType: string; imageFile: string }[];
};

/** True if this type of content has a parameter for all that the material can say. */
export function canHold(content: XmlElement, material: ON_Material): boolean {
  return typeIdOf(content) === (isPhysicallyBased(material) ? PHYSICALLY_BASED : CUSTOM_MATERIAL).id;
}

function storeEmission(content: XmlElement, { r, g, b, a }: ON_4fColor): void {
  const multiplier = Math.max(1, r, g, b);
  setParameter(content, "pbr-emission", { r: r / multiplier, g: g / multiplier, b: b / multiplier, a });
  setParameter(content, "emission-multiplier", multiplier);
}

function storeTextures(content: XmlElement, material: ON_Material, was: Look, is: Look): void {
  for (const type of TEXTURE_TYPES.names) {
    const slot = slotFor(type, isPhysicallyBased(material));
    const [before, after] = [was, is].map(({ textures }) => textures?.find(({ textureType }) => textureType === type));
    if (!slot || deepEqual(before, after)) continue;
    const texture = material.textures.find(({ textureType }) => textureType === type);
    const child = childAt(content, slot);
    const filename = child && parameterOf(child, "filename");
    // A procedural texture stays for as long as the material shows the image that Rhino made of it.
    if (child && texture && (filename !== undefined || before?.imageFile === after?.imageFile))
      storeTexture(child, texture);
    else {
      child?.remove();
      if (texture) content.add(newTexture(texture)).setAttribute("child-slot-name", slot);
    }
    setParameter(content, `${slot}-on`, texture?.enabled ?? false);
    if (texture) setSlotAmount(content, slot, texture.blendAlpha);
  }
}

/** Stores in content that `canHold` a material the values in which it differs from an earlier look, and no others. */
export function storeChanges(content: XmlElement, material: ON_Material, earlierLook: string): void {
  const [was, is]: Look[] = [JSON.parse(earlierLook), JSON.parse(lookOf(material))];
  const isBased = isPhysicallyBased(material);
  for (const { key, parameter, get } of isBased ? [textureAlpha()] : classicValues()) {
    if (!deepEqual(was[key], is[key])) setParameter(content, parameter, get(material));
  }
  for (const { key, parameter, get } of isBased ? basedValues() : []) {
    if (deepEqual(was.physicallyBased?.[key], is.physicallyBased?.[key])) continue;
    if (key === "emission") storeEmission(content, get(material) as ON_4fColor);
    else setParameter(content, parameter, get(material));
  }
  storeTextures(content, material, was, is);
  storeSimulation(content, material);
}

/** New content that looks like a plain material. */
export function contentFromPlain(material: ON_Material): XmlElement {
  const content = newContent(isPhysicallyBased(material) ? PHYSICALLY_BASED : CUSTOM_MATERIAL, material.name);
  if (isPhysicallyBased(material)) setParameter(content, "pbr-show-ui-basic-metalrough", true);
  storeChanges(content, material, "{}");
  return content;
}
