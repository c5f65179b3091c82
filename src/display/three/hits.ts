import type { Intersection, Object3D } from "three";
import { refuse } from "../../checks/values";
import type { ObjectInfo } from "../scene/display-scene";

/** An object and the instances that place it, outermost first. */
export type Path = readonly ObjectInfo[];

/** Whose the elements of a merged part are: those before `ends[i]` and after the ones before belong to `paths[i]`. */
interface Owners {
  readonly paths: readonly Path[];
  readonly ends: readonly number[];
}

/** Not in `userData`, which three.js copies through JSON. */
const ownersOf = /* @__PURE__ */ new WeakMap<Object3D, Owners>();

export function setOwners(object: Object3D, paths: readonly Path[], ends: readonly number[] = [Infinity]): void {
  ownersOf.set(object, { paths, ends });
}

function pathAt({ paths, ends }: Owners, element: number): Path {
  let [low, high] = [0, ends.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (element < ends[middle]) high = middle;
    else low = middle + 1;
  }
  return paths[low];
}

/**
 * The objects that a raycaster's hit stands for, whether or not the scene is merged: the top-level object first, then
 * the members of blocks down to the one that was hit. Empty for a hit on something that came from no model.
 */
export function objectsOfHit(hit: Pick<Intersection, "object" | "faceIndex" | "index" | "instanceId">): ObjectInfo[] {
  if (!hit?.object?.isObject3D) refuse(hit, "hit", "an intersection from a Raycaster");
  const element = hit.instanceId ?? hit.faceIndex ?? hit.index ?? 0;
  const found: ObjectInfo[] = [];
  for (let object: Object3D | null = hit.object; object; object = object.parent) {
    const owners = ownersOf.get(object);
    const { id, layer } = object.userData;
    if (owners) found.unshift(...pathAt(owners, element));
    else if (typeof id === "string" && typeof layer === "string") found.unshift(object.userData as ObjectInfo);
  }
  // The decals of an instance are a child that has its id.
  return found.filter(({ id }, i) => id !== found[i - 1]?.id);
}
