import { allocating } from "../../bytes/memory";
import type { ON_UUID } from "../../bytes/uuid";
import type { ON_DetailView } from "../../geometry/views/detail-view";
import type { ON_Color } from "../../math/color";
import { ON_Xform } from "../../math/xform";
import { asOneJob } from "../../meshing/budget";
import { checkMeshingOptions } from "../../meshing/meshing-options";
import type { ONX_Model } from "../../model/model";
import { BlockGraph, type BlockMember, instanceOf } from "../../model/nesting/block-graph";
import type { ModelObject } from "../../model/objects/model-object";
import type { ON_Layer } from "../../model/tables/layer";
import { reportProgress } from "../../progress";
import { chosenObjects } from "../../scene/selection";
import { clipsOf } from "./clipping";
import type { DisplayOptions } from "./display-options";
import type { Drawing } from "./drawings";
import { type Absences, emptySceneWarning } from "./empty-scene";
import { checkExpansion, checkRoom, MAX_ELEMENTS, MAX_NODES, MAX_VECTOR_ELEMENTS } from "./expansion";
import { SceneBuilder } from "./scene-builder";
import { chosenView, sceneView } from "./scene-view";
import type { ShapeContext } from "./shape-context";
import type { SharedWork } from "./shared-work";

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
  /** True if the output has only bodies, so that fonts would not help it. */
  readonly holdsNoInk?: boolean;
  /** Whether the output has images. */
  readonly hasTextures?: boolean;
  /** Whether the output takes the lights by itself. */
  readonly hasLights?: boolean;
  /** What it has in common with the other scenes of a layout. */
  readonly work?: SharedWork;
  /** The detail whose view it is for, if that is known. */
  readonly detail?: ModelObject<ON_DetailView>;
  readonly isInSight?: ShapeContext["isInSight"];
  /** Present if the output is a picture. One for print has the colours and omissions of print. */
  readonly picture?: {
    readonly background: ON_Color;
    readonly isPrint: boolean;
    readonly isVector?: boolean;
    readonly keepsText: boolean;
  };
}

/**
 * The one step from a model to what every exporter, picture and three.js draw: its top-level objects that show something.
 * Its cost grows with the file and not with what blocks expand into, so that it can refuse too much of that at once.
 */
export function displayScene(model: ONX_Model, options: DisplayOptions, purpose: ScenePurpose): SceneNode[] {
  checkMeshingOptions(options);
  const view = sceneView(model, chosenView(model, options.view), purpose.picture?.background, purpose.detail);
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
  const nodesOf = (member: BlockMember, i: number): SceneNode | SceneNode[] => {
    reportProgress(options, i, members.length);
    const node = allocating(() => builder.node(member, top));
    if (node?.xform) {
      expanded.nodes += node.size.nodes - 1;
      expanded.elements += node.size.elements;
    }
    // A picture sorts all that it draws, so it holds as much as a tree does.
    if (form === "tree" || picture) checkExpansion(model, expanded.nodes, MAX_NODES, "nodes");
    const most = picture?.isVector ? MAX_VECTOR_ELEMENTS : MAX_ELEMENTS;
    if (form === "flat") checkExpansion(model, expanded.elements, most, "triangles, segments and points");
    return node ?? [];
  };
  const nodes = asOneJob(() => members.flatMap(nodesOf));
  checkRoom(nodes, purpose);
  reportProgress(options, members.length, members.length);
  if (nodes.length === 0) options.onWarning?.(emptySceneWarning(model, absences));
  return nodes;
}
