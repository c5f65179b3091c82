import type { ON_UUID } from "../../bytes/uuid";
import type { ON_DetailView } from "../../geometry/views/detail-view";
import type { ON_Color } from "../../math/color";
import { ON_Xform } from "../../math/xform";
import { checkMeshingOptions } from "../../meshing/meshing-options";
import { runSteps } from "../../model/file/steps";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import type { ON_Layer } from "../../model/tables/layer";
import { reportProgress } from "../../progress";
import type { Reading } from "../records/reading";
import { decodingLongTables } from "../records/tables";
import { clipsOf } from "./clipping";
import type { DisplayOptions } from "./display-options";
import type { Drawable, Drawing } from "./drawings";
import { emptySceneWarning } from "./empty-scene";
import { checkExpansion, checkRoom, MAX_ELEMENTS, MAX_NODES, MAX_VECTOR_ELEMENTS } from "./expansion";
import type { Later } from "./later";
import { asJob, SceneBuilder } from "./scene-builder";
import { SceneObjects, viewWidgets } from "./scene-objects";
import { chosenView, sceneView } from "./scene-view";
import type { ShapeContext } from "./shape-context";
import type { SharedWork } from "./shared-work";
import type { Sliced } from "./slices";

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
  /** True if it is hidden itself, whatever its layer is. */
  readonly isOff: boolean;
  readonly isLayerShown: boolean;
  /** Ink with a higher number is drawn in front. */
  readonly order: number;
  readonly drawing?: Drawing;
  /** In the place of the drawing, if it or an instance above it is hidden. */
  readonly later?: Later;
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
  /** Hears how a hidden body will look, so that its images can be ready before it is shown. */
  readonly prepare?: (drawable: Drawable) => void;
  /** Present if only what is drawn of meshes and breps is to be read, in slices. */
  readonly reading?: Reading;
  /** Takes each top-level drawing as soon as it is made, so that the progress counts the output's work too. */
  readonly take?: (node: SceneNode) => Sliced<void>;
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
  return runSteps(sceneInSlices(model, options, purpose));
}

/** {@link displayScene}, as work that can pause. */
export function sceneInSlices(model: ONX_Model, options: DisplayOptions, purpose: ScenePurpose): Sliced<SceneNode[]> {
  checkMeshingOptions(options);
  return asJob(topLevelNodes(model, options, purpose));
}

function* topLevelNodes(model: ONX_Model, options: DisplayOptions, purpose: ScenePurpose): Sliced<SceneNode[]> {
  const { form, picture, take } = purpose;
  if (purpose.reading?.mayWait) yield* decodingLongTables(model);
  const chosen = chosenView(model, options.view);
  const widgets = chosen ? yield* viewWidgets(model) : [];
  const view = sceneView(model, chosen, picture?.background, purpose.detail, widgets);
  const objects = new SceneObjects(model, options);
  const builder = new SceneBuilder(model, options, purpose, objects, view);
  const shown = yield* objects.topLevel(view, (one) => purpose.includeHidden || builder.lookOf(one).visible);
  const top = { instances: [], xform: ON_Xform.identity, clips: clipsOf(widgets, view) };
  const expanded = { nodes: 0, elements: 0 };
  const nodes: SceneNode[] = [];
  for (let i = 0; i < shown.length; i++) {
    reportProgress(options, i, shown.length);
    const node = yield* builder.node(shown[i], top);
    if (node) nodes.push(node);
    if (node?.xform) {
      expanded.nodes += node.size.nodes - 1;
      expanded.elements += node.size.elements;
      // A picture sorts all that it draws, so it holds as much as a tree does.
      if (form === "tree" || picture) checkExpansion(model, expanded.nodes, MAX_NODES, "nodes");
      const most = picture?.isVector ? MAX_VECTOR_ELEMENTS : MAX_ELEMENTS;
      if (form === "flat") checkExpansion(model, expanded.elements, most, "triangles, segments and points");
    } else if (node && take) yield* take(node);
    yield;
  }
  checkRoom(nodes, purpose);
  reportProgress(options, shown.length, shown.length);
  if (nodes.length === 0) options.onWarning?.(emptySceneWarning(model, objects.absences));
  return nodes;
}
