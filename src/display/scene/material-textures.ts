import { isOpenNurbsError } from "../../errors";
import { fileNameOf } from "../../files/paths";
import { runSteps } from "../../model/file/steps";
import type { ONX_Model } from "../../model/model";
import { type EmbeddedFile, findEmbeddedFile } from "../../model/plug-in-data/embedded-files";
import { attempt } from "../../model/recovery/inspect";
import type { ON_Material } from "../../model/tables/material";
import { imagePathOf, type ON_Texture } from "../../model/tables/texture";
import { memo } from "../../scene/memo";
import type { Reading } from "../records/reading";
import { ifPlain } from "../records/reading";
import type { DisplayOptions, DisplayWarning } from "./display-options";
import { type Image, imageOf } from "./embedded-image";
import type { Sliced } from "./slices";

export type { Image };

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

/** Finds the embedded images of materials, each once. No file outside the model is read. */
export class MaterialTextures {
  readonly #model: ONX_Model;
  readonly #options: DisplayOptions;
  readonly #images = new Map<string, Image | undefined>();

  readonly #reading: Reading | undefined;

  /** @param reading Present if the images go to a browser's decoder. */
  constructor(model: ONX_Model, options: DisplayOptions, reading?: Reading) {
    this.#reading = reading;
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

  /** Reads the images of a material with pauses, ahead of `of`, which has none and says what is wrong with them. */
  *prepare({ textures }: ON_Material): Sliced<void> {
    for (const { enabled, textureType, imageFile } of textures) {
      const isShown = enabled && SLOTS.some((name) => name === textureType);
      const file = isShown && attempt(() => findEmbeddedFile(this.#model, imageFile));
      if (file) yield* ifPlain(this.#imageIn(file, this.#reading));
      yield;
    }
  }

  *#imageIn(file: EmbeddedFile, reading: Reading | undefined): Sliced<Image | undefined> {
    const key = `${file.id}${file.path}`;
    if (!this.#images.has(key)) this.#images.set(key, yield* imageOf(this.#model, file, reading));
    return this.#images.get(key);
  }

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
      const image = runSteps(this.#imageIn(file, this.#reading && { mayWait: false }));
      return image ?? "the image is not a PNG, JPEG or plain BMP file";
    } catch (error) {
      if (!isOpenNurbsError(error) || error.code === "not-loaded") throw error;
      return `the image cannot be read (${error.message})`;
    }
  }
}
