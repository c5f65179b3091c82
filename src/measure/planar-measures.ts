import { curveInPlane } from "../geometry/brep/planar-curves";
import { pointInLoopsTest } from "../geometry/brep/point-in-face";
import type { ON_Curve } from "../geometry/curves/curve";
import { curveToPolyline } from "../geometry/curves/curve-polyline";
import { hasStraightSpans } from "../geometry/curves/straight-spans";
import type { ON_Hatch } from "../geometry/hatch/hatch";
import { ON_PlaneSurface } from "../geometry/surfaces/plane-surface";
import { BoxBuilder, boxDiagonal, type ON_BoundingBox } from "../math/bounding-box";
import { ON_Plane } from "../math/plane";
import { add, cross, intervalAt, length, type ON_3dPoint, ORIGIN, scale, subtract } from "../math/vector";
import type { ON_Xform } from "../math/xform";
import { subdivided } from "../modeling/recognition/samples";
import { memo } from "../scene/memo";
import { boxEnclosure } from "./enclosure";
import { loopMoments } from "./loop-moments";
import { addMoments, type Mass, MOMENT_COUNT, MomentFrame } from "./moments";
import { recentredCurve } from "./recentre";
import { crossesItself } from "./self-crossing";
import { hasSmallLoop } from "./small-loops";

const SAMPLES_PER_SPAN = 16;
/** A curve is flat to this share of its size, whatever the tolerance: the default of the makers of planar breps. */
const FLATNESS = 1e-6;
/** How closely, as a share of its size, a curve is followed in the search for crossings. */
const CROSSING_TOLERANCE = 1e-4;
/** Where on a loop it is asked whether it lies inside another. One of them may touch that. */
const PROBES = [0.13, 0.47, 0.81];

function samplesOf(curve: ON_Curve): ON_3dPoint[] {
  return subdivided(curve.spanParameters(), hasStraightSpans(curve) ? 1 : SAMPLES_PER_SPAN).map((t) =>
    curve.pointAt(t),
  );
}

function boxOf(points: readonly ON_3dPoint[]): ON_BoundingBox | undefined {
  return points.reduce((box, point) => box.addPoint(point), new BoxBuilder()).toBox();
}

/** The area inside a curve, if that is closed, flat to within `tolerance`, and does not cross itself. */
export function enclosedArea(original: ON_Curve, stretch: ON_Xform | undefined, tolerance: number): Mass | undefined {
  if (!original.isClosed) return undefined;
  const start = original.startPoint;
  const curve = recentredCurve(original, start);
  const points = samplesOf(curve);
  const size = boxDiagonal(boxOf(points) ?? { min: ORIGIN, max: ORIGIN });
  const normal = points.slice(1).reduce((sum, point, i) => add(sum, cross(points[i], point)), ORIGIN);
  if (!(length(normal) > 1e-12 * size * size)) return undefined;
  const through = ON_Plane.fromNormal(ORIGIN, normal);
  const heights = boxOf(points.map((point) => through.coordinatesOf(point))) as ON_BoundingBox;
  const allowed = Math.max(tolerance, FLATNESS * size, 4 * Number.EPSILON * length(start));
  if (heights.max[2] - heights.min[2] > 2 * allowed) return undefined;
  const plane = through.withOrigin(scale(through.zAxis, (heights.min[2] + heights.max[2]) / 2));
  const flat = curveInPlane(curve, plane);
  if (flat.type !== "ON_ArcCurve") {
    const chordTolerance = CROSSING_TOLERANCE * size;
    const slack = hasStraightSpans(flat) ? FLATNESS * size : chordTolerance;
    const outline = curveToPolyline(flat, { chordTolerance }).points;
    if (crossesItself(outline, slack) || hasSmallLoop(outline, chordTolerance)) return undefined;
  }
  const { amount, centroid } = regionArea(plane, [flat], stretch);
  return { amount, centroid: add(centroid, start) };
}

export function hatchArea({ plane, loops }: ON_Hatch, stretch: ON_Xform | undefined): Mass {
  return regionArea(
    plane,
    loops.map(({ curve }) => curve),
    stretch,
  );
}

/** The area of loops in a plane's coordinates. Those inside an odd number of others are holes, as they are drawn. */
function regionArea(plane: ON_Plane, loops: readonly ON_Curve[], stretch: ON_Xform | undefined): Mass {
  const corner: ON_3dPoint = loops[0]?.startPoint ?? ORIGIN;
  const curves = loops.map((loop) => recentredCurve(loop, corner));
  const samples = curves.map((curve) => samplesOf(curve).map(([x, y]): ON_3dPoint => [x, y, 0]));
  const moved = plane.withOrigin(ORIGIN);
  const frame = new MomentFrame(boxOf(samples.flat().map(([x, y]) => moved.pointAt(x, y))), stretch);
  const surface = new ON_PlaneSurface({ plane: plane.withOrigin(subtract(ORIGIN, frame.origin)) });
  const parts = curves.map((curve) => loopMoments(surface, [curve], frame));
  const mayEnclose = boxEnclosure(samples.map(boxOf));
  const testOf = memo((outer: number) => pointInLoopsTest([[curves[outer]]]));
  const total = new Float64Array(MOMENT_COUNT);
  for (const [inner, moments] of parts.entries()) {
    const probes = PROBES.map((share) => curves[inner].pointAt(intervalAt(curves[inner].domain, share)));
    const around = parts.filter(
      (other, outer) =>
        Math.abs(other[0]) > Math.abs(moments[0]) &&
        mayEnclose(outer, inner) &&
        2 * probes.filter(([x, y]) => testOf(outer)(x, y)).length > probes.length,
    );
    addMoments(total, moments, Math.sign(moments[0]) * (-1) ** around.length);
  }
  const { amount, centroid } = frame.area(total);
  return { amount, centroid: add(centroid, plane.pointAt(corner[0], corner[1])) };
}
