import type { ON_BrepFace } from "../../geometry/brep/face";
import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { addFaceNormals, unitizeSums } from "../../geometry/mesh/mesh-normals";
import { trianglesOfFaces } from "../../geometry/mesh/mesh-triangles";
import { intervalFraction } from "../../math/vector";
import { meshingSteps } from "../../meshing/mesh-geometry";
import type { MeshingOptions } from "../../meshing/meshing-options";
import type { ReportProblem } from "./display-options";
import { meshPolygons } from "./mesh-polygons";
import { joining, type Shape } from "./shape";
import { converted, everyStretch, inStretches, type Sliced } from "./slices";

function* computedNormals({ vertices, faces }: ON_Mesh): Sliced<Float32Array> {
  const normals = new Float32Array(vertices.length);
  yield* inStretches(faces.length, (from, to) => addFaceNormals(vertices, faces.subarray(from, to), normals));
  yield* inStretches(normals.length, (from, to) => unitizeSums(normals.subarray(from, to)));
  return normals;
}

/** Returns false if some have no direction, and no `spare` ones stand in for them. */
function unitize(given: Float32Array, normals: Float32Array, from: number, to: number, spare?: Float32Array): boolean {
  for (let i = from; i < to; i += 3) {
    const x = given[i];
    const y = given[i + 1];
    const z = given[i + 2];
    const size = Math.sqrt(x * x + y * y + z * z);
    if (size > 1e-10 && size < 1e30) {
      normals[i] = x / size;
      normals[i + 1] = y / size;
      normals[i + 2] = z / size;
    } else if (spare) normals.set(spare.subarray(i, i + 3), i);
    else return false;
  }
  return true;
}

function* unitNormals(mesh: ON_Mesh): Sliced<Float32Array> {
  const given = mesh.normals;
  if (given?.length !== mesh.vertices.length) return yield* computedNormals(mesh);
  const normals = new Float32Array(given.length);
  let isWhole = true;
  yield* inStretches(given.length, (from, to) => (isWhole &&= unitize(given, normals, from, to)));
  const spare = isWhole ? undefined : yield* computedNormals(mesh);
  if (spare) yield* inStretches(given.length, (from, to) => unitize(given, normals, from, to, spare));
  return normals;
}

function* ownCoordinates(mesh: ON_Mesh): Sliced<Float32Array | undefined> {
  const { textureCoordinates, surfaceParameters, surfaceDomains, vertexCount } = mesh;
  if (textureCoordinates?.length === 2 * vertexCount) return textureCoordinates;
  if (surfaceParameters?.length !== 2 * vertexCount) return undefined;
  const uvs = new Float32Array(surfaceParameters.length);
  yield* inStretches(uvs.length, (from, to) => {
    for (let i = from; i < to; i++) {
      const domain = surfaceDomains[i & 1];
      uvs[i] = domain[0] < domain[1] ? intervalFraction(domain, surfaceParameters[i]) : surfaceParameters[i];
    }
  });
  return uvs;
}

function allBelow(indices: Uint32Array, count: number): boolean {
  for (let i = 0; i < indices.length; i++) if (indices[i] >= count) return false;
  return true;
}

/** Equal for faces that look alike. */
export function faceKey({ color, materialChannel }: ON_BrepFace): string {
  return `${materialChannel} ${color && [color.r, color.g, color.b, color.a]}`;
}

/** The triangles of anything that has an area: one shape for each look that its faces have. */
export function* meshShapes(
  geometry: Readonly<ON_Geometry>,
  options: MeshingOptions,
  report: ReportProblem,
): Sliced<Shape[]> {
  const { meshes, failures } = yield* meshingSteps(geometry, options);
  for (const { faceIndex, message } of failures) report("unmeshed-face", `it has no mesh. ${message}`, faceIndex);
  const alike = new Map<string, Shape[]>();
  for (const [i, mesh] of meshes.entries()) {
    const { faces, vertexCount } = mesh;
    const face = geometry.type === "ON_Brep" ? geometry.faces[i] : undefined;
    const indices = yield* converted(faces, (part) => trianglesOfFaces(part, vertexCount));
    if (!(yield* everyStretch(faces, (part) => allBelow(part, vertexCount)))) {
      report("missing-vertices", "faces of its mesh that lack a vertex are left out.", face && i);
    }
    if (indices.length === 0) continue;
    const colors = mesh.colors?.length === 4 * vertexCount ? mesh.colors : undefined;
    const key = `${face && faceKey(face)} ${!colors}`;
    const group = alike.get(key) ?? [];
    alike.set(key, group);
    group.push({
      kind: "triangles",
      positions: mesh.vertices,
      indices,
      normals: yield* unitNormals(mesh),
      colors,
      uvs: yield* ownCoordinates(mesh),
      hasOwnUvs: geometry.type === "ON_Mesh" && mesh.textureCoordinates?.length === 2 * vertexCount,
      polygons: () => meshPolygons(mesh),
      mappingTag: mesh.mappingTag,
      faceColor: face?.color,
      materialChannel: face?.materialChannel,
    });
    yield;
  }
  const shapes: Shape[] = [];
  for (const group of alike.values()) shapes.push(yield* joining(group));
  return shapes;
}
