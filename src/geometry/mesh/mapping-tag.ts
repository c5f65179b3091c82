import type { Archive } from "../../archive/archive";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { Enumeration, type UnknownValue } from "../../math/enumeration";
import { ON_Xform } from "../../math/xform";

const MAPPING_TYPE_NUMBERS = {
  none: 0,
  "surface-parameters": 1,
  plane: 2,
  cylinder: 3,
  sphere: 4,
  box: 5,
  mesh: 6,
  surface: 7,
  brep: 8,
  "object-frame": 9,
  "false-colors": 10,
  world: 11,
  "world-box": 12,
};

/** The shape from which a texture mapping projects. */
export type TextureMappingType = keyof typeof MAPPING_TYPE_NUMBERS | UnknownValue;

/** Records which texture mapping made a set of texture coordinates. */
export interface ON_MappingTag {
  /** The id of the mapping, or the nil id for none. */
  mappingId: ON_UUID;
  /** The kind of mapping. */
  mappingType: TextureMappingType;
  /** The checksum that the mapping had. */
  mappingCrc: number;
  /** All that the geometry has been transformed by since. */
  xform: ON_Xform;
}

export const MAPPING_TYPES: Enumeration<TextureMappingType> = /* @__PURE__ */ new Enumeration<TextureMappingType>(
  MAPPING_TYPE_NUMBERS,
);

export function unsetMappingTag(): ON_MappingTag {
  return { mappingId: NIL_UUID, mappingType: "none", mappingCrc: 0, xform: ON_Xform.identity };
}

export function mappingTagLayout(archive: Archive, tag: ON_MappingTag): void {
  archive.versionedChunk({ major: 1, minor: 1, owner: tag }, (minor) => {
    tag.mappingId = archive.uuid(tag.mappingId);
    tag.mappingCrc = archive.uint32(tag.mappingCrc);
    tag.xform = archive.xform(tag.xform);
    if (minor >= 1) tag.mappingType = archive.enumeration(MAPPING_TYPES, tag.mappingType);
  });
}
