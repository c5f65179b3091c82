import type { ON_Mesh } from "../geometry/mesh/mesh";
import { BoxBuilder } from "../math/bounding-box";
import { add, cross, dot, length, type ON_3dPoint, pointAtIndex, scale, subtract } from "../math/vector";
import type { ON_Xform } from "../math/xform";
import { hasAllCorners } from "../modeling/meshes/mesh-parts";
import { firstSides } from "../modeling/meshes/mesh-topology";
import { firstAtPlace } from "../modeling/meshes/same-vertices";
import { MomentFrame, type ShapeMeasures } from "./moments";
import { recentredPoints } from "./recentre";
import { boxEnclosure, type FaceEdges, findShells, ShellSums } from "./shells";

/** A winding number is 1 inside a shell, 0 outside, and a half on it. */
const INSIDE_WINDING = 0.75;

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
  const shells = edges && findShells(edges);
  const sums = new ShellSums(shells, frame);
  for (let face = 0; face < mesh.faceCount; face++) {
    forEachTriangle(mesh, face, (a, b, c) => sums.addTriangle(face, points, a, b, c));
  }
  return sums.measures((faces) => {
    const cornersOf = (face: number): ON_3dPoint[] =>
      [0, 1, 2].map((i) => pointAtIndex(points, mesh.faces[4 * face + i]));
    const boxes = faces.map((shell) => new BoxBuilder().addPoints(shell.flatMap(cornersOf).flat()).toBox());
    const mayEnclose = boxEnclosure(boxes);
    return (outer, inner) => {
      if (!mayEnclose(outer, inner)) return false;
      const middle = scale(cornersOf(faces[inner][0]).reduce(add), 1 / 3);
      let angle = 0;
      for (const face of faces[outer]) {
        forEachTriangle(mesh, face, (...corners) => {
          const [a, b, c] = corners.map((corner) => subtract(pointAtIndex(points, corner), middle));
          angle += (shells?.sides[face] ?? 1) * solidAngle(a, b, c);
        });
      }
      return Math.abs(angle) > INSIDE_WINDING * 4 * Math.PI;
    };
  });
}

/** The signed solid angle of a triangle as seen from the origin, after Van Oosterom and Strackee. */
function solidAngle(a: ON_3dPoint, b: ON_3dPoint, c: ON_3dPoint): number {
  const [la, lb, lc] = [length(a), length(b), length(c)];
  return 2 * Math.atan2(dot(a, cross(b, c)), la * lb * lc + dot(a, b) * lc + dot(b, c) * la + dot(c, a) * lb);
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
