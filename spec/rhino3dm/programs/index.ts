import { files } from "./files";
import { geometry } from "./geometry";
import { habits } from "./habits";
import { meshes } from "./meshes";
import { shapes } from "./shapes";

/** Each is given the module, and returns its answers. */
export const programs = { ...shapes, ...geometry, ...meshes, ...files, ...habits };
