import { ON_Mesh } from "../geometry/mesh/mesh";
import { normalsOf } from "../geometry/mesh/mesh-arrays";
import { meshVertexNormals } from "../geometry/mesh/mesh-normals";
import { compactMesh } from "../modeling/meshes/clean-mesh";
import { isA } from "../realms";
import { polygonFaces } from "./polygon-faces";
import { splitVertices } from "./split-vertices";

/** Values for each position, or, with `indices`, for each corner. The index -1 gives zeros. */
export interface Channel {
  readonly values: ArrayLike<number>;
  readonly indices?: Int32Array;
}

/** A mesh as other formats hold it. The reader has checked every index and position. */
export interface Polygons {
  readonly positions: Float32Array | Float64Array;
  readonly corners: Int32Array;
  /** The number of corners of each polygon. Without it, all are triangles. */
  readonly sizes?: Int32Array;
  readonly normals?: Channel;
  /** Red, green, blue and opacity, as bytes. */
  readonly colors?: Channel;
  readonly textureCoordinates?: Channel;
}

function gather<T extends Float32Array | Float64Array | Uint8Array>(
  type: new (length: number) => T,
  width: number,
  values: ArrayLike<number>,
  indices: Int32Array,
): T {
  const result = new type(width * indices.length);
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] >= 0) for (let k = 0; k < width; k++) result[width * i + k] = values[width * indices[i] + k];
  }
  return result;
}

/** Unit normals. Those that have no direction are worked out from the faces. */
function soundNormals(mesh: ON_Mesh, given: Float32Array): Float32Array | undefined {
  const normals = normalsOf(given);
  if (normals) return normals;
  const computed = meshVertexNormals(mesh);
  for (let i = 0; i < given.length; i += 3) {
    const size = Math.hypot(given[i], given[i + 1], given[i + 2]);
    if (size > 0 && size < Infinity) for (let k = i; k < i + 3; k++) computed[k] = given[k] / size;
  }
  return computed;
}

/** The mesh, or a copy without the vertices that collapsed faces have left behind. */
export function withoutUnused(mesh: ON_Mesh): ON_Mesh {
  const { faces } = mesh;
  const used = new Uint8Array(mesh.vertexCount);
  for (let i = 0; i < faces.length; i++) used[faces[i]] = 1;
  return used.includes(0) ? compactMesh(mesh) : mesh;
}

/** A valid mesh with only the vertices that the polygons use, unless all of them have collapsed. */
export function polygonMesh(polygons: Polygons): { mesh: ON_Mesh | undefined; collapsed: number } {
  const { positions, normals, colors, textureCoordinates } = polygons;
  const seams = [normals, colors, textureCoordinates].flatMap((channel) => (channel?.indices ? [channel.indices] : []));
  const split = splitVertices(polygons.corners, seams);
  const vertices = isA(positions, Float32Array)
    ? gather(Float32Array, 3, positions, split.positions)
    : gather(Float64Array, 3, positions, split.positions);
  const { faces, ngons, collapsed } = polygonFaces(vertices, split.corners, polygons.sizes);
  if (faces.length === 0) return { mesh: undefined, collapsed };
  const sources = ({ indices }: Channel): Int32Array =>
    indices ? split.firstCorners.map((corner) => indices[corner]) : split.positions;
  const mesh = Object.assign(new ON_Mesh(), { vertices, faces, ngons });
  if (normals) mesh.normals = soundNormals(mesh, gather(Float32Array, 3, normals.values, sources(normals)));
  if (colors) mesh.colors = gather(Uint8Array, 4, colors.values, sources(colors));
  if (textureCoordinates) {
    const uvs = gather(Float32Array, 2, textureCoordinates.values, sources(textureCoordinates));
    for (let i = 0; i < uvs.length; i++) if (!Number.isFinite(uvs[i])) uvs[i] = 0;
    mesh.textureCoordinates = uvs;
  }
  const mayHaveLostCorners = collapsed > 0 || polygons.sizes?.some((size) => size > 3);
  return { mesh: mayHaveLostCorners ? withoutUnused(mesh) : mesh, collapsed };
}
