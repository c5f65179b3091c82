// A program that hands our document to its own glTF-Transform.
import { Document } from "@gltf-transform/core";
import { ONX_Model } from "opennurbs-ts";
import { modelToGltf } from "opennurbs-ts/gltf";

console.log(modelToGltf(new ONX_Model()) instanceof Document);
