import { deepClone } from "../archive/structural";
import { checkOptions, PROGRESS_RULES } from "../checks/options";
import { checkFunction } from "../checks/values";
import type { Warning } from "../errors";
import { checkModel } from "../model/arguments";
import { ONX_Model } from "../model/model";
import { BlockGraph } from "../model/nesting/block-graph";
import type { ModelObject } from "../model/objects/model-object";
import { checkPlaneOrName } from "../model/settings/named-plane";
import { type BlockOrName, blockOf, flatteningOf } from "./arguments";
import type { BlockPlaneOptions } from "./define";
import { importObjects } from "./import/import";

/** Options of {@link exportObjects} and {@link exportBlock}. Their `plane` becomes the new model's world XY. */
export interface ExportObjectsOptions extends BlockPlaneOptions {
  /** Hears of what was left out. */
  onWarning?: (warning: Warning) => void;
}

/** Returns a new model, in the same units, with copies of these objects and just the table entries that they need. */
export function exportObjects(
  model: ONX_Model,
  objects: ModelObject | Iterable<ModelObject>,
  options: ExportObjectsOptions = {},
): ONX_Model {
  checkModel(model);
  checkOptions(options, { plane: checkPlaneOrName, onWarning: checkFunction, ...PROGRESS_RULES });
  const { plane, onWarning, onProgress, signal } = options;
  const result = new ONX_Model();
  result.settings.modelUnits = deepClone(model.settings.modelUnits);
  result.settings.pageUnits = deepClone(model.settings.pageUnits);
  const { warnings } = importObjects(result, model, objects, {
    placement: flatteningOf(model, plane),
    onProgress,
    signal,
  });
  for (const warning of warnings) onWarning?.(warning);
  return result;
}

/** Returns a new model whose top-level objects are a block's members. The plane is in the block's coordinates. */
export function exportBlock(model: ONX_Model, block: BlockOrName, options: ExportObjectsOptions = {}): ONX_Model {
  checkModel(model);
  checkOptions(options, { plane: checkPlaneOrName, onWarning: checkFunction, ...PROGRESS_RULES });
  const members = new BlockGraph(model, options.onWarning).membersOf(blockOf(model, block));
  return exportObjects(
    model,
    members.map(({ object }) => object),
    options,
  );
}
