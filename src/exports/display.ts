export { writeObj, writeObjChunks } from "../display/formats/obj";
export { writeStl, writeStlChunks } from "../display/formats/stl";
export type { DisplayOptions, DisplayWarning } from "../display/scene/display-options";
export type { ObjectInfo } from "../display/scene/display-scene";
