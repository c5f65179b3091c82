import type { Archive } from "../../archive/archive";
import { ClassSet, defineClass } from "../../archive/class-record";
import { fieldRun, loseFields } from "../../archive/fields";
import { type Fields, ON_Object, type Traits } from "../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields } from "../../checks/fields";
import { fileReferenceLayout, ON_FileReference } from "../../files/file-reference";
import { BLACK, type ON_Color, UNSET_COLOR } from "../../math/color";
import { counted, Enumeration, type UnknownValue } from "../../math/enumeration";
import type { ON_Interval } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { IS_REBUILT } from "./render-content-id";

const TEXTURE_TYPE_NUMBERS = {
  none: 0,
  color: 1,
  bump: 2,
  transparency: 3,
  subsurface: 10,
  "subsurface-scattering": 11,
  "subsurface-scattering-radius": 12,
  metallic: 13,
  specular: 14,
  "specular-tint": 15,
  roughness: 16,
  anisotropic: 17,
  "anisotropic-rotation": 18,
  sheen: 19,
  "sheen-tint": 20,
  clearcoat: 21,
  "clearcoat-roughness": 22,
  "opacity-ior": 23,
  "opacity-roughness": 24,
  emission: 25,
  "ambient-occlusion": 26,
  displacement: 28,
  "clearcoat-bump": 29,
  alpha: 30,
  environment: 86,
};

/** The property of a material that a texture controls. `"color"` is the diffuse or base colour. */
export type TextureType = keyof typeof TEXTURE_TYPE_NUMBERS | UnknownValue;
/** How a texture is sampled between its pixels. */
export type TextureFilter = "nearest" | "linear" | UnknownValue;
/** What a texture shows outside the range from 0 to 1. */
export type TextureWrap = "repeat" | "clamp" | UnknownValue;

/** An image that controls one property of a material. */
export class ON_Texture extends ON_Object {
  override readonly type = "ON_Texture";
  /** Its id within the material, which may be nil. */
  id: ON_UUID = NIL_UUID;
  /** What it controls. */
  textureType: TextureType = "color";
  /** The image. */
  imageFile: ON_FileReference = new ON_FileReference();
  /** Whether it is in use. */
  enabled = true;
  /** Whether the image holds linear values, to be used without gamma correction. */
  treatAsLinear = false;
  /** The object's mapping channel that it uses. Numbers from 0xfffffff1 up are Rhino's own projections. */
  mappingChannelId = 1;
  /** Maps the object's texture coordinates to the image's: the offset, repeat and rotation. */
  uvw: ON_Xform = ON_Xform.identity;
  /** How it combines with the material's colour. */
  mode: "none" | "modulate" | "decal" | "blend" | UnknownValue = "modulate";
  /** The filter where the image is shown smaller than it is. */
  minFilter: TextureFilter = "linear";
  /** The filter where the image is shown larger than it is. */
  magFilter: TextureFilter = "linear";
  /** The wrapping along u. */
  wrapU: TextureWrap = "repeat";
  /** The wrapping along v. */
  wrapV: TextureWrap = "repeat";
  /** The wrapping along w. */
  wrapW: TextureWrap = "repeat";
  /** The colour around a clamped image, or `UNSET_COLOR`. */
  borderColor: ON_Color = UNSET_COLOR;
  /** The colour in the image that counts as transparent, or `UNSET_COLOR`. */
  transparentColor: ON_Color = UNSET_COLOR;
  /** The id of the material's texture that gives this one's transparency, or nil. */
  transparencyTextureId: ON_UUID = NIL_UUID;
  /** The heights that black and white stand for in a bump texture. */
  bumpScale: ON_Interval = [0, 1];
  /** The constant alpha of the `"blend"` mode, which Rhino shows as the texture's amount. */
  blendAlpha = 1;
  /** The four coefficients of the blend equation for alpha. */
  blendAlphaFactors: readonly number[] = [1, 1, 0, 0];
  /** The constant colour of the `"blend"` mode. */
  blendColor: ON_Color = BLACK;
  /** The four coefficients of the blend equation for colour. */
  blendColorFactors: readonly number[] = [1, 1, 0, 0];
  /** Textures with a lower number are blended first. */
  blendOrder = 0;

  /** Makes a texture from the fields that differ from the defaults. */
  constructor(fields?: Fields<ON_Texture>) {
    super();
    assignFields(this, fields, ON_Texture);
  }

  /** @internal */
  override traits(): Traits<ON_Texture> {
    return { references: { imageFile: { embeddedFileId: "bitmaps?" } }, bookkeeping: { id: true } };
  }
}

export const TEXTURE_TYPES = /* @__PURE__ */ new Enumeration<TextureType>(TEXTURE_TYPE_NUMBERS);
export const TEXTURE_MODES = /* @__PURE__ */ counted<ON_Texture["mode"]>("none", "modulate", "decal", "blend");
export const TEXTURE_FILTERS = /* @__PURE__ */ counted<TextureFilter>("nearest", "linear");
export const TEXTURE_WRAPS = /* @__PURE__ */ counted<TextureWrap>("repeat", "clamp");

/** The one path by which files before Rhino 6 name an image. */
export function imagePathOf({ imageFile }: ON_Texture): string {
  return imageFile.fullPath || imageFile.relativePath;
}

export function imageFileAt(path: string): ON_FileReference {
  return new ON_FileReference(/^\.\.?[/\\]/.test(path) ? { relativePath: path } : { fullPath: path });
}

function factorsLayout(archive: Archive, factors: readonly number[]): number[] {
  return [...archive.numbers(Float64Array, 4, Float64Array.from(factors))];
}

function textureLayout(archive: Archive, texture: ON_Texture): void {
  const newest = archive.reading || archive.archiveVersion >= 70 ? 2 : archive.archiveVersion >= 60 ? 1 : 0;
  archive.versionedChunk({ major: 1, minor: newest, owner: texture }, (minor) => {
    fieldRun(archive, texture, "uuid", "id");
    fieldRun(archive, texture, "uint32", "mappingChannelId");
    const path = archive.string(imagePathOf(texture));
    fieldRun(archive, texture, "bool", "enabled");
    fieldRun(archive, texture, TEXTURE_TYPES, "textureType");
    fieldRun(archive, texture, TEXTURE_MODES, "mode");
    fieldRun(archive, texture, TEXTURE_FILTERS, "minFilter", "magFilter");
    fieldRun(archive, texture, TEXTURE_WRAPS, "wrapU", "wrapV", "wrapW");
    fieldRun(archive, texture, "xform", "uvw");
    fieldRun(archive, texture, "color", "borderColor", "transparentColor");
    fieldRun(archive, texture, "uuid", "transparencyTextureId");
    fieldRun(archive, texture, "point2d", "bumpScale");
    fieldRun(archive, texture, "double", "blendAlpha");
    texture.blendAlphaFactors = factorsLayout(archive, texture.blendAlphaFactors);
    fieldRun(archive, texture, "color", "blendColor");
    texture.blendColorFactors = factorsLayout(archive, texture.blendColorFactors);
    fieldRun(archive, texture, "int32", "blendOrder");
    if (minor >= 1) texture.imageFile = fileReferenceLayout(archive, texture.imageFile);
    else if (archive.reading) texture.imageFile = imageFileAt(path);
    else loseFileDetails(archive, texture.imageFile);
    if (minor >= 2) fieldRun(archive, texture, "bool", "treatAsLinear");
    else if (!archive.context.get(IS_REBUILT))
      loseFields(archive, "appearance", texture, new ON_Texture(), ["treatAsLinear"], "a texture's");
  });
}

/** Reports what a texture's file holds beyond one path. Rhino works out the relative path and the hash again. */
export function loseFileDetails(archive: Archive, file: ON_FileReference): void {
  loseFields(archive, "appearance", file, new ON_FileReference(), ["embeddedFileId"], "a texture's");
}

export const textureClasses: ClassSet<ON_Texture> = /* @__PURE__ */ new ClassSet("a texture", () => [
  defineClass(ON_Texture, ["d6ff106d-329b-4f29-97e2-fd282a618020"], textureLayout),
]);
