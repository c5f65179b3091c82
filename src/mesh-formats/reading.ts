import { PROGRESS_RULES, type Rules } from "../checks/options";
import { checkFunction, checkString, oneOf } from "../checks/values";
import type { Warning } from "../errors";
import { LENGTH_UNITS, type LengthUnit, metersPerUnit } from "../math/units";
import type { ONX_Model } from "../model/model";
import type { ProgressOptions } from "../progress";

/** Options of everything that makes a model from meshes of another format. */
export interface MeshImportOptions extends ProgressOptions {
  /** The model's unit. glTF is scaled to it from metres. Other coordinates are taken to be in it, and are not scaled. */
  unit?: LengthUnit;
  /** The axis that points up in the source. `"y"` turns the model so that Z does. */
  up?: "y" | "z";
  /** The name of objects that have none. */
  name?: string;
}

/** Options of the readers of mesh files. */
export interface MeshReadOptions extends MeshImportOptions {
  /**
   * Gives a material library, image or buffer that the file names, or undefined if there is none. The path is relative
   * to the file's folder, has forward slashes, and never leads out of that folder.
   */
  readFile?: (path: string) => Uint8Array | ArrayBuffer | undefined;
}

/** A model made from meshes of another format. */
export interface MeshImportResult {
  /** The new model. */
  model: ONX_Model;
  /** What was assumed or left out. */
  warnings: Warning[];
}

export function meshImportRules(): Rules<MeshImportOptions> {
  const units = LENGTH_UNITS.names.filter((unit) => metersPerUnit(unit) !== undefined);
  return { unit: oneOf(...units), up: oneOf("y", "z"), name: checkString, ...PROGRESS_RULES };
}

export function meshReadRules(): Rules<MeshReadOptions> {
  return { ...meshImportRules(), readFile: checkFunction };
}
