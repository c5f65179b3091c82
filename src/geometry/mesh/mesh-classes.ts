import { type ClassCodec, ClassSet } from "../../archive/class-record";
import type { ON_Mesh } from "./mesh";
import { meshCodec } from "./mesh-codec";

/** The codecs of meshes in the object table. */
export const meshCodecs: readonly ClassCodec<ON_Mesh>[] = [meshCodec];

/** Reads and writes a mesh inside another object. */
export const meshClasses: ClassSet<ON_Mesh> = /* @__PURE__ */ new ClassSet("a mesh", () => [meshCodec]);
