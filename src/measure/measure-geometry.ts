import { checkOptions } from "../checks/options";
import { checkFunction, checkNonNegative, isIterable } from "../checks/values";
import { OpenNurbsError, type Warning } from "../errors";
import { checkAnyGeometry } from "../geometry/arguments";
import type { ON_Geometry } from "../geometry/geometry";
import { checkXform } from "../math/arguments";
import { ON_Xform } from "../math/xform";
import { checkModel } from "../model/arguments";
import type { ONX_Model } from "../model/model";
import { BlockGraph } from "../model/nesting/block-graph";
import { ModelObject } from "../model/objects/model-object";
import { walkScene } from "../scene/walk-scene";
import { Measurer } from "./measurer";
import { type Measures, Tally } from "./tally";

/** Options of {@link measureGeometry}. */
export interface MeasureOptions {
  /** The model that holds the blocks, which instances need. It also supplies the tolerance. */
  model?: ONX_Model;
  /** Measure the geometry as this affine transformation places it. */
  xform?: ON_Xform;
  /**
   * How far a closed curve may stray from a plane and still have an area. Default: the model's absolute tolerance.
   * A millionth of the curve's size is always allowed.
   */
  tolerance?: number;
  /** Hears of blocks that are missing, incomplete, or linked to another file. They are passed over. */
  onWarning?: (warning: Warning) => void;
}

/**
 * The length, area, volume and centroid of geometry or objects, as far as they apply: of the shapes themselves, not of
 * meshes. Several things, and all that an instance places, are added up. Throws `opaque-geometry` for a plug-in's class.
 */
export function measureGeometry(
  subject: Readonly<ON_Geometry> | ModelObject | Iterable<Readonly<ON_Geometry> | ModelObject>,
  options: MeasureOptions = {},
): Measures {
  checkOptions(options, {
    model: checkModel,
    xform: checkXform,
    tolerance: checkNonNegative,
    onWarning: checkFunction,
  });
  const { model, xform = ON_Xform.identity, onWarning } = options;
  if (!xform.isAffine) throw new OpenNurbsError("invalid-argument", "options.xform must be affine.");
  const measurer = new Measurer(options.tolerance ?? model?.settings.modelUnits.absoluteTolerance ?? 0, model);
  const graph = model && new BlockGraph(model, onWarning);
  const tally = new Tally();
  let expansion = 0;
  for (const item of isIterable(subject) ? subject : [subject]) {
    const geometry = item instanceof ModelObject ? item.peekGeometry() : item;
    checkAnyGeometry(geometry, "subject");
    if (geometry.type !== "ON_InstanceRef") {
      tally.add(measurer.ofGeometry(geometry, xform));
      continue;
    }
    if (!graph) {
      throw new OpenNurbsError("invalid-argument", "Measuring an instance needs its model: pass the model option.");
    }
    expansion += graph.sizeOf(geometry);
    graph.checkExpansion(expansion);
    const definition = graph.definitionOf(geometry);
    const objects = definition ? graph.membersOf(definition).map(({ object }) => object) : [];
    const placement = xform.multiply(geometry.xform);
    // The graph has met every nested block in sizing the instance, and has given their warnings.
    for (const leaf of walkScene(model, { objects })) {
      tally.add(measurer.ofMember(leaf.object, placement.multiply(leaf.xform), leaf.instances.length > 0));
    }
  }
  return tally.toMeasures();
}
