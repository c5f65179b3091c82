import * as index from "opennurbs-ts";
import * as fonts from "opennurbs-ts/fonts";
import * as gltf from "opennurbs-ts/gltf";
import rhino3dm from "opennurbs-ts/rhino3dm";
import sample from "./sample.cjs";
import { three } from "./three.js";
import uses from "./uses.cjs";

export const run = (more) => uses.useAll({ index, fonts, gltf, rhino3dm, three, sample, ...more });
