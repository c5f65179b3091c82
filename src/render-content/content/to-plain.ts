import type { ON_Material } from "../../model/tables/material";
import { isOutOfStep, markInStep } from "../../model/tables/render-content-id";
import { imagePathOf } from "../../model/tables/texture";
import type { XmlElement } from "../xml/element";
import type { RenderValue } from "../xml/values";
import { CUSTOM_MATERIAL, childAt, PHYSICALLY_BASED, parameterOf, typeIdOf } from "./elements";
import { basedValues, classicValues, deriveClassicValues, isColor, textureAlpha } from "./material-values";
import { plainMaterial, storeSimulation } from "./simulation";
import { plainTexture, typeOfSlot } from "./texture-forms";

/** The values of the simulation that each parameter of Rhino's simple materials sets. A `-` takes it from 1. */
const BODY = "diffuse pbr-base-color";
const POLISH = "polish-amount shine -pbr-roughness";
const SIMPLE_TYPES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "rdk-plaster-material": { color: BODY },
  "rdk-paint-material": { color: BODY, reflectivity: "reflectivity shine polish-amount -pbr-roughness" },
  "rdk-plastic-material": {
    color: "diffuse transparent pbr-base-color",
    "polish-amount": POLISH,
    "clarity-amount": "clarity-amount -pbr-opacity-roughness",
    transparency: "transparency -pbr-opacity",
    reflectivity: "reflectivity pbr-specular",
  },
  "rdk-metal-material": { color: "reflection specular pbr-base-color", "polish-amount": POLISH },
  "rdk-glass-material": {
    color: "transparent pbr-base-color",
    ior: "ior pbr-opacity-ior",
    "clarity-amount": "clarity-amount -pbr-opacity-roughness",
  },
  "rdk-emission-material": { color: "emission pbr-emission", intensity: "emission pbr-emission" },
  "rdk-picture-material": {
    transparency: "transparency -pbr-alpha",
    "self-illuminated": "disable-lighting",
    "alpha-transparency": "pbr-use-base-color-texture-alpha",
  },
};

/** A colour times the parameter that brightens it. */
function glow(content: XmlElement, colorName: string, factorName: string): RenderValue | undefined {
  const [color, factor] = [parameterOf(content, colorName), Number(parameterOf(content, factorName) ?? 1)];
  return isColor(color) ? { r: color.r * factor, g: color.g * factor, b: color.b * factor, a: color.a } : undefined;
}

function applyParameter(material: ON_Material, content: XmlElement, name: string): void {
  const type = typeIdOf(content);
  const typeName = content.attributes.get("type-name") ?? "";
  const isEmission = type === PHYSICALLY_BASED.id && (name === "pbr-emission" || name === "emission-multiplier");
  let value = isEmission ? glow(content, "pbr-emission", "emission-multiplier") : parameterOf(content, name);
  if (typeName === "rdk-emission-material") value = glow(content, "color", "intensity");
  if (value === undefined) return;
  if (type === PHYSICALLY_BASED.id || type === CUSTOM_MATERIAL.id) {
    const values = type === PHYSICALLY_BASED.id ? [...basedValues(), textureAlpha()] : classicValues();
    const shared = values.find(({ parameter }) => parameter === (isEmission ? "pbr-emission" : name));
    shared?.set(material, value);
    if (shared && type === PHYSICALLY_BASED.id) deriveClassicValues(material);
    return;
  }
  const targets = String(SIMPLE_TYPES[typeName]?.[name]).split(" ");
  for (const shared of [...classicValues(), ...basedValues()]) {
    if (targets.includes(shared.name)) shared.set(material, value);
    if (targets.includes(`-${shared.name}`) && typeof value === "number") shared.set(material, 1 - value);
  }
}

function applySlot(material: ON_Material, content: XmlElement, slot: string): void {
  const [type, child] = [typeOfSlot(slot), childAt(content, slot)];
  if (!type) return;
  const made = child?.name === "texture" ? plainTexture(child) : undefined;
  const old = material.textures.find(({ textureType }) => textureType === type);
  if (!made || imagePathOf(made) === "") material.textures = material.textures.filter((texture) => texture !== old);
  else if (!old) material.textures.push(made);
  else {
    const { enabled, blendAlpha, treatAsLinear, mappingChannelId, uvw, minFilter, magFilter, wrapU, wrapV } = made;
    Object.assign(old, {
      enabled,
      blendAlpha,
      treatAsLinear,
      mappingChannelId,
      uvw,
      minFilter,
      magFilter,
      wrapU,
      wrapV,
    });
    if (imagePathOf(old) !== imagePathOf(made)) old.imageFile = made.imageFile;
  }
}

/** What has changed in a render material: a parameter, or what is in a slot. */
export type ContentChange = { readonly parameter: string } | { readonly slot: string };

/** Carries a change of a render material into its simulation, and into the plain materials that stand for it. */
export function applyChange(content: XmlElement, change: ContentChange, materials: readonly ON_Material[]): void {
  const slot = "slot" in change ? change.slot : /^(.*?)-(on|amount|double-amount)$/.exec(change.parameter)?.[1];
  const simulated = plainMaterial(content);
  for (const material of [simulated, ...materials]) {
    if (slot && typeOfSlot(slot)) applySlot(material, content, slot);
    else if ("parameter" in change) applyParameter(material, content, change.parameter);
    if (material === simulated && isOutOfStep(simulated)) storeSimulation(content, simulated);
    markInStep(material);
  }
  // A slot that was empty shows in `simulated` from the start.
  if ("slot" in change && typeOfSlot(change.slot)) storeSimulation(content, simulated);
}
