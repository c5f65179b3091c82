/**
 * Export to glTF.
 *
 * @module opennurbs-ts/gltf
 */
export { type GltfOptions, modelToGltf } from "./model-to-gltf";
export { writeGlb } from "./write-glb";
