import { checkOptions } from "../../checks/options";
import { checkBoolean } from "../../checks/values";
import { ON_Brep } from "../../geometry/brep/brep";
import { addEdge, type EdgeUse, untrimmedFace } from "../../geometry/brep/face-plans";
import { type BrepEdgePlan, type BrepFacePlan, linkTopology } from "../../geometry/brep/link-topology";
import { ON_LineCurve } from "../../geometry/curves/line-curve";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { ON_NurbsSurface } from "../../geometry/surfaces/nurbs-surface";
import { add, cross, distance, dot, type ON_3dPoint, pointAtIndex, subtract, ZERO_TOLERANCE } from "../../math/vector";
import { refuseShape } from "../arguments";
import { mendFaces } from "../meshes/clean-mesh";
import { soundCopy } from "../meshes/mesh-parts";
import { firstAtPlace } from "../meshes/same-vertices";

/** Options of {@link brepFromMesh}. */
export interface BrepFromMeshOptions {
  /** A triangle is half of a parallelogram (the default), or else a whole surface with one side collapsed. */
  trimmedTriangles?: boolean;
}

/** The surface with four corners in turn, with parameters that are about lengths. */
function patch([a, b, c, d]: readonly ON_3dPoint[]): ON_NurbsSurface {
  const [width, height] = [Math.max(distance(a, b), distance(d, c)), Math.max(distance(a, d), distance(b, c))];
  return new ON_NurbsSurface({
    knots: [Float64Array.of(0, width), Float64Array.of(0, height)],
    controlPoints: Float64Array.of(...a, ...d, ...b, ...c),
  });
}

function faceOf(corners: readonly ON_3dPoint[], uses: readonly EdgeUse[], trimmed: boolean): BrepFacePlan {
  const [a, b, c, d = trimmed ? add(a, subtract(c, b)) : c] = corners;
  const { surface, loops } = untrimmedFace(patch([a, b, c, d]), [undefined, undefined, undefined, undefined]);
  const [south, east, north, west] = loops[0];
  const diagonal = new ON_LineCurve({ from: north.curve.startPoint, dimension: 2, domain: [0, distance(c, a)] });
  const sides = corners.length === 4 ? loops[0] : [south, east, trimmed ? { curve: diagonal } : west];
  const loop = sides.map((side, i) => ({ ...side, ...uses[i] }));
  return { surface, loops: [corners.length === 4 || trimmed ? loop : [loop[0], loop[1], north, loop[2]]] };
}

/** The corner at which a quad caves in, or -1. A surface through such corners would fold over. */
function hollowCorner(corners: readonly ON_3dPoint[]): number {
  const normal = cross(subtract(corners[2], corners[0]), subtract(corners[3], corners[1]));
  return corners.findIndex(
    (corner, i) =>
      dot(normal, cross(subtract(corners[(i + 1) % 4], corner), subtract(corners[(i + 3) % 4], corner))) < 0,
  );
}

/**
 * A brep with a face for each face of a mesh, joined where their vertices coincide. Collapsed faces are left out, and
 * a concave quad makes two triangles.
 */
export function brepFromMesh(mesh: ON_Mesh, options: BrepFromMeshOptions = {}): ON_Brep {
  checkOptions(options, { trimmedTriangles: checkBoolean });
  const copy = soundCopy(mesh);
  const places = firstAtPlace(copy.vertices, 2 * ZERO_TOLERANCE);
  mendFaces(copy, places);
  if (copy.faceCount === 0) refuseShape("The mesh has no face to make a brep from.");
  const pointOf = (index: number): ON_3dPoint => pointAtIndex(copy.vertices, index);
  const edges: BrepEdgePlan[] = [];
  const edgeIndices = new Map<number, number>();
  const useOf = (from: number, to: number): EdgeUse => {
    const [low, high] = from < to ? [from, to] : [to, from];
    const key = low * places.length + high;
    const edgeIndex = edgeIndices.get(key) ?? addEdge(edges, ON_LineCurve.fromPoints(pointOf(low), pointOf(high)));
    edgeIndices.set(key, edgeIndex);
    return { edgeIndex, edgeReversed: from > to };
  };
  const faces: BrepFacePlan[] = [];
  for (let at = 0; at < copy.faces.length; at += 4) {
    const all = [...new Set(copy.faces.subarray(at, at + 4))].map((index) => places[index]);
    const hollow = all.length === 4 ? hollowCorner(all.map(pointOf)) : -1;
    const parts = hollow < 0 ? [all] : [0, 2].map((first) => [0, 1, 2].map((i) => all[(hollow + first + i) % 4]));
    for (const corners of parts) {
      const uses = corners.map((from, i) => useOf(from, corners[(i + 1) % corners.length]));
      faces.push(faceOf(corners.map(pointOf), uses, options.trimmedTriangles ?? true));
    }
  }
  return linkTopology(new ON_Brep(), { edges, faces });
}
