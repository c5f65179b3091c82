import { deepClone } from "../archive/structural";
import { sameColor, UNSET_COLOR } from "../math/color";
import type { ON_3dmObjectAttributes } from "../model/attributes/object-attributes";
import type { ONX_Model } from "../model/model";
import { ON_Layer } from "../model/tables/layer";
import { resolveAppearance } from "../scene/appearance";

type Attributes = ON_3dmObjectAttributes;

/** Each source with the fields that it decides on. A layer has those of them that it supplies. */
const INHERITED = [
  ["colorSource", ["color"]],
  ["materialSource", ["materialIndex", "materialRefs"]],
  ["linetypeSource", ["linetypeIndex", "customLinetype"]],
  ["plotColorSource", ["plotColor"]],
  ["plotWeightSource", ["plotWeight"]],
  ["sectionSource", ["sectionStyle"]],
] as const;

/**
 * Changes a member's attributes, in place, so that it looks outside its block as it did inside the instance that has
 * the attributes `parent`. A job passes one `shownLayers` for all its objects.
 */
export function inheritAttributes(
  model: ONX_Model,
  member: Attributes,
  parent: Readonly<Attributes>,
  shownLayers: Map<ON_Layer, boolean>,
): void {
  const { layer = new ON_Layer(), color, visible } = resolveAppearance(model, parent, undefined, shownLayers);
  const fromLayer = { ...layer, plotColor: sameColor(layer.plotColor, UNSET_COLOR) ? layer.color : layer.plotColor };
  for (const [sourceField, fields] of INHERITED) {
    if (member[sourceField] !== "parent") continue;
    const source = parent[sourceField];
    const followsLayer = source === "layer" || source === "parent";
    if (source === "sectioner" || (followsLayer && member.layerIndex === parent.layerIndex)) {
      Object.assign(member, { [sourceField]: followsLayer ? "layer" : source });
      continue;
    }
    const values: Partial<Pick<Attributes, (typeof fields)[number]>> = followsLayer ? fromLayer : parent;
    const isShownColor = source === "material" || source === "display";
    member[sourceField] = "object";
    for (const field of fields) Object.assign(member, { [field]: isShownColor ? color : deepClone(values[field]) });
  }
  member.visible &&= visible;
  member.mode = parent.mode === "locked" ? "locked" : "normal";
  member.space = parent.space;
  member.viewportId = parent.viewportId;
}
