import { ON_Plane } from "../../math/plane";
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  intervalAt,
  length,
  normalize,
  type ON_3dPoint,
  type ON_3dVector,
  scale,
  subtract,
} from "../../math/vector";
import type { ON_Cone, ON_Cylinder, ON_Sphere, ON_Torus } from "../shapes";
import { cloudOf, fitRound, flattestDirection, middleOf, nullVector } from "./fit";
import type { RecognitionOptions } from "./samples";
import { type SurfaceLike, type SurfaceSamples, sampleSurface, staysWithin } from "./surface-samples";

/** The plane round an axis whose x axis points at `toward`, if there is an axis. */
function frameOf(origin: ON_3dPoint, axis: ON_3dVector, toward: ON_3dPoint): ON_Plane | undefined {
  if (!(length(axis) > 0 && Number.isFinite(length(origin)))) return undefined;
  const yAxis = normalize(cross(axis, subtract(toward, origin)));
  const plane = new ON_Plane(origin, normalize(cross(yAxis, axis)), yAxis);
  return plane.isValid ? plane : ON_Plane.fromNormal(origin, axis);
}

/** A point's distance from a plane's normal, and its height along it. */
function meridianOf(plane: ON_Plane, point: ON_3dPoint): ON_3dPoint {
  const [x, y, z] = plane.coordinatesOf(point);
  return [Math.hypot(x, y), z, 0];
}

function startOf({ nurbs }: SurfaceSamples): ON_3dPoint {
  return nurbs.pointAt(nurbs.domain(0)[0], nurbs.domain(1)[0]);
}

function planeOf(samples: SurfaceSamples): ON_Plane | undefined {
  const { nurbs, mean, offsets, normals } = samples;
  const flattest = flattestDirection(offsets);
  if (!staysWithin(samples, (point) => dot(subtract(point, mean), flattest))) return undefined;
  const normal = scale(flattest, dot(flattest, normals.reduce(add)) < 0 ? -1 : 1);
  const [point, alongU] = nurbs.derivativesAt(intervalAt(nurbs.domain(0), 0.5), intervalAt(nurbs.domain(1), 0.5), 1);
  const origin = addScaled(point, normal, dot(subtract(mean, point), normal));
  return frameOf(origin, normal, add(origin, alongU));
}

function sphereOf(samples: SurfaceSamples): ON_Sphere | undefined {
  const sphere = fitRound(samples.points, 3);
  return staysWithin(samples, (point) => distance(point, sphere.center) - sphere.radius) ? sphere : undefined;
}

/** All normals of a cylinder are at right angles to its axis. */
function cylinderOf(samples: SurfaceSamples): ON_Cylinder | undefined {
  const { mean, points } = samples;
  const axis = flattestDirection(samples.normals);
  const rises = dot(axis, subtract(points[points.length - 1], points[0])) >= 0;
  const section = ON_Plane.fromNormal(mean, scale(axis, rises ? 1 : -1));
  const { center, radius } = fitRound(
    points.map((point) => section.coordinatesOf(point)),
    2,
  );
  const plane = frameOf(section.pointAt(...center), section.zAxis, startOf(samples));
  if (!plane) return undefined;
  let [low, high] = [Infinity, -Infinity];
  const fits = staysWithin(samples, (point) => {
    const [out, up] = meridianOf(plane, point);
    [low, high] = [Math.min(low, up), Math.max(high, up)];
    return out - radius;
  });
  return fits ? { plane: plane.withOrigin(plane.pointAt(0, 0, low)), radius, height: high - low } : undefined;
}

/** All tangent planes of a cone hold its apex, and all directions from there make one angle with its axis. */
function coneOf(samples: SurfaceSamples): ON_Cone | undefined {
  const { mean, size, offsets, normals, points } = samples;
  const [x, y, z, w] = nullVector(normals.map((normal, i) => [...normal, -dot(normal, offsets[i])]));
  const apex = addScaled(mean, [x, y, z], size / w);
  const rays = cloudOf(points.map((point) => normalize(subtract(point, apex))));
  const axis = flattestDirection(rays.offsets);
  const plane = frameOf(apex, scale(axis, Math.sign(dot(axis, rays.mean))), startOf(samples));
  if (!plane) return undefined;
  const angle = middleOf(points.map((point) => meridianOf(plane, point)).map(([out, up]) => Math.atan2(out, up)));
  let height = 0;
  const fits = staysWithin(samples, (point) => {
    const [out, up] = meridianOf(plane, point);
    height = Math.max(height, up);
    return out * Math.cos(angle) - up * Math.sin(angle);
  });
  return fits ? { plane, radius: height * Math.tan(angle), height } : undefined;
}

/** A turn about the axis of a torus moves each point at right angles to its normal. */
function torusOf(samples: SurfaceSamples): ON_Torus | undefined {
  const { mean, size, offsets, normals, points } = samples;
  const [ax, ay, az, mx, my, mz] = nullVector(normals.map((normal, i) => [...cross(offsets[i], normal), ...normal]));
  const axis: ON_3dVector = [ax, ay, az];
  const onAxis = addScaled(mean, cross(axis, [mx, my, mz]), size / dot(axis, axis));
  const frame = frameOf(onAxis, axis, startOf(samples));
  if (!frame) return undefined;
  const { center, radius } = fitRound(
    points.map((point) => meridianOf(frame, point)),
    2,
  );
  const fits =
    center[0] > radius && staysWithin(samples, (point) => distance(meridianOf(frame, point), center) - radius);
  const plane = frame.withOrigin(frame.pointAt(0, 0, center[1]));
  return fits ? { plane, majorRadius: center[0], minorRadius: radius } : undefined;
}

type Fit<T> = (samples: SurfaceSamples) => T | undefined;

/** A huge sphere also fits a plane, and a huge torus a cylinder. The simpler shape is the answer then. */
function recognize<T>(
  shape: SurfaceLike,
  options: RecognitionOptions,
  shapeOf: Fit<T>,
  ...simpler: Fit<object>[]
): T | undefined {
  const samples = sampleSurface(shape, options);
  return samples && !simpler.some((other) => other(samples)) ? shapeOf(samples) : undefined;
}

/** The plane that a surface of any class lies in, with its normal and at its middle, or undefined. */
export function recognizePlane(surface: SurfaceLike, options: RecognitionOptions = {}): ON_Plane | undefined {
  return recognize(surface, options, planeOf);
}

/** The sphere that a surface of any class is all or a part of, or undefined. */
export function recognizeSphere(surface: SurfaceLike, options: RecognitionOptions = {}): ON_Sphere | undefined {
  return recognize(surface, options, sphereOf, planeOf);
}

/** The cylinder that a surface of any class is all or a part of, as high as the surface reaches, or undefined. */
export function recognizeCylinder(surface: SurfaceLike, options: RecognitionOptions = {}): ON_Cylinder | undefined {
  return recognize(surface, options, cylinderOf, planeOf);
}

/** The cone that a surface of any class is all or a part of, from its apex as far as the surface reaches, or undefined. */
export function recognizeCone(surface: SurfaceLike, options: RecognitionOptions = {}): ON_Cone | undefined {
  return recognize(surface, options, coneOf, planeOf, cylinderOf);
}

/** The torus that a surface of any class is all or a part of, or undefined. Its tube must keep clear of its axis. */
export function recognizeTorus(surface: SurfaceLike, options: RecognitionOptions = {}): ON_Torus | undefined {
  return recognize(surface, options, torusOf, planeOf, cylinderOf, coneOf, sphereOf);
}
