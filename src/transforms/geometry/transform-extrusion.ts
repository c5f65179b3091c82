import { Stored } from "../../archive/stored";
import type { ON_Brep } from "../../geometry/brep/brep";
import type { ON_Curve } from "../../geometry/curves/curve";
import { LEAST_MITER_Z, type ON_Extrusion, profileXform } from "../../geometry/extrusion/extrusion";
import { brepFromExtrusion } from "../../geometry/extrusion/extrusion-brep";
import { addScaled, cross, dot, normalize, type ON_3dVector, scale } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { transformBrep } from "./transform-brep";
import { transformCurve } from "./transform-curve";
import { transformMesh } from "./transform-mesh";

/** Slopes and differences of scale below this are rounding noise. */
const NOISE = 1e-12;

function transformProfiles({ profile, profileCount }: ON_Extrusion, xform: ON_Xform): ON_Curve | undefined {
  if (!profile || xform.equals(ON_Xform.identity, NOISE)) return profile;
  if (!(profileCount > 1 && profile.type === "ON_PolyCurve")) return transformCurve(profile, xform);
  // One by one, so that each stays closed.
  profile.segments = profile.segments.map((segment) => transformCurve(segment, xform));
  return profile;
}

/**
 * Returns a transformed copy of an extrusion. A shear along the path becomes mitres; where those would be too steep for
 * Rhino, the result is a brep without meshes. Under a mirror the path is reversed, and the profiles keep their direction.
 */
export function transformExtrusion(source: ON_Extrusion, xform: ON_Xform): ON_Extrusion | ON_Brep {
  const mirrors = xform.reversesOrientation;
  const inNewOrder = <T>([start, end]: readonly T[]): [T, T] => (mirrors ? [end, start] : [start, end]);
  const ends = inNewOrder(([0, 1] as const).map((end) => xform.multiply(profileXform(source, end)).axes));

  const [x, y, z] = ends[0];
  const zAxis = normalize(scale(z, mirrors ? -1 : 1));
  const yAxis = normalize(addScaled(y, zAxis, -dot(y, zAxis)));
  const xAxis = cross(yAxis, zAxis);
  // Seen along the new path, the profiles' y axis only changes its length.
  const [width, lean, height] = [dot(x, xAxis), dot(x, yAxis), dot(y, yAxis)];
  const [startMiter, endMiter] = ends.map(([endX, endY]): ON_3dVector | undefined => {
    const ySlope = dot(endY, zAxis) / height;
    const xSlope = (dot(endX, zAxis) - ySlope * lean) / width;
    return Math.hypot(xSlope, ySlope) > NOISE ? normalize([-xSlope, -ySlope, 1]) : undefined;
  });
  if ([startMiter, endMiter].some((normal) => normal && normal[2] <= LEAST_MITER_Z)) {
    return transformBrep(brepFromExtrusion(source), xform);
  }

  const extrusion = source.clone();
  const [from, to] = source.pathRange;
  extrusion.path = inNewOrder(source.path.map((point) => xform.applyToPoint(point)));
  if (mirrors) extrusion.pathRange = [1 - to, 1 - from];
  extrusion.up = yAxis;
  extrusion.caps = inNewOrder(source.caps);
  extrusion.miterNormals = [startMiter, endMiter];
  extrusion.profile = transformProfiles(extrusion, ON_Xform.fromAxes([width, lean, 0], [0, height, 0], [0, 0, height]));
  for (const item of extrusion.cachedMeshes)
    item.mesh = Stored.of(item.mesh.codec, transformMesh(item.mesh.peek(), xform));
  return extrusion;
}
