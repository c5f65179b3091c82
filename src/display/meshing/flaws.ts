import { cross, distance, dot, length, lerp, subtract } from "../../math/vector";
import { type FaceChart, placeAt } from "./face-chart";
import type { Tolerances } from "./meshing-options";
import { type ChartNode, nodeAt, type Segment, turnOf } from "./outline";
import { SHORTEST_SIDE } from "./spacing";
import { nextSide, type Triangulation } from "./triangulate";

/** What would make a face's triangles better. */
export interface Remedies {
  nodes: ChartNode[];
  splits: Segment[];
}

/** The cosine of the most that a triangle may lean away from the surface. */
export const LEAST_FACING = 0.7;
/** A triangle that is lower than this, in units of the chart, has no room for another node. */
const LEAST_HEIGHT = 16;

/** True for a triangle with two corners at one pole, which the mesh leaves out. */
export function isCollapsed(a: ChartNode, b: ChartNode, c: ChartNode): boolean {
  return (a.id >= 0 && (a.id === b.id || a.id === c.id)) || (b.id >= 0 && b.id === c.id);
}

/** The cosine of the angle between a triangle and the surface, or -1 for a triangle without area. */
export function facingOf(a: ChartNode, b: ChartNode, c: ChartNode): number {
  const [p, q, r] = [a.point, b.point, c.point];
  const ux = q[0] - p[0];
  const uy = q[1] - p[1];
  const uz = q[2] - p[2];
  const vx = r[0] - p[0];
  const vy = r[1] - p[1];
  const vz = r[2] - p[2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const square = x * x + y * y + z * z;
  if (!(square > 1e-20 * (ux * ux + uy * uy + uz * uz + vx * vx + vy * vy + vz * vz) ** 2)) return -1;
  const nx = a.place.normal[0] + b.place.normal[0] + c.place.normal[0];
  const ny = a.place.normal[1] + b.place.normal[1] + c.place.normal[1];
  const nz = a.place.normal[2] + b.place.normal[2] + c.place.normal[2];
  return (x * nx + y * ny + z * nz) / Math.sqrt(square * (nx * nx + ny * ny + nz * nz)) || 0;
}

/** A generous guess from the normals at its ends at how far a side strays, which spares most evaluations. */
function likelyStray({ place: a }: ChartNode, { place: b }: ChartNode): number {
  const side = subtract(b.point, a.point);
  return Math.max(Math.abs(dot(side, a.normal)), Math.abs(dot(side, b.normal))) / 4;
}

/** How far the surface is from the middle of some nodes, along its normal there. */
function strayOf(chart: FaceChart, middle: ChartNode, nodes: readonly ChartNode[]): number {
  const { point, normal } = placeAt(chart, middle.u, middle.v);
  return Math.abs(nodes.reduce((sum, { place }) => sum + dot(subtract(place.point, point), normal), 0)) / nodes.length;
}

export function middleOf(chart: FaceChart, nodes: readonly ChartNode[]): ChartNode {
  const mean = (key: "x" | "y"): number => Math.round(nodes.reduce((sum, node) => sum + node[key], 0) / nodes.length);
  return nodeAt(chart, mean("x"), mean("y"));
}

/** Finds the triangles that stray too far, span too much of a turn, or lean, and picks a side of each to halve. */
export function findFlaws(
  chart: FaceChart,
  { corners, twins, segments }: Triangulation,
  { chord, angle }: Tolerances,
  isTaken: (a: ChartNode, b: ChartNode) => boolean,
): Remedies {
  const remedies: Remedies = { nodes: [], splits: [] };
  const treated = new Uint8Array(corners.length / 3);
  const shortest = Math.min(100 * SHORTEST_SIDE * chart.size, chord);
  // A side may run across a cell, and cells next to a loop are larger.
  const leastCosine = Math.cos(Math.min(2 * angle, Math.PI / 2));
  const halve = (side: number): void => {
    const [a, b, c] = [corners[side], corners[nextSide(side)], corners[nextSide(nextSide(side))]];
    const segment = segments[side];
    const [own, other] = [side, twins[side]].map((half) => Math.floor(half / 3));
    if (treated[own] || treated[other]) return;
    if (segment) remedies.splits.push(segment);
    else if (turnOf(a, b, c) > LEAST_HEIGHT * Math.hypot(a.x - b.x, a.y - b.y))
      remedies.nodes.push(middleOf(chart, [a, b]));
    else return;
    treated[own] = treated[other] = 1;
  };
  for (let first = 0; first < corners.length; first += 3) {
    const [a, b, c] = [corners[first], corners[first + 1], corners[first + 2]];
    if (isCollapsed(a, b, c)) continue;
    let worst = 0;
    let longest = first;
    let reach = 0;
    for (let side = first; side < first + 3; side++) {
      const from = corners[side];
      const to = corners[nextSide(side)];
      const span = distance(from.point, to.point);
      if (span > reach) [longest, reach] = [side, span];
      const guess = likelyStray(from, to);
      worst = Math.max(worst, guess);
      if (twins[side] > side) continue;
      if (
        (twins[side] >= 0 && isTaken(from, to)) ||
        (span > shortest && dot(from.place.normal, to.place.normal) < leastCosine) ||
        (guess > 0.6 * chord && strayOf(chart, middleOf(chart, [from, to]), [from, to]) > 0.95 * chord)
      ) {
        halve(side);
      }
    }
    if (
      worst > 0.7 * chord &&
      !treated[first / 3] &&
      strayOf(chart, middleOf(chart, [a, b, c]), [a, b, c]) > 0.95 * chord
    )
      halve(longest);
    else if (reach > shortest && facingOf(a, b, c) < LEAST_FACING && leansOnSurface(a, b, c)) halve(longest);
  }
  return remedies;
}

/** False if a triangle leans only because an edge lies off the surface, which smaller triangles would make worse. */
function leansOnSurface(...nodes: ChartNode[]): boolean {
  const [a, b, c] = nodes.map((node) => ({ ...node, point: node.place.point }));
  return facingOf(a, b, c) < LEAST_FACING;
}
