import { checkSurface } from "../../geometry/arguments";
import type { ON_Brep } from "../../geometry/brep/brep";
import type { ON_Extrusion } from "../../geometry/extrusion/extrusion";
import type { ON_NurbsSurface } from "../../geometry/surfaces/nurbs-surface";
import type { ON_Surface } from "../../geometry/surfaces/surface";
import { intervalAt, type ON_3dPoint, type ON_3dVector, scale } from "../../math/vector";
import { curveOfProfile } from "../surfaces/iso-curve";
import { ruledSurfaceFromCurves } from "../surfaces/make-surface";
import { type Cloud, cloudOf } from "./fit";
import { checkRecognitionOptions, type RecognitionOptions, stepsPerSpan, subdivided, toleranceFor } from "./samples";

/** A surface, the one face of a brep, or the wall of an extrusion with one profile. */
export type SurfaceLike = ON_Surface | ON_Brep | ON_Extrusion;

/** A coarse grid on a surface, to fit a shape to. */
export interface SurfaceSamples extends Cloud {
  nurbs: ON_NurbsSurface;
  points: ON_3dPoint[];
  normals: ON_3dVector[];
  tolerance: number;
}

/** Where the grid's lines are. They keep off the sides, where poles have no normal, and off the usual knots. */
const FRACTIONS = [0.02, 0.13, 0.27, 0.38, 0.51, 0.62, 0.73, 0.88, 0.98];
/** openNURBS lets a surface stray from a round shape by this share of its radius. */
const FIT_SHARE = 2 ** -27;

function nurbsOf(shape: SurfaceLike): [surface: ON_NurbsSurface, isReversed: boolean] | undefined {
  if (shape?.type === "ON_Extrusion") {
    if (shape.profiles.length !== 1) return undefined;
    return [ruledSurfaceFromCurves(curveOfProfile(shape, 0, 0), curveOfProfile(shape, 0, 1)), shape.transposed];
  }
  if (shape?.type === "ON_Brep") {
    const faces = shape.faces.filter((face) => !face.deleted);
    const surface = faces.length === 1 ? shape.surfaces[faces[0].surfaceIndex] : undefined;
    return surface && [surface.toNurbs(), faces[0].reversed];
  }
  checkSurface(shape, "surface");
  return [shape.toNurbs(), false];
}

export function sampleSurface(shape: SurfaceLike, options: RecognitionOptions): SurfaceSamples | undefined {
  checkRecognitionOptions(options);
  const [nurbs, isReversed] = nurbsOf(shape) ?? [];
  if (!nurbs) return undefined;
  const grid = FRACTIONS.flatMap((u) =>
    FRACTIONS.map((v) => [intervalAt(nurbs.domain(0), u), intervalAt(nurbs.domain(1), v)]),
  );
  const points = grid.map(([u, v]) => nurbs.pointAt(u, v));
  const normals = grid.map(([u, v]) => scale(nurbs.normalAt(u, v), isReversed ? -1 : 1));
  const cloud = cloudOf(points);
  const tolerance = Math.max(toleranceFor(points, options), options.tolerance ? 0 : FIT_SHARE * cloud.size);
  return cloud.size > 0 ? { ...cloud, nurbs, points, normals, tolerance } : undefined;
}

/** True if all of a surface is within the tolerance, by some measure. It looks into every span, after the grid. */
export function staysWithin(
  { nurbs, points, tolerance }: SurfaceSamples,
  gapAt: (point: ON_3dPoint) => number,
): boolean {
  const isNear = (point: ON_3dPoint): boolean => Math.abs(gapAt(point)) <= tolerance;
  if (!points.every(isNear)) return false;
  const [us, vs] = ([0, 1] as const).map((d) => subdivided(nurbs.spanParameters(d), stepsPerSpan(nurbs.orders[d])));
  return us.every((u) => vs.every((v) => isNear(nurbs.pointAt(u, v))));
}
