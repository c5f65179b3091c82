import { isOpenNurbsError } from "../errors";
import type { ON_InstanceRef } from "../geometry/instances/instance-ref";
import { BoxBuilder, boxCorners, isSetBox, type ON_BoundingBox, UNSET_BOX } from "../math/bounding-box";
import { dependenciesFirst } from "../math/graph-order";
import { normalizedXform, type ON_Xform } from "../math/xform";
import type { ONX_Model } from "../model/model";
import { BlockGraph } from "../model/nesting/block-graph";
import type { ON_InstanceDefinition } from "../model/tables/instance-definition";
import { tightBoundingBox } from "../scene/tight-box";
import type { BlockUsage } from "./block-usage";

/**
 * Files often store a wrong box, so we measure a block the first time that it is needed. The result holds for as long
 * as the block has the same stored box, and is kept beside it so that placing a block does not edit it.
 */
const measured = /* @__PURE__ */ new WeakMap<ON_InstanceDefinition, { box: ON_BoundingBox; stored: ON_BoundingBox }>();

function knownBox(definition: ON_InstanceDefinition | undefined): ON_BoundingBox | undefined {
  // A linked block's objects are in another file, and its stored box is all that we know of them.
  if (definition?.updateType === "linked") return definition.boundingBox;
  const known = definition && measured.get(definition);
  return known?.stored === definition?.boundingBox ? known?.box : undefined;
}

/** As in openNURBS, an instance's box is that around the corners of its block's. */
export function placedBox(inner: ON_BoundingBox = UNSET_BOX, xform: ON_Xform): ON_BoundingBox {
  const { elements, isAffine } = normalizedXform(xform);
  const box = isAffine && isSetBox(inner) && new BoxBuilder().addPoints(boxCorners(inner).flat(), elements).toBox();
  return box && isSetBox(box) ? box : UNSET_BOX;
}

/** Gives undefined in the place of a fault: a member that cannot be measured only leaves its block without a box. */
function attempt<T>(job: () => T): T | undefined {
  try {
    return job();
  } catch (error) {
    if (isOpenNurbsError(error)) return undefined;
    throw error;
  }
}

function boxOfMembers(
  model: ONX_Model,
  graph: BlockGraph,
  definition: ON_InstanceDefinition,
): ON_BoundingBox | undefined {
  const box = new BoxBuilder();
  for (const { object, instance } of graph.membersOf(definition)) {
    const part = instance
      ? placedBox(knownBox(graph.definitionOf(instance)), instance.xform)
      : tightBoundingBox(object, { model });
    if (part && !isSetBox(part)) return undefined;
    box.addBox(part);
  }
  return box.toBox();
}

/** Measures those of these blocks, and of the blocks inside them, whose boxes are not known. */
function measure(model: ONX_Model, roots: readonly ON_InstanceDefinition[]): void {
  const graph = new BlockGraph(model);
  const unknown = (blocks: readonly ON_InstanceDefinition[] = []): ON_InstanceDefinition[] =>
    blocks.filter((block) => !knownBox(block));
  for (const block of dependenciesFirst(unknown(roots), (outer) => unknown(attempt(() => graph.nestedIn(outer))))) {
    const box = attempt(() => boxOfMembers(model, graph, block)) ?? UNSET_BOX;
    measured.set(block, { box, stored: block.boundingBox });
  }
}

/** Gives an instance the box of its block, and returns it. */
export function withBox(model: ONX_Model, instance: ON_InstanceRef): ON_InstanceRef {
  const { definitionId, xform } = instance;
  const definition = model.instanceDefinitions.byId(definitionId);
  if (definition && !knownBox(definition)) measure(model, [definition]);
  instance.storedBox = { box: placedBox(knownBox(definition), xform), definitionId, xform };
  return instance;
}

/**
 * Renews the stored boxes of blocks that have changed shape. With `usage`, which may be from before the change, those
 * of their instances and of the blocks around them follow; new blocks have neither.
 */
export function renewBoxes(model: ONX_Model, changed: readonly ON_InstanceDefinition[], usage?: BlockUsage): void {
  const stale = usage?.withContainers(changed) ?? changed;
  for (const definition of stale) measured.delete(definition);
  measure(model, stale);
  for (const definition of stale) {
    const box = knownBox(definition) ?? UNSET_BOX;
    definition.boundingBox = box;
    measured.set(definition, { box, stored: box });
    for (const { geometry } of usage?.instancesOf(definition) ?? []) withBox(model, geometry);
  }
}
