import { type Document, type Material, type Texture, TextureInfo } from "@gltf-transform/core";
import { KHRMaterialsUnlit } from "@gltf-transform/extensions";
import type { TextureWrap } from "../../model/tables/texture";
import { memo } from "../../scene/memo";
import type { DisplayOptions } from "../scene/display-options";
import type { Finish } from "../scene/finishes";
import { type Image, type ShownTexture, type TextureSlot, textureWarning } from "../scene/material-textures";

function describeUse(info: TextureInfo | null, { source, set }: ShownTexture): void {
  const { WrapMode, MagFilter } = TextureInfo;
  const wrapMode = (wrap: TextureWrap): (typeof WrapMode)[string] =>
    wrap === "clamp" ? WrapMode.CLAMP_TO_EDGE : WrapMode.REPEAT;
  info?.setTexCoord(set).setWrapS(wrapMode(source.wrapU)).setWrapT(wrapMode(source.wrapV));
  if (source.magFilter === "nearest") info?.setMagFilter(MagFilter.NEAREST);
}

/** glTF reads roughness and metalness from two channels of one image, so a grey one serves only in some cases. */
function packedSlots({ textures, metallic }: Finish): TextureSlot[] {
  const [rough, metal] = [textures.get("roughness"), textures.get("metallic")];
  if (rough && rough.image === metal?.image) return ["roughness", "metallic"];
  return rough && metallic === 0 ? ["roughness"] : [];
}

/** Makes the function that gives each finish its material. Each image is stored once. */
export function gltfMaterials(document: Document, { onWarning }: DisplayOptions): (finish: Finish) => Material {
  const textureOf = memo(
    ({ name, bytes, mimeType }: Image): Texture => document.createTexture(name).setImage(bytes).setMimeType(mimeType),
  );
  return memo((finish: Finish): Material => {
    const packed = packedSlots(finish);
    const material = document
      .createMaterial(finish.name)
      .setBaseColorFactor([...finish.color, finish.opacity])
      .setMetallicFactor(packed.includes("metallic") ? 1 : finish.metallic)
      .setRoughnessFactor(packed.includes("roughness") ? 1 : finish.roughness)
      .setEmissiveFactor(finish.emission)
      .setAlphaMode(finish.opacity < 1 || finish.usesTextureAlpha ? "BLEND" : "OPAQUE")
      // Open surfaces have no inside to cull.
      .setDoubleSided(true);
    if (finish.isUnlit) {
      material.setExtension(
        KHRMaterialsUnlit.EXTENSION_NAME,
        document.createExtension(KHRMaterialsUnlit).createUnlit(),
      );
    }
    for (const [slot, shown] of finish.textures) {
      const texture = (): Texture => textureOf(shown.image);
      if (slot === "color") describeUse(material.setBaseColorTexture(texture()).getBaseColorTextureInfo(), shown);
      else if (slot === "emission") describeUse(material.setEmissiveTexture(texture()).getEmissiveTextureInfo(), shown);
      else if (slot === "normal") describeUse(material.setNormalTexture(texture()).getNormalTextureInfo(), shown);
      else if (slot === "ambient-occlusion") {
        describeUse(material.setOcclusionTexture(texture()).getOcclusionTextureInfo(), shown);
      } else if (packed.includes(slot)) {
        describeUse(material.setMetallicRoughnessTexture(texture()).getMetallicRoughnessTextureInfo(), shown);
      } else if (!(slot === "transparency" && finish.usesTextureAlpha)) {
        onWarning?.(textureWarning(finish.name, shown.source, "glTF has no place for such an image"));
      }
    }
    return material;
  });
}
