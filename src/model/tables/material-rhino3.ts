import type { Archive } from "../../archive/archive";
import { fieldRun, loseFields } from "../../archive/fields";
import { BLACK } from "../../math/color";
import { obsoleteLineStyleLayout } from "./field-layouts";
import { ON_Material } from "./material-fields";
import { IS_REBUILT } from "./render-content-id";
import { imagePathOf, loseFileDetails, ON_Texture, type TextureType } from "./texture";

/** Reports the fields of a material that Rhino 5 files have no place for. */
export function loseLaterFields(archive: Archive, material: ON_Material): void {
  if (archive.reading || archive.context.get(IS_REBUILT)) return;
  const hasAlpha = material.textures.some(
    (texture) => texture.textureType === "color" && !/\.jpe?g$/i.test(imagePathOf(texture)),
  );
  loseFields(archive, "appearance", material, new ON_Material(), [
    "fresnelReflections",
    "reflectionGlossiness",
    "refractionGlossiness",
    "fresnelIndexOfRefraction",
    ...(hasAlpha ? (["useColorTextureAlpha"] as const) : []),
  ]);
}

const SLOT_TYPES: readonly TextureType[] = ["color", "bump", "environment"];
const DECAL_MODE = 2;

/** Lays out the one texture of a type that the layout has a place for, and returns what the file then says. */
function textureSlotLayout(archive: Archive, textureType: TextureType, given?: ON_Texture): ON_Texture {
  const texture = new ON_Texture({ textureType });
  texture.imageFile.fullPath = archive.string(given ? imagePathOf(given) : "");
  if (archive.int32(given ? (given.mode === "decal" ? DECAL_MODE : 1) : 0) === DECAL_MODE) texture.mode = "decal";
  archive.int32(0);
  if (textureType === "bump") texture.bumpScale = [0, archive.double(given?.bumpScale[1] ?? 1)];
  return texture;
}

function texturesLayout(archive: Archive, material: ON_Material): void {
  const given = SLOT_TYPES.map((type) => material.textures.find(({ textureType }) => textureType === type));
  const stored = SLOT_TYPES.map((type, slot) => textureSlotLayout(archive, type, given[slot]));
  if (archive.reading) {
    material.textures = stored.filter(imagePathOf);
    return;
  }
  for (const texture of material.textures) {
    const kept = stored[given.indexOf(texture)];
    if (!kept) archive.lose("appearance", `its ${texture.textureType} texture`);
    else {
      const keys = (Object.keys(kept) as (keyof ON_Texture)[]).filter((key) => key !== "imageFile");
      loseFields(archive, "appearance", texture, kept, keys, "a texture's");
      loseFileDetails(archive, texture.imageFile);
    }
  }
}

/** The layout of Rhino 2 and 3. */
export function rhino3MaterialLayout(archive: Archive, material: ON_Material): void {
  const minor = archive.packedVersion(1, 1);
  fieldRun(archive, material, "color", "ambientColor", "diffuseColor", "emissionColor", "specularColor");
  fieldRun(archive, material, "double", "shine", "transparency");
  if (archive.reading) {
    material.shine = Math.min(255, Math.max(0, material.shine));
    material.transparency = Math.min(1, Math.max(0, material.transparency));
  }
  // Shadow flags and the look of wires, which openNURBS ignores.
  for (const flag of [1, 1, 0, 2]) archive.uint8(flag);
  archive.color(BLACK);
  obsoleteLineStyleLayout(archive);
  texturesLayout(archive, material);
  fieldRun(archive, material, "int32", "index");
  fieldRun(archive, material, "uuid", "pluginId");
  // The name of a Flamingo library, likewise.
  archive.string("");
  fieldRun(archive, material, "string", "name");
  if (minor >= 1) {
    fieldRun(archive, material, "uuid", "id");
    fieldRun(archive, material, "color", "reflectionColor", "transparentColor");
    fieldRun(archive, material, "double", "indexOfRefraction");
  }
  const absent = ["reflectivity", "channels", "shareable", "disableLighting"] as const;
  loseFields(archive, "appearance", material, new ON_Material(), absent);
  loseLaterFields(archive, material);
}
