import { type ON_Curve, type ON_Interval, ON_PolyCurve, UNSET_VALUE } from "../../index";
import { appended } from "../core/arrays";
import { livePlace, NULL, succeeds, unwrap } from "../core/handle";
import { clamp, toList } from "../core/values";
import { distance, ZERO_TOLERANCE } from "../core/vectors";
import { wrapObject } from "../core/wrap-object";
import type { Arc } from "../shapes/circle";
import type { Line } from "../shapes/line";
import { lineBetween } from "../shapes/polyline";
import { Curve, wrapCurve } from "./curve";
import { withEnd } from "./nurbs-edits";
import { arcCurveOf } from "./simple-curves";

export function mapped(t: number, [from, to]: ON_Interval, [start, end]: ON_Interval): number {
  return start + ((t - from) / (to - from)) * (end - start);
}

function append(curve: ON_PolyCurve, segment: ON_Curve): true {
  const [from, to] = segment.domain;
  const end = curve.parameters.at(-1) ?? 0;
  curve.parameters =
    curve.segments.length > 0 ? appended(curve.parameters, [end + to - from]) : Float64Array.of(from, to);
  curve.segments.push(segment);
  return true;
}

/** Appends a segment and closes the gap before it. An arc stays as it is, if the segment before it is no arc. */
function appendMatched(curve: ON_PolyCurve, segment: ON_Curve): boolean {
  const last = curve.segments.at(-1);
  if (!last || distance(last.endPoint, segment.startPoint) === 0) return append(curve, segment);
  if (last.isClosed || segment.isClosed) return false;
  return succeeds(() => {
    if (segment.type !== "ON_ArcCurve" || last.type === "ON_ArcCurve")
      return append(curve, withEnd(segment, 0, last.endPoint));
    curve.segments[curve.segments.length - 1] = withEnd(last.clone(), 1, segment.startPoint);
    return append(curve, segment);
  });
}

/** The plain segments, each with the parameter at which it ends. */
function flattened(curve: ON_Curve, domain: ON_Interval): [ON_Curve, number][] {
  if (!("segments" in curve)) return [[curve, domain[1]]];
  return curve.segments.flatMap((segment, i) => {
    const [start, end] = curve.segmentDomain(i).map((t) => mapped(t, curve.domain, domain));
    return flattened(segment, [start, end]);
  });
}

/** Curves that are joined end to end. */
export class PolyCurve extends Curve<ON_PolyCurve> {
  constructor() {
    super(new ON_PolyCurve());
  }

  get segmentCount(): number {
    return this.inner.segments.length;
  }

  get isNested(): boolean {
    return this.inner.segments.some((segment) => "segments" in segment);
  }

  get hasGap(): boolean {
    const { segments } = this.inner;
    return segments.slice(1).some((next, i) => {
      const [end, start] = [segments[i], next].map(
        (segment, side) => wrapCurve(segment)[side ? "pointAtStart" : "pointAtEnd"],
      );
      return end.some((value, axis) => Math.abs(value - start[axis]) > ZERO_TOLERANCE + 2 ** -42 * 2 * Math.abs(value));
    });
  }

  segmentCurve(index: number): Curve {
    if (!this.inner.segments[index]) return NULL;
    return wrapObject(
      livePlace(
        () => this.inner.segments[index],
        (segment) => (this.inner.segments[index] = segment),
      ),
    );
  }

  removeNesting(): boolean {
    if (!this.isNested) return false;
    const curve = this.inner;
    const rows = flattened(curve, curve.domain);
    curve.parameters = Float64Array.from([curve.domain[0], ...rows.map(([, end]) => end)]);
    curve.segments = rows.map(([segment]) => segment);
    return true;
  }

  explode(): Curve[] {
    return this.segmentCount > 0 ? this.inner.segments.map((segment) => wrapCurve(segment.clone())) : NULL;
  }

  appendLine(line: Line): boolean {
    const { from, to } = unwrap("Line", line);
    return appendMatched(this.inner, lineBetween(from, to));
  }

  appendArc(arc: Arc): boolean {
    return appendMatched(this.inner, arcCurveOf(unwrap("Arc", arc)));
  }

  appendCurve(curve: Curve): boolean {
    return appendMatched(this.inner, unwrap("Curve", curve).clone());
  }

  appendSegment(curve: Curve): boolean {
    return append(this.inner, unwrap("Curve", curve).clone());
  }

  segmentCurveParameter(t: number): number {
    const index = this.segmentIndex(t);
    const segment = this.inner.segments[index];
    return segment ? mapped(t, this.inner.segmentDomain(index), segment.domain) : UNSET_VALUE;
  }

  polyCurveParameter(index: number, t: number): number {
    const segment = this.inner.segments[index];
    return segment ? mapped(t, segment.domain, this.inner.segmentDomain(index)) : UNSET_VALUE;
  }

  segmentDomain(index: number): number[] {
    return this.inner.segments[index] ? toList(this.inner.segmentDomain(index)) : [UNSET_VALUE, UNSET_VALUE];
  }

  segmentIndex(t: number): number {
    return clamp(
      this.inner.parameters.findLastIndex((start) => start <= t),
      0,
      this.segmentCount - 1,
    );
  }
}
