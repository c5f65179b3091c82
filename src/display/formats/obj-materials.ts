import { crc32 } from "../../bytes/crc";
import { fileNameOf } from "../../files/paths";
import { type LinearColor, linearToSrgb } from "../scene/colors";
import type { DisplayOptions } from "../scene/display-options";
import type { SceneNode } from "../scene/display-scene";
import type { Finish } from "../scene/finishes";
import { type Image, type TextureSlot, textureWarning } from "../scene/material-textures";

/** One of the files of an export. */
export interface ExportedFile {
  /** Its name. The files find each other by name, in one folder. */
  name: string;
  /** Its bytes, in pieces that are made as they are asked for. */
  chunks: Iterable<Uint8Array>;
}

const MAPS: Partial<Record<TextureSlot, string>> = {
  color: "map_Kd",
  transparency: "map_d",
  emission: "map_Ke",
  roughness: "map_Pr",
  metallic: "map_Pm",
  bump: "map_Bump",
  normal: "norm",
};

/** Readers split names at spaces, and take `#` for a comment and a leading `-` for an option. */
const oneWord = (name: string): string => name.replace(/[^\p{L}\p{N}_.-]+|^-/gu, "_");
const short = (value: number): number => Number(value.toFixed(4));
const triple = (color: LinearColor): string => color.map((value) => short(linearToSrgb(value))).join(" ");

/** A name that had to change gets a checksum, so that the files of "a b.obj" never replace those of "a_b.obj". */
function stemOf(objName: string): string {
  const given = fileNameOf(objName).replace(/\.obj$/i, "");
  const word = oneWord(given);
  return word === given ? word : `${word}-${crc32(new TextEncoder().encode(given)).toString(16)}`;
}

/** The materials of a scene as an MTL file and its images. */
export class ObjMaterials {
  readonly fileName: string;
  readonly #stem: string;
  readonly #options: DisplayOptions;
  readonly #names = new Map<Finish, string>();
  readonly #images = new Map<Image, string>();

  constructor(objName: string, scene: readonly SceneNode[], options: DisplayOptions) {
    this.#stem = stemOf(objName);
    this.fileName = `${this.#stem}.mtl`;
    this.#options = options;
    const lists = new Set([scene]);
    const taken = new Set<string>();
    for (const nodes of lists) {
      for (const { drawing, children } of nodes) {
        if (!drawing) lists.add(children);
        for (const { finish } of drawing?.drawables ?? []) {
          if (this.#names.has(finish)) continue;
          let name = oneWord(finish.name.replace(/^#/, "color_")) || "material";
          while (taken.has(name)) name += `_${taken.size}`;
          taken.add(name);
          this.#names.set(finish, name);
        }
      }
    }
  }

  nameOf(finish: Finish): string | undefined {
    return this.#names.get(finish);
  }

  files(): ExportedFile[] {
    if (this.#names.size === 0) return [];
    const text = [...this.#names].map(([finish, name]) => [`newmtl ${name}`, ...this.#lines(finish), ""].join("\n"));
    return [
      { name: this.fileName, chunks: [new TextEncoder().encode(text.join("\n"))] },
      ...Array.from(this.#images, ([{ bytes }, name]) => ({ name, chunks: [bytes] })),
    ];
  }

  *#lines({ name, color, emission, opacity, roughness, metallic, isUnlit, textures }: Finish): Generator<string> {
    const gloss = (1 - roughness) ** 2;
    yield* [
      `Kd ${triple(color)}`,
      `Ks ${triple([0, 1, 2].map((i) => gloss * (metallic * color[i] + 0.04)) as LinearColor)}`,
    ];
    yield* [`Ns ${short(1000 * gloss)}`, `Ke ${triple(emission)}`, `d ${short(opacity)}`];
    yield* [`Pr ${short(roughness)}`, `Pm ${short(metallic)}`, `illum ${isUnlit ? 0 : 2}`];
    for (const [slot, { image, set, source }] of textures) {
      if (!MAPS[slot] || set !== (textures.get("color")?.set ?? 0)) {
        this.#options.onWarning?.(textureWarning(name, source, "OBJ has no place for it, or for its coordinates"));
        continue;
      }
      const extension = image.mimeType === "image/png" ? "png" : "jpg";
      if (!this.#images.has(image))
        this.#images.set(image, `${this.#stem}-texture-${this.#images.size + 1}.${extension}`);
      yield `${MAPS[slot]} ${this.#images.get(image)}`;
    }
  }
}
