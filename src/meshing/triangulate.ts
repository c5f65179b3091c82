import type { Segment } from "./boundary";
import { Delaunay } from "./delaunay";
import type { FaceDomain } from "./face-domain";
import { refuseFace } from "./limits";
import { inStretches, type Stages, takePause } from "./stages";
import { brief, lasting } from "./workspace";

/** Triangles of a domain. The arrays may have room to spare. */
export interface Triangulation {
  /** Three offsets of points for each triangle, anticlockwise. */
  corners: Int32Array;
  /** For each side, the same side in the next triangle, or `~i` along segment `i` of the loops. */
  twins: Int32Array;
  sideCount: number;
  /** The sides from this one on may still need flips to be Delaunay. */
  unsettled: number;
  /** Whether some segment is passed twice, and has the face on both sides. */
  hasSlit: boolean;
}

/** What finding the side of a segment costs. */
const SEGMENT_STEPS = 20;

/** Keeps triangles from reaching over a crease. A stretch that crosses a loop gives way to it afterwards. */
function* forceCreases({ axes }: FaceDomain, delaunay: Delaunay): Stages<void> {
  const { points } = delaunay;
  for (let d = 0; d < axes.length; d++) {
    const { creases } = axes[d];
    if (creases.size === 0) continue;
    const row: number[] = [];
    for (let at = 0; at < points.length - 8; at += 2) if (creases.has(points[at + d])) row.push(at);
    row.sort((a, b) => points[a + d] - points[b + d] || points[a + 1 - d] - points[b + 1 - d]);
    for (let i = 1; i < row.length; i++) {
      if (points[row[i - 1] + d] === points[row[i] + d]) delaunay.force(row[i - 1], row[i]);
      if (takePause(SEGMENT_STEPS)) yield;
    }
  }
}

/**
 * Triangles that fill loops, or undefined if these cross or a point lies on one.
 * Each of `count` points has its x and y at the start of `stride` numbers. Those outside the loops are not used.
 */
export function* triangulation(
  domain: FaceDomain,
  boundary: readonly Segment[],
  points: ArrayLike<number>,
  stride: number,
  count: number,
): Stages<Triangulation | undefined> {
  const delaunay = new Delaunay(points, stride, count);
  if (!(yield* delaunay.build())) return undefined;
  yield* forceCreases(domain, delaunay);
  let isWhole = true;
  yield* inStretches(boundary.length, SEGMENT_STEPS, (from, to) => {
    for (let i = from; i < to; i++) isWhole &&= delaunay.force(2 * boundary[i].from.index, 2 * boundary[i].to.index);
  });
  const sides = brief.integers(boundary.length);
  const borders = brief.integers(delaunay.twins.length).fill(0);
  yield* inStretches(boundary.length, SEGMENT_STEPS, (from, to) => {
    isWhole &&= findBorders(delaunay, boundary, from, to, sides, borders);
  });
  if (!isWhole) return undefined;
  const places = yield* fillByParity(delaunay.twins, borders);
  const sideCount = toPlaces(places);
  const corners = lasting.integers(delaunay.corners.length);
  const twins = lasting.integers(corners.length);
  yield* inStretches(corners.length, 3, (from, to) => {
    if (keepTriangles(delaunay, from, to, places, stride, corners, twins) >= 2 * count)
      refuseFace("has loops that do not close");
  });
  const hasSlit = linkBorders(delaunay, sides, borders, places, twins);
  return { corners, twins, sideCount, unsettled: delaunay.isForced ? 0 : sideCount, hasSlit };
}

/** Notes the side of each of some segments, and toggles it and its twin in `borders`. False if one has none. */
function findBorders(
  delaunay: Delaunay,
  boundary: readonly Segment[],
  from: number,
  to: number,
  sides: Int32Array,
  borders: Int32Array,
): boolean {
  for (let i = from; i < to; i++) {
    const side = delaunay.sideBetween(2 * boundary[i].from.index, 2 * boundary[i].to.index);
    if (side < 0) return false;
    borders[side] ^= 1;
    borders[delaunay.twins[side]] ^= 1;
    sides[i] = side;
  }
  return true;
}

/** Gives the kept sides along the loops their segments as twins. True if there is a slit. */
function linkBorders(
  delaunay: Delaunay,
  sides: Int32Array,
  borders: Int32Array,
  places: Int32Array,
  twins: Int32Array,
): boolean {
  let hasSlit = false;
  for (let i = 0; i < sides.length; i++) {
    const own = placeOf(places, sides[i]);
    const other = placeOf(places, delaunay.twins[sides[i]]);
    if (own >= 0) twins[own] = ~i;
    if (other >= 0) twins[other] = ~i;
    if (borders[sides[i]] === 0) hasSlit = true;
  }
  return hasSlit;
}

/** Turns each parity into the place of that triangle's first side among those kept, or -3. Returns where they end. */
function toPlaces(parities: Int32Array): number {
  let end = 0;
  for (let i = 0; i < parities.length; i++) {
    const isKept = parities[i] === 1;
    parities[i] = isKept ? end : -3;
    if (isKept) end += 3;
  }
  return end;
}

function placeOf(places: Int32Array, side: number): number {
  const triangle = (side / 3) | 0;
  return places[triangle] + side - 3 * triangle;
}

/** Copies the triangles that have a place, and returns the last of the points that they use. */
function keepTriangles(
  all: Delaunay,
  from: number,
  to: number,
  places: Int32Array,
  stride: number,
  corners: Int32Array,
  twins: Int32Array,
): number {
  let last = 0;
  for (let side = from; side < to; side++) {
    const place = placeOf(places, side);
    if (place < 0) continue;
    last = Math.max(last, all.corners[side]);
    corners[place] = stride * (all.corners[side] >> 1);
    twins[place] = placeOf(places, all.twins[side]);
  }
  return last;
}

/** For each triangle, 1 if an odd number of borders lie between it and the hull. So loops may run either way. */
function* fillByParity(twins: Int32Array, borders: Int32Array): Stages<Int32Array> {
  const parity = brief.integers(twins.length / 3).fill(-1);
  const queue = brief.integers(parity.length);
  queue[0] = twins.indexOf(-1) / 3;
  parity[queue[0]] = 0;
  let end = 1;
  yield* inStretches(parity.length, 4, (from, to) => {
    end = spreadParity(twins, borders, parity, queue, from, to, end);
  });
  return parity;
}

/** Goes on from some triangles of a queue to their neighbours, and returns where the queue then ends. */
function spreadParity(
  twins: Int32Array,
  borders: Int32Array,
  parity: Int32Array,
  queue: Int32Array,
  from: number,
  to: number,
  end: number,
): number {
  for (let i = from; i < to && i < end; i++) {
    const triangle = queue[i];
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      const other = (twins[side] / 3) | 0;
      if (twins[side] < 0 || parity[other] !== -1) continue;
      parity[other] = parity[triangle] ^ borders[side];
      queue[end++] = other;
    }
  }
  return end;
}
