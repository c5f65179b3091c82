import { type Fields, ON_Object, type Traits } from "../../archive/object";
import type { ObsoleteFields } from "../../archive/tagged-fields";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields, unchecked } from "../../checks/fields";
import { ofType } from "../../geometry/arguments";
import { checkXform } from "../../math/arguments";
import { BLACK, type ON_Color, UNSET_COLOR } from "../../math/color";
import type { UnknownValue } from "../../math/enumeration";
import type { ON_Xform } from "../../math/xform";
import type { ON_Linetype } from "../tables/linetype";
import type { ON_SectionStyle } from "../tables/section-style";
import type { ON_MappingRef, ON_MaterialRef } from "./rendering-attributes";
import type { AttributeSource } from "./sources";

/** A display mode that overrides the viewport's own for one object. */
export interface ON_DisplayMaterialRef {
  /** The viewport, or nil for all. */
  viewportId: ON_UUID;
  /** The display mode, which Rhino keeps outside the file. */
  displayMaterialId: ON_UUID;
}

const FIELD_RULES = {
  customLinetype: /* @__PURE__ */ ofType("ON_Linetype"),
  sectionStyle: /* @__PURE__ */ ofType("ON_SectionStyle"),
  objectFrame: checkXform,
  advancedTexturePreview: unchecked,
  oddMode: unchecked,
  storedOnNoLayer: unchecked,
  obsoleteFields: unchecked,
};

/** All about an object that is not its geometry. A colour, linetype or material counts only if its source says so. */
export class ON_3dmObjectAttributes extends ON_Object {
  override readonly type = "ON_3dmObjectAttributes";
  /** The object's name, which need not be unique. */
  name = "";
  /** A link that goes with the object. */
  url = "";
  /** The index of its layer. */
  layerIndex = 0;
  /** The indices of its groups, the outermost last. */
  groupIndices: number[] = [];
  /** False if the object itself is hidden. Its layer may hide it too. */
  visible = true;
  /** Whether it is an ordinary object, a locked one, or a part of a block that appears only through instances. */
  mode: "normal" | "locked" | "definition-member" | UnknownValue = "normal";
  /** Whether it lies in the model or on a layout page. */
  space: "none" | "model" | "page" | "uv-editor" | "block-editor" | UnknownValue = "model";
  /** The only viewport that shows it, such as its page, or nil for all. */
  viewportId: ON_UUID = NIL_UUID;
  /** Its own colour on screen. */
  color: ON_Color = BLACK;
  /** Where its colour on screen comes from. */
  colorSource: AttributeSource | "material" = "layer";
  /** Its own colour in print. */
  plotColor: ON_Color = BLACK;
  /** Where its colour in print comes from. `"display"` is its colour on screen. */
  plotColorSource: AttributeSource | "display" = "layer";
  /** Its own line width in print, in millimetres. 0 is the default width, and -1 does not print. */
  plotWeight = 0;
  /** Where its line width in print comes from. */
  plotWeightSource: AttributeSource = "layer";
  /** The index of its own linetype, or -1 for a continuous line. */
  linetypeIndex = -1;
  /** Where its linetype comes from. */
  linetypeSource: AttributeSource = "layer";
  /** The factor on the lengths in its linetype's pattern. */
  linetypeScale = 1;
  /** A linetype that is in no table, used instead of `linetypeIndex`. */
  customLinetype: ON_Linetype | undefined = undefined;
  /** The index of its own material, or -1 for the default one. */
  materialIndex = -1;
  /** Where its material comes from. */
  materialSource: AttributeSource = "layer";
  /** Materials for particular renderers. */
  materialRefs: ON_MaterialRef[] = [];
  /** Its texture mappings, by renderer. */
  mappingRefs: ON_MappingRef[] = [];
  /** Whether it casts shadows. */
  castsShadows = true;
  /** Whether shadows fall on it. */
  receivesShadows = true;
  /** Display modes that override those of viewports. */
  displayMaterials: ON_DisplayMaterialRef[] = [];
  /** Objects with a higher number are drawn in front. */
  displayOrder = 0;
  /** The arrowheads on a curve. */
  decoration: "none" | "start-arrowhead" | "end-arrowhead" | "both-arrowheads" | UnknownValue = "none";
  /** How many isocurves a surface shows: -1 for none, 0 for those at knots, and more as it grows. */
  wireDensity = 1;
  /** Its own style where a clipping plane cuts it. */
  sectionStyle: ON_SectionStyle | undefined = undefined;
  /** Where its section style comes from. `"sectioner"` is the clipping plane. */
  sectionSource: AttributeSource | "sectioner" = "layer";
  /** How a clipping plane shows its name. */
  clippingLabelStyle: "none" | "text-dot" | "text" | UnknownValue = "none";
  /** The colour behind a hatch's pattern, or `UNSET_COLOR` for none. */
  hatchBackgroundColor: ON_Color = UNSET_COLOR;
  /** Whether a hatch shows its outline. */
  hatchBoundaryVisible = false;
  /** Whether a detail shows the background of its display mode. It needs Rhino 9. */
  detailBackgroundVisible = false;
  /** Maps world XY to the object's own frame, where Rhino puts its gumball. */
  objectFrame: ON_Xform | undefined = undefined;
  /** @internal */
  declare advancedTexturePreview?: boolean;
  /**
   * The stored mode, where it says more or other than `mode` and `visible`, and what they say.
   * @internal
   */
  declare oddMode?: readonly [stored: number, plain: number];
  /**
   * Set if a file had it so. Copies may keep that, while any other -1 is the mistake of a missed look-up.
   * @internal
   */
  declare storedOnNoLayer?: true;
  /** @internal */
  declare obsoleteFields?: ObsoleteFields;

  /** Makes attributes from the fields that differ from the defaults. */
  constructor(fields?: Fields<ON_3dmObjectAttributes>) {
    super();
    assignFields(this, fields, ON_3dmObjectAttributes, FIELD_RULES);
  }

  /** @internal */
  override traits(): Traits<ON_3dmObjectAttributes> {
    return {
      references: {
        layerIndex: "layers",
        groupIndices: "groups",
        linetypeIndex: this.linetypeSource === "object" ? "linetypes" : "linetypes?",
        materialIndex: this.materialSource === "object" ? "materials" : "materials?",
        materialRefs: { materialId: "materials", backMaterialId: "materials" },
        sectionStyle: {},
        mappingRefs: { channels: { mappingId: "textureMappings" } },
      },
      bookkeeping: { oddMode: true, storedOnNoLayer: true, obsoleteFields: true },
    };
  }
}

/** True if a caller, and not a file, has put an object on no layer. */
export function lacksLayer({ layerIndex, storedOnNoLayer }: ON_3dmObjectAttributes): boolean {
  return !(layerIndex >= 0 || storedOnNoLayer);
}
