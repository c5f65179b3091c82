import type { Segment, UvNode } from "./boundary";
import { spend } from "./budget";
import type { DomainAxis, FaceDomain } from "./face-domain";
import { FaceNodes } from "./face-nodes";
import { cellCorners } from "./grid-cells";
import { intervalOf } from "./sizing";
import { evaluateGrid, STRIDE } from "./surface-grid";

// Empirical:
/** The fraction of a cell that Steiner points keep from the boundary: less makes slivers, more makes large triangles. */
const CLEARANCE = 0.4;
/** Less where two creases meet, since that corner is part of the shape. */
const CORNER_CLEARANCE = 1e-3;
/** Room for the nodes that refinement adds. */
const SPARE_NODES = 1.25;

/** The nodes of the loops, each at its `index`, and then Steiner points on the domain's grid. */
export function layOutNodes(
  domain: FaceDomain,
  boundary: readonly Segment[],
  shared: readonly UvNode[],
  angle: number,
): FaceNodes {
  const { axes } = domain;
  if (axes[0].lines.length < 3 || axes[1].lines.length < 3) return sharedNodes(domain, shared, 0);
  const us = parametersOf(axes[0]);
  const vs = parametersOf(axes[1]);
  const values = evaluateGrid(domain.surface, us, vs);
  const isUsed = cellCorners(axes, angle, values);
  for (let i = 0; i < boundary.length; i++) clearAround(domain, boundary[i], isUsed);
  const nodes = sharedNodes(domain, shared, countOf(isUsed));
  addGrid(nodes, us, vs, values, isUsed);
  return nodes;
}

function parametersOf(axis: DomainAxis): number[] {
  const parameters: number[] = [];
  for (let i = 0; i < axis.lines.length; i++) parameters.push(axis.inset(axis.parameterAt(axis.lines[i])));
  return parameters;
}

function countOf(flags: Uint8Array): number {
  let count = 0;
  for (let i = 0; i < flags.length; i++) count += flags[i];
  return count;
}

function sharedNodes(domain: FaceDomain, shared: readonly UvNode[], others: number): FaceNodes {
  const nodes = new FaceNodes(domain, Math.ceil(SPARE_NODES * (shared.length + others)));
  for (let i = 0; i < shared.length; i++) nodes.addShared(shared[i]);
  return nodes;
}

function addGrid(nodes: FaceNodes, us: number[], vs: number[], values: Float64Array, isUsed: Uint8Array): void {
  const xs = nodes.domain.axes[0].lines;
  const ys = nodes.domain.axes[1].lines;
  for (let i = 1; i < xs.length - 1; i++) {
    for (let j = 1, at = i * ys.length + 1; j < ys.length - 1; j++, at++) {
      if (isUsed[at]) nodes.addSample(xs[i], ys[j], us[i], vs[j], values, STRIDE * at);
    }
  }
}

/** Drops the points of the grid that lie on or near a segment. */
function clearAround({ axes }: FaceDomain, { from, to }: Segment, isUsed: Uint8Array): void {
  const xs = axes[0].lines;
  const ys = axes[1].lines;
  const left = Math.max(intervalOf(xs, Math.min(from.x, to.x)), 1);
  const right = Math.min(intervalOf(xs, Math.max(from.x, to.x)) + 1, xs.length - 2);
  const bottom = Math.max(intervalOf(ys, Math.min(from.y, to.y)), 1);
  const top = Math.min(intervalOf(ys, Math.max(from.y, to.y)) + 1, ys.length - 2);
  spend((right - left + 2) * (top - bottom + 2));
  for (let i = left; i <= right; i++) {
    const width = Math.min(xs[i] - xs[i - 1], xs[i + 1] - xs[i]);
    for (let j = bottom; j <= top; j++) {
      if (!isUsed[i * ys.length + j]) continue;
      const height = Math.min(ys[j] - ys[j - 1], ys[j + 1] - ys[j]);
      const x = (xs[i] - from.x) / width;
      const y = (ys[j] - from.y) / height;
      const dx = (to.x - from.x) / width;
      const dy = (to.y - from.y) / height;
      const ratio = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy), 0), 1);
      const clearance = axes[0].creases.has(xs[i]) && axes[1].creases.has(ys[j]) ? CORNER_CLEARANCE : CLEARANCE;
      if ((x - ratio * dx) ** 2 + (y - ratio * dy) ** 2 < clearance ** 2) isUsed[i * ys.length + j] = 0;
    }
  }
}
