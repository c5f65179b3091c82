/**
 * Display with three.js, and import from it.
 *
 * @module opennurbs-ts/three
 */

export { meshFromBufferGeometry, meshToBufferGeometry } from "./buffer-geometry";
export { objectsOfHit } from "./hits";
export { modelFromThree } from "./model-from-three";
export { modelToThree, modelToThreeAsync, type ThreeOptions } from "./model-to-three";
export { OpenNurbsLoader } from "./opennurbs-loader";
