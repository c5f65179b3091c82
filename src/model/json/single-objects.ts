import { ClassSet, defineClass } from "../../archive/class-record";
import type { OpaqueObject } from "../../archive/opaque-object";
import { NIL_UUID } from "../../bytes/uuid";
import type { ON_DimStyle } from "../../geometry/annotations/dim-style";
import { dimStyleClasses } from "../../geometry/annotations/dim-style-layout";
import type { ON_Geometry } from "../../geometry/geometry";
import { geometryClasses } from "../../geometry/geometry-classes";
import { hatchPatternClasses, type ON_HatchPattern } from "../../geometry/hatch/hatch-pattern";
import { ON_Viewport, viewportLayout } from "../../geometry/views/viewport";
import { objectAttributesLayout } from "../attributes/attributes-layout";
import { ON_3dmObjectAttributes } from "../attributes/object-attributes";
import { bitmapClasses, type ON_Bitmap } from "../tables/bitmap";
import { groupClasses, type ON_Group } from "../tables/group";
import type { ON_InstanceDefinition } from "../tables/instance-definition";
import { instanceDefinitionClasses } from "../tables/instance-definition-layout";
import { layerClasses, type ON_Layer } from "../tables/layer";
import { linetypeClasses, type ON_Linetype } from "../tables/linetype";
import { materialClasses, type ON_Material } from "../tables/material";
import { type ON_Texture, textureClasses } from "../tables/texture";
import { type ON_TextureMapping, textureMappingClasses } from "../tables/texture-mapping";

/** What can travel without a file. A `switch` on `type` narrows it. */
export type SingleObject =
  | ON_Geometry
  | ON_3dmObjectAttributes
  | ON_Bitmap
  | ON_DimStyle
  | ON_Group
  | ON_HatchPattern
  | ON_InstanceDefinition
  | ON_Layer
  | ON_Linetype
  | ON_Material
  | ON_Texture
  | ON_TextureMapping
  | ON_Viewport;

type Known = Exclude<SingleObject, OpaqueObject>;

export const singleObjectClasses: ClassSet<Known> = /* @__PURE__ */ new ClassSet<Known>(
  "geometry, attributes, a table entry or a viewport",
  () => [
    ...[
      geometryClasses,
      bitmapClasses,
      dimStyleClasses,
      groupClasses,
      hatchPatternClasses,
      instanceDefinitionClasses,
      layerClasses,
      linetypeClasses,
      materialClasses,
      textureClasses,
      textureMappingClasses,
    ].flatMap((classes: Pick<ClassSet<Known>, "list">) => classes.list()),
    // In a file these two have chunks of their own in the place of class records.
    defineClass(ON_3dmObjectAttributes, ["a828c015-09f5-477c-8665-f0482f5d6996"], (archive, attributes) =>
      objectAttributesLayout(archive, { id: NIL_UUID, attributes }),
    ),
    defineClass(ON_Viewport, ["d66e5ccf-ea39-11d3-bfe5-0010830122f0"], viewportLayout),
  ],
);
