import { dot } from "../math/vector";
import { nodeAt, orient2d, type Segment, type UvNode } from "./boundary";
import { evaluateAt, type FaceDomain, type SurfacePoint } from "./face-domain";
import type { Tolerances } from "./meshing-options";
import { nextSide, type Triangulation } from "./triangulate";

/** One round of refinement: Steiner points to insert and boundary segments to split. */
interface Refinement {
  nodes: UvNode[];
  splits: Segment[];
  /** True if a triangle exceeds the chord tolerance, is inverted or makes a solid non-manifold. */
  required: boolean;
}

// Empirical: each trades triangles or evaluations against fit.
/** The cosine of the most that a triangle may tilt from the surface, about 45 degrees. */
export const MIN_TILT_COSINE = 0.7;
/** A triangle of less height, in domain units, has no room for a Steiner point. */
const MIN_HEIGHT = 16;
/** Sides below this fraction of the face are not split for angle or tilt, which would never end at a fold. */
const MIN_FEATURE = 1e-3;
/** Fractions of the chord tolerance. Sag is measured at midpoints only, and may peak beside them. */
const SAG_MARGIN = 0.95;
/** An estimated sag below these is not measured. */
const SIDE_SAG_GATE = 0.6;
const TRIANGLE_SAG_GATE = 0.7;
/** A triangle whose height is below 1e-10 of its length has only rounding for a normal. */
const DEGENERATE_ASPECT_SQUARED = 1e-20;

/** True for a triangle with two corners at one pole, which the mesh leaves out. */
export function isCollapsed(a: UvNode, b: UvNode, c: UvNode): boolean {
  return (a.id >= 0 && (a.id === b.id || a.id === c.id)) || (b.id >= 0 && b.id === c.id);
}

/** The cosine of the angle between a triangle and the surface, or -1 for a triangle without area. */
export function tiltCosine(a: UvNode, b: UvNode, c: UvNode): number {
  // In scalars: the vector helpers slow meshing by a tenth.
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
  if (!(square > DEGENERATE_ASPECT_SQUARED * (ux * ux + uy * uy + uz * uz + vx * vx + vy * vy + vz * vz) ** 2))
    return -1;
  const nx = a.onSurface.normal[0] + b.onSurface.normal[0] + c.onSurface.normal[0];
  const ny = a.onSurface.normal[1] + b.onSurface.normal[1] + c.onSurface.normal[1];
  const nz = a.onSurface.normal[2] + b.onSurface.normal[2] + c.onSurface.normal[2];
  return (x * nx + y * ny + z * nz) / Math.sqrt(square * (nx * nx + ny * ny + nz * nz)) || 0;
}

/** Estimates a side's sag without evaluating: a parabola's is a quarter of one end's height over the other's tangent. */
function estimateSag({ onSurface: a }: UvNode, { onSurface: b }: UvNode): number {
  return Math.max(Math.abs(heightOver(a, b)), Math.abs(heightOver(b, a))) / 4;
}

/** How far one point lies above the tangent plane at another. */
function heightOver({ point: base, normal }: SurfacePoint, { point }: SurfacePoint): number {
  return (point[0] - base[0]) * normal[0] + (point[1] - base[1]) * normal[1] + (point[2] - base[2]) * normal[2];
}

function sideLength({ point: a }: UvNode, { point: b }: UvNode): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** The chord height at the centroid of a triangle, or at the midpoint of a side. */
function sagOf(domain: FaceDomain, a: UvNode, b: UvNode, c?: UvNode): number {
  const count = c ? 3 : 2;
  const u = domain.axes[0].parameterAt((a.x + b.x + (c?.x ?? 0)) / count);
  const v = domain.axes[1].parameterAt((a.y + b.y + (c?.y ?? 0)) / count);
  const middle = evaluateAt(domain, u, v);
  const sum = heightOver(middle, a.onSurface) + heightOver(middle, b.onSurface);
  return Math.abs(c ? sum + heightOver(middle, c.onSurface) : sum) / count;
}

/** Finds the triangles that exceed the chord or angle tolerance, or tilt, and picks a side of each to split. */
export function planRefinement(
  domain: FaceDomain,
  triangles: Triangulation,
  { chord, angle }: Tolerances,
  isTaken: (a: UvNode, b: UvNode) => boolean,
): Refinement {
  const { corners, twins } = triangles;
  const shortest = Math.min(MIN_FEATURE * domain.size, chord);
  // A side may run across a cell, and cells next to a loop are larger.
  const minCosine = Math.cos(Math.min(2 * angle, Math.PI / 2));
  const maxSag = SAG_MARGIN * chord;
  const marked: number[] = [];
  let required = false;
  for (let first = 0; first < corners.length; first += 3) {
    const a = corners[first];
    const b = corners[first + 1];
    const c = corners[first + 2];
    if ((a.checked && b.checked && c.checked) || isCollapsed(a, b, c)) continue;
    let worst = 0;
    let longest = first;
    let maxSpan = 0;
    for (let side = first; side < first + 3; side++) {
      const from = corners[side];
      const to = corners[nextSide(side)];
      const span = sideLength(from, to);
      if (span > maxSpan) longest = side;
      maxSpan = Math.max(maxSpan, span);
      const estimate = estimateSag(from, to);
      worst = Math.max(worst, estimate);
      if (twins[side] > side) continue;
      const isWrong =
        (twins[side] >= 0 && isTaken(from, to)) ||
        (estimate > SIDE_SAG_GATE * chord && sagOf(domain, from, to) > maxSag);
      if (isWrong || (span > shortest && dot(from.onSurface.normal, to.onSurface.normal) < minCosine))
        marked.push(side);
      required ||= isWrong;
    }
    const sags = worst > TRIANGLE_SAG_GATE * chord && sagOf(domain, a, b, c) > maxSag;
    const tilts = maxSpan > shortest && tiltCosine(a, b, c) < MIN_TILT_COSINE && tiltsOnSurface(a, b, c);
    if (sags || tilts) marked.push(longest);
    required ||= sags || (tilts && tiltCosine(a, b, c) < 0);
  }
  for (const node of corners) node.checked = true;
  return splitSides(domain, triangles, marked, required);
}

/** Splits at most one side of each triangle. The others wait for the next round. */
function splitSides(domain: FaceDomain, triangles: Triangulation, sides: number[], required: boolean): Refinement {
  const { corners, twins, segments } = triangles;
  const result: Refinement = { nodes: [], splits: [], required };
  const isSplit = new Uint8Array(corners.length / 3);
  for (const side of sides) {
    const [a, b, c] = [corners[side], corners[nextSide(side)], corners[nextSide(nextSide(side))]];
    const [own, other] = [Math.floor(side / 3), Math.floor(twins[side] / 3)];
    const segment = segments.get(side);
    a.checked = false;
    if (isSplit[own] || (other >= 0 && isSplit[other])) continue;
    if (segment) result.splits.push(segment);
    else if (orient2d(a, b, c) > MIN_HEIGHT * Math.hypot(a.x - b.x, a.y - b.y)) {
      result.nodes.push(nodeAt(domain, Math.round((a.x + b.x) / 2), Math.round((a.y + b.y) / 2)));
    } else continue;
    isSplit[own] = isSplit[other < 0 ? own : other] = 1;
  }
  return result;
}

/** False if a triangle tilts only because an edge lies off the surface, which smaller triangles would make worse. */
function tiltsOnSurface(...nodes: UvNode[]): boolean {
  const [a, b, c] = nodes.map((node) => ({ ...node, point: node.onSurface.point }));
  return tiltCosine(a, b, c) < MIN_TILT_COSINE;
}
