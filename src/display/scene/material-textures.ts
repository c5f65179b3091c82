import { isOpenNurbsError } from "../../errors";
import { fileNameOf } from "../../files/paths";
import type { ONX_Model } from "../../model/model";
import { type EmbeddedFile, findEmbeddedFile } from "../../model/plug-in-data/embedded-files";
import type { ON_Material } from "../../model/tables/material";
import { imagePathOf, type ON_Texture } from "../../model/tables/texture";
import { memo } from "../../scene/memo";
import { bmpToPng } from "../images/bmp-to-png";
import { PNG_SIGNATURE } from "../images/png-file";
import type { DisplayOptions, DisplayWarning } from "./display-options";

/** An image in a format that glTF and browsers read. */
export interface Image {
  readonly name: string;
  readonly mimeType: "image/png" | "image/jpeg";
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly hasAlpha: boolean;
}

const SLOTS = ["color", "transparency", "emission", "ambient-occlusion", "roughness", "metallic", "bump"] as const;
/** three.js has no more sets of texture coordinates. */
const MAX_SETS = 4;
/** Rhino keeps normal maps in the bump slot and tells them by their pixels, which we do not decode. */
const NORMAL_MAP_NAME = /normal|[-_ ](nor|nrm)(?![a-z])/i;

export type TextureSlot = (typeof SLOTS)[number] | "normal";

/** A texture that can be shown. */
export interface ShownTexture {
  readonly source: ON_Texture;
  readonly image: Image;
  /** Its set of coordinates. Textures that are placed alike share one. */
  readonly set: number;
}

export type ShownTextures = ReadonlyMap<TextureSlot, ShownTexture>;

export function textureWarning(material: string, texture: ON_Texture, reason: string): DisplayWarning {
  const subject = `${texture.textureType} texture "${fileNameOf(imagePathOf(texture))}"`;
  return { code: "texture-not-shown", message: `material "${material}": its ${subject} is not shown: ${reason}.` };
}

function imageOf(file: EmbeddedFile): Image | undefined {
  const name = fileNameOf(file.path);
  const stored = file.toBytes() as Uint8Array<ArrayBuffer>;
  const bytes = bmpToPng(stored) ?? stored;
  if (PNG_SIGNATURE.every((byte, i) => bytes[i] === byte)) {
    // Colour types from 3 up have an alpha channel, or a palette that may.
    return { name, mimeType: "image/png", bytes, hasAlpha: bytes[25] >= 3 };
  }
  return bytes[0] === 0xff && bytes[1] === 0xd8 ? { name, mimeType: "image/jpeg", bytes, hasAlpha: false } : undefined;
}

/** Finds the embedded images of materials, each once. No file outside the model is read. */
export class MaterialTextures {
  readonly #model: ONX_Model;
  readonly #options: DisplayOptions;
  readonly #images = new Map<string, Image | undefined>();

  constructor(model: ONX_Model, options: DisplayOptions) {
    this.#model = model;
    this.#options = options;
  }

  readonly of: (material: ON_Material) => ShownTextures = memo((material) => {
    const shown = new Map<TextureSlot, ShownTexture>();
    const placements: string[] = [];
    for (const source of material.textures.filter(({ enabled }) => enabled)) {
      const reason = this.#add(source, shown, placements);
      if (reason) this.#options.onWarning?.(textureWarning(material.name, source, reason));
    }
    return shown;
  });

  /** Returns the reason if the texture cannot be added. */
  #add(source: ON_Texture, shown: Map<TextureSlot, ShownTexture>, placements: string[]): string | undefined {
    const type = SLOTS.find((name) => name === source.textureType);
    if (!type) return "that kind is not supported";
    const image = this.#image(source);
    if (typeof image === "string") return image;
    const slot = type === "bump" && NORMAL_MAP_NAME.test(image.name) ? "normal" : type;
    if (shown.has(slot)) return "the material has another of that kind";
    const placement = `${source.mappingChannelId} ${source.uvw.elements}`;
    if (!placements.includes(placement) && placements.length < MAX_SETS) placements.push(placement);
    if (!placements.includes(placement)) return `the material's textures are placed in more than ${MAX_SETS} ways`;
    shown.set(slot, { source, image, set: placements.indexOf(placement) });
    return undefined;
  }

  #image({ imageFile }: ON_Texture): Image | string {
    try {
      const file = findEmbeddedFile(this.#model, imageFile);
      if (!file) return "the image is not embedded in the model";
      const key = `${file.id}${file.path}`;
      if (!this.#images.has(key)) this.#images.set(key, imageOf(file));
      return this.#images.get(key) ?? "the image is not a PNG, JPEG or plain BMP file";
    } catch (error) {
      if (!isOpenNurbsError(error) || error.code === "not-loaded") throw error;
      return `the image cannot be read (${error.message})`;
    }
  }
}
