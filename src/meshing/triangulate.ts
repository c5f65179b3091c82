/*! The CommonJS build holds a copy of Delaunator, under the ISC License. Copyright (c) 2026, Mapbox.
 * Permission to use, copy, modify, and/or distribute this software for any purpose with or without fee is hereby
 * granted, provided that the above copyright notice and this permission notice appear in all copies. */
import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import type { Segment, UvNode } from "./boundary";
import { spend } from "./budget";
import { DOMAIN_SIZE, type FaceDomain } from "./face-domain";
import { refuseFace } from "./limits";

/** Triangles of a domain. Side (half-edge) `i` runs from corner `i` to the next corner of its triangle. */
export interface Triangulation {
  /** Three for each triangle, anticlockwise. */
  corners: UvNode[];
  /** For each side, the same side in the next triangle, or -1 along a loop. */
  twins: Int32Array;
  /** The segment of each side along a loop. */
  segments: Map<number, Segment>;
}

/** A box around the domain, in its size, keeps nearly collinear nodes off the hull, where they would make slivers. */
const FRAME = [-2, -2, 3, -2, 3, 3, -2, 3];

export function nextSide(side: number): number {
  return side % 3 === 2 ? side - 2 : side + 1;
}

/** How the library's messages start when a segment meets a node or another segment, or ends at a duplicate node. */
const CONFLICT = /^(Cannot constrain|Constraining edge|Edge intersects|Infinite loop|Trying to flip)/;

/** Makes a segment a side of the triangulation. False if something is in its way. */
function constrain(constrainer: Constrainautor, from: UvNode, to: UvNode): boolean {
  try {
    constrainer.constrainOne(from.index, to.index);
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
function constrainCreases({ axes }: FaceDomain, nodes: readonly UvNode[], constrainer: Constrainautor): void {
  for (const [d, { creases }] of axes.entries()) {
    if (creases.size === 0) continue;
    const [across, along] = d ? (["y", "x"] as const) : (["x", "y"] as const);
    const row = nodes
      .filter((node) => creases.has(node[across]))
      .sort((a, b) => a[across] - b[across] || a[along] - b[along]);
    for (let i = 1; i < row.length; i++) {
      if (row[i - 1][across] === row[i][across]) constrain(constrainer, row[i - 1], row[i]);
    }
  }
}

/**
 * The constrained Delaunay triangulation of loops that do not cross, or undefined if a Steiner point lies on a loop.
 * Steiner points outside the loops are not used.
 */
export function triangulate(
  domain: FaceDomain,
  boundary: readonly Segment[],
  steiner: readonly UvNode[],
): Triangulation | undefined {
  const nodes = [...new Set(boundary.map(({ from }) => from)), ...steiner];
  const coordinates = new Float64Array(2 * nodes.length + FRAME.length);
  nodes.forEach((node, i) => {
    node.index = i;
    coordinates[2 * i] = node.x;
    // The library's triangles run clockwise.
    coordinates[2 * i + 1] = -node.y;
  });
  coordinates.set(
    FRAME.map((value, i) => (i % 2 ? -value : value) * DOMAIN_SIZE),
    2 * nodes.length,
  );
  const delaunay = new Delaunator(coordinates);
  const constrainer = boundedConstrainer(delaunay);
  if (!boundary.every(({ from, to }) => constrain(constrainer, from, to))) return undefined;
  constrainCreases(domain, nodes, constrainer);

  const { halfedges } = delaunay;
  const segments = new Map<number, Segment>();
  // A slit is passed twice, and has the face on both sides.
  const borders = new Uint8Array(halfedges.length);
  for (const segment of boundary) {
    const side = constrainer.findEdge(segment.from.index, segment.to.index);
    if (!(halfedges[side] >= 0)) return undefined;
    for (const half of [side, halfedges[side]]) {
      borders[half] ^= 1;
      segments.set(half, segment);
    }
  }
  return keepTriangles(delaunay, nodes, segments, fillByParity(halfedges, borders));
}

function keepTriangles(
  { triangles, halfedges }: Delaunator<Float64Array>,
  nodes: readonly UvNode[],
  segments: ReadonlyMap<number, Segment>,
  kept: Int8Array,
): Triangulation {
  const newSides = new Int32Array(triangles.length);
  let count = 0;
  for (let side = 0; side < triangles.length; side++) newSides[side] = kept[(side / 3) | 0] === 1 ? count++ : -1;
  const result: Triangulation = { corners: new Array(count), twins: new Int32Array(count), segments: new Map() };
  for (let side = 0; side < triangles.length; side++) {
    if (newSides[side] < 0) continue;
    result.corners[newSides[side]] = nodes[triangles[side]] ?? refuseFace("has loops that do not close");
    result.twins[newSides[side]] = newSides[halfedges[side]];
  }
  for (const [side, segment] of segments) {
    if (newSides[side] < 0) continue;
    result.twins[newSides[side]] = -1;
    result.segments.set(newSides[side], segment);
  }
  return result;
}

/** For each triangle, 1 if an odd number of borders lie between it and the hull. So loops may run either way. */
function fillByParity(twins: Int32Array, borders: Uint8Array): Int8Array {
  const parity = new Int8Array(twins.length / 3).fill(-1);
  const pending = [Math.floor(twins.indexOf(-1) / 3)];
  parity[pending[0]] = 0;
  for (const triangle of pending) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      const other = (twins[side] / 3) | 0;
      if (twins[side] < 0 || parity[other] !== -1) continue;
      parity[other] = parity[triangle] ^ borders[side];
      pending.push(other);
    }
  }
  return parity;
}
