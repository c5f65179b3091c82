import { Group, type Object3D } from "three";
import { ON_Xform } from "../../math/xform";
import { runSteps } from "../../model/file/steps";
import type { SceneNode } from "../scene/display-scene";
import { asJob } from "../scene/scene-builder";
import type { Sliced } from "../scene/slices";
import { Batches } from "./batches";
import { defer } from "./deferred";
import { type Path, setOwners } from "./hits";
import type { Placed } from "./merged-part";
import { attach, place, type ThreeObjects } from "./three-objects";

/** A node, and where the instances above it put it. */
interface Entry {
  readonly node: SceneNode;
  readonly xform: ON_Xform;
  readonly order: number;
  readonly above: Path;
}

/** Fills a group with the entries of its layer, and gives each other layer a group inside it. */
function* fill(group: Object3D, entries: Iterable<Entry>, objects: ThreeObjects, batches: Batches): Sliced<void> {
  const shapes: Placed[] = [];
  const others = new Map<string, Entry[]>();

  function* visit(entry: Entry): Sliced<void> {
    const { node, xform, above } = entry;
    const { layer } = node.info;
    yield;
    if (layer !== group.userData.layer) {
      if (!others.get(layer)?.push(entry)) others.set(layer, [entry]);
      return;
    }
    if (node.isOff) {
      // It must be able to be shown by itself.
      const holder = above.length > 0 ? place(new Group(), xform) : group;
      if (holder !== group) {
        setOwners(holder, [above]);
        attach(group, holder);
      }
      return yield* objects.add(holder, node, entry.order);
    }
    const [path, order] = [[...above, node.info], node.order || entry.order];
    const drawing = node.drawing ?? (node.later && (yield* node.later.draw()));
    if (drawing) {
      const { center, drawables } = drawing;
      const middle = above.length > 0 ? xform.applyToPoint(center) : center;
      for (const { shape, finish } of drawables) shapes.push({ shape, finish, center, middle, xform, order, path });
    }
    const inner = node.xform ? xform.multiply(node.xform) : xform;
    for (const child of node.children) yield* visit({ node: child, xform: inner, order, above: path });
  }

  for (const entry of entries) yield* visit(entry);
  yield* batches.add(group, shapes);
  for (const [layer, own] of others) {
    const visible = own.some(({ node }) => node.isLayerShown);
    const inner = Object.assign(new Group(), { name: layer, visible, userData: { layer } });
    attach(group, inner);
    if (visible) yield* fill(inner, own, objects, batches);
    else defer(inner, ["children"], () => runSteps(asJob(fill(inner, own, objects, batches))));
  }
}

/** Adds a scene to a root as a group for each layer, of few objects each. */
export function addMerged(root: Object3D, nodes: readonly SceneNode[], objects: ThreeObjects): Sliced<void> {
  function* entries(): Iterable<Entry> {
    for (const node of nodes) yield { node, xform: ON_Xform.identity, order: 0, above: [] };
  }
  return asJob(fill(root, entries(), objects, new Batches(objects)));
}
