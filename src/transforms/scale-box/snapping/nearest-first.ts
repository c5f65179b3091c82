import type { CapsuleTree } from "./capsule-tree";
import { CAPSULE, mapCapsules } from "./capsules";
import { halvesOfPiece, numbersOf, type Piece, pieceAt } from "./pieces";
import type { Search } from "./search";
import type { Placement, SnapIndex } from "./snap-index";

/** A tree as a search meets it. */
interface Branch {
  readonly index: SnapIndex;
  readonly tree: CapsuleTree;
  readonly view: Float64Array;
  /** Where it stands, unless it is in the world. */
  readonly placement?: Placement;
}

/** A node, or an item of its tree, that waits for its turn. */
interface Entry {
  /** None of it has a smaller gap. */
  readonly bound: number;
  readonly branch: Branch;
  readonly number: number;
  readonly isItem: boolean;
  /** The part of the item that it stands for, once that has been halved. */
  readonly part: Piece | undefined;
}

/** A piece that may be in reach. A point is a piece that starts there. */
export interface Candidate {
  /** None of it has a smaller gap. */
  readonly bound: number;
  readonly piece: Piece;
  readonly placement: Placement;
  /** Its place in its tree, which keeps the order that its object has. */
  readonly number: number;
}

/** What handing out an item costs, and halving one, in tests of a capsule. */
const [CANDIDATE_WORK, HALVING_WORK] = [16, 32];
/** A capsule is thin once it makes up this share of its gap at most, or has a radius of this many tolerances. */
const [THIN_SHARE, THIN_RADIUS] = [0.25, 4];

interface Choice {
  /** Curved pieces come in parts whose bounds are close to their gaps. */
  readonly thin?: boolean;
  /** Passes over the items that this rejects, by their stored numbers. */
  readonly accepts?: (data: ArrayLike<number>, at: number, placement: Placement) => boolean;
}

/** The items of some indexes in the order of their bounds, for as long as they may beat what the search has. */
export function* nearestFirst(
  search: Search,
  indexes: readonly SnapIndex[],
  { thin, accepts }: Choice = {},
): Generator<Candidate, void, void> {
  const { aim } = search;
  const heap: Entry[] = [];
  const offer = (branch: Branch, number: number, isItem: boolean): void => {
    const { index, tree, view, placement } = branch;
    const stride = isItem ? tree.stride : CAPSULE;
    const bound = aim.boundOf(view, isItem ? tree.data : tree.bounds, number * stride, stride);
    if (!(bound <= search.limit)) return;
    const isTested = accepts && isItem && tree !== index.placed;
    if (isTested && !accepts(tree.data, number * stride, placement ?? index.owners[number])) return;
    push(heap, { bound, branch, number, isItem, part: undefined });
  };
  const view = aim.viewOf();
  const isThin = ({ capsule }: Piece, bound: number): boolean =>
    !(capsule[6] > THIN_RADIUS * search.tolerance + 1e-12 * Math.hypot(capsule[0], capsule[1], capsule[2])) ||
    aim.boundOf(view, capsule, 0, 6) - bound <= THIN_SHARE * bound;
  for (const index of indexes) {
    for (const tree of [index.loose, index.placed]) if (tree.order.length > 0) offer({ index, tree, view }, 0, false);
  }
  while (heap.length > 0 && heap[0].bound <= search.limit) {
    const { bound, branch, number, isItem, part } = pop(heap);
    const { index, tree } = branch;
    if (!isItem) {
      const child = tree.nodes[3 * number + 2];
      const start = child || tree.nodes[3 * number];
      const end = child ? child + 2 : tree.nodes[3 * number + 1];
      search.spend(end - start);
      for (let i = start; i < end; i++) offer(branch, child ? i : tree.order[i], child === 0);
    } else if (tree === index.placed) {
      const { tree, placement } = index.parts[number];
      offer({ index, tree, view: aim.viewOf(placement.xform), placement }, 0, false);
    } else {
      const placement = branch.placement ?? index.owners[number];
      const piece = part ?? pieceOf(branch, number, placement);
      const isDone = !thin || isThin(piece, bound);
      search.spend(isDone ? CANDIDATE_WORK : HALVING_WORK);
      if (isDone) yield { bound, piece, placement, number };
      for (const half of isDone ? [] : halvesOfPiece(piece)) {
        const own = Math.max(bound, aim.boundOf(view, half.capsule, 0, CAPSULE));
        if (own <= search.limit) push(heap, { bound: own, branch, number, isItem, part: half });
      }
    }
  }
}

function pieceOf(branch: Branch, number: number, { xform }: Placement): Piece {
  const { data, stride } = branch.tree;
  const capsule = numbersOf(data, number * stride, number * stride + Math.min(stride, CAPSULE));
  while (capsule.length < CAPSULE) capsule.push(0);
  if (branch.placement && xform) mapCapsules(capsule, CAPSULE, xform.elements);
  return pieceAt(data, number * stride, stride, capsule, branch.index.beziers, xform);
}

function push(heap: Entry[], entry: Entry): void {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1].bound > entry.bound; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = entry;
}

function pop(heap: Entry[]): Entry {
  const first = heap[0];
  const last = heap.pop() as Entry;
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1].bound < heap[child].bound) child++;
    if (heap[child].bound >= last.bound) break;
    heap[at] = heap[child];
    at = child;
  }
  if (heap.length > 0) heap[at] = last;
  return first;
}
