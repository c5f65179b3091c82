import type { ON_UUID } from "../../bytes/uuid";
import { PROGRESS_RULES, type Rules } from "../../checks/options";
import { checkFunction } from "../../checks/values";
import type { Warning, WarningCode } from "../../errors";
import type { MeshingOptions } from "../../meshing/meshing-options";
import { meshingRules } from "../../meshing/meshing-options";
import { checkModelObjects } from "../../model/arguments";
import type { ModelObject } from "../../model/objects/model-object";
import type { ProgressOptions } from "../../progress";

/** Something in a model that is not shown, or not as it is. */
export interface DisplayWarning extends Warning {
  /** The object concerned, if it is about one. */
  objectId?: ON_UUID;
  /** The face of that object, if it is about one. */
  faceIndex?: number;
}

/** Options of everything that exports or shows a model. Progress is counted in top-level objects. */
export interface DisplayOptions extends MeshingOptions, ProgressOptions {
  /** The objects to take. Default: every top-level object. */
  objects?: Iterable<ModelObject>;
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

export function displayRules(): Rules<DisplayOptions> {
  return { ...meshingRules(), ...PROGRESS_RULES, objects: checkModelObjects, onWarning: checkFunction };
}
