import { ImageUtils, type Material, type Texture, TextureInfo } from "@gltf-transform/core";
import type { Clearcoat, IOR, PBRSpecularGlossiness, Transform, Transmission } from "@gltf-transform/extensions";
import { fileNameOf } from "../../files/paths";
import { ON_Xform } from "../../math/xform";
import { addMaterial, type ImportedTexture, normalMapPath } from "../../mesh-formats/materials";
import type { MeshImport } from "../../mesh-formats/mesh-import";
import type { ON_Material } from "../../model/tables/material";
import type { TextureType } from "../../model/tables/texture";
import { quoted } from "../../point-clouds/result";
import { memo } from "../../scene/memo";
import { channelAsPng } from "../images/channel-as-png";
import { decodeImage } from "../images/decode-image";
import { unit } from "../scene/colors";
import { floatColorOf } from "../scene/from-linear";

type Use = [TextureType, Texture | null | undefined, TextureInfo | null | undefined, channel?: number, factor?: number];

const GLOSSY = "KHR_materials_pbrSpecularGlossiness";
const transformOf = (info: TextureInfo): Transform | null => info.getExtension<Transform>("KHR_texture_transform");
const setOf = (info: TextureInfo): number => transformOf(info)?.getTexCoord() ?? info.getTexCoord();

function usesOf(material: Material): Use[] {
  const glossy = material.getExtension<PBRSpecularGlossiness>(GLOSSY);
  const packed = [material.getMetallicRoughnessTexture(), material.getMetallicRoughnessTextureInfo()] as const;
  return [
    glossy
      ? ["color", glossy.getDiffuseTexture(), glossy.getDiffuseTextureInfo()]
      : ["color", material.getBaseColorTexture(), material.getBaseColorTextureInfo()],
    ["bump", material.getNormalTexture(), material.getNormalTextureInfo()],
    ["emission", material.getEmissiveTexture(), material.getEmissiveTextureInfo()],
    ["ambient-occlusion", material.getOcclusionTexture(), material.getOcclusionTextureInfo(), 0, 1],
    ["roughness", ...packed, 1, unit(material.getRoughnessFactor())],
    ["metallic", ...packed, 2, unit(material.getMetallicFactor())],
  ];
}

/** The set of texture coordinates that a material's first image uses. A mesh holds only one. */
export function coordinateSetOf(material: Material | null): number {
  const info = material && usesOf(material).find(([, texture]) => texture)?.[2];
  return info ? setOf(info) : 0;
}

/** glTF counts from the top of an image and Rhino from the bottom, so v is turned over before and after. */
function uvwOf(transform: Transform | null): ON_Xform {
  if (!transform) return ON_Xform.identity;
  const [[u, v], [su, sv], angle] = [transform.getOffset(), transform.getScale(), transform.getRotation()];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const origin = [u + sin * sv, 1 - v - cos * sv, 0] as const;
  return ON_Xform.fromAxes([cos * su, sin * su, 0], [-sin * sv, cos * sv, 0], [0, 0, 1], origin);
}

function layingOf(target: MeshImport, info: TextureInfo): ImportedTexture["fields"] {
  const { WrapMode, MagFilter } = TextureInfo;
  const [wrapU, wrapV] = [info.getWrapS(), info.getWrapT()].map((mode) => {
    if (mode === WrapMode.MIRRORED_REPEAT) target.leaveOut("the mirroring of repeated images");
    return mode === WrapMode.CLAMP_TO_EDGE ? "clamp" : "repeat";
  });
  const magFilter = info.getMagFilter() === MagFilter.NEAREST ? "nearest" : "linear";
  return { uvw: uvwOf(transformOf(info)), wrapU, wrapV, magFilter };
}

/** Makes the function that gives each glTF material a physically based one. */
export function materialsFromGltf(target: MeshImport): (material: Material) => ON_Material {
  let unnamed = 0;
  const stemOf = memo((texture: Texture): string => {
    const uri = /^data:/i.test(texture.getURI()) ? "" : texture.getURI();
    const name = fileNameOf(texture.getName() || uri).replace(/\.(png|jpe?g|webp)$/i, "");
    return (
      name
        .replace(/%20/g, " ")
        .replace(/[<>:"|?*]/g, "_")
        .trim() || `image-${++unnamed}`
    );
  });
  const pixelsOf = memo(decodeImage);
  const textureOf = (material: Material, [textureType, texture, info, channel, factor = 1]: Use): ImportedTexture[] => {
    const bytes = texture?.getImage();
    if (!texture || !info || !bytes?.length || factor === 0) return [];
    const pixels = channel === undefined ? undefined : pixelsOf(bytes);
    const isOtherSet = setOf(info) !== coordinateSetOf(material);
    if (isOtherSet || (channel !== undefined && !pixels)) {
      const why = isOtherSet ? "needs a second set of texture coordinates" : "cannot be decoded";
      target.leaveOut(`the ${textureType} image of ${quoted(material.getName())}, which ${why}`);
      return [];
    }
    const laid = { textureType, fields: layingOf(target, info) };
    const stem = stemOf(texture);
    if (pixels)
      return [{ ...laid, path: `${stem}-${textureType}.png`, bytes: channelAsPng(pixels, channel ?? 0, factor) }];
    const extension = ImageUtils.mimeTypeToExtension(ImageUtils.getMimeType(bytes) ?? texture.getMimeType()) || "png";
    const path = `${stem}.${extension}`;
    return [{ ...laid, path: textureType === "bump" ? normalMapPath(path) : path, bytes }];
  };
  return memo((material: Material): ON_Material => {
    const name = material.getName();
    const glossy = material.getExtension<PBRSpecularGlossiness>(GLOSSY);
    const coat = material.getExtension<Clearcoat>("KHR_materials_clearcoat");
    const glass = material.getExtension<Transmission>("KHR_materials_transmission");
    const color = glossy?.getDiffuseFactor() ?? material.getBaseColorFactor();
    const textures = usesOf(material).flatMap((use) => textureOf(material, use));
    const hasImage = textures[0]?.textureType === "color";
    if (hasImage && color.slice(0, 3).some((value) => value !== 1)) {
      target.leaveOut(`the tint that the colour of ${quoted(name)} gives its image`);
    }
    const others = [
      glass?.getTransmissionTexture(),
      coat?.getClearcoatTexture(),
      glossy?.getSpecularGlossinessTexture(),
    ];
    if (others.some(Boolean)) target.leaveOut(`the transmission, clearcoat or gloss images of ${quoted(name)}`);
    const isOpaque = material.getAlphaMode() === "OPAQUE";
    const disableLighting = material.getExtension("KHR_materials_unlit") !== null;
    return addMaterial(target, { name, useColorTextureAlpha: hasImage && !isOpaque, disableLighting }, textures, {
      baseColor: floatColorOf(color),
      alpha: material.getAlphaMode() === "BLEND" ? unit(color[3]) : 1,
      metallic: glossy ? 0 : unit(material.getMetallicFactor()),
      roughness: unit(glossy ? 1 - glossy.getGlossinessFactor() : material.getRoughnessFactor()),
      emission: floatColorOf(material.getEmissiveFactor()),
      opacity: 1 - unit(glass?.getTransmissionFactor() ?? 0),
      opacityIor: material.getExtension<IOR>("KHR_materials_ior")?.getIOR() || 1.5,
      clearcoat: unit(coat?.getClearcoatFactor() ?? 0),
      clearcoatRoughness: unit(coat?.getClearcoatRoughnessFactor() ?? 0),
    });
  });
}
