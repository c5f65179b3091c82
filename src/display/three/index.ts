/**
 * Display with three.js.
 *
 * @module opennurbs-ts/three
 */
export { ModelLoader } from "./model-loader";
export { modelToThree, type ThreeOptions } from "./model-to-three";
