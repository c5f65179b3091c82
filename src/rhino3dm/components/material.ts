import {
  type TextureType as Kind,
  type ON_4fColor,
  type ON_Color,
  ON_FileReference,
  ON_Material,
  ON_PhysicallyBasedMaterial,
  ON_Texture,
} from "../../index";
import { withFields } from "../core/fields";
import { Handle, livePlace, PLACE, refuse, unwrap, wrap, wrapPlace } from "../core/handle";
import {
  type Color,
  type Form,
  flag,
  fromColor,
  id,
  name,
  number,
  toColor,
  toNumber,
  toText,
  within,
} from "../core/values";
import type { TextureType } from "../enums";
import { ModelComponent } from "./small-components";
import { type Texture, textureType } from "./texture";

/** A colour. rhino3dm declares those of a material as arrays, although they are not. */
export type MaterialColor = Partial<Color> & number[];

/** openNURBS ignores the opacity that a file gives these colours. */
const tint: Form<ON_Color, MaterialColor> = {
  give: (value) => ({ ...value, a: 255 }) as MaterialColor,
  take: toColor,
};
const floatColor: Form<ON_4fColor | undefined, Partial<Color>> & Form<ON_4fColor, Partial<Color>> = {
  give: ({ r, g, b, a = 1 }: ON_4fColor = { r: 0, g: 0, b: 0 }) => ({ r, g, b, a }),
  take(value) {
    const [r, g, b, a] = [value?.r, value?.g, value?.b, value?.a ?? 1].map((part) => Math.fround(toNumber(part)));
    return { r, g, b, a };
  },
};

/** The reflectance straight on, for a specular of 1. */
const FULL_SPECULAR = 0.08;
/** The fields that say who a material is, and not how it looks. */
const IDENTITY = ["id", "index", "name"];

/** Two colours keep their opacity, but not when they come from a file of Rhino 6 or later. */
function asRead(material: Material, value: ON_Color): MaterialColor {
  return (material[PLACE].model?.archiveVersion ?? 0) >= 60 ? tint.give(value) : (fromColor(value) as MaterialColor);
}

function textureOf({ inner }: Material, kind: Kind): Texture {
  return wrap("Texture", inner.textures.find((texture) => texture.textureType === kind)?.clone());
}

function setTexture({ inner }: Material, kind: Kind, source: Texture | string): boolean {
  const texture =
    typeof source === "string"
      ? new ON_Texture({ imageFile: new ON_FileReference({ fullPath: source }) })
      : unwrap("Texture", source).clone();
  texture.textureType = kind;
  inner.textures = [...inner.textures.filter((other) => other.textureType !== kind), texture];
  return true;
}

/** The numbers and texts that decide how a material looks, in a fixed order. */
function looksOf(material: Material): unknown[] {
  const {
    ambientColor,
    diffuseColor,
    emissionColor,
    specularColor,
    reflectionColor,
    transparentColor,
    textures,
    physicallyBased,
    ...rest
  } = unwrap("Material", material);
  const colors = [ambientColor, diffuseColor, emissionColor, specularColor, reflectionColor, transparentColor];
  return [
    ...colors.map(fromColor).map(({ r, g, b, a }) => (((255 - a) * 256 + b) * 256 + g) * 256 + r),
    ...Object.entries(rest).flatMap(([key, value]) =>
      typeof value === "object" || IDENTITY.includes(key) || key === "renderContentId" ? [] : [value],
    ),
    JSON.stringify([
      physicallyBased,
      textures.map((texture) => ({ ...texture, id: "", imageFile: texture.imageFile.fullPath })),
    ]),
  ];
}

/** How a surface looks. */
export class Material extends withFields(ModelComponent<ON_Material>, {
  name,
  renderPlugInId: [id, "pluginId"],
  renderMaterialInstanceId: [id, "renderContentId"],
  shine: within(0, 255),
  transparency: within(0, 1),
  reflectivity: within(0, 1),
  indexOfRefraction: number,
  fresnelIndexOfRefraction: number,
  refractionGlossiness: number,
  reflectionGlossiness: number,
  fresnelReflections: flag,
  disableLighting: flag,
  diffuseColor: tint,
  ambientColor: tint,
  emissionColor: tint,
  specularColor: tint,
}) {
  constructor(other?: Material) {
    super(other ? unwrap("Material", other).clone() : new ON_Material());
  }

  /** 0 if both look the same. Otherwise -1 or 1, which puts materials in an order. */
  static compareAppearance(a: Material, b: Material): number {
    const [first, second] = [a, b].map(looksOf) as number[][];
    const at = first.findIndex((value, i) => value !== second[i]);
    return at < 0 ? 0 : first[at] < second[at] ? -1 : 1;
  }

  get reflectionColor(): MaterialColor {
    return asRead(this, this.inner.reflectionColor);
  }

  set reflectionColor(value: MaterialColor) {
    this.inner.reflectionColor = toColor(value);
  }

  get transparentColor(): MaterialColor {
    return asRead(this, this.inner.transparentColor);
  }

  set transparentColor(value: MaterialColor) {
    this.inner.transparentColor = toColor(value);
  }

  get previewColor(): MaterialColor {
    if (this.transparency > 0.5) return this.transparentColor;
    return this.reflectivity > 0.5 && !this.fresnelReflections ? this.reflectionColor : this.diffuseColor;
  }

  /** Gives it the look of the default material. One that is in a file keeps its name and its id. */
  default(): void {
    const fields = Object.entries(new ON_Material()).filter(([key]) => !(this[PLACE].model && IDENTITY.includes(key)));
    Object.assign(this.inner, Object.fromEntries(fields));
  }

  getTexture(type: TextureType): Texture {
    const kind = textureType.take(type);
    return textureOf(this, kind === "none" ? this.inner.textures[0]?.textureType : kind);
  }

  setTexture(texture: Texture): boolean {
    return setTexture(this, unwrap("Texture", texture).textureType, texture);
  }

  getBitmapTexture(): Texture {
    return textureOf(this, "color");
  }

  setBitmapTexture(texture: Texture): boolean {
    return setTexture(this, "color", texture);
  }

  setBitmapTextureFilename(path: string): boolean {
    return setTexture(this, "color", toText(path));
  }

  getBumpTexture(): Texture {
    return textureOf(this, "bump");
  }

  setBumpTexture(texture: Texture): boolean {
    return setTexture(this, "bump", texture);
  }

  setBumpTextureFilename(path: string): boolean {
    return setTexture(this, "bump", toText(path));
  }

  getEnvironmentTexture(): Texture {
    return textureOf(this, "environment");
  }

  setEnvironmentTexture(texture: Texture): boolean {
    return setTexture(this, "environment", texture);
  }

  setEnvironmentTextureFilename(path: string): boolean {
    return setTexture(this, "environment", toText(path));
  }

  getTransparencyTexture(): Texture {
    return textureOf(this, "transparency");
  }

  setTransparencyTexture(texture: Texture): boolean {
    return setTexture(this, "transparency", texture);
  }

  /** The name under which rhino3dm declares `setTransparencyTexture`. */
  SetTransparencyTexture(texture: Texture): boolean {
    return this.setTransparencyTexture(texture);
  }

  setTransparencyTextureFilename(path: string): boolean {
    return setTexture(this, "transparency", toText(path));
  }

  physicallyBased(): PhysicallyBasedMaterial {
    const get = (): ON_PhysicallyBasedMaterial => this.inner.physicallyBased ?? UNSUPPORTED;
    const edit = (change: (value: ON_PhysicallyBasedMaterial) => void): void =>
      change(this.inner.physicallyBased ?? refuse("Call toPhysicallyBased() on the material first."));
    return wrapPlace(
      "PhysicallyBasedMaterial",
      Object.assign(
        livePlace(get, () => {}),
        { edit },
      ),
    );
  }

  /** Gives it physically based settings that look like its plain ones. */
  toPhysicallyBased(): void {
    const material = this.inner;
    if (material.physicallyBased?.baseColor) return;
    const { transparency, reflectivity } = material;
    const isMetal = transparency < 0.01 && reflectivity > 0.99 && !material.fresnelReflections;
    const base = fromColor(
      isMetal ? material.reflectionColor : transparency > 0.99 ? material.transparentColor : material.diffuseColor,
    );
    material.physicallyBased = new ON_PhysicallyBasedMaterial({
      baseColor: floatColor.take?.({ r: base.r / 255, g: base.g / 255, b: base.b / 255, a: base.a / 255 }),
      metallic: Number(isMetal),
      roughness: isMetal ? material.reflectionGlossiness : 1 - reflectivity,
      opacity: 1 - transparency,
      opacityIor: material.indexOfRefraction,
    });
  }
}

/** What is read of a material that has no such settings. */
const UNSUPPORTED = Object.assign(new ON_PhysicallyBasedMaterial(), { baseColor: undefined });

/** The physically based settings of a material. */
export class PhysicallyBasedMaterial extends withFields(Handle<ON_PhysicallyBasedMaterial>, {
  subsurface: number,
  subsurfaceScatteringRadius: number,
  metallic: number,
  specular: number,
  // The two directions are not each other's inverse in openNURBS either.
  reflectiveIOR: [
    {
      give: (specular: number) => Math.sqrt(FULL_SPECULAR * specular),
      take: (ior: unknown) => ((toNumber(ior) - 1) / (toNumber(ior) + 1)) ** 2 / FULL_SPECULAR,
    },
    "specular",
  ],
  specularTint: number,
  roughness: number,
  anisotropic: number,
  anisotropicRotation: number,
  sheen: number,
  sheenTint: number,
  clearcoat: number,
  clearcoatRoughness: number,
  opacityIOR: [number, "opacityIor"],
  opacity: number,
  opacityRoughness: number,
  baseColor: floatColor,
  emissionColor: [floatColor, "emission"],
  subsurfaceScatteringColor: floatColor,
}) {
  get supported(): boolean {
    return this.inner.baseColor !== undefined;
  }
}
