import { checkMemory } from "../../bytes/memory";
import type { ON_UUID } from "../../bytes/uuid";
import type { ON_InstanceRef } from "../../geometry/instances/instance-ref";
import type { ON_Color } from "../../math/color";
import { normalizedXform, ON_Xform } from "../../math/xform";
import { checkMeshingOptions } from "../../meshing/meshing-options";
import type { ONX_Model } from "../../model/model";
import { BlockGraph, type BlockMember, instanceOf } from "../../model/nesting/block-graph";
import type { ModelObject } from "../../model/objects/model-object";
import type { ON_Layer } from "../../model/tables/layer";
import { reportProgress } from "../../progress";
import { checkScaledLimit } from "../../scene/costs";
import { chosenObjects } from "../../scene/selection";
import { clipsFor, clipsInside, clipsOf } from "./clipping";
import { hexColor } from "./colors";
import { type DisplayOptions, problemReporter } from "./display-options";
import { type Drawing, Drawings, LABEL_TYPE, type Place } from "./drawings";
import { type Absences, emptySceneWarning } from "./empty-scene";
import { Finishes } from "./finishes";
import { withInstanceDecals } from "./instance-decals";
import { layerPaths } from "./layer-paths";
import { type Look, looksIn } from "./looks";
import { MaterialTextures } from "./material-textures";
import { chosenView, type SceneView, sceneView } from "./scene-view";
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
  /** The names of its groups, the outermost last, if it is in any. One without a name is given by its id. */
  groups?: string[];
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
  /** Ink with a higher number is drawn in front. */
  readonly order: number;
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
  /** Whether the output has images. */
  readonly hasTextures?: boolean;
  /** Whether the output takes the lights by itself. */
  readonly hasLights?: boolean;
  /** Present if the output is a picture. One for print has the colours and omissions of print. */
  readonly picture?: {
    readonly background: ON_Color;
    readonly isPrint: boolean;
    readonly isVector?: boolean;
    readonly keepsText: boolean;
  };
}

/** What blocks may expand into under the default `maxBlockExpansion`: about a gigabyte of memory, or of output. */
const MAX_NODES = 250_000;
const MAX_ELEMENTS = 50_000_000;
const MAX_VECTOR_ELEMENTS = 10_000_000;
/** The heap that a node of glTF or three.js takes, and that a picture takes for a node and for an element. */
const [NODE_BYTES, MARK_BYTES, ELEMENT_BYTES] = [3500, 1000, 100];

type Content = Pick<SceneNode, "children" | "size">;

/** What a picture leaves out without a word, since Rhino prints none of it either. */
const WIDGET_TYPE = /^ON_(Light|ClippingPlaneSurface|DetailView|NurbsCage|MorphControl)$/;

class SceneBuilder {
  readonly lookOf: ReturnType<typeof looksIn>;
  readonly #model: ONX_Model;
  readonly #options: DisplayOptions;
  readonly #purpose: ScenePurpose;
  readonly #graph: BlockGraph;
  readonly #finishes: Finishes;
  readonly #drawings: Drawings;
  readonly #pathOf: (layer: ON_Layer) => string;
  readonly #blocks = new Map<string, Content>();
  /** How many labels have been met, by which a block learns that it holds one. */
  #labels = 0;
  #unshared = 0;

  constructor(model: ONX_Model, options: DisplayOptions, purpose: ScenePurpose, graph: BlockGraph, view: SceneView) {
    const { picture, hasTextures } = purpose;
    this.lookOf = looksIn(model, view);
    this.#model = model;
    this.#options = options;
    this.#purpose = purpose;
    this.#graph = graph;
    this.#pathOf = layerPaths(model);
    this.#finishes = new Finishes(model, hasTextures ? new MaterialTextures(model, options) : undefined);
    const needs = { isPicture: picture !== undefined, isVector: picture?.isVector, keepsText: picture?.keepsText };
    this.#drawings = new Drawings(model, options, this.#finishes, view, needs);
  }

  /** Undefined if it is hidden or shows nothing. */
  node({ object, instance }: BlockMember, outer: Place, parent?: Look): SceneNode | undefined {
    const attributes = object.peekAttributes();
    const look = this.lookOf(attributes, parent);
    const { layer, visible } = look;
    if (!visible && !this.#purpose.includeHidden) return undefined;
    const xform = instance && normalizedXform(instance.xform);
    const report = problemReporter(object, this.#options);
    if (xform && !xform.isAffine) {
      report("not-shown", "the instance's transformation is not affine.");
      return undefined;
    }
    const drawing = instance ? undefined : this.#drawing(object, look, outer);
    const elements = drawing?.drawables.reduce((sum, { shape }) => sum + elementCount(shape), 0) ?? 0;
    const content =
      instance && xform
        ? this.#block(instance, look, {
            instances: [...outer.instances, object],
            xform: outer.xform.multiply(xform),
            clips: clipsInside(outer.clips, object, xform),
          })
        : { children: [], size: { nodes: 1, elements } };
    if (content.size.elements === 0) return undefined;
    const block = instance && this.#graph.definitionOf(instance)?.name;
    const strings = [...((instance ?? drawing)?.userStrings ?? []), ...attributes.userStrings];
    const groups = attributes.groupIndices.flatMap((index) => this.#model.groups.byIndex(index) ?? []);
    const info = {
      id: object.id,
      layer: layer ? this.#pathOf(layer) : "",
      color: hexColor(look.color),
      ...(block !== undefined && { block }),
      ...(groups.length > 0 && { groups: groups.map(({ name, id }) => name || id) }),
      ...(strings.length > 0 && { userStrings: Object.fromEntries(strings) }),
    };
    const name = attributes.name || block || "";
    const node = { name, info, layer, visible, order: attributes.displayOrder, drawing, xform, ...content };
    const showsDecals = instance && (this.#options.mode ?? "rendered") === "rendered";
    return showsDecals ? withInstanceDecals(node, attributes, this.#finishes, report) : node;
  }

  #drawing(object: ModelObject, look: Look, place: Place): Drawing | undefined {
    const { picture, hasLights } = this.#purpose;
    const type = object.storedType;
    if (picture ? WIDGET_TYPE.test(type) : hasLights && type === "ON_Light" && place.instances.length === 0)
      return undefined;
    if (picture?.isPrint && look.plotWeight < 0) return undefined;
    if (LABEL_TYPE.test(type) && (picture || this.#options.fonts)) this.#labels++;
    const shown = picture?.isPrint ? { ...look, color: look.plotColor } : look;
    return this.#drawings.of(object, shown, { ...place, clips: clipsFor(place.clips, object) });
  }

  /** Instances share a block unless planes cut them, or its labels read differently or are turned differently. */
  #block(instance: Readonly<ON_InstanceRef>, look: Look, place: Place): Content {
    const { mode, view } = this.#options;
    const key = `${instance.definitionId} ${this.#finishes.keyOf(look, mode !== undefined)}`;
    const shared = this.#blocks.get(key);
    if (shared) return shared;
    const strings = place.instances.flatMap((one) => [...one.peekAttributes().userStrings]);
    const labelKey = key + JSON.stringify([strings, view && place.xform.axes]);
    const alike = this.#blocks.get(labelKey);
    if (alike) {
      this.#labels++;
      return alike;
    }
    const labelsBefore = this.#labels;
    const definition = this.#graph.definitionOf(instance);
    const block = { children: [] as SceneNode[], size: { nodes: 1, elements: 0 } };
    const members = definition ? this.#graph.membersOf(definition) : [];
    for (const member of members) {
      const child = this.node(member, place, { ...look, visible: true });
      if (!child) continue;
      block.children.push(child);
      block.size.nodes += child.size.nodes;
      block.size.elements += child.size.elements;
    }
    const hasLabels = this.#labels > labelsBefore;
    if (hasLabels || place.clips.length > 0) this.#unshared += members.length;
    checkExpansion(this.#model, this.#unshared, MAX_NODES, "nodes");
    if (place.clips.length === 0) this.#blocks.set(hasLabels ? labelKey : key, block);
    return block;
  }
}

function checkExpansion(model: ONX_Model, count: number, most: number, what: string): void {
  checkScaledLimit(model, count, most, (limit) => `more than ${limit} ${what}`);
}

/** OBJ and STL are streamed, and keep nothing of what blocks expand into. */
function checkRoom(scene: readonly SceneNode[], { form, picture }: ScenePurpose): void {
  const placed = scene.filter(({ xform }) => xform);
  const nodes = placed.reduce((sum, { size }) => sum + size.nodes, 0);
  const elements = picture?.isVector ? placed.reduce((sum, { size }) => sum + size.elements, 0) : 0;
  const nodeBytes = form === "tree" ? NODE_BYTES : picture ? MARK_BYTES : 0;
  checkMemory(`Drawing ${nodes} members of blocks`, { heap: nodeBytes * nodes + ELEMENT_BYTES * elements });
}

/**
 * The one step from a model to what every exporter, picture and three.js draw: its top-level objects that show something.
 * Its cost grows with the file and not with what blocks expand into, so that it can refuse too much of that at once.
 */
export function displayScene(model: ONX_Model, options: DisplayOptions, purpose: ScenePurpose): SceneNode[] {
  checkMeshingOptions(options);
  const view = sceneView(model, chosenView(model, options.view), purpose.picture?.background);
  const graph = new BlockGraph(model, options.onWarning);
  const builder = new SceneBuilder(model, options, purpose, graph, view);
  const absences: Absences = { hidden: 0, onLayouts: 0, inModel: 0, inBlocks: 0, blank: 0 };
  const absenceOf = (object: ModelObject): keyof Absences | undefined => {
    const attributes = object.peekAttributes();
    if (!options.objects && attributes.mode === "definition-member") return "inBlocks";
    if (attributes.space !== "page" && view.isPage) return "inModel";
    if (attributes.space === "page" && !(view.isPage && view.ids.includes(attributes.viewportId))) return "onLayouts";
    return purpose.includeHidden || builder.lookOf(attributes).visible ? undefined : "hidden";
  };
  const objects = options.objects ? chosenObjects(model, options.objects) : [...model.objects, ...model.lights];
  const members = objects.flatMap((object): BlockMember[] => {
    const absence = absenceOf(object);
    absences[absence ?? "blank"]++;
    return absence ? [] : [{ object, instance: instanceOf(object) }];
  });
  // Also refuses cycles and deep nesting, so that the builder's recursion ends.
  graph.checkExpansion(members.reduce((sum, { instance }) => sum + (instance ? graph.sizeOf(instance) : 0), 0));
  const top = { instances: [], xform: ON_Xform.identity, clips: clipsOf(model, view) };
  const expanded = { nodes: 0, elements: 0 };
  const { form, picture } = purpose;
  const nodes = members.flatMap((member, i) => {
    reportProgress(options, i, members.length);
    const node = builder.node(member, top);
    if (node?.xform) {
      expanded.nodes += node.size.nodes - 1;
      expanded.elements += node.size.elements;
    }
    // A picture sorts all that it draws, so it holds as much as a tree does.
    if (form === "tree" || picture) checkExpansion(model, expanded.nodes, MAX_NODES, "nodes");
    const most = picture?.isVector ? MAX_VECTOR_ELEMENTS : MAX_ELEMENTS;
    if (form === "flat") checkExpansion(model, expanded.elements, most, "triangles, segments and points");
    return node ?? [];
  });
  checkRoom(nodes, purpose);
  reportProgress(options, members.length, members.length);
  if (nodes.length === 0) options.onWarning?.(emptySceneWarning(model, absences));
  return nodes;
}
