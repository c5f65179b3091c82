import { dot } from "../math/vector";
import { type FaceChart, placeAt, type SurfacePlace } from "./face-chart";
import type { Tolerances } from "./meshing-options";
import { type ChartNode, nodeAt, type Segment, turnOf } from "./outline";
import { nextSide, type Triangulation } from "./triangulate";

/** What would make a face's triangles better. */
export interface Remedies {
  nodes: ChartNode[];
  splits: Segment[];
  /** False if only the looks are at stake: no triangle strays too far, pinches a solid or faces backwards. */
  matter: boolean;
}

/** The cosine of the most that a triangle may lean away from the surface. */
export const LEAST_FACING = 0.7;
/** A triangle that is lower than this, in units of the chart, has no room for another node. */
const LEAST_HEIGHT = 16;
/** Sides shorter than this part of the face are not halved for a turn or a lean, which a fold would ask for endlessly. */
const FINEST_DETAIL = 1e-3;
/** Only middles are measured, and the greatest distance may lie beside them. */
const STRAY_MARGIN = 0.95;

/** True for a triangle with two corners at one pole, which the mesh leaves out. */
export function isCollapsed(a: ChartNode, b: ChartNode, c: ChartNode): boolean {
  return (a.id >= 0 && (a.id === b.id || a.id === c.id)) || (b.id >= 0 && b.id === c.id);
}

/** The cosine of the angle between a triangle and the surface, or -1 for a triangle without area. */
export function facingOf(a: ChartNode, b: ChartNode, c: ChartNode): number {
  const p = a.point;
  const q = b.point;
  const r = c.point;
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
  return Math.max(Math.abs(heightOver(a, b)), Math.abs(heightOver(b, a))) / 4;
}

/** How far one place lies above the tangent plane at another. */
function heightOver({ point: base, normal }: SurfacePlace, { point }: SurfacePlace): number {
  return (point[0] - base[0]) * normal[0] + (point[1] - base[1]) * normal[1] + (point[2] - base[2]) * normal[2];
}

function spanOf({ point: a }: ChartNode, { point: b }: ChartNode): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** How far the surface is from the middle of a triangle, or of a side if there is no third node. */
function strayOf(chart: FaceChart, a: ChartNode, b: ChartNode, c?: ChartNode): number {
  const count = c ? 3 : 2;
  const u = chart.axes[0].parameterAt((a.x + b.x + (c?.x ?? 0)) / count);
  const v = chart.axes[1].parameterAt((a.y + b.y + (c?.y ?? 0)) / count);
  const middle = placeAt(chart, u, v);
  return (
    Math.abs(heightOver(middle, a.place) + heightOver(middle, b.place) + (c ? heightOver(middle, c.place) : 0)) / count
  );
}

/** Finds the triangles that stray too far, span too much of a turn, or lean, and picks a side of each to halve. */
export function findFlaws(
  chart: FaceChart,
  triangles: Triangulation,
  { chord, angle }: Tolerances,
  isTaken: (a: ChartNode, b: ChartNode) => boolean,
): Remedies {
  const { corners, twins } = triangles;
  const shortest = Math.min(FINEST_DETAIL * chart.size, chord);
  // A side may run across a cell, and cells next to a loop are larger.
  const leastCosine = Math.cos(Math.min(2 * angle, Math.PI / 2));
  const mostStray = STRAY_MARGIN * chord;
  const flawed: number[] = [];
  let matter = false;
  for (let first = 0; first < corners.length; first += 3) {
    const a = corners[first];
    const b = corners[first + 1];
    const c = corners[first + 2];
    if ((a.settled && b.settled && c.settled) || isCollapsed(a, b, c)) continue;
    let worst = 0;
    let longest = first;
    let reach = 0;
    for (let side = first; side < first + 3; side++) {
      const from = corners[side];
      const to = corners[nextSide(side)];
      const span = spanOf(from, to);
      if (span > reach) longest = side;
      reach = Math.max(reach, span);
      const guess = likelyStray(from, to);
      worst = Math.max(worst, guess);
      if (twins[side] > side) continue;
      const isWrong =
        (twins[side] >= 0 && isTaken(from, to)) || (guess > 0.6 * chord && strayOf(chart, from, to) > mostStray);
      if (isWrong || (span > shortest && dot(from.place.normal, to.place.normal) < leastCosine)) flawed.push(side);
      matter ||= isWrong;
    }
    const strays = worst > 0.7 * chord && strayOf(chart, a, b, c) > mostStray;
    const leans = reach > shortest && facingOf(a, b, c) < LEAST_FACING && leansOnSurface(a, b, c);
    if (strays || leans) flawed.push(longest);
    matter ||= strays || (leans && facingOf(a, b, c) < 0);
  }
  for (const node of corners) node.settled = true;
  return { ...halveSides(chart, triangles, flawed), matter };
}

/** Halves at most one side of each triangle. The others are looked at again in the next round. */
function halveSides(
  chart: FaceChart,
  { corners, twins, segments }: Triangulation,
  sides: number[],
): Omit<Remedies, "matter"> {
  const remedies: Omit<Remedies, "matter"> = { nodes: [], splits: [] };
  const treated = new Uint8Array(corners.length / 3);
  for (const side of sides) {
    const [a, b, c] = [corners[side], corners[nextSide(side)], corners[nextSide(nextSide(side))]];
    const [own, other] = [Math.floor(side / 3), Math.floor(twins[side] / 3)];
    const segment = segments.get(side);
    a.settled = false;
    if (treated[own] || (other >= 0 && treated[other])) continue;
    if (segment) remedies.splits.push(segment);
    else if (turnOf(a, b, c) > LEAST_HEIGHT * Math.hypot(a.x - b.x, a.y - b.y)) {
      remedies.nodes.push(nodeAt(chart, Math.round((a.x + b.x) / 2), Math.round((a.y + b.y) / 2)));
    } else continue;
    treated[own] = treated[other < 0 ? own : other] = 1;
  }
  return remedies;
}

/** False if a triangle leans only because an edge lies off the surface, which smaller triangles would make worse. */
function leansOnSurface(...nodes: ChartNode[]): boolean {
  const [a, b, c] = nodes.map((node) => ({ ...node, point: node.place.point }));
  return facingOf(a, b, c) < LEAST_FACING;
}
