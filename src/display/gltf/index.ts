/**
 * Export to glTF, and import from it.
 *
 * @module opennurbs-ts/gltf
 */

export { modelFromGltf } from "./model-from-gltf";
export { type GltfOptions, modelToGltf } from "./model-to-gltf";
export { readGltf } from "./read-gltf";
export { writeGlb } from "./write-glb";
