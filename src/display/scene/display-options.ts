import type { ON_UUID } from "../../bytes/uuid";
import { PROGRESS_RULES, type Rules } from "../../checks/options";
import { checkClass, checkFunction, oneOf } from "../../checks/values";
import type { Warning, WarningCode } from "../../errors";
import { ON_3dmView } from "../../geometry/views/view";
import type { MeshingOptions } from "../../meshing/meshing-options";
import { meshingRules } from "../../meshing/meshing-options";
import { checkModelObjects } from "../../model/arguments";
import type { ModelObject } from "../../model/objects/model-object";
import type { ProgressOptions } from "../../progress";
import { checkFonts, type Fonts } from "../../scene/fonts";

/** Something in a model that is not shown, or not as it is. */
export interface DisplayWarning extends Warning {
  /** The object concerned, if it is about one. */
  objectId?: ON_UUID;
  /** The face of that object, if it is about one. */
  faceIndex?: number;
}

/**
 * How surfaces are drawn: as their edges and isocurves, as those on bodies in the objects' colours, or as bodies in
 * their materials.
 */
export type DisplayMode = "wireframe" | "shaded" | "rendered";

export const DISPLAY_MODES: readonly DisplayMode[] = ["wireframe", "shaded", "rendered"];

/** Options of everything that exports or shows a model. Progress is counted in top-level objects. */
export interface DisplayOptions extends MeshingOptions, ProgressOptions {
  /** The objects to take. Default: every top-level object. */
  objects?: Iterable<ModelObject>;
  /** The fonts that give text its letters, from `loadFonts` of `opennurbs-ts/fonts`. */
  fonts?: Fonts;
  /**
   * Draws as Rhino does in this mode, with linetypes. Default: a picture has its view's mode, and an export has bodies
   * without edges, and whole curves.
   */
  mode?: DisplayMode;
  /** A named or open view, or a detail's, whose clipping planes and layer settings apply. A layout gives what lies on it. */
  view?: string | ON_3dmView;
  /** Hears of each object, face and texture that could not be shown. A member of a block is named once. */
  onWarning?: (warning: DisplayWarning) => void;
}

/** Says what is missing from the picture of one object. `problem` goes on from "object X: ". */
export type ReportProblem = (code: WarningCode, problem: string, faceIndex?: number) => void;

export function problemReporter(object: ModelObject, { onWarning }: DisplayOptions): ReportProblem {
  return (code, problem, faceIndex) => {
    const face = faceIndex === undefined ? "" : `, face ${faceIndex}`;
    const warning = { code, message: `${object.describe()}${face}: ${problem}`, objectId: object.id };
    onWarning?.(faceIndex === undefined ? warning : { ...warning, faceIndex });
  };
}

export function checkView(value: unknown, what: string): void {
  if (typeof value !== "string") checkClass(value, what, ON_3dmView, "a name or an ON_3dmView");
}

export function displayRules(): Rules<DisplayOptions> {
  return {
    ...meshingRules(),
    ...PROGRESS_RULES,
    objects: checkModelObjects,
    onWarning: checkFunction,
    fonts: checkFonts,
    mode: oneOf(...DISPLAY_MODES),
    view: checkView,
  };
}
