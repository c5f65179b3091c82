import { type Document, Format, type JSONDocument, WebIO } from "@gltf-transform/core";
import { KHRLightsPunctual, KHRMaterialsUnlit } from "@gltf-transform/extensions";
import type { ONX_Model } from "../../model/model";
import { glbFile } from "./gltf-container";
import { type GltfOptions, modelToGltf } from "./model-to-gltf";

/** glTF-Transform leaves out a node's values within 1e-5 of their defaults, which misplaces small and distant things. */
class ExactIO extends WebIO {
  override async writeJSON(document: Document, options?: Parameters<WebIO["writeJSON"]>[1]): Promise<JSONDocument> {
    const written = await super.writeJSON(document, options);
    const { nodes = [], asset } = written.json;
    for (const [i, node] of document.getRoot().listNodes().entries()) {
      const [translation, rotation, scale] = [node.getTranslation(), node.getRotation(), node.getScale()];
      if (translation.some((value) => value !== 0)) nodes[i].translation = translation;
      if (rotation.some((value, axis) => axis < 3 && value !== 0)) nodes[i].rotation = rotation;
      if (scale.some((value) => value !== 1)) nodes[i].scale = scale;
    }
    asset.generator = `opennurbs-ts, ${asset.generator}`;
    return written;
  }
}

/** Writes what is visible in a model as a GLB file, laid out as {@link modelToGltf} says. */
export async function writeGlb(model: ONX_Model, options: GltfOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const { json, resources } = await new ExactIO()
    .registerExtensions([KHRLightsPunctual, KHRMaterialsUnlit])
    .writeJSON(modelToGltf(model, options), { format: Format.GLB });
  return glbFile(json, Object.values(resources)[0]);
}
