import { checkOptions, PROGRESS_RULES } from "../../checks/options";
import { checkBoolean } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { scaledBox } from "../../math/bounding-box";
import { type LengthUnit, metersPerUnit, type ON_UnitSystem, unitScale } from "../../math/units";
import { checkModel } from "../../model/arguments";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import { separate } from "../../owner";
import type { ProgressOptions } from "../../progress";
import { plannedGroundScale } from "../../render-content/carry/transform";
import { plannedTextureScale } from "../../render-content/carry/world-textures";
import { commitChanges, planChanges } from "../transform-objects";
import { plannedUnitChange } from "./scale-object";
import { planSettingsScale } from "./scale-settings";
import { attributesWithStyles, scalableStyles, scaleLengths } from "./scale-styles";

/** Options of {@link changeUnits}. */
export interface ChangeUnitsOptions extends ProgressOptions {
  /** False keeps every number and changes only the unit's name, for a model that was labelled wrongly. Default: true. */
  scale?: boolean;
}

/**
 * Gives a model another unit and keeps its real size: objects, blocks, lights, tolerance, views and styles are scaled,
 * while layouts keep their own unit. Returns the factor, which is 1 if either unit has no size, such as `"none"`.
 * If an object cannot be scaled, nothing changes.
 */
export function changeUnits(
  model: ONX_Model,
  units: LengthUnit | ON_UnitSystem,
  options: ChangeUnitsOptions = {},
): number {
  metersPerUnit(units);
  checkModel(model);
  checkOptions(options, { scale: checkBoolean, ...PROGRESS_RULES });
  const target = unitSystemOf(units);
  const { modelUnits } = model.settings;
  const factor = options.scale === false ? 1 : unitScale(modelUnits, target);
  if (factor === 1 && target.unit === modelUnits.unit && target.unit !== "custom") return factor;
  const definitions = [...model.instanceDefinitions];
  if (factor !== 1) scaleModel(model, factor, options);
  Object.assign(modelUnits, target);
  for (const definition of definitions) {
    // A linked block names the unit of its file.
    if (!definition.updateType.startsWith("linked") && metersPerUnit(definition.units))
      definition.units = { ...target };
  }
  return factor;
}

function unitSystemOf(units: LengthUnit | ON_UnitSystem): ON_UnitSystem {
  const unit = typeof units === "string" ? units : units.unit;
  const size = metersPerUnit(units);
  if (unit === "none") return { unit, metersPerUnit: 1, customName: "" };
  if (size === undefined || size === Infinity) {
    throw new OpenNurbsError(
      "invalid-argument",
      unit === "custom"
        ? "A custom unit needs a metersPerUnit above zero."
        : `A model cannot be in the unit "${unit}".`,
    );
  }
  return { unit, metersPerUnit: size, customName: typeof units === "string" ? "" : (units.customName ?? "") };
}

function scaleModel(model: ONX_Model, factor: number, options: ProgressOptions): void {
  const objects: ModelObject[] = [...model.objects, ...model.lights];
  const styles = scalableStyles(model);
  const changes = planChanges(objects, options, (object) => plannedUnitChange({ model, factor, styles }, object));
  const holders = [...styles, ...model.linetypes, ...model.layers, ...objects.flatMap(attributesWithStyles)];
  const scaleSettings = planSettingsScale(model.settings);
  const scaleGround = plannedGroundScale(model, factor);
  const scaleTextures = plannedTextureScale(model, factor);
  for (const holder of holders) separate(holder);
  for (const holder of holders) scaleLengths(holder, factor);
  scaleSettings(factor);
  scaleGround();
  scaleTextures();
  commitChanges(changes);
  for (const definition of model.instanceDefinitions)
    definition.boundingBox = scaledBox(definition.boundingBox, factor);
}
