import { assignFields, builtInClass } from "../../checks/fields";
import { arrayOf, checkArray, checkInteger } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { distance, type ON_Interval, ZERO_TOLERANCE } from "../../math/vector";
import { checkCurve } from "../arguments";
import { areCoincident, refuseFault } from "../nurbs/control-points";
import { findSpan, knotDomain, NO_NUMBERS, type ParameterSide, remap } from "../nurbs/knots";
import { isSegmented, type ON_Curve } from "./curve";
import { CurveBase, type CurveFields } from "./curve-base";
import type { ON_NurbsCurve } from "./nurbs-curve";
import { joinNurbs } from "./nurbs-pieces";

/** The fields that the constructor of a polycurve or a poly-edge curve takes. */
export type SegmentedCurveFields = CurveFields<SegmentedCurve, "domain" | "dimension">;

/** What polycurves and poly-edge curves share. */
export abstract class SegmentedCurve extends CurveBase {
  /** The curves, end to end. Each has a domain of its own. */
  segments: ON_Curve[] = [];
  /** Where each segment starts, then where the last ends. Default: each takes the length of its own domain. */
  parameters: Float64Array = NO_NUMBERS;

  /** Makes a curve from the given fields and the defaults of the rest. */
  constructor(fields?: SegmentedCurveFields) {
    super();
    assignFields(this, fields, builtInClass(new.target, SegmentedCurve), { segments: arrayOf(checkCurve) });
    if (fields?.parameters || this.segments.length === 0) return;
    const parameters = [this.segments[0].domain[0]];
    for (const [i, { domain }] of this.segments.entries()) {
      parameters.push(parameters[i] === domain[0] ? domain[1] : parameters[i] + domain[1] - domain[0]);
    }
    this.parameters = Float64Array.from(parameters);
  }

  override get domain(): ON_Interval {
    return knotDomain(2, this.parameters);
  }

  override get dimension(): number {
    return this.segments[0]?.dimension ?? 3;
  }

  override get isClosed(): boolean {
    const { segments } = this;
    if (segments.length < 2) return segments[0]?.isClosed ?? false;
    if (segments.some(isReference)) return false;
    return super.isClosed && segments.every((segment, i) => i === 0 || areJoined(segments[i - 1], segment));
  }

  /** The part of this curve's domain that a segment covers. */
  segmentDomain(index: number): ON_Interval {
    checkInteger(index, "index", 0, this.segments.length - 1);
    return [this.parameters[index], this.parameters[index + 1]];
  }

  override spanParameters(): number[] {
    const spans = this.segments.flatMap((segment, i) => {
      const [from, to] = [segment.domain, this.segmentDomain(i)];
      return segment
        .spanParameters()
        .slice(1)
        .map((t) => remap(t, from, to));
    });
    return [this.parameters[0], ...spans];
  }

  override toNurbs(): ON_NurbsCurve {
    if (this.segments.length === 0) throw noSegment();
    return joinNurbs(
      this.segments.map((segment) => segment.toNurbs()),
      this.parameters,
    );
  }

  /** @internal */
  override evaluate(t: number, count: number, out: Float64Array, side?: ParameterSide): void {
    const index = findSpan(2, this.parameters, t, side);
    const segment = this.segments[index];
    if (!segment) throw noSegment();
    const outer = this.segmentDomain(index);
    const inner = segment.domain;
    segment.evaluate(remap(t, outer, inner), count, out, side);
    const speed = (inner[1] - inner[0]) / (outer[1] - outer[0]);
    for (let n = 1, factor = speed; n <= count; n++, factor *= speed) {
      for (let k = 3 * n; k < 3 * n + 3; k++) out[k] *= factor;
    }
  }
}

/** Curves of any kind, joined end to end. */
export class ON_PolyCurve extends SegmentedCurve {
  override readonly type = "ON_PolyCurve";

  /** Joins copies of curves, each of which must start where the one before ends. */
  static fromSegments(segments: readonly ON_Curve[]): ON_PolyCurve {
    checkArray(segments, "segments", checkCurve);
    if (segments.length === 0) refuseFault("polycurve", "needs at least one segment");
    const gap = segments.findIndex((segment, i) => i > 0 && !areJoined(segments[i - 1], segment));
    if (gap > 0) refuseFault("polycurve", `has a gap before the segment at index ${gap}`);
    return new ON_PolyCurve({ segments: segments.map((segment) => segment.clone()) });
  }
}

function noSegment(): OpenNurbsError {
  return new OpenNurbsError("invalid-data", "The polycurve lacks a segment to evaluate.");
}

/** True if some of the curve is only a reference to another object, and so has no shape. */
export function isReference(curve: ON_Curve): boolean {
  return isSegmented(curve) ? curve.segments.some(isReference) : curve.type === "ON_PolyEdgeSegment";
}

/** True if openNURBS sees no gap between two segments. It allows arcs a little more. */
export function areJoined(first: ON_Curve, second: ON_Curve): boolean {
  const [end, start] = [first.endPoint, second.startPoint];
  const slack = (curve: ON_Curve): number =>
    curve.type === "ON_ArcCurve" ? Math.max(ZERO_TOLERANCE, 1e-10 * curve.length) : 0;
  return areCoincident(end, start) || distance(end, start) <= Math.max(slack(first), slack(second));
}
