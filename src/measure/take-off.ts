import type { ON_UUID } from "../bytes/uuid";
import { checkOptions, PROGRESS_RULES } from "../checks/options";
import { checkFunction, checkIterable, checkString, oneOf } from "../checks/values";
import { isOpenNurbsError, OpenNurbsError, type Warning } from "../errors";
import { type LengthUnit, metersPerUnit, unitScale } from "../math/units";
import { ON_Xform } from "../math/xform";
import { checkModel, objectList } from "../model/arguments";
import type { ONX_Model } from "../model/model";
import { instanceOf, topLevelObjects } from "../model/nesting/block-graph";
import type { ModelObject } from "../model/objects/model-object";
import { type ProgressOptions, reportProgress } from "../progress";
import { memo } from "../scene/memo";
import { expandScene, type SceneLeaf } from "../scene/walk-scene";
import { Measurer } from "./measurer";
import type { ShapeMeasures } from "./moments";
import { type Measures, Tally } from "./tally";

/** Options of {@link quantityTakeOff}. */
export interface TakeOffOptions extends ProgressOptions {
  /** What to measure. Default: every top-level object, hidden or not, but nothing on a layout. */
  objects?: Iterable<ModelObject>;
  /**
   * Adds subtotals. An instance counts whole for its own layer and block, while each of its members counts for the
   * material that it shows.
   */
  by?: "layer" | "block" | "material";
  /** The unit of the results. Default: the model's. A model that has no unit cannot be converted. */
  unit?: LengthUnit;
  /** Hears of objects that cannot be measured, and of blocks that are missing, incomplete or linked. */
  onWarning?: (warning: Warning) => void;
}

/** The measures of one object. Those of an instance are the sums of all that it places. */
export interface TakeOffObject extends Measures {
  /** Its id. */
  id: ON_UUID;
  /** Its name. */
  name: string;
  /** The full path of its layer. */
  layer: string;
  /** The class of its geometry. */
  type: string;
  /** For an instance, the name of its block. */
  block?: string;
  /** How many of its shapes could not be measured. */
  unmeasuredCount: number;
}

/** The sums over some objects. */
export interface TakeOffTotals extends Measures {
  /** How many objects have a part in them. */
  objectCount: number;
  /** How many shapes could not be measured, and are missing from them. */
  unmeasuredCount: number;
}

/** What {@link quantityTakeOff} gives. It is plain data. */
export interface TakeOff {
  /** The unit of lengths and centroids. Areas are in its square and volumes in its cube. */
  unit: LengthUnit;
  /** Every object, in order, also those that have nothing to measure. */
  objects: TakeOffObject[];
  /** With `by`, the sums for each name, sorted. What has no block or no material has the empty name. */
  groups?: ({ name: string } & TakeOffTotals)[];
  /** The sums over all. */
  totals: TakeOffTotals;
}

class Account {
  readonly tally = new Tally();
  readonly objects = new Set<ModelObject>();
  unmeasuredCount = 0;

  add(object: ModelObject, measures: ShapeMeasures | undefined): void {
    this.objects.add(object);
    if (measures) this.tally.add(measures);
    else this.unmeasuredCount++;
  }

  toTotals(): TakeOffTotals {
    return { objectCount: this.objects.size, ...this.tally.toMeasures(), unmeasuredCount: this.unmeasuredCount };
  }
}

/** Measures each object of a model, with totals. One that cannot be measured gives a warning and is counted as such. */
export function quantityTakeOff(model: ONX_Model, options: TakeOffOptions = {}): TakeOff {
  checkModel(model);
  checkOptions(options, {
    ...PROGRESS_RULES,
    objects: checkIterable,
    by: oneOf("layer", "block", "material"),
    unit: checkString,
    onWarning: checkFunction,
  });
  const { by, onWarning } = options;
  const { modelUnits } = model.settings;
  const objects = options.objects
    ? objectList(options.objects, "options.objects")
    : [...topLevelObjects(model)].filter((object) => object.peekAttributes().space !== "page");
  const measure = leafMeasurer(model, options);
  const accountOf = memo((_key: ModelObject) => new Account());
  const labelsOf = memo((object: ModelObject) => labels(model, object));
  const groups = new Map<string, Account>();
  const groupOf = (object: ModelObject, leaf?: SceneLeaf): Account | undefined => {
    if (!by) return undefined;
    const name = by === "material" ? materialName(leaf?.material) : (labelsOf(object)[by] ?? "");
    if (!groups.has(name)) groups.set(name, new Account());
    return groups.get(name);
  };
  const totals = new Account();
  for (const leaf of expandScene(model, { objects, onWarning })) {
    const object = leaf.instances[0] ?? leaf.object;
    reportProgress(options, totals.objects.size, objects.length);
    const measures = measure(leaf);
    for (const account of [accountOf(object), groupOf(object, leaf), totals]) account?.add(object, measures);
  }
  // An instance of a missing, linked or empty block has no leaf.
  for (const object of objects.filter((other) => !totals.objects.has(other))) {
    for (const account of [groupOf(object), totals]) account?.add(object, {});
  }
  const names = [...groups.keys()].sort();
  return {
    unit: options.unit ?? modelUnits.unit,
    objects: objects.map((object) => {
      const { tally, unmeasuredCount } = accountOf(object);
      return { ...labelsOf(object), ...tally.toMeasures(), unmeasuredCount };
    }),
    ...(by && { groups: names.map((name) => ({ name, ...(groups.get(name) as Account).toTotals() })) }),
    totals: totals.toTotals(),
  };
}

/** A function that measures a leaf in the unit asked for, or warns once for each object that it cannot. */
function leafMeasurer(
  model: ONX_Model,
  { unit, onWarning }: TakeOffOptions,
): (leaf: SceneLeaf) => ShapeMeasures | undefined {
  const { modelUnits } = model.settings;
  if (unit !== undefined && !(metersPerUnit(unit) && metersPerUnit(modelUnits))) {
    throw new OpenNurbsError(
      "invalid-argument",
      `A model in the unit "${modelUnits.unit}" cannot be measured in "${unit}".`,
    );
  }
  const toUnits = ON_Xform.scale(unit ? unitScale(modelUnits, unit) : 1);
  const measurer = new Measurer(modelUnits.absoluteTolerance, model);
  const failed = new Set<ModelObject>();
  const reported = new Set<ModelObject>();
  return ({ object, xform, instances }) => {
    if (failed.has(object)) return undefined;
    try {
      if (instances.length > 0) return measurer.ofMember(object, toUnits.multiply(xform), instances.length > 1);
      return measurer.ofGeometry(object.peekGeometry(), toUnits);
    } catch (error) {
      if (!isOpenNurbsError(error) || error.code === "io" || error.code === "not-loaded") throw error;
      if (error.code === "limit-exceeded" && instances.length > 1) throw error;
      if (xform.isAffine) failed.add(object);
      if (!reported.has(object))
        onWarning?.({ code: "not-measured", message: `The object ${object.id} is not measured. ${error.message}` });
      reported.add(object);
      return undefined;
    }
  };
}

function labels(
  model: ONX_Model,
  object: ModelObject,
): Pick<TakeOffObject, "id" | "name" | "layer" | "type" | "block"> {
  const { name, layerIndex } = object.peekAttributes();
  const layer = model.layers.byIndex(layerIndex);
  const instance = instanceOf(object);
  const block = instance && model.instanceDefinitions.byId(instance.definitionId);
  return {
    id: object.id,
    name,
    layer: layer ? model.layers.pathOf(layer) : "",
    type: object.storedType,
    ...(block && { block: block.name }),
  };
}

/** Materials of one name count as one, since Rhino copies a material for each object that has it. */
function materialName(material: SceneLeaf["material"]): string {
  return material ? material.name || `Material ${material.index}` : "";
}
