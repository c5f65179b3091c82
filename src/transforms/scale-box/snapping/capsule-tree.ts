// A bounding volume hierarchy whose volumes are capsules. It groups segments by both of their ends, so that lines which
// cross the whole model still fall into thin bundles. The R-tree libraries bound by boxes, and each such box holds most of
// the model.
import { checkMemory } from "../../../bytes/memory";
import type { Stages } from "../../../meshing/stages";
import { CAPSULE, clearance } from "./capsules";

export interface CapsuleTree {
  /** The items, which are not copied. */
  readonly data: ArrayLike<number>;
  readonly stride: number;
  /** The items' numbers, with those of each node together. Items that are not finite are left out. */
  readonly order: Uint32Array;
  /** Three numbers for each node: where its items start and end in `order`, and its first child or 0. The root is first. */
  readonly nodes: readonly number[];
  /** The capsule around each node. */
  readonly bounds: Float64Array;
}

/** How many items decide where a node is split. */
const SAMPLES = 12;
/** Squares of larger coordinates overflow. openNURBS's mark for "unset" is among them. */
const MAX_COORDINATE = 1e150;
const NODES_PER_SLICE = 2048;
/** About what a node takes while the tree is built. */
const NODE_BYTES = 200;

export function* buildTree(data: ArrayLike<number>, stride: number): Stages<CapsuleTree> {
  const [count, width] = [Math.floor(data.length / stride), Math.min(stride, CAPSULE)];
  const leafSize = stride === 3 ? 32 : 8;
  checkMemory(`Indexing ${count} places to snap to`, { arrays: count * (4 + (3 * NODE_BYTES) / leafSize) });
  const order = finiteItems(data, count, stride, width);
  const nodes = [0, order.length, 0];
  for (let node = 0; node < nodes.length; node += 3) {
    const [start, end] = [nodes[node], nodes[node + 1]];
    if (end - start <= leafSize) continue;
    const middle = split(data, stride, width, order, start, end);
    nodes[node + 2] = nodes.length / 3;
    nodes.push(start, middle, 0, middle, end, 0);
    if (end - start > NODES_PER_SLICE || node % NODES_PER_SLICE === 0) yield;
  }
  const tree = { data, stride, order, nodes, bounds: new Float64Array((CAPSULE * nodes.length) / 3) };
  const ranges = new Float64Array(2 * tree.bounds.length);
  for (let node = nodes.length / 3 - 1; node >= 0; node--) {
    enclose(tree, ranges, node);
    if (node % NODES_PER_SLICE === 1) yield;
  }
  return tree;
}

function finiteItems(data: ArrayLike<number>, count: number, stride: number, width: number): Uint32Array {
  const order = new Uint32Array(count);
  let size = 0;
  for (let item = 0; item < count; item++) {
    let sum = 0;
    for (let k = 0; k < width; k++) sum += Math.abs(data[item * stride + k]);
    if (sum < MAX_COORDINATE) order[size++] = item;
  }
  return size < count ? order.subarray(0, size) : order;
}

/** Parts a run of items at the mean of the number in which they differ most, and returns where. */
function split(
  data: ArrayLike<number>,
  stride: number,
  width: number,
  order: Uint32Array,
  start: number,
  end: number,
): number {
  const samples = Math.min(SAMPLES, end - start);
  let axis = 0;
  let widest = 0;
  let pivot = 0;
  for (let k = 0; k < width; k++) {
    let low = Infinity;
    let high = -Infinity;
    let sum = 0;
    for (let i = 0; i < samples; i++) {
      const value = data[order[start + Math.floor(((i + 0.5) * (end - start)) / samples)] * stride + k];
      if (value < low) low = value;
      if (value > high) high = value;
      sum += value;
    }
    if (high - low <= widest) continue;
    axis = k;
    widest = high - low;
    pivot = sum / samples;
  }
  let middle = start;
  for (let i = start; widest > 0 && i < end; i++) {
    const item = order[i];
    if (data[item * stride + axis] >= pivot) continue;
    order[i] = order[middle];
    order[middle++] = item;
  }
  return middle > start && middle < end ? middle : start + ((end - start) >>> 1);
}

/** Finds the range of each number in a node whose children are done. The capsule joins the middles of two boxes. */
function enclose({ data, stride, order, nodes, bounds }: CapsuleTree, ranges: Float64Array, node: number): void {
  const child = nodes[3 * node + 2];
  let startSquare = 0;
  let endSquare = 0;
  for (let k = 0; k < CAPSULE; k++) {
    let low = Infinity;
    let high = -Infinity;
    if (child > 0) {
      const left = 2 * (CAPSULE * child + k);
      low = Math.min(ranges[left], ranges[left + 2 * CAPSULE]);
      high = Math.max(ranges[left + 1], ranges[left + 2 * CAPSULE + 1]);
    } else if (k === 6 && stride < CAPSULE) low = high = 0;
    else {
      for (let i = nodes[3 * node]; i < nodes[3 * node + 1]; i++) {
        const value = data[order[i] * stride + (k % stride)];
        if (value < low) low = value;
        if (value > high) high = value;
      }
    }
    const at = CAPSULE * node + k;
    ranges[2 * at] = low;
    ranges[2 * at + 1] = high;
    if (k < 3) startSquare += (high - low) ** 2;
    else if (k < 6) endSquare += (high - low) ** 2;
    bounds[at] = k < 6 ? (low + high) / 2 : high + Math.sqrt(Math.max(startSquare, endSquare)) / 2;
  }
}

/**
 * Visits each two capsules of a tree that come within `tolerance` of each other. `proceed` hears how many pairs of
 * capsules are about to be compared, and can end the search.
 */
export function visitTouching(
  { data, stride, order, nodes, bounds }: CapsuleTree,
  tolerance: number,
  proceed: (tests: number) => boolean,
  visit: (first: number, second: number) => void,
): void {
  const pending = [0, 0];
  while (pending.length > 0 && proceed(1)) {
    const a = pending.pop() as number;
    const b = pending.pop() as number;
    if (a !== b && clearance(bounds, CAPSULE * a, bounds, CAPSULE * b) > tolerance) continue;
    const inA = nodes[3 * a + 2];
    const inB = nodes[3 * b + 2];
    if (inA > 0 && a === b) pending.push(inA, inA + 1, inA + 1, inA + 1, inA, inA);
    else if (inA > 0 && (inB === 0 || bounds[CAPSULE * a + 6] > bounds[CAPSULE * b + 6]))
      pending.push(inA, b, inA + 1, b);
    else if (inB > 0) pending.push(a, inB, a, inB + 1);
    else {
      for (let i = nodes[3 * a]; i < nodes[3 * a + 1]; i++) {
        for (let j = a === b ? i + 1 : nodes[3 * b]; j < nodes[3 * b + 1] && proceed(1); j++) {
          if (clearance(data, stride * order[i], data, stride * order[j]) <= tolerance) visit(order[i], order[j]);
        }
      }
    }
  }
}
