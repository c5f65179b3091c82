import type { Archive } from "../../archive/archive";
import { componentAttributesLayout, ON_ModelComponent } from "../../archive/model-component";
import type { Fields, Traits } from "../../archive/object";
import { loseAttachments } from "../../archive/object";
import { type TaggedField, taggedFields, taggedTable } from "../../archive/tagged-fields";
import { assignFields } from "../../checks/fields";
import { checkNumber } from "../../checks/values";
import { ofType } from "../../geometry/arguments";
import { type ON_Color, UNSET_COLOR } from "../../math/color";
import { counted, type UnknownValue } from "../../math/enumeration";
import { customLinetypeLayout, type ON_Linetype } from "./linetype";

/** How the cut through an object by a clipping plane is drawn. A colour that is `UNSET_COLOR` follows the object. */
export class ON_SectionStyle extends ON_ModelComponent {
  override readonly type = "ON_SectionStyle";
  /** What fills the cut behind its hatch. */
  backgroundFillMode: "none" | "viewport" | "solid-color" | UnknownValue = "viewport";
  /** The colour of a solid fill on screen. */
  backgroundFillColor: ON_Color = UNSET_COLOR;
  /** The colour of a solid fill in print. */
  backgroundFillPlotColor: ON_Color = UNSET_COLOR;
  /** Whether the outline of the cut is drawn. */
  boundaryVisible = true;
  /** The colour of the outline on screen. */
  boundaryColor: ON_Color = UNSET_COLOR;
  /** The colour of the outline in print. */
  boundaryPlotColor: ON_Color = UNSET_COLOR;
  /** The factor on the width of the outline. */
  boundaryWidthScale = 3;
  /** The linetype of the outline, which is in no table. */
  boundaryLinetype: ON_Linetype | undefined = undefined;
  /** Whether every closed cut is filled, or only cuts through solids. */
  fillRule: "closed-curves" | "solid-objects" | UnknownValue = "closed-curves";
  /** The index of the hatch pattern, or undefined for no hatch. Negative ones are Rhino's own: -1 is solid. */
  hatchPatternIndex: number | undefined = undefined;
  /** The scale of the hatch pattern. */
  hatchScale = 1;
  /** The rotation of the hatch pattern, in radians. */
  hatchRotation = 0;
  /** The colour of the hatch on screen. */
  hatchColor: ON_Color = UNSET_COLOR;
  /** The colour of the hatch in print. */
  hatchPlotColor: ON_Color = UNSET_COLOR;

  /** Makes a section style from the fields that differ from the defaults. */
  constructor(fields?: Fields<ON_SectionStyle>) {
    super();
    assignFields(this, fields, ON_SectionStyle, {
      boundaryLinetype: ofType("ON_Linetype"),
      hatchPatternIndex: checkNumber,
    });
  }

  /** @internal */
  override traits(): Traits<ON_SectionStyle> {
    return { ...super.traits(), references: { hatchPatternIndex: "hatchPatterns" } };
  }
}

const FILL_MODES = /* @__PURE__ */ counted<ON_SectionStyle["backgroundFillMode"]>("none", "viewport", "solid-color");
const FILL_RULES = /* @__PURE__ */ counted<ON_SectionStyle["fillRule"]>("closed-curves", "solid-objects");

const SECTION_FIELDS = /* @__PURE__ */ taggedTable(ON_SectionStyle, [
  [1, FILL_MODES, "backgroundFillMode"],
  [2, "color", "backgroundFillColor", "backgroundFillPlotColor"],
  [3, "bool", "boundaryVisible"],
  [4, "color", "boundaryColor", "boundaryPlotColor"],
  [5, "double", "boundaryWidthScale"],
  [6, FILL_RULES, "fillRule"],
  [7, "int32", "hatchPatternIndex"],
  [8, "double", "hatchScale"],
  [9, "double", "hatchRotation"],
  [10, "color", "hatchColor", "hatchPlotColor"],
  [11, customLinetypeLayout, "boundaryLinetype"],
]);

export function sectionStyleLayout(archive: Archive, style: ON_SectionStyle = new ON_SectionStyle()): ON_SectionStyle {
  archive.versionedChunk({ major: 1, minor: 1, owner: style }, () => {
    componentAttributesLayout(archive, style);
    taggedFields(archive, style, SECTION_FIELDS);
  });
  loseAttachments(archive, style, "section style");
  return style;
}

/** Reads a field that early builds of Rhino 8 stored on the object or layer as its section style's `styleTag`. */
export function earlySectionField(tag: number, styleTag: number): TaggedField<{ sectionStyle?: ON_SectionStyle }> {
  return {
    tag,
    layout(archive, holder) {
      holder.sectionStyle ??= new ON_SectionStyle();
      SECTION_FIELDS[styleTag - 1].layout(archive, holder.sectionStyle);
    },
  };
}
