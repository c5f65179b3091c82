import { type ClassCodec, ClassSet } from "../../archive/class-record";
import type { ON_SubD } from "../subd/subd";
import { subdOfProxy } from "../subd/subd-proxy";
import type { ON_Mesh } from "./mesh";
import { meshCodec } from "./mesh-codec";

/** The codecs of meshes in the object table, where a mesh that stands in for a SubD is read as that SubD. */
export const meshCodecs: readonly ClassCodec<ON_Mesh | ON_SubD>[] = [
  /* @__PURE__ */ Object.assign({ standsFor: subdOfProxy }, meshCodec),
];

/** Reads and writes a mesh inside another object. */
export const meshClasses: ClassSet<ON_Mesh> = /* @__PURE__ */ new ClassSet("a mesh", () => [meshCodec]);
