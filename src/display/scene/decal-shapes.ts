import {
  addScaled,
  cross,
  dot,
  lerp,
  normalize,
  type ON_2dPoint,
  type ON_3dPoint,
  type ON_3dVector,
  type ON_Interval,
  pointAtIndex,
  subtract,
} from "../../math/vector";
import type { ON_Decal } from "../../render-content/objects/decals";
import type { Shape } from "./shape";

const TURN = 2 * Math.PI;

/** A corner of a triangle, and its place on the decal, which spans the unit square. */
interface Corner {
  readonly point: ON_3dPoint;
  readonly normal: ON_3dVector;
  readonly place: ON_2dPoint;
}

/** Places a triangle on a decal: not at all if it faces away, and more than once across the seam of a turn. */
type Projection = (corners: readonly Corner[], facing: ON_3dVector) => ON_2dPoint[][];

const fraction = (value: number, [start, end]: ON_Interval): number => (value - start) / (end - start);

function planar({ origin, vectorAcross, vectorUp, projection }: ON_Decal): Projection {
  const normal = cross(vectorAcross, vectorUp);
  const [toU, toV, size] = [cross(vectorUp, normal), cross(normal, vectorAcross), dot(normal, normal)];
  const side = { forward: 1, backward: -1, both: 0, none: 0 }[projection];
  const placeOf = (offset: ON_3dVector): ON_2dPoint => [dot(offset, toU) / size, dot(offset, toV) / size];
  return (corners, facing) =>
    side && side * dot(facing, normal) <= 0 ? [] : [corners.map(({ point }) => placeOf(subtract(point, origin)))];
}

function round(decal: ON_Decal): Projection {
  const z = normalize(decal.vectorUp);
  const y = normalize(cross(z, decal.vectorAcross));
  const x = cross(y, z);
  const isSphere = decal.mapping === "spherical";
  const orAll = (sweep: ON_Interval, all: ON_Interval): ON_Interval => (sweep[0] === sweep[1] ? all : sweep);
  const [start, end] = orAll(decal.horizontalSweep, [0, TURN]);
  const around: ON_Interval = [start, end < start ? end + TURN : end];
  const along = isSphere
    ? orAll(decal.verticalSweep, [-TURN / 4, TURN / 4])
    : ([-decal.height / 2, decal.height / 2] as const);
  const nearest = (angle: number, to: number): number => angle + TURN * Math.round((to - angle) / TURN);
  return (corners, facing) => {
    const offsets = corners.map(({ point }) => subtract(point, decal.origin));
    const middle = lerp(lerp(offsets[0], offsets[1], 0.5), offsets[2], 1 / 3);
    const outward = dot(facing, normalize(isSphere ? middle : addScaled(middle, z, -dot(middle, z))));
    // The caps of a cylinder face neither way.
    if (!((decal.mapToInside ? -outward : outward) > 1e-3)) return [];
    const angleOf = (offset: ON_3dVector): number => Math.atan2(dot(offset, y), dot(offset, x));
    const center = nearest(angleOf(middle), (around[0] + around[1]) / 2);
    const places = offsets.map((offset): ON_2dPoint => {
      const [height, reach] = [dot(offset, z), Math.hypot(dot(offset, x), dot(offset, y))];
      // A pole has every angle.
      const angle = reach > 1e-9 * Math.abs(height) ? nearest(angleOf(offset), center) : center;
      return [angle, fraction(isSphere ? Math.atan2(height, reach) : height, along)];
    });
    const across = (angle: number): number =>
      decal.mapToInside ? 1 - fraction(angle, around) : fraction(angle, around);
    return [-TURN, 0, TURN].map((shift) => places.map(([angle, v]): ON_2dPoint => [across(angle + shift), v]));
  };
}

function projectionOf(decal: ON_Decal): Projection {
  if (decal.mapping === "planar") return planar(decal);
  if (decal.mapping !== "uv") return round(decal);
  return (corners) => [corners.map(({ place: [u, v] }) => [fraction(u, decal.uBounds), fraction(v, decal.vBounds)])];
}

/** The part of a convex polygon where `inside`, which is linear, is above 0. */
function clipped(polygon: readonly Corner[], inside: (place: ON_2dPoint) => number): Corner[] {
  if (!polygon.some(({ place }) => inside(place) > 0)) return [];
  return polygon.flatMap((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const [a, b] = [inside(from.place), inside(to.place)];
    const kept = a >= 0 ? [from] : [];
    if (!(a * b < 0)) return kept;
    const t = a / (a - b);
    const [u, v] = lerp([...from.place, 0], [...to.place, 0], t);
    return [
      ...kept,
      { point: lerp(from.point, to.point, t), normal: normalize(lerp(from.normal, to.normal, t)), place: [u, v] },
    ];
  });
}

const SIDES: readonly ((place: ON_2dPoint) => number)[] = [([u]) => u, ([u]) => 1 - u, ([, v]) => v, ([, v]) => 1 - v];

/**
 * The parts of some triangles that a decal covers, with their places on it as `uvs`. They stand off both sides of the
 * surface by `lift`, since neither glTF nor three.js can lay one image over another.
 */
export function decalShape(triangles: Shape, decal: ON_Decal, lift: number): Shape | undefined {
  const project = projectionOf(decal);
  const { positions, uvs } = triangles;
  const [indices, normals] = [triangles.indices as Uint32Array, triangles.normals as Float32Array];
  const out = { positions: [] as number[], normals: [] as number[], uvs: [] as number[], indices: [] as number[] };
  const emit = (polygon: readonly Corner[], side: number): void => {
    const first = out.positions.length / 3;
    for (const { point, normal, place } of polygon) {
      out.positions.push(...addScaled(point, normal, side * lift));
      out.normals.push(...normal);
      out.uvs.push(...place);
    }
    for (let i = 2; i < polygon.length; i++) out.indices.push(first, first + i - 1, first + i);
  };
  for (let first = 0; first < indices.length; first += 3) {
    const corners = Array.from(
      indices.subarray(first, first + 3),
      (i): Corner => ({
        point: pointAtIndex(positions, i),
        normal: pointAtIndex(normals, i),
        place: [uvs?.[2 * i] ?? 0, uvs?.[2 * i + 1] ?? 0],
      }),
    );
    const facing = normalize(lerp(lerp(corners[0].normal, corners[1].normal, 0.5), corners[2].normal, 1 / 3));
    for (const places of project(corners, facing)) {
      if (!places.flat().every(Number.isFinite)) continue;
      const polygon = SIDES.reduce(
        clipped,
        corners.map((corner, i) => ({ ...corner, place: places[i] })),
      );
      if (polygon.length >= 3) for (const side of [1, -1]) emit(polygon, side);
    }
  }
  if (out.indices.length === 0) return undefined;
  return {
    kind: "triangles",
    positions: Float64Array.from(out.positions),
    normals: Float32Array.from(out.normals),
    uvs: Float32Array.from(out.uvs),
    indices: Uint32Array.from(out.indices),
  };
}
