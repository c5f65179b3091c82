import { ON_Plane, type ON_PlaneEquation } from "../../math/plane";
import { length, type ON_2dPoint, type ON_3dPoint, pointAtIndex, scale } from "../../math/vector";
import { type Ring, rectangleOf } from "./flat-shapes";
import { type Shape, unwelded } from "./shape";

/** What a plane leaves of a shape. */
export interface Cut {
  /** The shape itself if the plane takes nothing, and undefined if it takes all. */
  readonly kept: Shape | undefined;
  /** The ends of the segments along which triangles were cut, in pairs. */
  readonly section: readonly ON_3dPoint[];
}

/** Ends of a section that are this part of its size apart are joined. Render meshes are in single precision. */
const JOIN_RATIO = 1e-5;

/** Takes away what lies on the negative side of a plane. */
export function cutShape(shape: Shape, [a, b, c, d]: ON_PlaneEquation): Cut {
  const { positions, indices, kind, anchor } = shape;
  const heightOf = (x: number, y: number, z: number): number => {
    const height = a * x + b * y + c * z + d;
    // What lies in the plane stays, whatever the rounding.
    return Math.abs(height) < 1e-12 * (Math.abs(a * x) + Math.abs(b * y) + Math.abs(c * z)) ? 0 : height;
  };
  if (anchor || shape.text) {
    return { kept: heightOf(...(anchor ?? pointAtIndex(positions, 0))) >= 0 ? shape : undefined, section: [] };
  }
  const heights = new Float64Array(positions.length / 3).map((_, i) =>
    heightOf(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]),
  );
  if (heights.every((height) => height >= 0)) return { kept: shape, section: [] };
  if (!indices) {
    const picks = Uint32Array.from(heights.keys()).filter((i) => heights[i] >= 0);
    return { kept: picks.length > 0 ? unwelded(shape, picks) : undefined, section: [] };
  }
  // Each new vertex lies between two old ones, which are the same for one that stays.
  const blends: [from: number, to: number, part: number][] = [];
  const numbers = new Int32Array(heights.length).fill(-1);
  const kept: number[] = [];
  const cuts: number[] = [];
  const size = kind === "triangles" ? 3 : 2;
  for (let at = 0; at < indices.length; at += size) {
    const corners: number[] = [];
    for (let i = 0; i < size; i++) {
      const [from, to] = [indices[at + i], indices[at + ((i + 1) % size)]];
      if (heights[from] >= 0) {
        if (numbers[from] < 0) numbers[from] = blends.push([from, from, 0]) - 1;
        corners.push(numbers[from]);
      }
      if (heights[from] >= 0 === heights[to] >= 0 || (size === 2 && i === 1)) continue;
      const [inside, outside] = heights[from] >= 0 ? [from, to] : [to, from];
      corners.push(blends.push([inside, outside, heights[inside] / (heights[inside] - heights[outside])]) - 1);
      if (size === 3) cuts.push(blends.length - 1);
    }
    if (size === 2) kept.push(...corners);
    else for (let i = 2; i < corners.length; i++) kept.push(corners[0], corners[i - 1], corners[i]);
  }
  if (kept.length === 0) return { kept: undefined, section: [] };
  const blend = (values: ArrayLike<number>, width: number): Float64Array =>
    new Float64Array(width * blends.length).map((_, i) => {
      const [from, to, part] = blends[Math.floor(i / width)];
      const first = values[width * from + (i % width)];
      return first + part * (values[width * to + (i % width)] - first);
    });
  const points = blend(positions, 3);
  const normals = shape.normals && Float32Array.from(blend(shape.normals, 3));
  for (let i = 0; normals && i < blends.length; i++) {
    const normal = pointAtIndex(normals, i);
    normals.set(length(normal) > 1e-6 ? scale(normal, 1 / length(normal)) : [0, 0, 1], 3 * i);
  }
  return {
    kept: {
      ...shape,
      positions: points,
      indices: Uint32Array.from(kept),
      normals,
      colors: shape.colors && Uint8Array.from(blend(shape.colors, 4)),
      uvs: shape.uvs && Float32Array.from(blend(shape.uvs, 2)),
      imageCoordinates: shape.imageCoordinates?.map((uvs) => Float32Array.from(blend(uvs, 2))),
      contours: undefined,
      polygons: undefined,
    },
    section: cuts.map((i) => pointAtIndex(points, i)),
  };
}

/** The plane of an equation, facing the side that is cut away. */
export function planeOfCut([a, b, c, d]: ON_PlaneEquation): ON_Plane {
  return ON_Plane.fromNormal(scale([a, b, c], -d / (a * a + b * b + c * c)), [-a, -b, -c]);
}

/** The closed loops among the segments of a section, in its plane. */
export function loopsOf(plane: ON_Plane, section: readonly ON_3dPoint[]): Ring[] {
  const points = section.map((point): ON_2dPoint => {
    const [x, y] = plane.coordinatesOf(point);
    return [x, y];
  });
  const [left, bottom, right, top] = rectangleOf(points);
  const cell = JOIN_RATIO * Math.hypot(right - left, top - bottom);
  const cells = new Map<string, number>();
  const nodes = points.map(([x, y], i) => {
    const [column, row] = [Math.floor((x - left) / cell), Math.floor((y - bottom) / cell)];
    for (let near = 0; near < 9; near++) {
      const found = cells.get(`${column + (near % 3) - 1} ${row + Math.floor(near / 3) - 1}`);
      if (found !== undefined) return found;
    }
    cells.set(`${column} ${row}`, i);
    return i;
  });
  const endsAt = points.map((): number[] => []);
  const isUsed = nodes.map((node, end) => node === nodes[end ^ 1]);
  for (const [end, node] of nodes.entries()) if (!isUsed[end]) endsAt[node].push(end);
  return nodes.flatMap((start, first) => {
    const ring: ON_2dPoint[] = [];
    for (let end: number | undefined = first; end !== undefined && !isUsed[end]; ) {
      isUsed[end] = isUsed[end ^ 1] = true;
      ring.push(points[nodes[end]]);
      const node: number = nodes[end ^ 1];
      if (node === start) return [ring];
      end = endsAt[node].find((next) => !isUsed[next]);
    }
    return [];
  });
}
