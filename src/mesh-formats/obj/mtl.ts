import { ON_Xform } from "../../math/xform";
import type { ON_Material } from "../../model/tables/material";
import type { ON_4fColor } from "../../model/tables/physically-based";
import type { TextureType } from "../../model/tables/texture";
import { spelledNumber } from "../../point-clouds/io/scan-number";
import { quoted } from "../../point-clouds/result";
import { addMaterial, type ImportedTexture, normalMapPath, optionalFile } from "../materials";
import type { MeshImport } from "../mesh-import";
import type { ReferencedFile } from "../references";
import { narrowText, TextLines } from "../text-lines";

/** One `newmtl` entry, by lower-case keyword. */
export interface MtlEntry {
  readonly name: string;
  /** The subfolder of its library, from which its images are named. */
  readonly folder: string;
  readonly numbers: Map<string, number[]>;
  readonly maps: Map<string, string>;
}

const NUMBER_KEYS = ["ka", "kd", "ks", "ke", "ns", "ni", "d", "tr", "illum", "pr", "pm", "ps", "pc", "pcr"];
const MAP_TYPES: Readonly<Record<string, TextureType>> = {
  map_kd: "color",
  map_d: "transparency",
  map_bump: "bump",
  bump: "bump",
  norm: "bump",
  map_ke: "emission",
  map_pr: "roughness",
  map_pm: "metallic",
  map_ps: "sheen",
  disp: "displacement",
};
/** The largest `Ns` of MTL, and the largest shine of openNURBS. */
const [MAX_EXPONENT, MAX_SHINE] = [1000, 255];

export function parseMtl({ path, bytes }: ReferencedFile): MtlEntry[] {
  if (bytes.length === 0) return [];
  const lines = new TextLines(narrowText(bytes), quoted(path));
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const entries: MtlEntry[] = [];
  while (lines.nextLine()) {
    const key = lines.word().toLowerCase();
    const entry = entries.at(-1);
    if (key === "newmtl") entries.push({ name: lines.rest(), folder, numbers: new Map(), maps: new Map() });
    else if (/^(map_|bump$|norm$|disp$|decal$|refl$)/.test(key)) entry?.maps.set(key, lines.rest());
    else if (NUMBER_KEYS.includes(key)) {
      if (lines.takes("spectral") || lines.takes("xyz")) {
        entry?.maps.set(key, lines.rest());
        continue;
      }
      lines.takes("-halo");
      const numbers = [lines.number()];
      while (lines.hasMore) numbers.push(lines.number());
      entry?.numbers.set(key, numbers);
    }
  }
  return entries;
}

/** Reads the options in front of an image's name, which may itself have blanks. */
function textureOf(target: MeshImport, text: string, folder: string, type: TextureType): ImportedTexture | undefined {
  const option =
    /(?:-([sot]|mm)((?:\s+[-+]?[\d.,]+(?:e[-+]?\d+)?(?=\s)){1,3})|-(blend[uv]|bm|boost|cc|clamp|imfchan|texres|type)\s+(\S+))\s+/iy;
  const given = new Map<string, string>();
  let end = 0;
  for (let match = option.exec(text); match; match = option.exec(text)) {
    given.set((match[1] ?? match[3]).toLowerCase(), (match[2] ?? match[4]).trim());
    end = option.lastIndex;
  }
  const numbers = (key: string): (number | undefined)[] =>
    (given.get(key) ?? "")
      .split(/\s+/)
      .map((word) => spelledNumber(word.replace(",", ".")))
      .map((value) => (Number.isFinite(value) ? value : undefined));
  const [[su = 1, sv = 1], [ou = 0, ov = 0]] = [numbers("s"), numbers("o")];
  const uvw = ON_Xform.fromAxes([su, 0, 0], [0, sv, 0], [0, 0, 1], [ou, ov, 0]);
  const wrap = given.get("clamp") === "on" ? "clamp" : "repeat";
  const file = optionalFile(target, text.slice(end).replace(/^"(.*)"$/, "$1"), folder);
  return file && { ...file, textureType: type, fields: { uvw, wrapU: wrap, wrapV: wrap } };
}

/** Adds an entry's material, which is physically based if the entry uses that extension of MTL. */
export function addMtlMaterial(target: MeshImport, { name, folder, numbers, maps }: MtlEntry): ON_Material {
  const textures = new Map<TextureType, ImportedTexture>();
  for (const [key, text] of maps) {
    const type = Object.hasOwn(MAP_TYPES, key) ? MAP_TYPES[key] : undefined;
    if (!type || textures.has(type)) target.leaveOut(`${quoted(key)} of the material ${quoted(name)}`);
    else {
      const texture = textureOf(target, text, folder, type);
      if (texture) textures.set(type, key === "norm" ? { ...texture, path: normalMapPath(texture.path) } : texture);
    }
  }
  const clamp = (value: number): number => Math.min(1, Math.max(0, value));
  const value = (key: string, usual = 0): number => numbers.get(key)?.[0] ?? usual;
  const color = (key: string, usual = 0): ON_4fColor => {
    const [r = usual, g = r, b = g] = (numbers.get(key) ?? []).map(clamp);
    return { r, g, b, a: 1 };
  };
  const [diffuseColor, ambientColor, specularColor, emissionColor] = ["kd", "ka", "ks", "ke"].map((key) => {
    const { r, g, b } = color(key, Number(key === "kd"));
    return { r: Math.round(255 * r), g: Math.round(255 * g), b: Math.round(255 * b), a: 255 };
  });
  const opacity = clamp(value("d", 1 - value("tr")));
  const gloss = clamp(value("ns") / MAX_EXPONENT);
  const indexOfRefraction = Math.max(1, value("ni"));
  const colors = { diffuseColor, ambientColor, specularColor, emissionColor };
  const plain = { name, ...colors, transparency: 1 - opacity, shine: MAX_SHINE * gloss, indexOfRefraction };
  const isBased =
    [...numbers.keys()].some((key) => key.startsWith("p")) ||
    [...textures.keys()].some((type) => !["color", "transparency", "bump"].includes(type));
  const based = {
    baseColor: color("kd", 1),
    emission: color("ke"),
    opacity,
    opacityIor: indexOfRefraction,
    roughness: clamp(value("pr", 1 - Math.sqrt(gloss))),
    metallic: clamp(value("pm")),
    sheen: clamp(value("ps")),
    clearcoat: clamp(value("pc")),
    clearcoatRoughness: clamp(value("pcr")),
  };
  return addMaterial(target, plain, [...textures.values()], isBased ? based : undefined);
}
