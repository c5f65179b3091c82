import { checkMemory } from "../../../bytes/memory";
import type { ON_Xform } from "../../../math/xform";
import type { ModelObject } from "../../../model/objects/model-object";
import { buildTree, type CapsuleTree, type Slices } from "./capsule-tree";
import { CAPSULE, mapCapsules } from "./capsules";

/** An object to snap to. What it has is worked out once, however many instances show it. */
export interface Source {
  readonly object: ModelObject;
  /** Its place among the sources, which decides a tie. */
  readonly rank: number;
  readonly placements: Placement[];
  /** The Bézier points of its curved pieces. */
  beziers: ArrayLike<number>;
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
}

/** An object's items are copied into the common tree if they are at most this many, in all of its placements. */
const MAX_LOOSE = 1024;
/** Or at most this many in each, as a tree of their own would save nothing. */
const FEW = 4;

/** Indexes what each source has: `stride` numbers for an item, which begin with a point, a segment or a capsule. */
export function* buildIndex(items: ReadonlyMap<Source, ArrayLike<number>>, stride: number): Slices<SnapIndex> {
  const isLoose = ({ placements }: Source, { length }: ArrayLike<number>): boolean =>
    length <= FEW * stride || length * placements.length <= MAX_LOOSE * stride;
  let [looseSize, partCount, repeats] = [0, 0, 0];
  for (const [source, list] of items) {
    const { length } = source.placements;
    if (isLoose(source, list)) looseSize += length * (list.length - (list.length % stride));
    else partCount += length;
    repeats += ((length - 1) * list.length) / stride;
  }
  checkMemory(`Indexing ${looseSize / stride + partCount} places to snap to`, {
    arrays: 8 * (looseSize + CAPSULE * partCount),
    heap: (16 * looseSize) / stride + 64 * partCount,
  });
  const [data, capsules] = [new Float64Array(looseSize), new Float64Array(CAPSULE * partCount)];
  const owners: Placement[] = [];
  const parts: SnapIndex["parts"][number][] = [];
  for (const [source, list] of items) {
    const tree = isLoose(source, list) ? undefined : yield* buildTree(list, stride);
    for (const placement of source.placements) {
      const m = placement.xform?.elements;
      if (tree) {
        const at = CAPSULE * (parts.push({ tree, placement }) - 1);
        capsules.set(tree.bounds.subarray(0, CAPSULE), at);
        if (m) mapCapsules(capsules, CAPSULE, m, at, at + CAPSULE);
        continue;
      }
      const [at, count] = [stride * owners.length, Math.floor(list.length / stride)];
      for (let i = 0; i < count * stride; i++) data[at + i] = list[i];
      for (let i = 0; i < count; i++) owners.push(placement);
      if (m) mapCapsules(data, stride, m, at, at + count * stride);
    }
    if (source.rank % 256 === 0) yield;
  }
  return { loose: yield* buildTree(data, stride), owners, placed: yield* buildTree(capsules, CAPSULE), parts, repeats };
}
