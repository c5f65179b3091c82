import { isAnnotation } from "../geometry/annotations/annotation";
import { isCurve, type ON_Curve } from "../geometry/curves/curve";
import { profileXform } from "../geometry/extrusion/extrusion";
import type { ON_Geometry } from "../geometry/geometry";
import { isSurface, type ON_Surface } from "../geometry/surfaces/surface";
import type { ON_Plane } from "../math/plane";
import { add, intervalAt, type ON_3dPoint } from "../math/vector";
import type { ON_Xform } from "../math/xform";

/** Uneven, so that a symmetric shape still gives points that are apart. */
const FRACTIONS = [0, 0.13, 0.38, 0.59, 0.83, 1];
const UNIT_FRAME: readonly ON_3dPoint[] = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

const onCurve = (curve: ON_Curve): number[] => FRACTIONS.flatMap((t) => curve.pointAt(intervalAt(curve.domain, t)));
const onSurface = (surface: ON_Surface): number[] =>
  FRACTIONS.flatMap((u) =>
    FRACTIONS.flatMap((v) => surface.pointAt(intervalAt(surface.domain(0), u), intervalAt(surface.domain(1), v))),
  );
const onPlane = (plane: ON_Plane): number[] => UNIT_FRAME.slice(0, 3).flatMap(([x, y]) => plane.pointAt(x, y));
const placedBy = (xform: ON_Xform): number[] => UNIT_FRAME.flatMap((point) => xform.applyToPoint(point));

/** Points that follow the geometry when it is transformed, as x, y and z in a row. */
export function landmarksOf(geometry: ON_Geometry): ArrayLike<number> {
  if (isCurve(geometry)) return onCurve(geometry);
  if (isSurface(geometry)) return onSurface(geometry);
  if (isAnnotation(geometry)) return onPlane(geometry.plane);
  switch (geometry.type) {
    case "ON_Point":
    case "ON_TextDot":
      return geometry.location;
    case "ON_PointGrid":
    case "ON_PointCloud":
      return geometry.points;
    case "ON_Mesh":
    case "ON_SubD":
      return geometry.vertices;
    case "ON_Brep": {
      // A sphere has only two vertices.
      const [surface] = geometry.surfaces;
      return [geometry.vertices.flatMap(({ point }) => point), surface ? onSurface(surface) : []].flat();
    }
    case "ON_Extrusion": {
      const profile = geometry.profiles.slice(0, 1).flatMap(onCurve);
      return ([0, 1] as const).flatMap((end) => [
        ...profileXform(geometry, end).applyToPoints(Float64Array.from(profile)),
      ]);
    }
    case "ON_Hatch":
      return placedByPlane(geometry.plane, geometry.loops[0] ? onCurve(geometry.loops[0].curve) : []);
    case "ON_InstanceRef":
      return placedBy(geometry.xform);
    case "ON_Light": {
      const { location, direction, length, width } = geometry;
      return [location, ...[direction, length, width].map((offset) => add(location, offset))].flat();
    }
    case "ON_NurbsCage": {
      const { controlPoints, dimension, isRational } = geometry;
      const stride = dimension + Number(isRational);
      return Array.from({ length: (3 * controlPoints.length) / stride }, (_, i) => {
        const start = stride * Math.floor(i / 3);
        return i % 3 < dimension
          ? controlPoints[start + (i % 3)] / (isRational ? controlPoints[start + dimension] : 1)
          : 0;
      });
    }
    case "ON_MorphControl":
      return geometry.control ? landmarksOf(geometry.control) : [];
    case "ON_DetailView":
      return onCurve(geometry.boundary);
    case "OpaqueObject":
      return [];
  }
}

function placedByPlane(plane: ON_Plane, coordinates: readonly number[]): number[] {
  return coordinates.flatMap((x, i) => (i % 3 === 0 ? plane.pointAt(x, coordinates[i + 1]) : []));
}
