import { allocating, checkMemory } from "../../../bytes/memory";
import { type NumberList, realList } from "../../../bytes/number-list";
import type { ON_Xform } from "../../../math/xform";
import type { Stages } from "../../../meshing/stages";
import type { ModelObject } from "../../../model/objects/model-object";
import { buildTree, type CapsuleTree } from "./capsule-tree";
import { CAPSULE, mapCapsules } from "./capsules";

/** An object to snap to. What it has is worked out once, however many instances show it. */
export interface Source {
  readonly object: ModelObject;
  /** Its place among the sources, which decides a tie. */
  readonly rank: number;
  readonly placements: Placement[];
  /** About its length if it is one curve, which can cross itself. Otherwise 0. */
  curveLength: number;
}

/** One appearance of an object. */
export interface Placement {
  readonly source: Source;
  /** Undefined at the top level. */
  readonly xform: ON_Xform | undefined;
  /** Its place among those of its source. */
  readonly rank: number;
}

/** Points or pieces of one sort, from all sources. */
export interface SnapIndex {
  /** The items of small objects, in the world, and where each comes from. */
  readonly loose: CapsuleTree;
  readonly owners: readonly Placement[];
  /** Large or often repeated objects have a tree of their own, in their own coordinates. This tree holds those. */
  readonly placed: CapsuleTree;
  readonly parts: readonly { tree: CapsuleTree; placement: Placement }[];
  /** How many items the instances after the first add. */
  readonly repeats: number;
  /** The Bézier points of curved pieces, in the coordinates of their objects. */
  readonly beziers: ArrayLike<number>;
}

/** An object's items are copied into the common tree if they are at most this many, in all of its placements. */
const MAX_LOOSE = 1024;
/** Or at most this many in each, as a tree of their own would save nothing. */
const FEW = 4;

/** Gathers the items of sources straight into flat arrays. Lists kept for each would double the time, in collecting garbage. */
export class IndexBuilder {
  readonly #stride: number;
  readonly #loose = realList();
  readonly #owners: Placement[] = [];
  readonly #large: { source: Source; list: ArrayLike<number> }[] = [];
  #repeats = 0;

  /** An item takes `stride` numbers, which begin with a point, a segment or a capsule. */
  constructor(stride: number) {
    this.#stride = stride;
  }

  add(source: Source, list: ArrayLike<number>): void {
    const stride = this.#stride;
    const { placements } = source;
    const count = Math.floor(list.length / stride);
    if (count === 0) return;
    this.#repeats += (placements.length - 1) * count;
    if (count > FEW && count * placements.length > MAX_LOOSE) {
      this.#large.push({ source, list: Array.isArray(list) ? new Float64Array(list) : list });
      return;
    }
    const loose = this.#loose;
    const data = roomIn(loose, count * stride * placements.length);
    for (const placement of placements) {
      const at = loose.length;
      loose.length += count * stride;
      for (let i = at; i < loose.length; i++) data[i] = list[i - at];
      for (let i = 0; i < count; i++) this.#owners.push(placement);
      if (placement.xform) mapCapsules(data, stride, placement.xform.elements, at, loose.length);
    }
  }

  *build(beziers: ArrayLike<number> = []): Stages<SnapIndex> {
    const count = this.#large.reduce((sum, { source }) => sum + source.placements.length, 0);
    checkMemory(`Indexing ${count} objects to snap to`, { arrays: 8 * CAPSULE * count, heap: 64 * count });
    const capsules = new Float64Array(CAPSULE * count);
    const parts: SnapIndex["parts"][number][] = [];
    for (const { source, list } of this.#large) {
      const tree = yield* buildTree(list, this.#stride);
      for (const placement of source.placements) {
        const at = CAPSULE * (parts.push({ tree, placement }) - 1);
        capsules.set(tree.bounds.subarray(0, CAPSULE), at);
        if (placement.xform) mapCapsules(capsules, CAPSULE, placement.xform.elements, at, at + CAPSULE);
      }
      yield;
    }
    const loose = yield* buildTree(this.#loose.view(), this.#stride);
    const placed = yield* buildTree(capsules, CAPSULE);
    return { loose, owners: this.#owners, placed, parts, repeats: this.#repeats, beziers };
  }
}

/** Makes room for more numbers in a list, if there is memory for it and for the owners of its items. */
export function roomIn(list: NumberList<Float64Array>, count: number): Float64Array {
  const length = list.length + count;
  if (length <= list.values.length) return list.values;
  checkMemory("Indexing the places to snap to", { arrays: 16 * length, heap: 8 * length });
  return allocating(() => list.reserve(count));
}
