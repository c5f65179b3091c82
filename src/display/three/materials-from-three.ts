import {
  ClampToEdgeWrapping,
  type Material,
  type MeshPhysicalMaterial,
  MirroredRepeatWrapping,
  NearestFilter,
  type Texture,
} from "three";
import { ON_Xform } from "../../math/xform";
import { addMaterial, type ImportedTexture } from "../../mesh-formats/materials";
import type { MeshImport } from "../../mesh-formats/mesh-import";
import type { ON_Material } from "../../model/tables/material";
import type { TextureType } from "../../model/tables/texture";
import { quoted } from "../../point-clouds/result";
import { isA } from "../../realms";
import { memo } from "../../scene/memo";
import { channelAsPng } from "../images/channel-as-png";
import { type Pixels, pngFile } from "../images/png-file";
import { unit } from "../scene/colors";
import { floatColorOf } from "../scene/from-linear";

/** Each map, and the channel that three.js reads if it reads only one. */
const MAPS = [
  ["map", "color"],
  ["emissiveMap", "emission"],
  ["normalMap", "bump"],
  ["bumpMap", "bump", 0],
  ["alphaMap", "alpha", 1],
  ["aoMap", "ambient-occlusion", 0],
  ["roughnessMap", "roughness", 1],
  ["metalnessMap", "metallic", 2],
] as const;

/** The RGBA bytes of a data texture, or of any image where there is a canvas to draw it on. */
function rawPixels(image: { width: number; height: number; data?: unknown }): Uint8Array | undefined {
  const { width, height, data } = image;
  if (isA(data, Uint8Array) || isA(data, Uint8ClampedArray)) {
    return data.length === 4 * width * height ? new Uint8Array(data) : undefined;
  }
  if (data || typeof OffscreenCanvas === "undefined") return undefined;
  try {
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context?.drawImage(image as CanvasImageSource, 0, 0);
    return context ? new Uint8Array(context.getImageData(0, 0, width, height).data) : undefined;
  } catch {
    // It is from another origin, closed, or compressed for the graphics card.
    return undefined;
  }
}

/** The pixels with the row at v = 1 first, as Rhino has them. */
function pixelsOf(texture: Texture): Pixels | undefined {
  const image = Object(texture.image) as { width: number; height: number };
  const { width, height } = image;
  const raw = width > 0 && height > 0 ? rawPixels(image) : undefined;
  // WebGL does not flip a bitmap.
  const isFlipped = texture.flipY && !(typeof ImageBitmap !== "undefined" && image instanceof ImageBitmap);
  if (!raw || isFlipped) return raw && { width, height, pixels: raw };
  const pixels = new Uint8Array(raw.length);
  const size = 4 * width;
  for (let y = 0; y < height; y++) pixels.set(raw.subarray(size * y, size * (y + 1)), size * (height - 1 - y));
  return { width, height, pixels };
}

function layingOf(texture: Texture): ImportedTexture["fields"] {
  if (texture.matrixAutoUpdate) texture.updateMatrix();
  const [a, b, , c, d, , u, v] = texture.matrix.elements;
  const [wrapU, wrapV] = [texture.wrapS, texture.wrapT].map((mode) =>
    mode === ClampToEdgeWrapping ? "clamp" : "repeat",
  );
  const uvw = ON_Xform.fromAxes([a, b, 0], [c, d, 0], [0, 0, 1], [u, v, 0]);
  return { uvw, wrapU, wrapV, magFilter: texture.magFilter === NearestFilter ? "nearest" : "linear" };
}

/** Makes the function that gives each three.js material a physically based one. */
export function materialsFromThree(target: MeshImport): (material: Material) => ON_Material {
  const knownPixels = memo(pixelsOf);
  return memo((material: Material): ON_Material => {
    const { name, transparent, alphaTest } = material;
    const own = material as Partial<MeshPhysicalMaterial> & { shininess?: number; isMeshBasicMaterial?: boolean };
    const roughness = unit(own.roughness ?? (2 / ((own.shininess ?? 0) + 2)) ** 0.25);
    const metallic = unit(own.metalness ?? 0);
    const textures = new Map<TextureType, ImportedTexture>();
    for (const [key, textureType, channel] of MAPS) {
      const texture = own[key];
      if (!texture) continue;
      const pixels = texture.channel > 0 || textures.has(textureType) ? undefined : knownPixels(texture);
      if (!pixels) {
        target.leaveOut(`the ${key} of the material ${quoted(name)}`);
        continue;
      }
      if ([texture.wrapS, texture.wrapT].includes(MirroredRepeatWrapping))
        target.leaveOut("the mirroring of repeated images");
      if (key === "map" && own.color?.toArray().some((value) => value !== 1)) {
        target.leaveOut(`the tint that the colour of ${quoted(name)} gives its image`);
      }
      const factor = key === "roughnessMap" ? roughness : key === "metalnessMap" ? metallic : 1;
      const bytes = channel === undefined ? pngFile(pixels) : channelAsPng(pixels, channel, factor);
      const stem = (texture.name || name).replace(/[^\p{L}\p{N}_-]+/gu, "_") || "image";
      textures.set(textureType, { path: `${stem}-${key}.png`, bytes, textureType, fields: layingOf(texture) });
    }
    const useColorTextureAlpha = textures.has("color") && (transparent || alphaTest > 0);
    const fields = { name, useColorTextureAlpha, disableLighting: own.isMeshBasicMaterial };
    const glow = own.emissive?.toArray().map((value) => value * (own.emissiveIntensity ?? 1));
    return addMaterial(target, fields, [...textures.values()], {
      baseColor: floatColorOf(own.color?.toArray() ?? [1, 1, 1]),
      emission: floatColorOf(glow ?? [0, 0, 0]),
      alpha: transparent ? unit(material.opacity) : 1,
      opacity: 1 - unit(own.transmission ?? 0),
      opacityIor: own.ior || 1.5,
      clearcoat: unit(own.clearcoat ?? 0),
      clearcoatRoughness: unit(own.clearcoatRoughness ?? 0),
      roughness,
      metallic,
    });
  });
}
