import type { Archive } from "../../archive/archive";
import { ClassSet, defineClass } from "../../archive/class-record";
import { fieldRun } from "../../archive/fields";
import { maskedAttributesLayout } from "../../archive/model-component";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { NIL_UUID } from "../../bytes/uuid";
import { sameColor } from "../../math/color";
import { makeBuiltInData, readBuiltInData } from "./built-in-data";
import { ON_Material } from "./material-fields";
import { loseLaterFields, rhino3MaterialLayout } from "./material-rhino3";
import { PHYSICALLY_BASED_DATA } from "./physically-based";
import {
  IS_REBUILT,
  KEEPS_RENDER_CONTENT,
  lastInStep,
  materialToWrite,
  readRenderContentId,
  renderContentData,
} from "./render-content-id";
import { ON_Texture, textureClasses } from "./texture";

export { ON_Material };

/** The build of Rhino 6 that began to store materials as later releases do. */
const FIRST_MODERN_BUILD = 2348833910;

function appearanceLayout(archive: Archive, material: ON_Material): void {
  fieldRun(archive, material, "uuid", "pluginId");
  fieldRun(archive, material, "color", "ambientColor", "diffuseColor", "emissionColor", "specularColor");
  fieldRun(archive, material, "color", "reflectionColor", "transparentColor");
  fieldRun(archive, material, "double", "indexOfRefraction", "reflectivity", "shine", "transparency");
  archive.versionedChunk({ major: 1, minor: 0, owner: material, slot: "textures" }, () => {
    material.textures = archive.array(
      material.textures,
      () => new ON_Texture(),
      (texture) => textureClasses.layout(archive, texture),
    );
  });
}

/** The fields that Rhino 4 to 6 added one by one, up to this minor version of the older layout. */
function additionsLayout(archive: Archive, material: ON_Material, minor: number): void {
  if (minor >= 2) {
    material.channels = archive.array(
      material.channels,
      () => ({ materialId: NIL_UUID, channel: 0 }),
      ({ materialId, channel }) => ({ materialId: archive.uuid(materialId), channel: archive.int32(channel) }),
    );
  }
  if (minor >= 3) fieldRun(archive, material, "bool", "shareable", "disableLighting");
  if (minor >= 4) {
    fieldRun(archive, material, "bool", "fresnelReflections");
    fieldRun(archive, material, "double", "reflectionGlossiness", "refractionGlossiness", "fresnelIndexOfRefraction");
  } else loseLaterFields(archive, material);
  if (minor >= 5) fieldRun(archive, material, "uuid", "renderContentId");
  if (minor >= 6) fieldRun(archive, material, "bool", "useColorTextureAlpha");
}

function rhino4MaterialLayout(archive: Archive, material: ON_Material): void {
  archive.packedVersion(2, 0);
  const newest = archive.reading || archive.archiveVersion >= 60 ? 6 : 3;
  archive.versionedChunk({ major: 1, minor: newest, owner: material, slot: "rhino4" }, (minor) => {
    fieldRun(archive, material, "uuid", "id");
    fieldRun(archive, material, "int32", "index");
    fieldRun(archive, material, "string", "name");
    appearanceLayout(archive, material);
    const { transparentColor, diffuseColor } = material;
    // Mid grey was a default that stood for the main colour.
    if (
      archive.openNurbsVersion < 200912010 &&
      sameColor({ ...transparentColor, a: 255 }, { r: 128, g: 128, b: 128 })
    ) {
      if (archive.reading) material.transparentColor = diffuseColor;
      else if (!sameColor(transparentColor, diffuseColor)) archive.lose("appearance", "its transparent colour");
    }
    // The name of a Flamingo library, which openNURBS ignores.
    if (minor >= 1) archive.string("");
    additionsLayout(archive, material, minor);
  });
}

function materialLayout(archive: Archive, material: ON_Material): void {
  if (archive.archiveVersion >= 60 && archive.openNurbsVersion >= FIRST_MODERN_BUILD) {
    archive.versionedChunk({ major: 1, minor: 0, owner: material }, () => {
      maskedAttributesLayout(archive, material);
      appearanceLayout(archive, material);
      additionsLayout(archive, material, 6);
    });
  } else if (archive.reading ? archive.peekUint8() >> 4 === 1 : archive.archiveVersion <= 3) {
    rhino3MaterialLayout(archive, material);
  } else rhino4MaterialLayout(archive, material);
}

class MaterialClasses extends ClassSet<ON_Material> {
  override write(writer: ON_BinaryArchiveWriter, material: ON_Material | undefined): void {
    const { context, archiveVersion } = writer;
    const written = material && materialToWrite(material);
    context.set(
      IS_REBUILT,
      archiveVersion < 70 && written && lastInStep(written) && context.get(KEEPS_RENDER_CONTENT)?.(),
    );
    super.write(writer, written);
  }
}

export const materialClasses: ClassSet<ON_Material> = /* @__PURE__ */ new MaterialClasses("a material", () => [
  defineClass(ON_Material, ["60b5dbbc-e660-11d3-bfe4-0010830122f0"], materialLayout, {
    afterRead(material, reader) {
      readBuiltInData<ON_Material>(reader, PHYSICALLY_BASED_DATA, material);
      readRenderContentId(material);
    },
    extraUserData: (material, writer) => [
      ...renderContentData(material, writer),
      ...(material.physicallyBased ? [makeBuiltInData<ON_Material>(writer, PHYSICALLY_BASED_DATA, material)] : []),
    ],
  }),
]);
