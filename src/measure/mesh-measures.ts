import type { ON_Mesh } from "../geometry/mesh/mesh";
import { BoxBuilder } from "../math/bounding-box";
import type { ON_Xform } from "../math/xform";
import { hasAllCorners } from "../modeling/meshes/mesh-parts";
import { firstSides } from "../modeling/meshes/mesh-topology";
import { firstAtPlace } from "../modeling/meshes/same-vertices";
import { MomentFrame, type ShapeMeasures } from "./moments";
import { recentredPoints } from "./recentre";
import { type FaceEdges, findShells, ShellSums, type TriangleSink } from "./shells";

/** Calls `visit` for each triangle of a face. A quad is split as `meshTriangles` does. */
export function forEachTriangle(mesh: ON_Mesh, face: number, visit: (a: number, b: number, c: number) => void): void {
  const { faces, vertexCount } = mesh;
  const [a, b, c, d] = [faces[4 * face], faces[4 * face + 1], faces[4 * face + 2], faces[4 * face + 3]];
  if (!(a < vertexCount && c < vertexCount)) return;
  if (b < vertexCount) visit(a, b, c);
  if (d !== c && d < vertexCount) visit(a, c, d);
}

export function meshMeasures(mesh: ON_Mesh, stretch: ON_Xform | undefined): ShapeMeasures {
  // Vertices that no face uses may lie anywhere.
  const box = new BoxBuilder();
  const { vertices, vertexCount } = mesh;
  for (const i of mesh.faces) if (i < vertexCount) box.add(vertices[3 * i], vertices[3 * i + 1], vertices[3 * i + 2]);
  const frame = new MomentFrame(box.toBox(), stretch);
  const points = recentredPoints(vertices, frame.origin);
  const edges = edgesOf(mesh);
  const sums = new ShellSums(edges && findShells(edges), frame);
  const triangulate = (add: TriangleSink): void => {
    for (let face = 0; face < mesh.faceCount; face++)
      forEachTriangle(mesh, face, (a, b, c) => add(face, points, a, b, c));
  };
  triangulate((face, _points, a, b, c) => sums.addTriangle(face, points, a, b, c));
  return sums.measures(triangulate);
}

/** Vertices at one place count as one. Undefined if a face lacks a vertex. */
function edgesOf({ vertices, faces, faceCount, vertexCount }: ON_Mesh): FaceEdges | undefined {
  const places = firstAtPlace(vertices);
  const firsts = firstSides(faces, places);
  const faceStarts = new Uint32Array(faceCount + 1);
  const faceEdges = new Uint32Array(faces.length);
  let count = 0;
  for (let face = 0; face < faceCount; face++) {
    if (!hasAllCorners(faces, 4 * face, vertexCount)) return undefined;
    for (let side = 4 * face; side < 4 * face + 4; side++) {
      const first = firsts[side];
      if (first >= 0) faceEdges[count++] = 2 * first + Number(places[faces[side]] !== places[faces[first]]);
    }
    faceStarts[face + 1] = count;
  }
  return { faceStarts, faceEdges: faceEdges.subarray(0, count), edgeCount: faces.length };
}
