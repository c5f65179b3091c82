import {
  brepFromExtrusion,
  brepFromSurface,
  closestPoint,
  curveOfEdge,
  isSurface,
  type ModelObject,
  meshGeometry,
  type ON_3dPoint,
  type ON_Brep,
  type ON_Geometry,
  type ON_Mesh,
  ON_Plane,
  type ONX_Model,
  recognizeLine,
  recognizePlane,
  type SceneLeaf,
  surfaceFrameAt,
  walkScene,
} from "opennurbs-ts";
import { Ray, Vector3 } from "three";

export interface Line {
  readonly origin: ON_3dPoint;
  readonly direction: ON_3dPoint;
}

interface Hit {
  readonly leaf: SceneLeaf;
  /** In the coordinates of the leaf, as are the corners of the mesh's face. */
  readonly point: Vector3;
  readonly corners: readonly Vector3[];
  readonly distance: number;
}

/** An origin and a point along each of two axes. Unlike a plane, these can be mapped by any transformation. */
type Tripod = readonly [ON_3dPoint, ON_3dPoint, ON_3dPoint];

const vector = (point: ON_3dPoint): Vector3 => new Vector3(...point);

function* hitsOn(leaf: SceneLeaf, { vertices, faces }: ON_Mesh, ray: Ray): Generator<Hit> {
  const corners = [0, 1, 2, 3].map(() => new Vector3());
  const [a, b, c, d] = corners;
  const point = new Vector3();
  for (let face = 0; face < faces.length; face += 4) {
    for (let i = 0; i < 4; i++) corners[i].fromArray(vertices, 3 * faces[face + i]);
    if (!ray.intersectTriangle(a, b, c, false, point) && !ray.intersectTriangle(a, c, d, false, point)) continue;
    const own = corners.slice(0, c.equals(d) ? 3 : 4).map((corner) => corner.clone());
    // The direction has the length that a unit of the world has here, so hits in different blocks compare.
    const distance = point.distanceTo(ray.origin) / ray.direction.length();
    yield { leaf, point: point.clone(), corners: own, distance };
  }
}

/** Starts at the squarest corner, which for half of a rectangle is not on the diagonal. */
function meshTripod({ corners }: Hit): Tripod {
  const around = corners.map((corner, i) => [corner, corners[(i + 1) % corners.length], corners.at(i - 1) as Vector3]);
  const slant = ([at, next, last]: Vector3[]): number =>
    Math.abs(Math.PI / 2 - next.clone().sub(at).angleTo(last.clone().sub(at)));
  const [at, next, last] = around.reduce((best, other) => (slant(other) < slant(best) ? other : best));
  return [at.toArray(), next.toArray(), last.toArray()];
}

/** A flat face goes by its longest straight edge, and any other by its surface at the point. */
function brepTripod(brep: ON_Brep, point: ON_3dPoint): Tripod | undefined {
  const { faceIndex, u, v } = closestPoint(brep, point);
  const face = brep.faces[faceIndex];
  const surface = brep.surfaces[face.surfaceIndex];
  if (!surface) return undefined;
  const frame = surfaceFrameAt(surface, u, v);
  const trims = recognizePlane(surface) ? face.loopIndices.flatMap((loop) => brep.loops[loop].trimIndices) : [];
  const [edge] = trims
    .map((trim) => brep.trims[trim].edgeIndex)
    .flatMap((index) => (index < 0 ? [] : (recognizeLine(curveOfEdge(brep, index)) ?? [])))
    .map(({ startPoint, endPoint }) => [vector(startPoint), vector(endPoint)])
    .sort(([a, b], [c, d]) => c.distanceTo(d) - a.distanceTo(b));
  if (!edge) return [frame.origin, frame.pointAt(1, 0), frame.pointAt(0, 1)];
  const [start, end] = edge;
  const across = vector(frame.zAxis).cross(end.clone().sub(start));
  return [start.toArray(), end.toArray(), across.add(start).toArray()];
}

function asBrep(geometry: ON_Geometry): ON_Brep | undefined {
  if (geometry.type === "ON_Extrusion") return brepFromExtrusion(geometry);
  return isSurface(geometry) ? brepFromSurface(geometry) : geometry.type === "ON_Brep" ? geometry : undefined;
}

/** The plane of the first face of some objects that a ray meets, with its normal against the ray. */
export function facePlane(
  model: ONX_Model,
  objects: readonly ModelObject[],
  { origin, direction }: Line,
): ON_Plane | undefined {
  let first: Hit | undefined;
  const meshes = new Map<ModelObject, ON_Mesh[]>();
  for (const leaf of walkScene(model, { objects })) {
    const back = leaf.visible && leaf.xform.inverse();
    if (!back) continue;
    const ray = new Ray(vector(back.applyToPoint(origin)), vector(back.applyToVector(direction)));
    if (!meshes.has(leaf.object)) meshes.set(leaf.object, meshGeometry(leaf.object.peekGeometry()).meshes);
    for (const mesh of meshes.get(leaf.object) ?? []) {
      for (const hit of hitsOn(leaf, mesh, ray)) if (!first || hit.distance < first.distance) first = hit;
    }
  }
  if (!first) return undefined;
  const { leaf, point } = first;
  const brep = asBrep(leaf.object.peekGeometry() as ON_Geometry);
  const [at, alongX, alongY] = ((brep && brepTripod(brep, point.toArray())) ?? meshTripod(first)).map((corner) =>
    leaf.xform.applyToPoint(corner),
  );
  const plane = ON_Plane.fromPoints(at, alongX, alongY);
  if (vector(plane.zAxis).dot(vector(direction)) < 0) return plane;
  return ON_Plane.fromFrame(at, plane.xAxis, vector(plane.yAxis).negate().toArray());
}
