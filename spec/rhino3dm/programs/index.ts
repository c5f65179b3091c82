import { files } from "./files";
import { geometry } from "./geometry";
import { meshes } from "./meshes";
import { shapes } from "./shapes";

/** Each is given the module, and returns its answers. */
export const programs = { ...shapes, ...geometry, ...meshes, ...files };
