import type { Fields } from "../archive/object";
import { asBytes } from "../bytes/byte-source";
import { checkRecord } from "../checks/options";
import { listOf } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { fileNameOf } from "../files/paths";
import type { ONX_Model } from "../model/model";
import { type EmbedTextureOptions, embedTexture } from "../model/plug-in-data/embedded-files";
import { ON_Material } from "../model/tables/material";
import { ON_PhysicallyBasedMaterial } from "../model/tables/physically-based";
import { TEXTURE_TYPES } from "../model/tables/texture";
import { deriveClassicValues } from "./content/material-values";
import { slotFor } from "./content/texture-forms";
import { ON_RenderMaterial } from "./render-content";
import { getRenderDocument } from "./render-document";
import { checkXmlText } from "./xml/element";
import { chosen } from "./xml/fields";

/** A material for {@link addPhysicallyBasedMaterial}. Its `baseColor` is white unless given. */
export interface PhysicallyBasedMaterialOptions extends Fields<ON_PhysicallyBasedMaterial> {
  /** Its name. */
  name?: string;
  /** Images to embed, at most one of each `textureType`. */
  textures?: Iterable<EmbedTextureOptions>;
}

function checkTexture(texture: unknown, what: string): void {
  checkRecord(texture, what, ["path", "bytes", "textureType"]);
  const { path, bytes, textureType = "color", store = "renderer" } = texture as EmbedTextureOptions;
  checkXmlText(path, `${what}.path`);
  if (fileNameOf(path).trim() === "") throw new OpenNurbsError("invalid-argument", `${what}.path needs a file name.`);
  asBytes(bytes);
  chosen(
    textureType,
    TEXTURE_TYPES.names.filter((type) => slotFor(type, true)),
    `${what}.textureType`,
  );
  chosen(store, ["renderer", "bitmap-table"], `${what}.store`);
}

/**
 * Adds a physically based material in both forms that Rhino uses, embeds its images, and returns the plain material.
 * Edit either form: the other follows.
 */
export function addPhysicallyBasedMaterial(
  model: ONX_Model,
  options: PhysicallyBasedMaterialOptions = {},
): ON_Material {
  const document = getRenderDocument(model);
  checkRecord(options, "options", ["name", "baseColor", "textures"]);
  const { name = "", textures = [], baseColor = { r: 1, g: 1, b: 1, a: 1 }, ...fields } = options;
  const images = listOf(textures, "options.textures", checkTexture);
  if (new Set(images.map(({ textureType = "color" }) => textureType)).size < images.length) {
    throw new OpenNurbsError("invalid-argument", "A material has one texture of each textureType at most.");
  }
  const material = new ON_Material({ name, physicallyBased: new ON_PhysicallyBasedMaterial({ ...fields, baseColor }) });
  // Refuses what the XML cannot hold, while the model is as it was.
  ON_RenderMaterial.fromMaterial(material);
  deriveClassicValues(material);
  for (const image of images) {
    const texture = embedTexture(model, material, image);
    texture.treatAsLinear = !["color", "emission", "subsurface-scattering"].includes(texture.textureType);
  }
  document.add(model.materials.add(material));
  return material;
}
