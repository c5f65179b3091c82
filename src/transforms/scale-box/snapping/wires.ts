// The curves and edges of geometry, as Bézier spans.
import { isAnnotation } from "../../../geometry/annotations/annotation";
import type { ON_Brep } from "../../../geometry/brep/brep";
import { brepFromSurface } from "../../../geometry/brep/create-brep";
import { usedPartOf } from "../../../geometry/brep/part-curves";
import { isCurve, type ON_Curve } from "../../../geometry/curves/curve";
import { isReference } from "../../../geometry/curves/poly-curve";
import { brepFromExtrusion } from "../../../geometry/extrusion/extrusion-brep";
import type { ON_Geometry } from "../../../geometry/geometry";
import type { ON_Mesh } from "../../../geometry/mesh/mesh";
import { isSurface } from "../../../geometry/surfaces/surface";
import { ON_Plane } from "../../../math/plane";
import { ON_Xform } from "../../../math/xform";
import { firstSides, nextCorner } from "../../../modeling/meshes/mesh-topology";
import { isA } from "../../../realms";
import { transformGeometry } from "../../transform-geometry";
import type { Bezier } from "./bezier";
import { addCurve, addSpline } from "./spans";
import { visitLimitEdges } from "./subd-edges";

/** A curve or an edge. */
export interface Wire {
  readonly spans: readonly Bezier[];
  /** Whether its ends may stop short of another curve, by the tolerance, and still meet it. */
  readonly isOpen: boolean;
}

const UNIFORM_KNOTS = /* @__PURE__ */ Float64Array.of(-2, -1, 0, 1, 2, 3);

/** The curves or edges of geometry, but for those of a mesh. */
export function wiresOf(geometry: ON_Geometry): Wire[] {
  if (isCurve(geometry)) return wireOf(geometry);
  if (isSurface(geometry)) return edgesOf(brepFromSurface(geometry));
  if (isAnnotation(geometry)) return [];
  switch (geometry.type) {
    case "ON_Brep":
      return edgesOf(geometry);
    case "ON_Extrusion":
      return edgesOf(brepFromExtrusion(geometry));
    case "ON_Hatch": {
      const xform = ON_Xform.planeToPlane(ON_Plane.worldXY, geometry.plane);
      return geometry.loops.flatMap(({ curve }) => wireOf(transformGeometry(curve, xform)));
    }
    case "ON_SubD": {
      const spans: Bezier[] = [];
      visitLimitEdges(
        geometry,
        (controlPoints) => addSpline(spans, { dimension: 3, isRational: false, controlPoints }, 4, UNIFORM_KNOTS),
        ([ax, ay, az, bx, by, bz]) => spans.push([ax, ay, az, 1, bx, by, bz, 1]),
      );
      return [{ spans, isOpen: false }];
    }
    case "ON_Mesh":
    case "ON_Point":
    case "ON_TextDot":
    case "ON_PointGrid":
    case "ON_PointCloud":
    case "ON_DetailView":
    case "ON_NurbsCage":
    case "ON_MorphControl":
    case "ON_InstanceRef":
    case "ON_Light":
    case "OpaqueObject":
      return [];
  }
}

function edgesOf({ edges, edgeCurves }: ON_Brep): Wire[] {
  return edges.flatMap((edge) => {
    const curve = edge.deleted ? undefined : usedPartOf(edgeCurves, edge);
    return curve ? wireOf(curve) : [];
  });
}

function wireOf(curve: ON_Curve): Wire[] {
  if (isReference(curve)) return [];
  const spans: Bezier[] = [];
  addCurve(spans, curve);
  return [{ spans, isOpen: !curve.isClosed }];
}

/** The edges of a mesh, each once and as six numbers. Those inside an n-gon are not drawn, and are left out. */
export function meshEdges({ vertices, vertexCount, faces, ngons }: ON_Mesh): Float32Array | Float64Array {
  const firsts = firstSides(
    faces,
    new Uint32Array(vertexCount).map((_, i) => i),
  );
  const ngonOf = new Uint32Array(faces.length >> 2);
  for (const [i, { faceIndices }] of ngons.entries()) for (const face of faceIndices) ngonOf[face] = i + 1;
  let count = 0;
  for (let side = 0; side < firsts.length; side++) {
    const first = firsts[side];
    if (first === side) count++;
    else if (first >= 0 && firsts[first] >= 0 && ngonOf[side >> 2] > 0 && ngonOf[side >> 2] === ngonOf[first >> 2]) {
      firsts[first] = -1;
      count--;
    }
  }
  const ends = isA(vertices, Float32Array) ? new Float32Array(6 * count) : new Float64Array(6 * count);
  for (let side = 0, at = 0; at < ends.length; side++) {
    if (firsts[side] !== side) continue;
    for (let k = 0; k < 3; k++) ends[at++] = vertices[3 * faces[side] + k];
    for (let k = 0; k < 3; k++) ends[at++] = vertices[3 * faces[nextCorner(side)] + k];
  }
  return ends;
}
