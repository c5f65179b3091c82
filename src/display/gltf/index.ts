export { modelToGltf } from "./model-to-gltf";
export { writeGlb } from "./write-glb";
