import type { Archive } from "../../archive/archive";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { Enumeration, type UnknownValue } from "../../math/enumeration";
import { ON_Xform } from "../../math/xform";

/** The kind of mapping that an {@link ON_MappingTag} refers to. */
export type MappingTagType =
  | "none"
  | "surface-parameters"
  | "plane"
  | "cylinder"
  | "sphere"
  | "box"
  | "mesh"
  | "surface"
  | "brep"
  | "ocs"
  | "false-colors"
  | "wcs"
  | "wcs-box"
  | UnknownValue;

/** Records which texture mapping made a set of texture coordinates. */
export interface ON_MappingTag {
  /** The id of the mapping, or the nil id for none. */
  mappingId: ON_UUID;
  /** The kind of mapping. */
  mappingType: MappingTagType;
  /** The checksum that the mapping had. */
  mappingCrc: number;
  /** All that the geometry has been transformed by since. */
  xform: ON_Xform;
}

const TYPES = /* @__PURE__ */ new Enumeration<MappingTagType>({
  none: 0,
  "surface-parameters": 1,
  plane: 2,
  cylinder: 3,
  sphere: 4,
  box: 5,
  mesh: 6,
  surface: 7,
  brep: 8,
  ocs: 9,
  "false-colors": 10,
  wcs: 11,
  "wcs-box": 12,
});

export function unsetMappingTag(): ON_MappingTag {
  return { mappingId: NIL_UUID, mappingType: "none", mappingCrc: 0, xform: ON_Xform.identity };
}

export function mappingTagLayout(archive: Archive, tag: ON_MappingTag): void {
  archive.versionedChunk({ major: 1, minor: 1, owner: tag }, (minor) => {
    tag.mappingId = archive.uuid(tag.mappingId);
    tag.mappingCrc = archive.uint32(tag.mappingCrc);
    tag.xform = archive.xform(tag.xform);
    if (minor >= 1) tag.mappingType = archive.enumeration(TYPES, tag.mappingType);
  });
}
