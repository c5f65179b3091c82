import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { meshVertexNormals } from "../../geometry/mesh/mesh-normals";
import { meshTriangles } from "../../geometry/mesh/mesh-triangles";
import { intervalFraction } from "../../math/vector";
import { meshGeometry } from "../../meshing/mesh-geometry";
import type { MeshingOptions } from "../../meshing/meshing-options";
import type { ReportProblem } from "./display-options";
import { meshPolygons } from "./mesh-polygons";
import { joinShapes, type Shape } from "./shape";

function unitNormals(mesh: ON_Mesh): Float32Array {
  if (mesh.normals?.length !== mesh.vertices.length) return meshVertexNormals(mesh);
  const normals = mesh.normals.slice();
  let computed: Float32Array | undefined;
  for (let i = 0; i < normals.length; i += 3) {
    const size = Math.sqrt(normals[i] ** 2 + normals[i + 1] ** 2 + normals[i + 2] ** 2);
    if (size > 1e-10 && size < 1e30) for (let axis = 0; axis < 3; axis++) normals[i + axis] /= size;
    else {
      computed ??= meshVertexNormals(mesh);
      normals.set(computed.subarray(i, i + 3), i);
    }
  }
  return normals;
}

function ownCoordinates(mesh: ON_Mesh): Float32Array | undefined {
  const { textureCoordinates, surfaceParameters, surfaceDomains, vertexCount } = mesh;
  if (textureCoordinates?.length === 2 * vertexCount) return textureCoordinates;
  if (surfaceParameters?.length !== 2 * vertexCount) return undefined;
  const uvs = new Float32Array(surfaceParameters.length);
  for (let i = 0; i < uvs.length; i++) {
    const domain = surfaceDomains[i & 1];
    uvs[i] = domain[0] < domain[1] ? intervalFraction(domain, surfaceParameters[i]) : surfaceParameters[i];
  }
  return uvs;
}

/** The triangles of anything that has an area: one shape for each look that its faces have. */
export function meshShapes(geometry: Readonly<ON_Geometry>, options: MeshingOptions, report: ReportProblem): Shape[] {
  const { meshes, failures } = meshGeometry(geometry, options);
  for (const { faceIndex, message } of failures) report("unmeshed-face", `it has no mesh. ${message}`, faceIndex);
  const alike = new Map<string, Shape[]>();
  for (const [i, mesh] of meshes.entries()) {
    const face = geometry.type === "ON_Brep" ? geometry.faces[i] : undefined;
    const indices = meshTriangles(mesh);
    if (mesh.faces.some((index) => index >= mesh.vertices.length / 3)) {
      report("missing-vertices", "faces of its mesh that lack a vertex are left out.", face && i);
    }
    if (indices.length === 0) continue;
    const colors = mesh.colors?.length === 4 * mesh.vertexCount ? mesh.colors : undefined;
    const look = { faceColor: face?.color, materialChannel: face?.materialChannel };
    const key = JSON.stringify([look, colors !== undefined]);
    const group = alike.get(key) ?? [];
    alike.set(key, group);
    group.push({
      kind: "triangles",
      positions: mesh.vertices,
      indices,
      normals: unitNormals(mesh),
      colors,
      uvs: ownCoordinates(mesh),
      hasOwnUvs: geometry.type === "ON_Mesh" && mesh.textureCoordinates?.length === 2 * mesh.vertexCount,
      polygons: () => meshPolygons(mesh),
      mappingTag: mesh.mappingTag,
      ...look,
    });
  }
  return [...alike.values()].map(joinShapes);
}
