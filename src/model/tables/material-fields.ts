import { ON_ModelComponent } from "../../archive/model-component";
import type { Fields, Traits } from "../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields, checkObject, unchecked } from "../../checks/fields";
import { BLACK, type ON_Color, rgba, WHITE } from "../../math/color";
import type { ON_PhysicallyBasedMaterial } from "./physically-based";
import type { ON_Texture } from "./texture";

/** Another material, which the faces of an object choose by number. */
export interface MaterialChannel {
  /** The number that faces give. */
  channel: number;
  /** The id of their material. */
  materialId: ON_UUID;
}

const FIELD_RULES = { physicallyBased: checkObject, isNameAbsent: unchecked, parentId: unchecked, status: unchecked };

/** How a surface looks when it is rendered. */
export class ON_Material extends ON_ModelComponent {
  override readonly type = "ON_Material";
  /** The colour under ambient light. */
  ambientColor: ON_Color = BLACK;
  /** The main colour. */
  diffuseColor: ON_Color = rgba(126, 126, 126);
  /** The light that it gives off. */
  emissionColor: ON_Color = BLACK;
  /** The colour of highlights. */
  specularColor: ON_Color = WHITE;
  /** The colour of reflections. */
  reflectionColor: ON_Color = WHITE;
  /** The colour of light that passes through. */
  transparentColor: ON_Color = WHITE;
  /** How tight highlights are, from 0 to 255. */
  shine = 0;
  /** From 0, opaque, to 1. */
  transparency = 0;
  /** How much it mirrors, from 0 to 1. */
  reflectivity = 0;
  /** The index of refraction of light that passes through. */
  indexOfRefraction = 1;
  /** How blurred reflections are, from 0 to 1. */
  reflectionGlossiness = 0;
  /** How blurred refractions are, from 0 to 1. */
  refractionGlossiness = 0;
  /** Whether it reflects more at a glancing angle. */
  fresnelReflections = false;
  /** The index of refraction that decides how much more. */
  fresnelIndexOfRefraction = 1.56;
  /** Whether it is shown in its own colours, whatever the lights. */
  disableLighting = false;
  /** Whether the alpha channel of the colour texture makes the object transparent. */
  useColorTextureAlpha = false;
  /** Whether copies of an object share this material instead of getting their own. */
  shareable = false;
  /** Its images. */
  textures: ON_Texture[] = [];
  /** The parameters that Rhino 7 and later render it with, if it has any. */
  physicallyBased: ON_PhysicallyBasedMaterial | undefined = undefined;
  /** The materials of single faces. */
  channels: MaterialChannel[] = [];
  /** The plug-in that last edited it, or nil. */
  pluginId: ON_UUID = NIL_UUID;
  /** The id of the render content, in Rhino's own plug-in data, that it was made from, or nil. */
  renderContentId: ON_UUID = NIL_UUID;
  /**
   * openNURBS tells a name that was never set from an empty one.
   * @internal
   */
  declare isNameAbsent?: boolean;
  /** @internal */
  declare parentId?: ON_UUID;
  /** @internal */
  declare status?: readonly [mask: number, bits: number];

  /** Makes a material from the fields that differ from the defaults. */
  constructor(fields?: Fields<ON_Material>) {
    super();
    assignFields(this, fields, ON_Material, FIELD_RULES);
  }

  /** @internal */
  override traits(): Traits<ON_Material> {
    return { ...super.traits(), references: { channels: { materialId: "materials" }, textures: {} } };
  }
}
