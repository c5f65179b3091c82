import { ON_Xform } from "../../math/xform";
import { ON_Material } from "../../model/tables/material";
import { ON_PhysicallyBasedMaterial } from "../../model/tables/physically-based";
import { ANY_RENDERER_ID, markInStep } from "../../model/tables/render-content-id";
import {
  imageFileAt,
  imagePathOf,
  ON_Texture,
  TEXTURE_FILTERS,
  TEXTURE_MODES,
  TEXTURE_TYPES,
  TEXTURE_WRAPS,
} from "../../model/tables/texture";
import type { XmlElement } from "../xml/element";
import { parametersOf, setValueIn, valuesIn } from "../xml/parameters";
import type { RenderValue } from "../xml/values";
import { CUSTOM_MATERIAL, idOf, nameOf, PHYSICALLY_BASED, typeIdOf } from "./elements";
import { basedValues, classicValues, isPhysicallyBased } from "./material-values";
import { plainTextures } from "./texture-forms";

// Beside its parameters, which only its own plug-in need understand, content holds a "simulation": the plain material
// that comes closest. Rhino makes it anew from the parameters, and other programs read it.

function simulatedTextures(values: ReadonlyMap<string, RenderValue>): ON_Texture[] {
  const textures: ON_Texture[] = [];
  for (let n = 1; values.has(`Texture-${n}-filename`); n++) {
    const value = (name: string): RenderValue | undefined => values.get(`Texture-${n}-${name}`);
    const [uvw, filter] = [value("uvw"), TEXTURE_FILTERS.nameOf(Number(value("filter") ?? 1))];
    textures.push(
      new ON_Texture({
        imageFile: imageFileAt(String(value("filename"))),
        enabled: value("on") !== false,
        blendAlpha: Number(value("amount") ?? 1),
        textureType: TEXTURE_TYPES.nameOf(Number(value("type") ?? 1)),
        mode: TEXTURE_MODES.nameOf(Number(value("mode") ?? 1)),
        minFilter: filter,
        magFilter: filter,
        uvw: Array.isArray(uvw) && uvw.length === 16 ? new ON_Xform(uvw) : ON_Xform.identity,
        wrapU: TEXTURE_WRAPS.nameOf(Number(value("wrap-u") ?? 0)),
        wrapV: TEXTURE_WRAPS.nameOf(Number(value("wrap-v") ?? 0)),
      }),
    );
  }
  return textures;
}

/** The plain material that a render material's simulation describes, or failing that, its parameters. */
export function plainMaterial(content: XmlElement): ON_Material {
  const simulated = valuesIn(content.child("simulation"));
  const type = typeIdOf(content);
  const isKnown = type === PHYSICALLY_BASED.id || type === CUSTOM_MATERIAL.id;
  const parameters = valuesIn(isKnown ? parametersOf(content) : undefined);
  const material = new ON_Material({
    name: nameOf(content),
    renderContentId: idOf(content),
    pluginId: ANY_RENDERER_ID,
  });
  if (simulated.get("is-physically-based") ?? type === PHYSICALLY_BASED.id) {
    material.physicallyBased = new ON_PhysicallyBasedMaterial({ baseColor: { r: 1, g: 1, b: 1, a: 1 } });
  }
  for (const { name, parameter, set } of [...classicValues(), ...basedValues()]) {
    const value = simulated.get(name) ?? parameters.get(parameter);
    if (value !== undefined) set(material, value);
  }
  material.textures = simulatedTextures(simulated);
  for (const slotted of plainTextures(content)) {
    const listed = material.textures.find(({ textureType }) => textureType === slotted.textureType);
    // The list has no mapping channels.
    if (listed) listed.mappingChannelId = slotted.mappingChannelId;
    else material.textures.push(slotted);
  }
  markInStep(material);
  return material;
}

export function storeSimulation(content: XmlElement, material: ON_Material): void {
  const store = (name: string, value: RenderValue, type?: string): void =>
    setValueIn(content, "simulation", name, value, type);
  const isBased = isPhysicallyBased(material);
  for (const { name, get } of [...classicValues(), ...(isBased ? basedValues() : [])]) store(name, get(material));
  store("is-physically-based", isBased);
  for (const entry of content.obtain("simulation").children) {
    if (Number(/^Texture-(\d+)-/.exec(entry.name)?.[1]) > material.textures.length) entry.remove();
  }
  for (const [i, texture] of material.textures.entries()) {
    const prefix = `Texture-${i + 1}-`;
    store(`${prefix}filename`, imagePathOf(texture));
    store(`${prefix}on`, texture.enabled);
    store(`${prefix}amount`, texture.blendAlpha);
    store(`${prefix}type`, TEXTURE_TYPES.numberOf(texture.textureType), "int");
    store(`${prefix}filter`, TEXTURE_FILTERS.numberOf(texture.magFilter), "int");
    store(`${prefix}mode`, TEXTURE_MODES.numberOf(texture.mode), "int");
    store(`${prefix}uvw`, texture.uvw.elements);
    store(`${prefix}wrap-u`, TEXTURE_WRAPS.numberOf(texture.wrapU), "int");
    store(`${prefix}wrap-v`, TEXTURE_WRAPS.numberOf(texture.wrapV), "int");
  }
}
