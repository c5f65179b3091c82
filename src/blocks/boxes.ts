import { isOpenNurbsError } from "../errors";
import type { ON_InstanceRef } from "../geometry/instances/instance-ref";
import { BoxBuilder, boxCorners, type ON_BoundingBox, UNSET_BOX } from "../math/bounding-box";
import { isSetValue, scale } from "../math/vector";
import { BlockGraph } from "../model/block-graph";
import { dependenciesFirst } from "../model/graph-order";
import type { ONX_Model } from "../model/model";
import type { ON_InstanceDefinition } from "../model/tables/instance-definition";
import { tightBoundingBox } from "../model/tight-box";
import type { BlockUsage } from "./block-usage";

function isSetBox({ min, max }: ON_BoundingBox): boolean {
  return min.every((low, axis) => low <= max[axis] && isSetValue(low) && isSetValue(max[axis]));
}

export function scaledBox(box: ON_BoundingBox, factor: number): ON_BoundingBox {
  return isSetBox(box) ? { min: scale(box.min, factor), max: scale(box.max, factor) } : box;
}

/** As in openNURBS, an instance's box is that around the corners of its block's. */
function placedBox(model: ONX_Model, { definitionId, xform }: Readonly<ON_InstanceRef>): ON_BoundingBox {
  const inner = model.instanceDefinitions.byId(definitionId)?.boundingBox ?? UNSET_BOX;
  const box = isSetBox(inner) && new BoxBuilder().addPoints(boxCorners(inner).flat(), xform.elements).toBox();
  return box && isSetBox(box) ? box : UNSET_BOX;
}

/** Gives an instance the box of its block as that now is, and returns it. */
export function withBox(model: ONX_Model, instance: ON_InstanceRef): ON_InstanceRef {
  const { definitionId, xform } = instance;
  instance.storedBox = { box: placedBox(model, instance), definitionId, xform };
  return instance;
}

/** The box of a block whose nested blocks have theirs, or no box if a member cannot be measured. */
function measure(model: ONX_Model, graph: BlockGraph, definition: ON_InstanceDefinition): ON_BoundingBox {
  const box = new BoxBuilder();
  try {
    for (const { object, instance } of graph.membersOf(definition)) {
      const part = instance ? placedBox(model, instance) : tightBoundingBox(object, { model });
      if (part && !isSetBox(part)) return UNSET_BOX;
      box.addBox(part);
    }
  } catch (error) {
    if (isOpenNurbsError(error)) return UNSET_BOX;
    throw error;
  }
  return box.toBox() ?? UNSET_BOX;
}

/**
 * Renews the stored boxes of blocks that have changed shape. With `usage`, which may be from before the change, those
 * of their instances and of the blocks around them follow; new blocks have neither.
 */
export function renewBoxes(model: ONX_Model, changed: readonly ON_InstanceDefinition[], usage?: BlockUsage): void {
  const graph = new BlockGraph(model);
  const stale = new Set(usage?.withContainers(changed) ?? changed);
  const staleInside = (definition: ON_InstanceDefinition): ON_InstanceDefinition[] =>
    graph.nestedIn(definition).filter((nested) => stale.has(nested));
  for (const definition of dependenciesFirst(stale, staleInside)) {
    // A linked block's objects are in another file, and its box is all that we know of them.
    if (definition.updateType !== "linked") definition.boundingBox = measure(model, graph, definition);
    for (const { geometry } of usage?.instancesOf(definition) ?? []) withBox(model, geometry);
  }
}
