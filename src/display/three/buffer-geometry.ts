import { BufferAttribute, BufferGeometry } from "three";
import { checkMethods, refuse } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { meshVertexNormals } from "../../geometry/mesh/mesh-normals";
import { meshTriangles } from "../../geometry/mesh/mesh-triangles";
import { polygonMesh } from "../../mesh-formats/polygon-mesh";
import { checkedIndices, type DrawnArrays, trianglesOf } from "../../mesh-formats/primitive";
import { checkMesh } from "../../modeling/meshes/mesh-parts";
import { isA } from "../../realms";
import { vertexColorsOf } from "../scene/from-linear";
import { linearColors } from "../scene/vertex-arrays";

/** Through the getters, which know about interleaved, normalized and half-precision values. */
function valuesOf(geometry: BufferGeometry, name: string, width: number): Float64Array | undefined {
  const attribute = geometry.getAttribute(name);
  if (!attribute) return undefined;
  const getters = (["getX", "getY", "getZ", "getW"] as const).slice(0, Math.min(width, attribute.itemSize));
  const values = new Float64Array(width * Math.floor(attribute.count));
  for (const [k, getter] of getters.entries()) {
    for (let i = 0; width * i < values.length; i++) values[width * i + k] = attribute[getter](i);
  }
  return values;
}

export function drawnArrays(geometry: BufferGeometry): DrawnArrays {
  const width = geometry.getAttribute("color")?.itemSize === 4 ? 4 : 3;
  const linear = valuesOf(geometry, "color", width);
  return {
    positions: valuesOf(geometry, "position", 3) ?? new Float64Array(0),
    normals: valuesOf(geometry, "normal", 3),
    colors: linear && vertexColorsOf(linear, width),
    uvs: valuesOf(geometry, "uv", 2),
  };
}

/** The part of the indices that is both in the draw range and in a group. */
export function drawnRange(
  indices: Int32Array,
  { drawRange }: BufferGeometry,
  group: { start: number; count: number } = drawRange,
): Int32Array {
  const end = Math.min(drawRange.start + drawRange.count, group.start + group.count);
  return indices.subarray(Math.max(drawRange.start, group.start), end);
}

/** A valid mesh of a geometry's triangles, with its normals, colours and texture coordinates. Nothing is turned. */
export function meshFromBufferGeometry(geometry: BufferGeometry): ON_Mesh {
  checkMethods(geometry, "geometry", "getAttribute", "getIndex");
  const arrays = drawnArrays(geometry);
  const indices = drawnRange(checkedIndices(arrays, geometry.getIndex()?.array, "The geometry"), geometry);
  if (indices.length % 3 > 0) refuse(indices.length, "The number of the geometry's corners", "a multiple of 3");
  const isSingle = !isA(geometry.getAttribute("position")?.array, Float64Array);
  const positions = isSingle ? new Float32Array(arrays.positions) : arrays.positions;
  const { mesh } = polygonMesh(trianglesOf({ ...arrays, positions }, indices));
  if (!mesh) throw new OpenNurbsError("invalid-argument", "The geometry has no triangle with three distinct corners.");
  return mesh;
}

/**
 * A mesh as an indexed geometry with normals, in the mesh's own axes and in single precision. For a model far from the
 * origin use {@link modelToThree}, which centres each geometry.
 */
export function meshToBufferGeometry(mesh: ON_Mesh): BufferGeometry {
  checkMesh(mesh);
  const { vertices, normals, colors, textureCoordinates: uvs } = mesh;
  const geometry = new BufferGeometry()
    .setIndex(new BufferAttribute(meshTriangles(mesh), 1))
    .setAttribute("position", new BufferAttribute(new Float32Array(vertices), 3))
    .setAttribute("normal", new BufferAttribute(normals?.length ? normals.slice() : meshVertexNormals(mesh), 3));
  if (colors?.length) geometry.setAttribute("color", new BufferAttribute(linearColors(colors), 3, true));
  if (uvs?.length) geometry.setAttribute("uv", new BufferAttribute(uvs.slice(), 2));
  return geometry;
}
