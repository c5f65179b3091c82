import { OpenNurbsError } from "../errors";
import type { ON_Geometry } from "../geometry/geometry";
import type { MeshImport } from "./mesh-import";
import type { Polygons } from "./polygon-mesh";
import { MAX_COORDINATE } from "./text-lines";
import { cloudAt, polylineThrough } from "./wires";

/** How indices are drawn, in the order of WebGL's and glTF's numbers. */
export const DRAW_MODES = ["points", "lines", "line-loop", "line-strip", "triangles", "strip", "fan"] as const;

/** Vertices as a graphics card takes them. */
export interface DrawnArrays {
  readonly positions: Float32Array | Float64Array;
  readonly normals?: ArrayLike<number>;
  readonly colors?: Uint8Array;
  readonly uvs?: ArrayLike<number>;
}

/** The indices to draw, once they and the vertices are known to be sound. Without any, the vertices are taken in order. */
export function checkedIndices(arrays: DrawnArrays, indices: ArrayLike<number> | undefined, what: string): Int32Array {
  const fail = (fault: string): never => {
    throw new OpenNurbsError("invalid-data", `${what} ${fault}.`);
  };
  const { positions, normals, colors, uvs } = arrays;
  const count = positions.length / 3;
  const counts = [normals && normals.length / 3, colors && colors.length / 4, uvs && uvs.length / 2];
  if (counts.some((other = count) => other < count)) fail("has an attribute with fewer values than vertices");
  const result = new Int32Array(indices ? indices.length : count);
  for (let i = 0; i < result.length; i++) {
    const index = indices ? indices[i] : i;
    if (index >>> 0 !== index || index >= count) fail(`names the vertex ${index} at index ${i}, but has ${count}`);
    for (let k = 3 * index; k < 3 * index + 3; k++) {
      if (!(Math.abs(positions[k]) <= MAX_COORDINATE)) fail(`has the coordinate ${positions[k]} at vertex ${index}`);
    }
    result[i] = index;
  }
  return result;
}

export function trianglesOf({ positions, normals, colors, uvs }: DrawnArrays, corners: Int32Array): Polygons {
  const [n, c, t] = [normals, colors, uvs].map((values) => values && { values });
  return { positions, corners, normals: n, colors: c, textureCoordinates: t };
}

/** Segments that follow on from each other make one run. */
function runsOf(indices: Int32Array): number[][] {
  const runs: number[][] = [];
  for (let i = 0; i + 1 < indices.length; i += 2) {
    if (indices[i] === indices[i - 1]) runs[runs.length - 1].push(indices[i + 1]);
    else runs.push([indices[i], indices[i + 1]]);
  }
  return runs;
}

/** The mesh, polylines or cloud that one draw call shows. */
export function drawnGeometry(
  target: MeshImport,
  arrays: DrawnArrays,
  indices: Int32Array,
  mode: (typeof DRAW_MODES)[number],
): ON_Geometry[] {
  const { positions, colors } = arrays;
  if (indices.length === 0) return [];
  if (mode === "points") return [cloudAt(positions, indices, colors) ?? []].flat();
  if (mode.startsWith("line")) {
    const runs = mode === "lines" ? runsOf(indices) : [[...indices, ...(mode === "line-loop" ? [indices[0]] : [])]];
    return runs.flatMap((run) => polylineThrough(positions, run) ?? []);
  }
  let corners = indices;
  if (mode !== "triangles") {
    corners = new Int32Array(3 * Math.max(0, indices.length - 2));
    for (let i = 0; i + 2 < indices.length; i++) {
      // Every other triangle of a strip runs the wrong way.
      const order = mode === "fan" ? [0, i + 1, i + 2] : i & 1 ? [i, i + 2, i + 1] : [i, i + 1, i + 2];
      for (let k = 0; k < 3; k++) corners[3 * i + k] = indices[order[k]];
    }
  } else if (indices.length % 3 > 0) target.leaveOut("indices that make no whole triangle");
  return [target.mesh(trianglesOf(arrays, corners)) ?? []].flat();
}
