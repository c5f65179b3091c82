import { Document, Logger, type Node } from "@gltf-transform/core";
import { checkOptions } from "../../checks/options";
import { checkBoolean } from "../../checks/values";
import type { ON_Plane } from "../../math/plane";
import { metersPerUnit } from "../../math/units";
import { ON_Xform } from "../../math/xform";
import { checkModel } from "../../model/arguments";
import type { ONX_Model } from "../../model/model";
import type { ON_Layer } from "../../model/tables/layer";
import { memo } from "../../scene/memo";
import { chosenObjects } from "../../scene/selection";
import { hexColor } from "../scene/colors";
import type { DisplayOptions } from "../scene/display-options";
import { displayRules } from "../scene/display-options";
import { displayScene, type SceneNode } from "../scene/display-scene";
import { downLayers, layerPaths } from "../scene/layer-paths";
import { sceneCameras, sceneLights } from "../scene/lights-and-cameras";
import { stackingIn } from "./draw-order";
import { attachCamera, attachLight } from "./gltf-lights";
import { gltfMeshes } from "./gltf-meshes";
import { nodeTransforms } from "./node-transforms";

/** Options of {@link modelToGltf} and {@link writeGlb}. */
export interface GltfOptions extends DisplayOptions {
  /** Gives each named view a camera. Default true. */
  cameras?: boolean;
  /** Takes the model's lights. Default true. */
  lights?: boolean;
}

function userStringsOf({ userStrings }: { userStrings: Map<string, string> }): Record<string, unknown> {
  return userStrings.size > 0 ? { userStrings: Object.fromEntries(userStrings) } : {};
}

/** Makes the function that gives a layer its node under `root`. Only layers that hold something get one. */
function layerNodes(document: Document, root: Node, model: ONX_Model): (layer: ON_Layer | undefined) => Node {
  const pathOf = layerPaths(model);
  const nodeOf = downLayers<Node>(model, (layer, parent = root) => {
    const extras = { layer: pathOf(layer), color: hexColor(layer.color), ...userStringsOf(layer) };
    const node = document.createNode(layer.name).setExtras(extras);
    parent.addChild(node);
    return node;
  });
  return (layer) => (layer ? nodeOf(layer) : root);
}

/**
 * What is visible in a model as a glTF-Transform document, in metres with Y up. Under one root there is a node for each
 * layer, object and member of an instance. Objects' `extras` hold an `ObjectInfo`. Instances share their meshes.
 * Lights and the cameras of named views stand beside the root.
 */
export function modelToGltf(model: ONX_Model, options: GltfOptions = {}): Document {
  checkModel(model);
  checkOptions(options, { ...displayRules(), cameras: checkBoolean, lights: checkBoolean });
  const { cameras = true, lights = true } = options;
  const shared = { ...options, objects: options.objects && chosenObjects(model, options.objects) };
  const scene = displayScene(model, shared, { form: "tree", hasTextures: true, hasLights: lights });
  const { modelUnits } = model.settings;
  const meters = metersPerUnit(modelUnits) ?? 1;
  if (metersPerUnit(modelUnits) === undefined) {
    options.onWarning?.({ code: "no-unit", message: "The model has no unit, so its lengths are taken as metres." });
  }
  const document = new Document().setLogger(new Logger(Logger.Verbosity.SILENT));
  const meshOf = gltfMeshes(document, meters, options);
  const yUp = ON_Xform.fromAxes([1, 0, 0], [0, 0, -1], [0, 1, 0]);
  const zUp = ON_Xform.fromAxes([1, 0, 0], [0, 0, 1], [0, -1, 0]);
  const inMeters = (vector: readonly number[]): [number, number, number] => [
    vector[0] * meters,
    vector[1] * meters,
    vector[2] * meters,
  ];
  const transformsOf = memo((xform: ON_Xform) => nodeTransforms(yUp.multiply(xform).multiply(zUp)));

  const stackedIn = stackingIn(scene);

  const nodeFor = (sceneNode: SceneNode, siblings: readonly SceneNode[]): Node => {
    const { name, info, drawing, xform, children } = sceneNode;
    const node = document.createNode(name).setExtras({ ...info });
    if (drawing) {
      const shown = stackedIn(siblings).get(sceneNode) ?? { drawing, center: drawing.center };
      node.setMesh(meshOf(shown.drawing, name)).setTranslation(inMeters(yUp.applyToPoint(shown.center)));
    }
    if (!xform) return node;
    const { translation, rotation, scale, innerRotation } = transformsOf(xform);
    node.setTranslation(inMeters(translation)).setRotation(rotation).setScale(scale);
    const holder = innerRotation ? document.createNode().setRotation(innerRotation) : node;
    if (holder !== node) node.addChild(holder);
    for (const child of children) holder.addChild(nodeFor(child, children));
    return node;
  };

  const root = document.createNode("Model").setExtras({ sourceUnit: modelUnits.unit, ...userStringsOf(model) });
  const layerNode = layerNodes(document, root, model);
  for (const node of scene) layerNode(node.layer).addChild(nodeFor(node, scene));
  const whole = document.createScene().addChild(root);
  const placed = ({ name, frame }: { name: string; frame: ON_Plane }): Node => {
    const { translation, rotation } = nodeTransforms(
      yUp.multiply(ON_Xform.fromAxes(frame.xAxis, frame.yAxis, frame.zAxis, frame.origin)),
    );
    const node = document.createNode(name).setTranslation(inMeters(translation)).setRotation(rotation);
    whole.addChild(node);
    return node;
  };
  for (const light of lights ? sceneLights(model, shared) : []) attachLight(document, placed(light), light, meters);
  for (const camera of cameras ? sceneCameras(model) : []) attachCamera(document, placed(camera), camera, meters);
  document.getRoot().setDefaultScene(whole);
  return document;
}
