import { Document, Logger, type Node } from "@gltf-transform/core";
import { checkOptions } from "../../checks/options";
import { metersPerUnit } from "../../math/units";
import { ON_Xform } from "../../math/xform";
import { checkModel } from "../../model/arguments";
import type { ONX_Model } from "../../model/model";
import type { ON_Layer } from "../../model/tables/layer";
import { memo } from "../../scene/memo";
import type { DisplayOptions } from "../scene/display-options";
import { displayRules } from "../scene/display-options";
import { displayScene, type SceneNode } from "../scene/display-scene";
import { hexColor } from "../scene/finishes";
import { gltfMeshes } from "./gltf-meshes";
import { nodeTransforms } from "./node-transforms";

function userStringsOf({ userStrings }: { userStrings: Map<string, string> }): Record<string, unknown> {
  return userStrings.size > 0 ? { userStrings: Object.fromEntries(userStrings) } : {};
}

/** Makes the function that gives a layer its node under `root`. Only layers that hold something get one. */
function layerNodes(document: Document, root: Node, { layers }: ONX_Model): (layer: ON_Layer | undefined) => Node {
  const nodeOf = memo((layer: ON_Layer, parent: Node) => {
    const extras = { layer: layers.pathOf(layer), color: hexColor(layer.color), ...userStringsOf(layer) };
    const node = document.createNode(layer.name).setExtras(extras);
    parent.addChild(node);
    return node;
  });
  return memo((layer: ON_Layer | undefined) =>
    (layer ? [layer, ...layers.ancestorsOf(layer)] : []).reduceRight((parent, next) => nodeOf(next, parent), root),
  );
}

/**
 * What is visible in a model as a glTF-Transform document, in metres with Y up. Under one root there is a node for each
 * layer, object and member of an instance. Objects' `extras` hold an `ObjectInfo`. Instances share their meshes.
 */
export function modelToGltf(model: ONX_Model, options: DisplayOptions = {}): Document {
  checkModel(model);
  checkOptions(options, displayRules());
  const scene = displayScene(model, options, { form: "tree" });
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

  const nodeFor = ({ name, info, drawing, xform, children }: SceneNode): Node => {
    const node = document.createNode(name).setExtras({ ...info });
    if (drawing) node.setMesh(meshOf(drawing, name)).setTranslation(inMeters(yUp.applyToPoint(drawing.center)));
    if (!xform) return node;
    const { translation, rotation, scale, innerRotation } = transformsOf(xform);
    node.setTranslation(inMeters(translation)).setRotation(rotation).setScale(scale);
    const holder = innerRotation ? document.createNode().setRotation(innerRotation) : node;
    if (holder !== node) node.addChild(holder);
    for (const child of children) holder.addChild(nodeFor(child));
    return node;
  };

  const root = document.createNode("Model").setExtras({ sourceUnit: modelUnits.unit, ...userStringsOf(model) });
  const layerNode = layerNodes(document, root, model);
  for (const node of scene) layerNode(node.layer).addChild(nodeFor(node));
  document.getRoot().setDefaultScene(document.createScene().addChild(root));
  return document;
}
