import { nodeAt, type Segment, type UvNode } from "./boundary";
import { spend } from "./budget";
import { evaluateAt, type FaceDomain, UNEVALUATED } from "./face-domain";
import { intervalOf } from "./sizing";

// Empirical:
/** The fraction of a cell that Steiner points keep from the boundary: less makes slivers, more makes large triangles. */
const CLEARANCE = 0.4;
/** Less where two creases meet, since that corner is part of the shape. */
const CORNER_CLEARANCE = 1e-3;
/** How far beside a crease, in domain units, normals are taken: just clear of rounding. */
const CREASE_OFFSET = 8;

/** Steiner points on the domain's grid, but for those on or near the boundary. */
export function steinerGrid(domain: FaceDomain, boundary: readonly Segment[]): UvNode[] {
  const [uAxis, vAxis] = domain.axes;
  const [xs, ys] = [uAxis.lines, vAxis.lines];
  if (xs.length < 3 || ys.length < 3) return [];
  const blocked = new Uint8Array(xs.length * ys.length);
  for (const { from, to } of boundary) {
    const [left, right] = [Math.min(from.x, to.x), Math.max(from.x, to.x)].map((x) => intervalOf(xs, x));
    const [bottom, top] = [Math.min(from.y, to.y), Math.max(from.y, to.y)].map((y) => intervalOf(ys, y));
    spend((right - left + 2) * (top - bottom + 2));
    for (let i = Math.max(left, 1); i <= Math.min(right + 1, xs.length - 2); i++) {
      const width = Math.min(xs[i] - xs[i - 1], xs[i + 1] - xs[i]);
      for (let j = Math.max(bottom, 1); j <= Math.min(top + 1, ys.length - 2); j++) {
        const height = Math.min(ys[j] - ys[j - 1], ys[j + 1] - ys[j]);
        const [x, y] = [(xs[i] - from.x) / width, (ys[j] - from.y) / height];
        const [dx, dy] = [(to.x - from.x) / width, (to.y - from.y) / height];
        const ratio = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy), 0), 1);
        const clearance = uAxis.creases.has(xs[i]) && vAxis.creases.has(ys[j]) ? CORNER_CLEARANCE : CLEARANCE;
        if ((x - ratio * dx) ** 2 + (y - ratio * dy) ** 2 < clearance ** 2) blocked[i * ys.length + j] = 1;
      }
    }
  }
  const nodes: UvNode[] = [];
  for (let i = 1; i < xs.length - 1; i++) {
    for (let j = 1; j < ys.length - 1; j++) if (!blocked[i * ys.length + j]) nodes.push(nodeAt(domain, xs[i], ys[j]));
  }
  return nodes;
}

/** Evaluates the surface at the corners of triangles, and swaps a node on a crease for its copy on that side. */
export function evaluateCorners(domain: FaceDomain, corners: UvNode[]): void {
  const [uAxis, vAxis] = domain.axes;
  for (const node of corners) {
    if (node.onSurface !== UNEVALUATED) continue;
    node.onSurface = evaluateAt(domain, node.u, node.v);
    if (node.id < 0) node.point = node.onSurface.point;
  }
  if (uAxis.creases.size + vAxis.creases.size === 0) return;
  for (let first = 0; first < corners.length; first += 3) {
    const triangle = corners.slice(first, first + 3);
    const [a, b, c] = triangle;
    for (const [i, node] of triangle.entries()) {
      const dx = uAxis.creases.has(node.x) ? Math.sign(a.x + b.x + c.x - 3 * node.x) : 0;
      const dy = vAxis.creases.has(node.y) ? Math.sign(a.y + b.y + c.y - 3 * node.y) : 0;
      if (dx === 0 && dy === 0) continue;
      node.copies ??= [];
      node.copies[3 * dx + dy + 4] ??= besideCrease(domain, node, dx, dy);
      corners[first + i] = node.copies[3 * dx + dy + 4];
    }
  }
}

function besideCrease(domain: FaceDomain, node: UvNode, dx: number, dy: number): UvNode {
  const { u, v } = nodeAt(domain, node.x + CREASE_OFFSET * dx, node.y + CREASE_OFFSET * dy);
  return { ...node, onSurface: { point: node.onSurface.point, normal: evaluateAt(domain, u, v).normal } };
}
