import earcut from "earcut";
import type { ON_Curve } from "../../geometry/curves/curve";
import { curveToPolyline } from "../../geometry/curves/curve-polyline";
import { BoxBuilder } from "../../math/bounding-box";
import type { ON_Plane } from "../../math/plane";
import { cross, distance, intervalAt, normalize, type ON_2dPoint } from "../../math/vector";
import { type MeshingOptions, tolerancesFor } from "../../meshing/meshing-options";
import { type Rectangle, rectangleAround } from "../../typesetting/path";
import { trapezoidsOf } from "./crossing-rings";
import type { Shape } from "./shape";

/** The corners of a polygon in a plane. The first may be repeated at the end. */
export type Ring = readonly ON_2dPoint[];

/** Triangles in a plane, anticlockwise. */
export interface Region {
  readonly points: readonly ON_2dPoint[];
  readonly indices: readonly number[];
}

const SIZE_SAMPLES = 31;

function isIncreasing(parameters: Float64Array, count: number): boolean {
  for (let i = 1; i < count; i++) if (!(parameters[i] > parameters[i - 1])) return false;
  return parameters.length === count;
}

export function curvePoints(curve: ON_Curve, options: MeshingOptions): Float64Array {
  if (curve.type === "ON_LineCurve") return Float64Array.of(...curve.startPoint, ...curve.endPoint);
  const isPolyline = curve.type === "ON_PolylineCurve" && curve.dimension === 3 && curve.pointCount > 1;
  if (isPolyline && isIncreasing(curve.parameters, curve.pointCount)) return curve.points;
  // The size only sets the default tolerance, so samples will do.
  const box = new BoxBuilder();
  const { domain } = curve;
  for (let i = 0; i <= SIZE_SAMPLES; i++) box.addPoint(curve.pointAt(intervalAt(domain, i / SIZE_SAMPLES)));
  const { chord, angle } = tolerancesFor(distance(box.min, box.max), options);
  return curveToPolyline(curve, { chordTolerance: chord, angleTolerance: angle }).points;
}

export function ringOf(points: ArrayLike<number>): Ring {
  return Array.from({ length: points.length / 3 }, (_, i) => [points[3 * i], points[3 * i + 1]]);
}

export function rectangleOf(points: Ring): Rectangle {
  return rectangleAround(points.map(([x, y]) => [x, y, x, y])) ?? [0, 0, 0, 0];
}

function areaOf(ring: Ring): number {
  const [x0, y0] = ring[0];
  return ring.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    return sum + ((x - x0) * (nextY - y0) - (nextX - x0) * (y - y0)) / 2;
  }, 0);
}

/** Where the level line at `y` crosses a ring, in no order. */
export function crossingsAt(ring: Ring, y: number): number[] {
  const crossings: number[] = [];
  for (let i = 0, [x0, y0] = ring[ring.length - 1]; i < ring.length; i++) {
    const [x1, y1] = ring[i];
    if (y0 > y !== y1 > y) crossings.push(x0 + ((y - y0) / (y1 - y0)) * (x1 - x0));
    [x0, y0] = [x1, y1];
  }
  return crossings;
}

/** Rings may touch, so most of a few corners decide. */
function liesIn(inner: Ring, outer: Ring): boolean {
  const corners = [0, 1, 2].map((i) => inner[Math.floor((i * inner.length) / 3)]);
  return corners.filter(([x, y]) => crossingsAt(outer, y).filter((at) => at > x).length % 2 === 1).length >= 2;
}

/** Fills rings. By `"nesting"` every other ring inwards is a hole; by `"direction"` those that run against the largest. */
export function regionOf(rings: readonly Ring[], holesBy: "nesting" | "direction" = "nesting"): Region {
  const corners = trapezoidsOf(rings, (winding) => (holesBy === "nesting" ? winding % 2 : winding) !== 0);
  if (corners) {
    const indices = corners.flatMap((_, i) => (i % 4 === 0 ? [i, i + 1, i + 2, i, i + 2, i + 3] : []));
    return { points: corners, indices };
  }
  const loops = rings
    .filter((ring) => ring.length > 2)
    .map((ring) => ({ ring, area: areaOf(ring), box: rectangleOf(ring), holes: [] as Ring[], isHole: false }))
    .filter(({ area }) => Math.abs(area) > 0)
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  for (const [i, loop] of loops.entries()) {
    if (holesBy === "direction" && loop.area * loops[0].area > 0) continue;
    const [left, bottom, right, top] = loop.box;
    const [x, y] = [(left + right) / 2, (bottom + top) / 2];
    for (let j = i - 1; j >= 0; j--) {
      const { box, ring, isHole, holes } = loops[j];
      if (x < box[0] || y < box[1] || x > box[2] || y > box[3] || !liesIn(loop.ring, ring)) continue;
      loop.isHole = !isHole;
      if (loop.isHole) holes.push(loop.ring);
      break;
    }
  }
  const points: ON_2dPoint[] = [];
  const indices: number[] = [];
  for (const { ring, holes } of loops.filter(({ isHole }) => !isHole)) {
    const first = points.length;
    const starts: number[] = [];
    for (const part of [ring, ...holes]) {
      starts.push(points.length - first);
      for (const point of part) points.push(point);
    }
    const found = earcut(points.slice(first).flat(), starts.slice(1));
    for (let i = 0; i < found.length; i += 3) {
      const triangle = [first + found[i], first + found[i + 1], first + found[i + 2]];
      indices.push(...(areaOf(triangle.map((at) => points[at])) < 0 ? triangle.reverse() : triangle));
    }
  }
  return { points, indices };
}

export function inPlane(plane: ON_Plane, points: Ring): Float64Array {
  const positions = new Float64Array(3 * points.length);
  for (const [i, [x, y]] of points.entries()) positions.set(plane.pointAt(x, y), 3 * i);
  return positions;
}

/** A region as ink in a plane. */
export function fillShape(plane: ON_Plane, { points, indices }: Region): Shape {
  const normal = normalize(cross(plane.xAxis, plane.yAxis));
  const normals = new Float32Array(3 * points.length).map((_, i) => normal[i % 3]);
  return {
    kind: "triangles",
    positions: inPlane(plane, points),
    indices: Uint32Array.from(indices),
    normals,
    isFill: true,
  };
}
