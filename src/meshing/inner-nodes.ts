import { type FaceChart, NOWHERE, placeAt } from "./face-chart";
import { stepCounter } from "./limits";
import { type ChartNode, nodeAt, type Segment } from "./outline";
import { intervalOf } from "./spacing";

/** Nodes of the grid keep this part of a cell away from the loops. */
const CLEARANCE = 0.4;
const MAX_STEPS = 2 ** 26;
/** How far beside a crease, in units of the chart, its normals are taken. */
const CREASE_OFFSET = 8;

/** The nodes where the lines of a chart's grid meet, but for those on or near the outline. */
export function gridNodes(chart: FaceChart, outline: readonly Segment[]): ChartNode[] {
  const [across, up] = chart.axes;
  const [xs, ys] = [across.lines, up.lines];
  if (xs.length < 3 || ys.length < 3) return [];
  const count = stepCounter(MAX_STEPS, "steps to lay out its grid");
  const blocked = new Uint8Array(xs.length * ys.length);
  for (const { from, to } of outline) {
    const [left, right] = [Math.min(from.x, to.x), Math.max(from.x, to.x)].map((x) => intervalOf(xs, x));
    const [bottom, top] = [Math.min(from.y, to.y), Math.max(from.y, to.y)].map((y) => intervalOf(ys, y));
    count((right - left + 2) * (top - bottom + 2));
    for (let i = Math.max(left, 1); i <= Math.min(right + 1, xs.length - 2); i++) {
      const width = Math.min(xs[i] - xs[i - 1], xs[i + 1] - xs[i]);
      for (let j = Math.max(bottom, 1); j <= Math.min(top + 1, ys.length - 2); j++) {
        const height = Math.min(ys[j] - ys[j - 1], ys[j + 1] - ys[j]);
        const [x, y] = [(xs[i] - from.x) / width, (ys[j] - from.y) / height];
        const [dx, dy] = [(to.x - from.x) / width, (to.y - from.y) / height];
        const share = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy), 0), 1);
        // A corner between two creases is part of the shape.
        const clearance = across.creases.has(xs[i]) && up.creases.has(ys[j]) ? 1e-3 : CLEARANCE;
        if ((x - share * dx) ** 2 + (y - share * dy) ** 2 < clearance ** 2) blocked[i * ys.length + j] = 1;
      }
    }
  }
  const nodes: ChartNode[] = [];
  for (let i = 1; i < xs.length - 1; i++) {
    for (let j = 1; j < ys.length - 1; j++) if (!blocked[i * ys.length + j]) nodes.push(nodeAt(chart, xs[i], ys[j]));
  }
  return nodes;
}

/** Evaluates the surface at the corners of triangles, and swaps a node on a crease for its copy on that side. */
export function placeCorners(chart: FaceChart, corners: ChartNode[]): void {
  const [across, up] = chart.axes;
  for (const node of corners) {
    if (node.place !== NOWHERE) continue;
    node.place = placeAt(chart, node.u, node.v);
    if (node.id < 0) node.point = node.place.point;
  }
  if (across.creases.size + up.creases.size === 0) return;
  for (let first = 0; first < corners.length; first += 3) {
    const triangle = corners.slice(first, first + 3);
    const [a, b, c] = triangle;
    for (const [i, node] of triangle.entries()) {
      const dx = across.creases.has(node.x) ? Math.sign(a.x + b.x + c.x - 3 * node.x) : 0;
      const dy = up.creases.has(node.y) ? Math.sign(a.y + b.y + c.y - 3 * node.y) : 0;
      if (dx === 0 && dy === 0) continue;
      node.sides ??= [];
      node.sides[3 * dx + dy + 4] ??= besideCrease(chart, node, dx, dy);
      corners[first + i] = node.sides[3 * dx + dy + 4];
    }
  }
}

function besideCrease(chart: FaceChart, node: ChartNode, dx: number, dy: number): ChartNode {
  const { u, v } = nodeAt(chart, node.x + CREASE_OFFSET * dx, node.y + CREASE_OFFSET * dy);
  return { ...node, place: { point: node.place.point, normal: placeAt(chart, u, v).normal } };
}
