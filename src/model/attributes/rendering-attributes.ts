import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { ON_Xform } from "../../math/xform";
import { ATTRIBUTE_SOURCES, type AttributeSource } from "./sources";

/** The material that one renderer uses for an object or layer. */
export interface ON_MaterialRef {
  /** The renderer. */
  pluginId: ON_UUID;
  /** The id of the material. */
  materialId: ON_UUID;
  /** The id of the material on the back of faces, or nil for the same. */
  backMaterialId: ON_UUID;
  /** Whose material applies. */
  source: AttributeSource;
}

/** The texture mapping that gives one channel of an object's texture coordinates. */
export interface ON_MappingChannel {
  /** The number by which textures choose the channel. The default channel is 1. */
  channelId: number;
  /** The id of the texture mapping. */
  mappingId: ON_UUID;
  /** All that the object has been transformed by since the mapping was applied. */
  objectXform: ON_Xform;
}

/** The texture mappings that one renderer uses for an object. */
export interface ON_MappingRef {
  /** The renderer. */
  pluginId: ON_UUID;
  /** One mapping for each channel. */
  channels: ON_MappingChannel[];
}

/** Lays out a count and that many chunks of version 1.`minor`, each of which fills one item. */
function chunkListLayout<T extends object>(
  archive: Archive,
  items: readonly T[],
  minor: number,
  blank: () => T,
  body: (item: T, minor: number) => void,
): T[] {
  return archive.array(items, blank, (item) => {
    archive.versionedChunk({ major: 1, minor, owner: item }, (stored) => body(item, stored));
    return item;
  });
}

function channelsLayout(archive: Archive, channels: readonly ON_MappingChannel[]): ON_MappingChannel[] {
  const blank = (): ON_MappingChannel => ({ channelId: 1, mappingId: NIL_UUID, objectXform: ON_Xform.identity });
  return chunkListLayout(archive, channels, 1, blank, (channel, minor) => {
    fieldRun(archive, channel, "int32", "channelId");
    fieldRun(archive, channel, "uuid", "mappingId");
    if (minor < 1) return;
    const xform = archive.xform(channel.objectXform);
    // Betas of Rhino 4 wrote zeros for the identity.
    const isBlank = archive.openNurbsVersion < 200610030 && xform.elements.slice(0, 15).every((value) => value === 0);
    if (!isBlank) channel.objectXform = xform;
  });
}

export function materialRefsLayout(archive: Archive, refs: readonly ON_MaterialRef[]): ON_MaterialRef[] {
  const blank = (): ON_MaterialRef => ({
    pluginId: NIL_UUID,
    materialId: NIL_UUID,
    backMaterialId: NIL_UUID,
    source: "layer",
  });
  return chunkListLayout(archive, refs, 1, blank, (ref, minor) => {
    fieldRun(archive, ref, "uuid", "pluginId", "materialId");
    // Channels stood here in betas of Rhino 4, and openNURBS ignores them.
    channelsLayout(archive, []);
    if (minor < 1) return;
    fieldRun(archive, ref, "uuid", "backMaterialId");
    ref.source = archive.enumeration(ATTRIBUTE_SOURCES, ref.source);
  });
}

export function mappingRefsLayout(archive: Archive, refs: readonly ON_MappingRef[]): ON_MappingRef[] {
  const blank = (): ON_MappingRef => ({ pluginId: NIL_UUID, channels: [] });
  return chunkListLayout(archive, refs, 0, blank, (ref) => {
    fieldRun(archive, ref, "uuid", "pluginId");
    ref.channels = channelsLayout(archive, ref.channels);
  });
}
