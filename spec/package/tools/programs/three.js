// A project without three.js gets an empty file in the place of this one.
export * as three from "opennurbs-ts/three";
