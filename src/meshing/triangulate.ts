/*! The CommonJS build holds a copy of Delaunator, under the ISC License. Copyright (c) 2026, Mapbox.
 * Permission to use, copy, modify, and/or distribute this software for any purpose with or without fee is hereby
 * granted, provided that the above copyright notice and this permission notice appear in all copies. */
import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import type { Segment } from "./boundary";
import { spend } from "./budget";
import { DOMAIN_SIZE, type FaceDomain } from "./face-domain";
import { refuseFace } from "./limits";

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

/** A box around the domain, in its size, keeps nearly collinear nodes off the hull, where they would make slivers. */
const FRAME = [-2, -2, 3, -2, 3, 3, -2, 3];

/** How the library's messages start when a segment meets a node or another segment, or ends at a duplicate node. */
const CONFLICT = /^(Cannot constrain|Constraining edge|Edge intersects|Infinite loop|Trying to flip)/;

/** Makes a segment a side of the triangulation. False if something is in its way. */
function constrain(constrainer: Constrainautor, from: number, to: number): boolean {
  try {
    constrainer.constrainOne(from, to);
    return true;
  } catch (error) {
    if (error instanceof Error && CONFLICT.test(error.message)) return false;
    throw error;
  }
}

/** Made on first use, so that a bundler can drop the library. */
let Bounded: (new (delaunay: Delaunator<Float64Array>) => Constrainautor) | undefined;

/** The library, with a count of its tests that stops it if it ever cycles. */
function boundedConstrainer(delaunay: Delaunator<Float64Array>): Constrainautor {
  Bounded ??= class extends Constrainautor {
    protected override intersectSegments(a: number, b: number, c: number, d: number): boolean {
      spend(2);
      return super.intersectSegments(a, b, c, d);
    }

    protected override inCircle(a: number, b: number, c: number, d: number): boolean {
      spend(2);
      return super.inCircle(a, b, c, d);
    }
  };
  return new Bounded(delaunay);
}

/** Keeps triangles from reaching over a crease. A stretch that would cross a loop is left out. */
function constrainCreases({ axes }: FaceDomain, coordinates: Float64Array, constrainer: Constrainautor): void {
  for (const [d, { creases }] of axes.entries()) {
    if (creases.size === 0) continue;
    const across = (i: number): number => coordinates[2 * i + d];
    const along = (i: number): number => coordinates[2 * i + 1 - d];
    const row: number[] = [];
    for (let i = 0; 2 * i < coordinates.length - FRAME.length; i++)
      if (creases.has(d ? -across(i) : across(i))) row.push(i);
    row.sort((a, b) => across(a) - across(b) || along(a) - along(b));
    for (let i = 1; i < row.length; i++) {
      if (across(row[i - 1]) === across(row[i])) constrain(constrainer, row[i - 1], row[i]);
    }
  }
}

/**
 * The constrained Delaunay triangulation of loops that do not cross, or undefined if a point lies on a loop.
 * Each of `count` points has its x and y at the start of `stride` numbers. Those outside the loops are not used.
 */
export function triangulate(
  domain: FaceDomain,
  boundary: readonly Segment[],
  points: ArrayLike<number>,
  stride: number,
  count: number,
): Triangulation | undefined {
  const coordinates = framed(points, stride, count);
  const delaunay = new Delaunator(coordinates);
  const constrainer = boundedConstrainer(delaunay);
  if (!boundary.every(({ from, to }) => constrain(constrainer, from.index, to.index))) return undefined;
  constrainCreases(domain, coordinates, constrainer);

  const { halfedges } = delaunay;
  const sides: number[] = [];
  const borders = new Uint8Array(halfedges.length);
  for (const { from, to } of boundary) {
    const side = constrainer.findEdge(from.index, to.index);
    if (!(halfedges[side] >= 0)) return undefined;
    borders[side] ^= 1;
    borders[halfedges[side]] ^= 1;
    sides.push(side);
  }
  const places = placesOf(fillByParity(halfedges, borders));
  const { corners, twins } = keepTriangles(delaunay, places, count, stride);
  for (let i = 0; i < sides.length; i++) {
    const own = placeOf(places, sides[i]);
    const other = placeOf(places, halfedges[sides[i]]);
    if (own >= 0) twins[own] = ~i;
    if (other >= 0) twins[other] = ~i;
  }
  return {
    corners,
    twins,
    sideCount: corners.length,
    unsettled: corners.length,
    hasSlit: sides.some((side) => borders[side] === 0),
  };
}

function framed(points: ArrayLike<number>, stride: number, count: number): Float64Array {
  const coordinates = new Float64Array(2 * count + FRAME.length);
  for (let i = 0; i < FRAME.length; i++) coordinates[2 * count + i] = (i % 2 ? -FRAME[i] : FRAME[i]) * DOMAIN_SIZE;
  for (let i = 0; i < count; i++) {
    coordinates[2 * i] = points[stride * i];
    // The library's triangles run clockwise.
    coordinates[2 * i + 1] = -points[stride * i + 1];
  }
  return coordinates;
}

/** Turns each parity into the place of that triangle's first side among those kept, or -3. The count comes last. */
function placesOf(parities: Int32Array): Int32Array {
  let count = 0;
  for (let i = 0; i < parities.length - 1; i++) parities[i] = parities[i] === 1 ? 3 * count++ : -3;
  parities[parities.length - 1] = 3 * count;
  return parities;
}

function placeOf(places: Int32Array, side: number): number {
  const triangle = (side / 3) | 0;
  return places[triangle] + side - 3 * triangle;
}

function keepTriangles(
  { triangles, halfedges }: Delaunator<Float64Array>,
  places: Int32Array,
  pointCount: number,
  stride: number,
): Pick<Triangulation, "corners" | "twins"> {
  const corners = new Int32Array(places[places.length - 1]);
  const twins = new Int32Array(corners.length);
  for (let side = 0; side < triangles.length; side++) {
    const place = placeOf(places, side);
    if (place < 0) continue;
    if (triangles[side] >= pointCount) refuseFace("has loops that do not close");
    corners[place] = stride * triangles[side];
    twins[place] = placeOf(places, halfedges[side]);
  }
  return { corners, twins };
}

/** For each triangle, 1 if an odd number of borders lie between it and the hull. So loops may run either way. */
function fillByParity(twins: Int32Array, borders: Uint8Array): Int32Array {
  const parity = new Int32Array(twins.length / 3 + 1).fill(-1);
  const pending = [Math.floor(twins.indexOf(-1) / 3)];
  parity[pending[0]] = 0;
  for (let triangle = pending.pop(); triangle !== undefined; triangle = pending.pop()) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      const other = (twins[side] / 3) | 0;
      if (twins[side] < 0 || parity[other] !== -1) continue;
      parity[other] = parity[triangle] ^ borders[side];
      pending.push(other);
    }
  }
  return parity;
}
