import type { ONX_Model } from "../../model/model";
import { counted } from "../../point-clouds/result";
import type { DisplayWarning } from "./display-options";

/** Why each object that was asked for is not in a scene. */
export interface Absences {
  hidden: number;
  onLayouts: number;
  inModel: number;
  inBlocks: number;
  blank: number;
}

export function emptySceneWarning(model: ONX_Model, absences: Absences): DisplayWarning {
  const phrases: Record<keyof Absences, string> = {
    hidden: "hidden or on hidden layers",
    onLayouts: "on layouts that were not asked for",
    inModel: "in the model and not on this layout",
    inBlocks: "only in block definitions",
    blank: "with nothing that can be drawn",
  };
  const reasons = (Object.keys(phrases) as (keyof Absences)[])
    .filter((key) => absences[key] > 0)
    .map((key) => `${counted(absences[key], "object")} ${phrases[key]}`);
  const none = model.objects.size === 0 ? "the model has no objects" : "no objects were chosen";
  return { code: "empty-scene", message: `There is nothing visible to show: ${reasons.join(", ") || none}.` };
}
