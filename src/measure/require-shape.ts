import { OpenNurbsError } from "../errors";
import { isCurve, type ON_Curve } from "../geometry/curves/curve";
import type { ON_Geometry } from "../geometry/geometry";
import { areFinite, type ControlPoints, strideOf } from "../geometry/nurbs/control-points";
import { countFor } from "../geometry/nurbs/knots";
import { isSurface, type ON_Surface } from "../geometry/surfaces/surface";
import type { ON_Plane } from "../math/plane";

/**
 * Refuses geometry whose numbers describe no shape. It asks less than openNURBS does of a valid object, since files
 * hold many invalid ones that can be measured well.
 */
export function requireShape(geometry: ON_Geometry): void {
  if (!hasShape(geometry)) {
    throw new OpenNurbsError(
      "invalid-data",
      `The ${geometry.type} has numbers that are not finite, or knots, domains or control points that do not fit together.`,
    );
  }
}

function hasShape(geometry: ON_Geometry | undefined): boolean {
  if (isCurve(geometry)) return isSoundCurve(geometry);
  if (isSurface(geometry)) return isSoundSurface(geometry);
  switch (geometry?.type) {
    case "ON_Brep": {
      const { faces, surfaces, edges, edgeCurves, trims, trimCurves } = geometry;
      return (
        faces.every((face) => face.deleted || hasShape(surfaces[face.surfaceIndex])) &&
        edges.every((edge) => edge.deleted || hasShape(edgeCurves[edge.curveIndex])) &&
        trims.every((trim) => trim.deleted || hasShape(trimCurves[trim.curveIndex]))
      );
    }
    case "ON_Extrusion":
      return hasShape(geometry.profile) && areFinite([geometry.path, geometry.pathRange, geometry.up].flat(2));
    case "ON_Hatch":
      return isFinitePlane(geometry.plane) && geometry.loops.every(({ curve }) => isSoundCurve(curve));
    default:
      return true;
  }
}

function isSoundCurve(curve: ON_Curve): boolean {
  switch (curve.type) {
    case "ON_LineCurve":
      return rises(curve.domain) && areFinite([...curve.from, ...curve.to]);
    case "ON_PolylineCurve":
      return rises(curve.parameters) && curve.parameters.length === curve.pointCount && areFinite(curve.points);
    case "ON_ArcCurve":
      return rises(curve.domain) && isFinitePlane(curve.plane) && areFinite([curve.radius, ...curve.angles]);
    case "ON_NurbsCurve":
      return isSoundNet(curve, [curve.order], [curve.knots]);
    case "ON_PolyCurve":
    case "ON_PolyEdgeCurve": {
      const { parameters, segments } = curve;
      return rises(parameters) && parameters.length === segments.length + 1 && segments.every(isSoundCurve);
    }
    case "ON_CurveOnSurface":
      return isSoundCurve(curve.parameterCurve) && isSoundSurface(curve.surface);
    case "ON_PolyEdgeSegment":
      // Evaluating it says how to give it a shape.
      return true;
  }
}

function isSoundSurface(surface: ON_Surface): boolean {
  switch (surface.type) {
    case "ON_PlaneSurface":
    case "ON_ClippingPlaneSurface":
      return surface.domains.every(rises) && isFinitePlane(surface.plane) && areFinite(surface.extents.flat());
    case "ON_NurbsSurface":
      return isSoundNet(surface, surface.orders, surface.knots);
    case "ON_RevSurface":
      return (
        rises(surface.angleDomain) && areFinite([surface.axis, surface.angles].flat(2)) && isSoundCurve(surface.profile)
      );
    case "ON_SumSurface":
      return areFinite(surface.offset) && surface.curves.every(isSoundCurve);
  }
}

function isSoundNet(net: ControlPoints, orders: readonly number[], knots: readonly Float64Array[]): boolean {
  const counts = orders.map((order, d) => countFor(order, knots[d]));
  const fits = (order: number, d: number): boolean =>
    Number.isInteger(order) &&
    order >= 2 &&
    counts[d] >= order &&
    rises(knots[d]) &&
    knots[d][order - 2] < knots[d][counts[d] - 1];
  const needed = counts.reduce((product, count) => product * count, strideOf(net));
  return (
    net.dimension >= 1 && orders.every(fits) && net.controlPoints.length === needed && areFinite(net.controlPoints)
  );
}

/** True for finite numbers that never fall, and end higher than they start. */
function rises(values: ArrayLike<number>): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] < values[i - 1]) return false;
  return areFinite(values) && values[values.length - 1] > values[0];
}

function isFinitePlane({ origin, xAxis, yAxis }: ON_Plane): boolean {
  return areFinite([...origin, ...xAxis, ...yAxis]);
}
