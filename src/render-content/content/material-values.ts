import { type ON_Color, rgba } from "../../math/color";
import type { ON_Material } from "../../model/tables/material";
import type { ON_4fColor, ON_PhysicallyBasedMaterial } from "../../model/tables/physically-based";
import type { RenderValue } from "../xml/values";

/** One value that a plain material and its content both hold. */
export interface SharedValue {
  /** The field of the material, or of its physically based parameters. */
  readonly key: string;
  /** Its name in the simulation. */
  readonly name: string;
  /** Its name among the parameters. */
  readonly parameter: string;
  get(material: ON_Material): RenderValue;
  /** Passes over a value of another type, which a plug-in may keep under the same name. */
  set(material: ON_Material, value: RenderValue): void;
}

const MAX_SHINE = 255;

export const isColor = (value: unknown): value is ON_4fColor => typeof value === "object" && !!value && "r" in value;

export function byteColor({ r, g, b }: ON_4fColor): ON_Color {
  const byte = (value: number): number => Math.round(255 * Math.min(1, Math.max(0, value)));
  return rgba(byte(r), byte(g), byte(b));
}

type KeysOf<T> = { [Key in keyof ON_Material]-?: ON_Material[Key] extends T ? Key : never }[keyof ON_Material] & string;

function color(key: KeysOf<ON_Color>, name: string, parameter = name): SharedValue {
  return {
    key,
    name,
    parameter,
    get: ({ [key]: { r, g, b } }) => ({ r: r / 255, g: g / 255, b: b / 255 }),
    set: (material, value) => isColor(value) && Object.assign(material, { [key]: byteColor(value) }),
  };
}

/** The field is `offset + factor * value`. */
function amount(key: KeysOf<number>, name: string, factor = 1, offset = 0): SharedValue {
  return {
    key,
    name,
    parameter: name,
    get: (material) => (material[key] - offset) / factor + 0,
    set: (material, value) => typeof value === "number" && Object.assign(material, { [key]: offset + factor * value }),
  };
}

function flag(key: KeysOf<boolean>, name: string, parameter = name): SharedValue {
  return {
    key,
    name,
    parameter,
    get: (material) => material[key],
    set: (material, value) => typeof value === "boolean" && Object.assign(material, { [key]: value }),
  };
}

/** Both kinds of material have this parameter. */
export const textureAlpha = (): SharedValue =>
  flag("useColorTextureAlpha", "pbr-use-base-color-texture-alpha", "alpha-transparency");

/** The parameters of Rhino's custom material, which every material is simulated by. */
export const classicValues = (): SharedValue[] => [
  color("ambientColor", "ambient"),
  color("diffuseColor", "diffuse"),
  color("emissionColor", "emission"),
  color("specularColor", "specular"),
  color("reflectionColor", "reflection", "reflectivity-color"),
  color("transparentColor", "transparent", "transparency-color"),
  amount("shine", "shine", MAX_SHINE),
  amount("transparency", "transparency"),
  amount("reflectivity", "reflectivity"),
  amount("indexOfRefraction", "ior"),
  amount("reflectionGlossiness", "polish-amount", -1, 1),
  amount("refractionGlossiness", "clarity-amount", -1, 1),
  flag("fresnelReflections", "fresnel-enabled"),
  flag("disableLighting", "disable-lighting"),
  textureAlpha(),
];

const BASED_KEYS: readonly (keyof ON_PhysicallyBasedMaterial)[] = [
  "baseColor",
  "brdf",
  "subsurface",
  "subsurfaceScatteringColor",
  "subsurfaceScatteringRadius",
  "metallic",
  "specular",
  "specularTint",
  "roughness",
  "anisotropic",
  "anisotropicRotation",
  "sheen",
  "sheenTint",
  "clearcoat",
  "clearcoatRoughness",
  "opacityIor",
  "opacity",
  "opacityRoughness",
  "emission",
  "alpha",
];

export function isPhysicallyBased({ physicallyBased }: Pick<ON_Material, "physicallyBased">): boolean {
  return physicallyBased?.baseColor !== undefined;
}

/** The parameters of Rhino's physically based material, for a plain material that is one. */
export const basedValues = (): SharedValue[] =>
  BASED_KEYS.map((key) => {
    const name = `pbr-${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    return {
      key,
      name,
      parameter: name,
      get: ({ physicallyBased }) => physicallyBased?.[key] as RenderValue,
      set({ physicallyBased: based }, value) {
        const fits =
          key === "brdf"
            ? value === "ggx" || value === "ward"
            : typeof based?.[key] === "number"
              ? typeof value === "number"
              : isColor(value);
        if (based && fits) Object.assign(based, { [key]: isColor(value) ? { ...value } : value });
      },
    };
  });

/** Sets the older fields to the nearest that they come to the physically based ones, for programs that read only those. */
export function deriveClassicValues(material: ON_Material): void {
  const { physicallyBased: based } = material;
  if (!based?.baseColor) return;
  const base = byteColor(based.baseColor);
  const white = rgba(255, 255, 255);
  Object.assign(material, {
    diffuseColor: base,
    reflectionColor: based.metallic > 0.5 ? base : white,
    transparentColor: based.opacity < 1 ? base : white,
    emissionColor: byteColor(based.emission),
    transparency: 1 - based.opacity * based.alpha,
    indexOfRefraction: based.opacityIor,
    reflectivity: Math.max(based.metallic, 1 - based.roughness),
    shine: MAX_SHINE * (1 - based.roughness),
    reflectionGlossiness: based.roughness,
    refractionGlossiness: based.opacityRoughness,
    fresnelReflections: based.metallic <= 0.5,
  });
}
