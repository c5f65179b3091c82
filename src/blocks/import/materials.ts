import { ON_SHA1_Hash } from "../../bytes/sha1-hash";
import { NIL_UUID } from "../../bytes/uuid";
import { ON_FileReference } from "../../files/file-reference";
import type { ONX_Model } from "../../model/model";
import { findEmbeddedFile } from "../../model/plug-in-data/embedded-files";
import { RENDERER_ID } from "../../model/plug-in-data/renderer-table";
import type { ON_Material } from "../../model/tables/material";
import { imagePathOf, type ON_Texture } from "../../model/tables/texture";
import { memo } from "../../scene/memo";

/** Tells what materials look like, with each embedded image standing for itself and not for its path. */
export class MaterialLooks {
  readonly #digestsOf = memo((_model: ONX_Model) => new Map<string, string | undefined>());

  /** A copy to compare. Images are looked for in each of the models in turn. */
  of(material: ON_Material, models: readonly ONX_Model[]): ON_Material {
    // Each document has its own ids for render content, even for the same material.
    const look = Object.assign(material.clone(), {
      pluginId: NIL_UUID,
      renderContentId: NIL_UUID,
      parentId: undefined,
    });
    look.userData = look.userData.filter(({ pluginId }) => pluginId !== RENDERER_ID);
    for (const texture of look.textures) {
      let digest: string | undefined;
      for (const model of models) digest ??= this.#digest(model, texture);
      texture.imageFile = new ON_FileReference({ fullPath: digest ?? imagePathOf(texture) });
    }
    return look;
  }

  #digest(model: ONX_Model, texture: ON_Texture): string | undefined {
    const digests = this.#digestsOf(model);
    const key = texture.imageFile.embeddedFileId + imagePathOf(texture);
    if (!digests.has(key)) {
      const file = findEmbeddedFile(model, texture.imageFile);
      digests.set(key, file && ON_SHA1_Hash.bufferContentHash(file.toBytes()).toString());
    }
    return digests.get(key);
  }
}
