import type { Segment, UvNode } from "./boundary";
import { spend } from "./budget";
import type { FaceDomain } from "./face-domain";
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
export function layOutNodes(domain: FaceDomain, boundary: readonly Segment[], shared: readonly UvNode[], angle: number): FaceNodes {
  const { axes } = domain;
  const xs = axes[0].lines;
  const ys = axes[1].lines;
  const withShared = (others: number): FaceNodes => {
    const nodes = new FaceNodes(domain, Math.ceil(SPARE_NODES * (shared.length + others)));
    for (const node of shared) nodes.addShared(node);
    return nodes;
  };
  if (xs.length < 3 || ys.length < 3) return withShared(0);
  const [us, vs] = axes.map((axis) => axis.lines.map((line) => axis.inset(axis.parameterAt(line))));
  const values = evaluateGrid(domain.surface, us, vs);
  const isUsed = cellCorners(axes, angle, values);
  for (const segment of boundary) clearAround(domain, segment, isUsed);
  let count = 0;
  for (let at = 0; at < isUsed.length; at++) count += isUsed[at];
  const nodes = withShared(count);
  for (let i = 1; i < xs.length - 1; i++) {
    for (let j = 1, at = i * ys.length + 1; j < ys.length - 1; j++, at++) {
      if (isUsed[at]) nodes.addSample(xs[i], ys[j], us[i], vs[j], values, STRIDE * at);
    }
  }
  return nodes;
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
