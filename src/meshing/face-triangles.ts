import { spend } from "./budget";
import { areaTo, type FaceNodes } from "./face-nodes";
import { nextAgainstNormals } from "./fold-normals";
import { breaksDelaunay, flipSide, linkPair, nextSide, previousSide } from "./half-edges";
import { inStretches, type Stages, takePause } from "./stages";
import type { Triangulation } from "./triangulate";
import { lasting, NO_INTEGERS } from "./workspace";

/** What a change to a triangle costs, with the checks that follow. */
const CHANGE_STEPS = 10;
/** Of a triangle: it is known to be sound, it waits to be checked, or it has been in doubt. */
const SOUND = 0;
const MARKED = 1;
const DOUBTED = 2;

function doubled(values: Int32Array): Int32Array {
  const result = lasting.integers(2 * values.length + 6).fill(0, values.length);
  result.set(values);
  return result;
}

function listUnsettled(
  data: Float64Array,
  corners: Int32Array,
  twins: Int32Array,
  from: number,
  to: number,
  sides: number[],
): void {
  for (let side = from; side < to; side++)
    if (twins[side] < side && breaksDelaunay(data, corners, twins, side)) sides.push(side);
}

/** The triangles of a face, which are changed in place. A triangle goes by the first of its three sides. */
export class FaceTriangles {
  readonly nodes: FaceNodes;
  /** The node that each side starts at. This and `twins` are replaced when they grow. */
  corners: Int32Array = NO_INTEGERS;
  /** For each side, the same side in the next triangle, or `~i` along segment `i` of the loops. */
  twins: Int32Array = NO_INTEGERS;
  sideCount: number;
  /** The triangles that were changed or marked since they were last taken. */
  changed: number[] = [];
  /** For each triangle, 0 only if it has an area and follows the normals at its corners. */
  states: Int32Array = NO_INTEGERS;
  #followsNormals = false;

  constructor(nodes: FaceNodes, { corners, twins, sideCount }: Triangulation) {
    this.nodes = nodes;
    this.corners = corners;
    this.twins = twins;
    this.sideCount = sideCount;
    this.states = lasting.integers(corners.length / 3).fill(SOUND);
  }

  /** Readies new triangles: parts them at creases, and makes Lawson's flips, starting with the sides from `first` on. */
  *prepare(first: number): Stages<void> {
    const { nodes, corners, twins, sideCount } = this;
    if (nodes.hasCreases) {
      yield* inStretches(sideCount / 3, CHANGE_STEPS, (from, to) => {
        for (let i = from; i < to; i++) this.#takeCopies(3 * i);
      });
    }
    const pending: number[] = [];
    yield* inStretches(sideCount - first, 3, (from, to) =>
      listUnsettled(nodes.data, corners, twins, first + from, first + to, pending),
    );
    while (!this.#makeDelaunay(pending)) yield;
  }

  /** Notes that a triangle needs to be checked. */
  mark(first: number): void {
    const index = (first / 3) | 0;
    if (this.states[index] !== MARKED) this.changed.push(first);
    this.states[index] = MARKED;
    this.#followsNormals = false;
  }

  /** Notes that a triangle needs no refinement, but may have no area or face against a normal. */
  doubt(first: number): void {
    if (!this.isChanged(first)) this.states[(first / 3) | 0] = DOUBTED;
    this.#followsNormals = false;
  }

  /** True if every triangle faces the way of the normal at each of its corners. */
  *followsNormals(): Stages<boolean> {
    if (this.#followsNormals) return true;
    this.#followsNormals = true;
    yield* inStretches(this.sideCount / 3, 3, (from, to) => {
      this.#followsNormals &&= nextAgainstNormals(this.nodes.data, this.corners, this.states, from, to, false) === to;
    });
    return this.#followsNormals;
  }

  isChanged(first: number): boolean {
    return this.states[(first / 3) | 0] === MARKED;
  }

  takeChanged(): number[] {
    const { changed } = this;
    for (let i = 0; i < changed.length; i++) this.states[(changed[i] / 3) | 0] = DOUBTED;
    this.changed = [];
    return changed;
  }

  /** The next side along a loop, from `side` on, or `sideCount`. */
  nextBorder(side: number): number {
    const { twins, sideCount } = this;
    while (side < sideCount && twins[side] >= 0) side++;
    return side;
  }

  /** True if a side is neither part of a loop nor of a crease, and its two triangles make a convex quad. */
  canFlip(side: number): boolean {
    const { corners, nodes } = this;
    const twin = this.twins[side];
    if (twin < 0 || nodes.areOnCrease(corners[side], corners[twin])) return false;
    const { data } = nodes;
    const c = corners[previousSide(side)];
    const d = corners[previousSide(twin)];
    return (
      areaTo(data, corners[twin], c, data[d], data[d + 1]) > 0 &&
      areaTo(data, c, corners[side], data[d], data[d + 1]) > 0
    );
  }

  /** Swaps a side for the other diagonal of its quad. */
  flip(side: number): void {
    spend(2 * CHANGE_STEPS);
    const twin = this.twins[side];
    flipSide(this.corners, this.twins, side);
    this.#settle(side);
    this.#settle(twin);
  }

  /** True if a node at this place leaves the triangles on both sides anticlockwise. */
  canSplit(side: number, x: number, y: number): boolean {
    const twin = this.twins[side];
    return this.#sees(side, x, y) && (twin < 0 || this.#sees(twin, x, y));
  }

  /** Puts a node into a side. Along a loop, its second half gets the segment `added`. */
  split(side: number, node: number, added: number): void {
    const twin = this.twins[side];
    const half = this.#divide(side, node);
    const outer = [previousSide(side), half + 1];
    if (twin < 0) this.twins[half] = ~added;
    else {
      const twinHalf = this.#divide(twin, node);
      linkPair(this.twins, side, twinHalf);
      linkPair(this.twins, half, twin);
      outer.push(previousSide(twin), twinHalf + 1);
    }
    // Lawson's flips, of the sides that face the node.
    for (let facing = outer.pop(); facing !== undefined; facing = outer.pop()) {
      const across = this.twins[facing];
      if (!this.#breaksDelaunay(facing) || !this.canFlip(facing)) continue;
      this.flip(facing);
      outer.push(facing, nextSide(across));
    }
  }

  /** False if it stopped for a pause. */
  #makeDelaunay(pending: number[]): boolean {
    for (let side = pending.pop(); side !== undefined; side = pending.pop()) {
      const twin = this.twins[side];
      if (!this.#breaksDelaunay(side) || !this.canFlip(side)) continue;
      this.flip(side);
      pending.push(side, nextSide(side), twin, nextSide(twin));
      if (takePause(CHANGE_STEPS)) return false;
    }
    return true;
  }

  #sees(side: number, x: number, y: number): boolean {
    const { corners } = this;
    const { data } = this.nodes;
    const apex = corners[previousSide(side)];
    return areaTo(data, apex, corners[side], x, y) > 0 && areaTo(data, corners[nextSide(side)], apex, x, y) > 0;
  }

  /** Cuts a side's triangle in two, and returns the second half of the side. */
  #divide(side: number, node: number): number {
    spend(2 * CHANGE_STEPS);
    const half = this.sideCount;
    this.sideCount += 3;
    if (this.sideCount > this.corners.length) {
      this.corners = doubled(this.corners);
      this.twins = doubled(this.twins);
      this.states = doubled(this.states);
    }
    const { corners } = this;
    const next = nextSide(side);
    corners[half] = node;
    corners[half + 1] = corners[next];
    corners[half + 2] = corners[previousSide(side)];
    corners[next] = node;
    linkPair(this.twins, half + 1, this.twins[next]);
    linkPair(this.twins, next, half + 2);
    this.#settle(side);
    this.#settle(half);
    return half;
  }

  #breaksDelaunay(side: number): boolean {
    return breaksDelaunay(this.nodes.data, this.corners, this.twins, side);
  }

  /** Follows a change to the triangle of a side. */
  #settle(side: number): void {
    const first = side - (side % 3);
    this.mark(first);
    if (this.nodes.hasCreases) this.#takeCopies(first);
  }

  /** Gives a triangle the nodes of its own side of any crease. */
  #takeCopies(first: number): void {
    const { corners, nodes } = this;
    const { data } = nodes;
    const sumX = data[corners[first]] + data[corners[first + 1]] + data[corners[first + 2]];
    const sumY = data[corners[first] + 1] + data[corners[first + 1] + 1] + data[corners[first + 2] + 1];
    for (let i = first; i < first + 3; i++) corners[i] = nodes.besideCrease(corners[i], sumX, sumY);
  }
}
