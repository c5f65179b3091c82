import { joinBytes } from "../../bytes/join-bytes";
import { ON_SHA1_Hash } from "../../bytes/sha1-hash";
import { ON_ContentHash } from "../../files/content-hash";
import type { ON_FileSystem } from "../../files/file-system";
import { unitScale } from "../../math/units";
import { isSetValue, scale } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { read3dm } from "../../model/file/read";
import type { ONX_Model } from "../../model/model";

/** A linked file, read once. */
export interface LinkedFile {
  readonly model: ONX_Model;
  readonly hash: ON_ContentHash;
}

/** Brings a linked file's model base point, by which Rhino inserts it, to the origin, in the units of `owner`. */
export function baseShiftOf({ settings }: ONX_Model, owner: ONX_Model): ON_Xform {
  const factor = unitScale(settings.modelUnits, owner.settings.modelUnits);
  const { modelBasePoint } = settings;
  return modelBasePoint.every(isSetValue) ? ON_Xform.translation(scale(modelBasePoint, -factor)) : ON_Xform.identity;
}

/** Reads a linked file under the limits of the model that links to it. */
export function openLinkedFile({ limits }: ONX_Model, path: string, fileSystem: ON_FileSystem): LinkedFile {
  const bytes = joinBytes([...fileSystem.read(path)]);
  const hash = ON_ContentHash.create({
    ...ON_ContentHash.fromBuffer(bytes, ON_SHA1_Hash.fileSystemPathHash(path)),
    modifiedTime: Math.floor(fileSystem.stat(path)?.modifiedTime ?? 0),
  });
  return { model: read3dm(bytes, { borrow: true, limits }), hash };
}
