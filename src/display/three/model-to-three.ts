import { Group, type Object3D } from "three";
import { checkOptions, type Rules } from "../../checks/options";
import { checkBoolean, checkFunction } from "../../checks/values";
import { metersPerUnit } from "../../math/units";
import { checkModel } from "../../model/arguments";
import { runSteps } from "../../model/file/steps";
import type { ONX_Model } from "../../model/model";
import { checkAborted, type Progress, type ProgressOptions, reportProgress } from "../../progress";
import { chosenObjects } from "../../scene/selection";
import type { DisplayOptions, DisplayWarning } from "../scene/display-options";
import { displayRules } from "../scene/display-options";
import { type SceneNode, type ScenePurpose, sceneInSlices } from "../scene/display-scene";
import { sceneCameras, sceneLights } from "../scene/lights-and-cameras";
import { inSlices, type Sliced } from "../scene/slices";
import { addMerged } from "./merged-scene";
import { threeCamera, threeLight } from "./three-lights";
import { threeMaterials } from "./three-materials";
import { ThreeObjects } from "./three-objects";

/** Options of {@link modelToThree}. */
export interface ThreeOptions extends DisplayOptions {
  /** Also makes what is hidden, with `visible` false. Its geometry is built when it is switched on, or asked for. */
  includeHidden?: boolean;
  /**
   * Gives a group for each layer, in which what looks alike is merged or instanced, for few draw calls.
   * {@link objectsOfHit} still tells the objects apart. Default false.
   */
  merge?: boolean;
  /** Adds a camera for each named view, after the objects. Default false. */
  cameras?: boolean;
  /** Adds the model's lights, after the objects. Default false. */
  lights?: boolean;
  /** Called once, later, when every texture is in place or has failed. Draw the scene again then. */
  onTexturesReady?: () => void;
}

export function threeRules(): Rules<ThreeOptions> {
  const switches = { includeHidden: checkBoolean, merge: checkBoolean, cameras: checkBoolean, lights: checkBoolean };
  return { ...displayRules(), ...switches, onTexturesReady: checkFunction };
}

/** A group, and the promise that its textures are in place or have failed. */
export type Built = [group: Group, textures: Promise<unknown>];

export function* building(model: ONX_Model, options: ThreeOptions, mayWait: boolean): Sliced<Built> {
  const warnings: DisplayWarning[] = [];
  const onWarning = (warning: DisplayWarning): void => {
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  let total = 0;
  // The last report waits for the instances and the merging.
  const onProgress = (progress: Progress): void => {
    total = progress.total;
    if (progress.done < total) options.onProgress?.(progress);
  };
  const { includeHidden, merge, lights: hasLights } = options;
  const chosen = options.objects && chosenObjects(model, options.objects);
  const shared = { ...options, objects: chosen, onWarning, onProgress };
  const pending: Promise<void>[] = [];
  const objects = new ThreeObjects(threeMaterials({ onWarning }, pending));
  const root = new Group();
  const purpose: ScenePurpose = {
    form: "tree",
    includeHidden,
    hasLights,
    hasTextures: true,
    reading: { mayWait },
    prepare: (drawable) => objects.materialOf(drawable, 0),
    take: merge ? undefined : (node) => objects.add(root, node),
  };
  const nodes = yield* sceneInSlices(model, shared, purpose);
  yield* merge ? addMerged(root, nodes, objects) : addInstances(root, nodes, objects);
  const count = root.children.length;
  for (const light of hasLights ? sceneLights(model, shared) : []) root.add(threeLight(light));
  for (const camera of options.cameras ? sceneCameras(model) : []) root.add(threeCamera(camera));
  for (const added of root.children.slice(count)) added.updateMatrixWorld();
  const userStrings = Object.fromEntries(model.userStrings);
  root.userData = { warnings, userStrings, metersPerUnit: metersPerUnit(model.settings.modelUnits) };
  reportProgress(options, total, total);
  return [root, Promise.all(pending)];
}

/** Puts the instances in their places among the other objects, which the root has already. */
function* addInstances(root: Group, nodes: readonly SceneNode[], objects: ThreeObjects): Sliced<void> {
  const others = root.children.splice(0).values();
  for (const node of nodes) {
    if (node.xform) yield* objects.add(root, node);
    else root.children.push(others.next().value as Object3D);
    yield;
  }
}

/**
 * What is visible in a model as a three.js group, in the model's own units and axes, so with Z up. It has a child for
 * each top-level object, whose `userData` is an `ObjectInfo`. Instances are groups, and share geometries and materials.
 * The group's own `userData` has `warnings`, `userStrings` and `metersPerUnit`.
 */
export function modelToThree(model: ONX_Model, options: ThreeOptions = {}): Group {
  checkModel(model);
  checkOptions(options, threeRules());
  const [group, textures] = runSteps(building(model, options, false));
  void textures.then(() => options.onTexturesReady?.());
  return group;
}

/**
 * {@link modelToThree} in slices, between which the page runs. It resolves once the textures are in place.
 * Do not edit the model until then.
 */
export async function modelToThreeAsync(
  model: ONX_Model,
  options: Omit<ThreeOptions, "onTexturesReady"> = {},
): Promise<Group> {
  checkModel(model);
  checkOptions(options, threeRules());
  return builtInSlices(building(model, options, true), options);
}

export async function builtInSlices(work: Sliced<Built>, options: ProgressOptions): Promise<Group> {
  const [group, textures] = await inSlices(work, options);
  await textures;
  checkAborted(options);
  return group;
}
