// An untrimmed face needs no search: its cells are cut up one by one, and its edges are stitched to them.

import { spend } from "./budget";
import { areaTo, type FaceNodes, NODE_SIZE, NORMAL, ON_SURFACE } from "./face-nodes";
import type { InnerGrid } from "./grid-cells";
import { linkSides } from "./half-edges";
import type { Rectangle } from "./rectangle";
import { inStretches, type Stages } from "./stages";
import type { Triangulation } from "./triangulate";
import { brief, lasting } from "./workspace";

/** A cell takes its other diagonal only if that sags this much less, so that rounding does not choose. */
const DIAGONAL_GAIN = 0.9;
/** Room for the triangles that refinement adds. */
const SPARE_SIDES = 1.25;
/** What cutting up a cell costs, with four nodes and with more. */
const QUAD_STEPS = 6;
const POLYGON_STEPS = 30;

function allocate(nodes: FaceNodes, boundaryCount: number): Int32Array {
  // By Euler's formula.
  const count = (2 * nodes.end) / NODE_SIZE - boundaryCount - 2;
  return lasting.integers(3 * Math.ceil(SPARE_SIDES * count));
}

/** The triangles of a rectangle without a grid, if two opposite sides have one segment each: a plane or a ruled face. */
export function* stripTriangles({ starts }: Rectangle, nodes: FaceNodes): Stages<Triangulation | undefined> {
  const isSingle = (side: number): boolean => starts[side + 1] - starts[side] === 1;
  const side = isSingle(1) && isSingle(3) ? 0 : 1;
  if (side === 1 && !(isSingle(0) && isSingle(2))) return undefined;
  const corners = allocate(nodes, starts[4]);
  const far = brief.integers(starts[side + 3] - starts[side + 2] + 1);
  for (let i = 0; i < far.length; i++) far[i] = NODE_SIZE * ((starts[side + 3] - i) % starts[4]);
  const sideCount = stitch(nodes.data, starts, side, far, far.length, corners, 0);
  const twins = yield* linkSides(corners, sideCount, nodes.end, starts[4]);
  return {
    corners,
    twins,
    sideCount,
    unsettled: sideCount,
    hasSlit: false,
  };
}

/** The triangles of a rectangle round a grid whose samples have become nodes. */
export function* gridTriangles({ starts }: Rectangle, grid: InnerGrid, nodes: FaceNodes): Stages<Triangulation> {
  const { width, height, cells, places } = grid;
  const corners = allocate(nodes, starts[4]);
  const ring = brief.integers(2 * (width + height));
  const joined: number[] = [];
  let end = 0;
  yield* inStretches(cells.length / 4, QUAD_STEPS, (from, to) => {
    end = cutQuads(nodes.data, cells, from, to, places, height, ring, corners, end, joined);
  });
  const unsettled = end;
  yield* inStretches(joined.length, POLYGON_STEPS, (from, to) => {
    for (let i = from; i < to; i++)
      end = cutPolygon(nodes.data, ring, ringOf(cells, joined[i], places, height, ring), corners, end);
  });
  const rim = [0, (width - 1) * height, width * height - 1, height - 1, 0];
  const steps = [height, 1, -height, -1];
  for (let side = 0; side < 4; side++) {
    const count = collect(places, rim[side], rim[side + 1], steps[side], ring, 0);
    ring[count] = places[rim[side + 1]];
    end = stitch(nodes.data, starts, side, ring, count + 1, corners, end);
  }
  const twins = yield* linkSides(corners, end, nodes.end, starts[4]);
  return { corners, twins, sideCount: end, unsettled, hasSlit: false };
}

/** Adds the nodes from one sample up to another to a ring, and returns its new count. */
function collect(places: Int32Array, from: number, to: number, step: number, ring: Int32Array, count: number): number {
  for (let at = from; at !== to; at += step) if (places[at] > 0) ring[count++] = places[at];
  return count;
}

/** Lists the nodes round a cell, with the corners of smaller neighbours, and returns their count. */
function ringOf(cells: Int32Array, cell: number, places: Int32Array, height: number, ring: Int32Array): number {
  const left = cells[cell] * height;
  const right = cells[cell + 1] * height;
  const bottom = cells[cell + 2];
  const top = cells[cell + 3];
  let count = 0;
  for (let at = left; at < right; at += height) if (places[at + bottom] > 0) ring[count++] = places[at + bottom];
  for (let at = bottom; at < top; at++) if (places[right + at] > 0) ring[count++] = places[right + at];
  for (let at = right; at > left; at -= height) if (places[at + top] > 0) ring[count++] = places[at + top];
  for (let at = top; at > bottom; at--) if (places[left + at] > 0) ring[count++] = places[left + at];
  return count;
}

/** Eight times the sag of the line between two nodes, by their normals. */
function bulge(data: Float64Array, a: number, b: number): number {
  return Math.abs(
    (data[a + ON_SURFACE] - data[b + ON_SURFACE]) * (data[a + NORMAL] - data[b + NORMAL]) +
      (data[a + ON_SURFACE + 1] - data[b + ON_SURFACE + 1]) * (data[a + NORMAL + 1] - data[b + NORMAL + 1]) +
      (data[a + ON_SURFACE + 2] - data[b + ON_SURFACE + 2]) * (data[a + NORMAL + 2] - data[b + NORMAL + 2]),
  );
}

/** Cuts each cell of four nodes along the diagonal that sags less, and lists the `others`. Returns where the sides end. */
function cutQuads(
  data: Float64Array,
  cells: Int32Array,
  from: number,
  to: number,
  places: Int32Array,
  height: number,
  ring: Int32Array,
  corners: Int32Array,
  end: number,
  others: number[],
): number {
  for (let cell = 4 * from; cell < 4 * to; cell += 4) {
    if (ringOf(cells, cell, places, height, ring) > 4) {
      others.push(cell);
      continue;
    }
    const first = bulge(data, ring[1], ring[3]) < DIAGONAL_GAIN * bulge(data, ring[0], ring[2]) ? 1 : 0;
    corners[end] = corners[end + 3] = ring[first];
    corners[end + 1] = ring[first + 1];
    corners[end + 2] = corners[end + 4] = ring[first + 2];
    corners[end + 5] = ring[(first + 3) & 3];
    end += 6;
  }
  return end;
}

/** Cuts up a convex ring, in which nodes may be in line, by taking off the corner with the shortest cut each time. */
function cutPolygon(data: Float64Array, ring: Int32Array, count: number, corners: Int32Array, end: number): number {
  spend(count * count);
  let area = 0;
  for (let i = 2; i < count; i++) area += areaTo(data, ring[0], ring[i - 1], data[ring[i]], data[ring[i] + 1]);
  for (; count > 2; count--) {
    let best = 0;
    let bestArea = 0;
    for (let i = 0, shortest = Infinity; i < count; i++) {
      const before = ring[(i || count) - 1];
      const after = ring[(i + 1) % count];
      const ear = areaTo(data, before, ring[i], data[after], data[after + 1]);
      const square = (data[after] - data[before]) ** 2 + (data[after + 1] - data[before + 1]) ** 2;
      // What is left must have an area too.
      if (!(ear > 0 && ear < area && square < shortest)) continue;
      best = i;
      bestArea = ear;
      shortest = square;
    }
    corners[end++] = ring[(best || count) - 1];
    corners[end++] = ring[best];
    corners[end++] = ring[(best + 1) % count];
    area -= bestArea;
    for (let i = best + 1; i < count; i++) ring[i - 1] = ring[i];
  }
  return end;
}

/** Joins a side of the rectangle to a parallel row of nodes on its left. Nodes across from each other get a side. */
function stitch(
  data: Float64Array,
  starts: readonly number[],
  side: number,
  row: Int32Array,
  count: number,
  corners: Int32Array,
  end: number,
): number {
  const axis = side & 1;
  const sign = side < 2 ? 1 : -1;
  const last = starts[side + 1];
  for (let i = starts[side], j = 0; i < last || j < count - 1; ) {
    const outer = NODE_SIZE * (i % starts[4]);
    const nextOuter = NODE_SIZE * ((i + 1) % starts[4]);
    const inner = row[j];
    const nextInner = row[Math.min(j + 1, count - 1)];
    const lead = data[outer + axis] + data[nextOuter + axis] - data[inner + axis] - data[nextInner + axis];
    const takesOuter = j === count - 1 || (i < last && sign * lead <= 0);
    corners[end++] = outer;
    corners[end++] = takesOuter ? nextOuter : nextInner;
    corners[end++] = inner;
    if (takesOuter) i++;
    else j++;
  }
  return end;
}
