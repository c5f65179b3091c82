/**
 * Export to glTF.
 *
 * @module opennurbs-ts/gltf
 */
export { modelToGltf } from "./model-to-gltf";
export { writeGlb } from "./write-glb";
