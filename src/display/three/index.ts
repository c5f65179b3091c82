/**
 * Display with three.js.
 *
 * @module opennurbs-ts/three
 */

export { modelToThree, type ThreeOptions } from "./model-to-three";
export { OpenNurbsLoader } from "./opennurbs-loader";
