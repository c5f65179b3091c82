import { DEFAULT_LIMITS } from "../../archive/setup";
import type { ON_UUID } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import type { ON_InstanceRef } from "../../geometry/instances/instance-ref";
import { normalizedXform, type ON_Xform } from "../../math/xform";
import { checkMeshingOptions } from "../../meshing/meshing-options";
import type { ONX_Model } from "../../model/model";
import { BlockGraph, type BlockMember, instanceOf } from "../../model/nesting/block-graph";
import type { ON_Layer } from "../../model/tables/layer";
import { reportProgress } from "../../progress";
import { type Appearance, resolveAppearance } from "../../scene/appearance";
import { chosenObjects } from "../../scene/selection";
import { type DisplayOptions, problemReporter } from "./display-options";
import { type Drawing, Drawings } from "./drawings";
import { Finishes, hexColor } from "./finishes";
import { withInstanceDecals } from "./instance-decals";
import { MaterialTextures } from "./material-textures";
import { elementCount } from "./shape";

/** What an exported object says of itself: in a glTF node's `extras`, and in a three.js object's `userData`. */
export type ObjectInfo = {
  /** The object's id. */
  id: ON_UUID;
  /** The full path of its layer, or `""` if it has none. */
  layer: string;
  /** Its effective colour on screen, as `#rrggbb`. */
  color: string;
  /** For an instance, the name of its block. */
  block?: string;
  /** The user strings of its geometry and attributes, if it has any. Those of the attributes win. */
  userStrings?: Record<string, string>;
};

/** An object in the scene: a drawing, or an instance. Instances that look alike share one array of children. */
export interface SceneNode {
  /** Its own name, or else that of its block. It may be empty. */
  readonly name: string;
  readonly info: ObjectInfo;
  readonly layer: ON_Layer | undefined;
  /** False if it or its layer is hidden, whatever the instances above it are. */
  readonly visible: boolean;
  readonly drawing?: Drawing;
  readonly xform?: ON_Xform;
  readonly children: readonly SceneNode[];
  /** How many nodes, and how many triangles, segments and points, it expands into. */
  readonly size: { readonly nodes: number; readonly elements: number };
}

/** What a scene is wanted for. */
export interface ScenePurpose {
  /** A tree has a node in memory for each member of each instance. A flat file has a copy of its geometry. */
  readonly form: "tree" | "flat";
  readonly includeHidden?: boolean;
}

/** What blocks may expand into under the default `maxBlockExpansion`: about a gigabyte of memory, or of output. */
const MAX_NODES = 250_000;
const MAX_ELEMENTS = 50_000_000;

class SceneBuilder {
  readonly #model: ONX_Model;
  readonly #options: DisplayOptions;
  readonly #includeHidden: boolean;
  readonly #graph: BlockGraph;
  readonly #finishes: Finishes;
  readonly #drawings: Drawings;
  readonly #blocks = new Map<string, Pick<SceneNode, "children" | "size">>();

  constructor(model: ONX_Model, options: DisplayOptions, purpose: ScenePurpose, graph: BlockGraph) {
    this.#model = model;
    this.#options = options;
    this.#includeHidden = purpose.includeHidden === true;
    this.#graph = graph;
    this.#finishes = new Finishes(model, purpose.form === "tree" ? new MaterialTextures(model, options) : undefined);
    this.#drawings = new Drawings(model, options, this.#finishes);
  }

  /** Undefined if it is hidden or shows nothing. */
  node({ object, instance }: BlockMember, parent?: Appearance): SceneNode | undefined {
    const attributes = object.peekAttributes();
    const appearance = resolveAppearance(this.#model, attributes, parent);
    const { layer, visible } = appearance;
    if (!visible && !this.#includeHidden) return undefined;
    const xform = instance && normalizedXform(instance.xform);
    if (xform && !xform.isAffine) {
      problemReporter(object, this.#options)("not-shown", "the instance's transformation is not affine.");
      return undefined;
    }
    const drawing = instance ? undefined : this.#drawings.of(object, appearance);
    const elements = drawing?.drawables.reduce((sum, { shape }) => sum + elementCount(shape), 0) ?? 0;
    const content = instance ? this.#block(instance, appearance) : { children: [], size: { nodes: 1, elements } };
    if (content.size.elements === 0) return undefined;
    const block = instance && this.#graph.definitionOf(instance)?.name;
    const strings = [...((instance ?? drawing)?.userStrings ?? []), ...attributes.userStrings];
    const info = {
      id: object.id,
      layer: layer ? this.#model.layers.pathOf(layer) : "",
      color: hexColor(appearance.color),
      ...(block !== undefined && { block }),
      ...(strings.length > 0 && { userStrings: Object.fromEntries(strings) }),
    };
    const node = { name: attributes.name || block || "", info, layer, visible, drawing, xform, ...content };
    return instance
      ? withInstanceDecals(node, attributes, this.#finishes, problemReporter(object, this.#options))
      : node;
  }

  #block(instance: Readonly<ON_InstanceRef>, appearance: Appearance): Pick<SceneNode, "children" | "size"> {
    const key = `${instance.definitionId} ${this.#finishes.keyOf(appearance)}`;
    const known = this.#blocks.get(key);
    if (known) return known;
    const definition = this.#graph.definitionOf(instance);
    const block = { children: [] as SceneNode[], size: { nodes: 1, elements: 0 } };
    for (const member of definition ? this.#graph.membersOf(definition) : []) {
      const child = this.node(member, { ...appearance, visible: true });
      if (!child) continue;
      block.children.push(child);
      block.size.nodes += child.size.nodes;
      block.size.elements += child.size.elements;
    }
    this.#blocks.set(key, block);
    return block;
  }
}

function* roots(model: ONX_Model, { objects }: DisplayOptions, { includeHidden }: ScenePurpose): Iterable<BlockMember> {
  for (const object of objects ? chosenObjects(model, objects) : [...model.objects, ...model.lights]) {
    const attributes = object.peekAttributes();
    if (attributes.space === "page" || (!objects && attributes.mode === "definition-member")) continue;
    if (includeHidden || resolveAppearance(model, attributes).visible) yield { object, instance: instanceOf(object) };
  }
}

function checkExpansion(model: ONX_Model, count: number, most: number, what: string): void {
  const limit = most * Math.max(1, model.limits.maxBlockExpansion / DEFAULT_LIMITS.maxBlockExpansion);
  if (count <= limit) return;
  throw new OpenNurbsError(
    "limit-exceeded",
    `Blocks expand into more than ${limit} ${what}. Choose fewer objects, or raise the limit maxBlockExpansion.`,
  );
}

/**
 * The one step from a model to what every exporter and three.js draw: its top-level objects that show something.
 * Its cost grows with the file and not with what blocks expand into, so that it can refuse too much of that at once.
 */
export function displayScene(model: ONX_Model, options: DisplayOptions, purpose: ScenePurpose): SceneNode[] {
  checkMeshingOptions(options);
  const graph = new BlockGraph(model, options.onWarning);
  const members = [...roots(model, options, purpose)];
  // Also refuses cycles and deep nesting, so that the builder's recursion ends.
  graph.checkExpansion(members.reduce((sum, { instance }) => sum + (instance ? graph.sizeOf(instance) : 0), 0));
  const builder = new SceneBuilder(model, options, purpose, graph);
  let expanded = 0;
  const nodes = members.flatMap((member, i) => {
    reportProgress(options, i, members.length);
    const node = builder.node(member);
    if (node?.xform) expanded += purpose.form === "tree" ? node.size.nodes - 1 : node.size.elements;
    if (purpose.form === "tree") checkExpansion(model, expanded, MAX_NODES, "nodes");
    else checkExpansion(model, expanded, MAX_ELEMENTS, "triangles, segments and points");
    return node ?? [];
  });
  reportProgress(options, members.length, members.length);
  if (nodes.length === 0) options.onWarning?.({ code: "empty-scene", message: "There is nothing visible to show." });
  return nodes;
}
