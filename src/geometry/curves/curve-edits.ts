import { copyAttachments } from "../../archive/object";
import { checkFunction, checkInterval, checkList, refuse } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { trustedPlane } from "../../math/plane";
import { type ON_Interval, pointAtIndex, scale } from "../../math/vector";
import { checkCurve } from "../arguments";
import { strideOf } from "../nurbs/control-points";
import { isIncreasing, remap } from "../nurbs/knots";
import { isSegmented, type ON_Curve } from "./curve";
import { clipNurbs } from "./nurbs-pieces";
import { ON_PolyCurve, type SegmentedCurve } from "./poly-curve";
import type { ON_PolyEdgeSegment } from "./poly-edge";

function negated([start, end]: ON_Interval): ON_Interval {
  return [0 - end, 0 - start];
}

function negatedList(parameters: Float64Array): Float64Array {
  return parameters.map((t) => 0 - t).reverse();
}

function reversedPoints(values: Float64Array, stride: number): Float64Array {
  return values.map((_, i) => values[values.length - stride - i + 2 * (i % stride)]);
}

/** A copy that runs the other way. As in openNURBS, the point at `t` moves to `-t`. */
export function reverseCurve<T extends ON_Curve>(curve: T): T {
  checkCurve(curve, "curve");
  const copy = curve.clone() as T;
  reverseInPlace(copy);
  return copy;
}

function reverseInPlace(curve: ON_Curve): void {
  switch (curve.type) {
    case "ON_LineCurve":
      [curve.from, curve.to] = [curve.to, curve.from];
      curve.domain = negated(curve.domain);
      break;
    case "ON_PolylineCurve":
      curve.points = reversedPoints(curve.points, 3);
      curve.parameters = negatedList(curve.parameters);
      break;
    case "ON_ArcCurve":
      curve.plane = trustedPlane(curve.plane.origin, curve.plane.xAxis, scale(curve.plane.yAxis, -1));
      curve.angles = negated(curve.angles);
      curve.domain = negated(curve.domain);
      break;
    case "ON_NurbsCurve":
      curve.controlPoints = reversedPoints(curve.controlPoints, strideOf(curve));
      curve.knots = negatedList(curve.knots);
      break;
    case "ON_PolyEdgeSegment":
      curve.reversed = !curve.reversed;
      curve.domain = negated(curve.domain);
      break;
    case "ON_CurveOnSurface":
      reverseInPlace(curve.parameterCurve);
      if (curve.approximation) reverseInPlace(curve.approximation);
      break;
    default:
      curve.segments.reverse().forEach(reverseInPlace);
      curve.parameters = negatedList(curve.parameters);
  }
}

/** A copy of the same shape whose parameter runs over another range. */
export function withCurveDomain<T extends ON_Curve>(curve: T, domain: ON_Interval): T {
  checkCurve(curve, "curve");
  checkInterval(domain, "domain");
  if (!isIncreasing(domain)) refuse(domain, "domain", "increasing");
  const copy = curve.clone() as ON_Curve;
  const from = curve.domain;
  const moved = (parameters: Float64Array): Float64Array => parameters.map((t) => remap(t, from, domain));
  if (copy.type === "ON_NurbsCurve") copy.knots = moved(copy.knots);
  else if (isSegmented(copy) || copy.type === "ON_PolylineCurve") copy.parameters = moved(copy.parameters);
  else if (copy.type !== "ON_CurveOnSurface") copy.domain = [...domain];
  else {
    copy.parameterCurve = withCurveDomain(copy.parameterCurve, domain);
    copy.approximation &&= withCurveDomain(copy.approximation, domain);
  }
  return copy as T;
}

/** The part of `wanted` that lies in `domain`, if it has a length. */
export function overlap(domain: ON_Interval, wanted: ON_Interval): ON_Interval | undefined {
  const part: ON_Interval = [Math.max(domain[0], wanted[0]), Math.min(domain[1], wanted[1])];
  return part[0] < part[1] ? part : undefined;
}

/** The part of `wanted` that lies in a curve's domain, which a caller must have given. */
export function requireOverlap({ domain }: ON_Curve, wanted: ON_Interval): ON_Interval {
  const part = overlap(domain, wanted);
  if (part) return part;
  throw new OpenNurbsError(
    "invalid-argument",
    `The range ${wanted.join(" to ")} covers nothing of the curve's domain, ${domain.join(" to ")}.`,
  );
}

/** One segment's share of a range of a polycurve's parameters. */
export interface SegmentPart {
  segment: ON_Curve;
  /** In the polycurve's parameters. */
  outer: ON_Interval;
  /** In the segment's own. */
  inner: ON_Interval;
}

export function segmentParts(curve: SegmentedCurve, range: ON_Interval): SegmentPart[] {
  return curve.segments.flatMap((segment, i) => {
    const [whole, own] = [curve.segmentDomain(i), segment.domain];
    const outer = overlap(whole, range);
    const inner = outer && overlap(own, [remap(outer[0], whole, own), remap(outer[1], whole, own)]);
    return outer && inner ? [{ segment, outer, inner }] : [];
  });
}

/** A copy of the part of a curve within a range of its parameters, which it keeps. */
export function trimCurve<T extends ON_Curve>(curve: T, range: ON_Interval): T {
  checkCurve(curve, "curve");
  checkList(range, "range", 2);
  const part = requireOverlap(curve, range);
  const { domain } = curve;
  const within = (whole: ON_Interval, from = domain): ON_Interval => [
    remap(part[0], from, whole),
    remap(part[1], from, whole),
  ];
  const copy = curve.clone() as ON_Curve;
  if (part[0] === domain[0] && part[1] === domain[1]) return copy as T;
  switch (copy.type) {
    case "ON_LineCurve":
      Object.assign(copy, { from: curve.pointAt(part[0]), to: curve.pointAt(part[1]), domain: part });
      break;
    case "ON_PolylineCurve": {
      const kept = [...copy.parameters.keys()].filter(
        (i) => copy.parameters[i] > part[0] && copy.parameters[i] < part[1],
      );
      const points = [curve.pointAt(part[0]), ...kept.map((i) => pointAtIndex(copy.points, i)), curve.pointAt(part[1])];
      copy.points = Float64Array.from(points.flat());
      copy.parameters = Float64Array.from([part[0], ...kept.map((i) => copy.parameters[i]), part[1]]);
      break;
    }
    case "ON_ArcCurve":
      Object.assign(copy, { angles: within(copy.angles), domain: part });
      break;
    case "ON_NurbsCurve":
      Object.assign(copy, clipNurbs(copy, part));
      break;
    case "ON_PolyEdgeSegment": {
      const from: ON_Interval = copy.reversed ? [domain[1], domain[0]] : domain;
      const [a, b] = within(copy.curveDomain, from);
      Object.assign(copy, { curveDomain: [Math.min(a, b), Math.max(a, b)], domain: part });
      break;
    }
    case "ON_CurveOnSurface":
      Object.assign(copy, { parameterCurve: trimCurve(copy.parameterCurve, part), approximation: undefined });
      break;
    default: {
      const parts = segmentParts(copy, part);
      copy.segments = parts.map(({ segment, inner }) => trimCurve(segment, inner));
      copy.parameters = Float64Array.from([...parts.map(({ outer }) => outer[0]), part[1]]);
    }
  }
  return copy as T;
}

/**
 * A copy in which each poly-edge segment is replaced by the part of a curve that it refers to.
 * `find` returns that curve: the object itself, or the 3D curve of the brep edge. Other curves are just copied.
 */
export function resolvePolyEdge(
  curve: ON_Curve,
  find: (segment: ON_PolyEdgeSegment) => ON_Curve | undefined,
): ON_Curve {
  checkCurve(curve, "curve");
  checkFunction(find, "find");
  if (isSegmented(curve)) {
    const segments = curve.segments.map((segment) => resolvePolyEdge(segment, find));
    const resolved = new ON_PolyCurve({ segments, parameters: curve.parameters.slice() });
    copyAttachments(curve, resolved);
    return resolved;
  }
  if (curve.type !== "ON_PolyEdgeSegment") return curve.clone();
  const found = find(curve);
  if (!found)
    throw new OpenNurbsError("not-found", `A poly-edge segment refers to the missing object ${curve.objectId}.`);
  const part = trimCurve(found, curve.curveDomain);
  return withCurveDomain(curve.reversed ? reverseCurve(part) : part, curve.domain);
}
