import { checkMemory } from "../../bytes/memory";
import type { ONX_Model } from "../../model/model";
import { checkScaledLimit } from "../../scene/costs";
import type { SceneNode, ScenePurpose } from "./display-scene";

/** What blocks may expand into under the default `maxBlockExpansion`: about a gigabyte of memory, or of output. */
export const MAX_NODES = 250_000;
export const MAX_ELEMENTS = 50_000_000;
export const MAX_VECTOR_ELEMENTS = 10_000_000;
/** The heap that a node of glTF or three.js takes, and that a picture takes for a node and for an element. */
const [NODE_BYTES, MARK_BYTES, ELEMENT_BYTES] = [3500, 1000, 100];

export function checkExpansion(model: ONX_Model, count: number, most: number, what: string): void {
  checkScaledLimit(model, count, most, (limit) => `more than ${limit} ${what}`);
}

/** OBJ and STL are streamed, and keep nothing of what blocks expand into. */
export function checkRoom(scene: readonly SceneNode[], { form, picture }: ScenePurpose): void {
  const placed = scene.filter(({ xform }) => xform);
  const nodes = placed.reduce((sum, { size }) => sum + size.nodes, 0);
  const elements = picture?.isVector ? placed.reduce((sum, { size }) => sum + size.elements, 0) : 0;
  const nodeBytes = form === "tree" ? NODE_BYTES : picture ? MARK_BYTES : 0;
  checkMemory(`Drawing ${nodes} members of blocks`, { heap: nodeBytes * nodes + ELEMENT_BYTES * elements });
}
