import type { Archive } from "../../archive/archive";
import { ClassSet, defineClass } from "../../archive/class-record";
import { fieldRun } from "../../archive/fields";
import { ON_ModelComponent } from "../../archive/model-component";
import type { Fields } from "../../archive/object";
import { assignFields } from "../../checks/fields";
import { checkAnyGeometry } from "../../geometry/arguments";
import type { KnownGeometry } from "../../geometry/geometry";
import { geometryClasses } from "../../geometry/geometry-classes";
import { MAPPING_TYPES, type TextureMappingType } from "../../geometry/mesh/mapping-tag";
import { counted, type UnknownValue } from "../../math/enumeration";
import { ON_Xform } from "../../math/xform";

/** A rule that gives texture coordinates to points. Objects name it by id in their `mappingRefs`. */
export class ON_TextureMapping extends ON_ModelComponent {
  override readonly type = "ON_TextureMapping";
  /** The shape from which it projects. */
  mappingType: TextureMappingType = "none";
  /** How a point finds its place on the shape: the closest one, or along its normal. */
  projection: "none" | "closest-point" | "ray" | UnknownValue = "none";
  /** Maps the world to the coordinates of the shape, in which a plane, box, cylinder or sphere spans -1 to 1. */
  primitiveXform: ON_Xform = ON_Xform.identity;
  /** Maps the coordinates that the shape gives to the final ones. */
  uvw: ON_Xform = ON_Xform.identity;
  /** The shape of a `"mesh"`, `"surface"` or `"brep"` mapping. */
  primitive: KnownGeometry | undefined = undefined;
  /** Whether each side of the shape shows the whole texture, or its own part. */
  textureSpace: "single" | "divided" | UnknownValue = "single";
  /** Whether a cylinder or box has its top and bottom. */
  capped = false;

  /** Makes a mapping from the fields that differ from the defaults. */
  constructor(fields?: Fields<ON_TextureMapping>) {
    super();
    assignFields(this, fields, ON_TextureMapping, { primitive: checkAnyGeometry });
  }
}

const PROJECTIONS = /* @__PURE__ */ counted<ON_TextureMapping["projection"]>("none", "closest-point", "ray");
const SPACES = /* @__PURE__ */ counted<ON_TextureMapping["textureSpace"]>("single", "divided");

function mappingLayout(archive: Archive, mapping: ON_TextureMapping): void {
  archive.versionedChunk({ major: 1, minor: 1, owner: mapping }, (minor) => {
    fieldRun(archive, mapping, "uuid", "id");
    fieldRun(archive, mapping, MAPPING_TYPES, "mappingType");
    fieldRun(archive, mapping, PROJECTIONS, "projection");
    fieldRun(archive, mapping, "xform", "primitiveXform", "uvw");
    fieldRun(archive, mapping, "string", "name");
    mapping.primitive = geometryClasses.layoutOptional(archive, mapping.primitive);
    if (minor < 1) return;
    fieldRun(archive, mapping, SPACES, "textureSpace");
    fieldRun(archive, mapping, "bool", "capped");
  });
}

export const textureMappingClasses: ClassSet<ON_TextureMapping> = /* @__PURE__ */ new ClassSet(
  "a texture mapping",
  () => [defineClass(ON_TextureMapping, ["32ec997a-c3bf-4ae5-ab19-fd572b8ad554"], mappingLayout)],
);
