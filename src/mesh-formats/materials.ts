import type { Fields } from "../archive/object";
import { OpenNurbsError } from "../errors";
import { embedTexture } from "../model/plug-in-data/embedded-files";
import { ON_Material } from "../model/tables/material";
import type { ON_PhysicallyBasedMaterial } from "../model/tables/physically-based";
import type { ON_Texture, TextureType } from "../model/tables/texture";
import { addPhysicallyBasedMaterial } from "../render-content/add-material";
import { repairName } from "../text/names";
import type { MeshImport } from "./mesh-import";
import { followReference, type ReferencedFile } from "./references";

/** An image of a material, with how it is laid on. */
export interface ImportedTexture extends ReferencedFile {
  readonly textureType: TextureType;
  readonly fields?: Partial<Pick<ON_Texture, "uvw" | "wrapU" | "wrapV" | "magFilter">>;
}

/** Without what XML cannot hold. */
const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "_");

/** Its name is what tells our exports a normal map from a bump map. */
export function normalMapPath(path: string): string {
  return /normal[^/]*$/i.test(path) ? path : path.replace(/(\.[^./]*)?$/, "-normal$1");
}

/** Follows a reference that the model can do without, and warns if it leads nowhere. */
export function optionalFile(target: MeshImport, reference: string, from = ""): ReferencedFile | undefined {
  const file = followReference(target.options, reference, from);
  if (!(file instanceof OpenNurbsError)) return file;
  target.warn({ code: "broken-link", message: file.message });
  return undefined;
}

/** Adds a material and embeds its images. With `based` it is physically based, and its plain colours follow from that. */
export function addMaterial(
  { model }: MeshImport,
  fields: Fields<ON_Material>,
  textures: readonly ImportedTexture[],
  based?: Fields<ON_PhysicallyBasedMaterial>,
): ON_Material {
  const name = repairName(printable(fields.name ?? ""));
  const images = textures.map(({ path, bytes, textureType }) => ({ path: printable(path), bytes, textureType }));
  let material: ON_Material;
  if (based) {
    material = addPhysicallyBasedMaterial(model, { ...based, name, textures: images });
    material.useColorTextureAlpha = fields.useColorTextureAlpha ?? false;
    material.disableLighting = fields.disableLighting ?? false;
  } else {
    material = model.materials.add(new ON_Material({ ...fields, name }));
    for (const image of images) embedTexture(model, material, image);
  }
  for (const texture of material.textures) {
    Object.assign(texture, textures.find(({ textureType }) => textureType === texture.textureType)?.fields);
  }
  return material;
}
