import type { Archive } from "../../archive/archive";
import type { ClassSet } from "../../archive/class-record";
import { checkedLayout } from "../nurbs/checked-layout";
import { areFinite, gridFault } from "../nurbs/control-points";
import { isIncreasing, remap } from "../nurbs/knots";
import { nurbsLayout, reservedFields } from "../nurbs/nurbs-layout";
import { arcFault, type ON_ArcCurve } from "./arc-curve";
import { isSegmented, type ON_Curve } from "./curve";
import type { ON_LineCurve } from "./line-curve";
import type { ON_NurbsCurve } from "./nurbs-curve";
import type { SegmentedCurve } from "./poly-curve";
import type { ON_PolyEdgeSegment } from "./poly-edge";
import type { ON_PolylineCurve } from "./polyline-curve";

/** openNURBS flattens the nested polycurves of files older than this. */
const NESTING_SINCE = 200304080;

function simpleFault(dimension: number, parameters: ArrayLike<number>, ...points: ArrayLike<number>[]): string | false {
  if (dimension !== 2 && dimension !== 3) return `has the dimension ${dimension}`;
  if (!isIncreasing(parameters)) return "has parameters that do not increase";
  return !points.every(areFinite) && "has a point that is not finite";
}

export const lineLayout = /* @__PURE__ */ checkedLayout<ON_LineCurve>(
  (line) => simpleFault(line.dimension, line.domain, line.from, line.to),
  (archive, line) => {
    archive.packedVersion(1, 0);
    line.from = archive.point(line.from);
    line.to = archive.point(line.to);
    line.domain = archive.interval(line.domain);
    line.dimension = archive.int32(line.dimension);
  },
);

export const polylineLayout = /* @__PURE__ */ checkedLayout<ON_PolylineCurve>(
  ({ pointCount, parameters, dimension, points }) =>
    pointCount < 2 || pointCount !== parameters.length
      ? `has ${pointCount} points and ${parameters.length} parameters, but needs two or more, and as many of each`
      : simpleFault(dimension, parameters, points),
  (archive, polyline) => {
    archive.packedVersion(1, 0);
    polyline.points = archive.numberArray<Float64Array>(Float64Array, 3, polyline.points);
    polyline.parameters = archive.numberArray<Float64Array>(Float64Array, 1, polyline.parameters);
    polyline.dimension = archive.int32(polyline.dimension);
  },
);

export const arcLayout = /* @__PURE__ */ checkedLayout<ON_ArcCurve>(
  (arc) => arcFault(arc) ?? simpleFault(arc.dimension, arc.domain, arc.plane.origin),
  (archive, arc) => {
    archive.packedVersion(1, 0);
    arc.plane = archive.plane(arc.plane);
    arc.radius = archive.double(arc.radius);
    // Three points of the circle, which no reader uses.
    if (archive.reading) archive.skip(72);
    else
      for (const [x, y] of [
        [1, 0],
        [0, 1],
        [-1, 0],
      ])
        archive.point(arc.plane.pointAt(x * arc.radius, y * arc.radius));
    arc.angles = archive.interval(arc.angles);
    arc.domain = archive.interval(arc.domain);
    arc.dimension = archive.int32(arc.dimension) === 2 ? 2 : 3;
  },
);

/** The body of a NURBS curve's record, which some records also hold bare. */
export const nurbsCurveLayout = /* @__PURE__ */ checkedLayout<ON_NurbsCurve>(
  (curve) => gridFault(curve, [curve.order], [curve.knots]),
  (archive, curve) => {
    const minor = archive.packedVersion(1, archive.reading || archive.archiveVersion >= 60 ? 1 : 0);
    const orders = [curve.order];
    const knots = [curve.knots];
    nurbsLayout(archive, curve, orders, knots);
    curve.order = orders[0];
    curve.knots = knots[0];
    if (minor >= 1) curve.isSubDFriendly = archive.bool(curve.isSubDFriendly);
    else if (!archive.reading && curve.isSubDFriendly) archive.lose("geometry", "a curve's SubD-friendly mark");
  },
);

/** The body of a polycurve's record, whose segments come from `classes`. */
export function segmentsLayout(classes: ClassSet<ON_Curve>): (archive: Archive, curve: SegmentedCurve) => void {
  return checkedLayout<SegmentedCurve>(
    ({ segments, parameters, dimension }) =>
      segments.length === 0 || parameters.length !== segments.length + 1
        ? `has ${segments.length} segments and ${parameters.length} parameters, but needs a segment, and one parameter more`
        : segments.some((segment) => segment?.dimension !== dimension)
          ? "has segments of different dimensions"
          : simpleFault(3, parameters),
    (archive, curve) => {
      archive.packedVersion(1, 0);
      const count = archive.count(1, curve.segments.length);
      reservedFields(archive);
      curve.parameters = archive.numberArray<Float64Array>(Float64Array, 1, curve.parameters);
      for (let i = 0; i < count; i++) curve.segments[i] = classes.layout(archive, curve.segments[i]);
      if (archive.reading && archive.openNurbsVersion < NESTING_SINCE) flatten(curve);
    },
  );
}

/** One level is enough, since inner curves were flattened as they were read. */
function flatten(curve: SegmentedCurve): void {
  if (!curve.segments.some(isSegmented)) return;
  const ends = curve.segments.flatMap((segment, i) =>
    isSegmented(segment)
      ? Array.from(segment.parameters.subarray(1), (t) => remap(t, segment.domain, curve.segmentDomain(i)))
      : curve.parameters[i + 1],
  );
  curve.parameters = Float64Array.from([curve.parameters[0], ...ends]);
  curve.segments = curve.segments.flatMap((segment) => (isSegmented(segment) ? segment.segments : segment));
}

export function polyEdgeSegmentLayout(archive: Archive, segment: ON_PolyEdgeSegment): void {
  archive.versionedChunk({ major: 1, minor: 0, owner: segment }, () => {
    segment.objectId = archive.uuid(segment.objectId);
    segment.componentType = archive.int32(segment.componentType);
    segment.componentIndex = archive.int32(segment.componentIndex);
    segment.edgeDomain = archive.interval(segment.edgeDomain);
    segment.trimDomain = archive.interval(segment.trimDomain);
    segment.reversed = archive.bool(segment.reversed);
    segment.domain = archive.interval(segment.domain);
    segment.curveDomain = archive.interval(segment.curveDomain);
  });
}
