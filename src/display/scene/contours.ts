import { isSegmented, type ON_Curve } from "../../geometry/curves/curve";
import { bezierOfSpan } from "../../geometry/nurbs/clip";
import { homogeneousPoints } from "../../geometry/nurbs/control-points";
import type { ON_Plane } from "../../math/plane";
import {
  addScaled,
  cross,
  distance,
  intervalAt,
  lerp,
  type ON_2dPoint,
  type ON_3dPoint,
  type ON_3dVector,
  pointAtIndex,
  scale,
  subtract,
} from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import type { Path } from "../../typesetting/path";

/** A piece of a contour, from the end of the piece before it to `to`. */
export type Piece =
  /** A line without control points, a quadratic Bézier with one and a cubic with two. */
  | { readonly controls: readonly ON_3dPoint[]; readonly to: ON_3dPoint }
  /** Part of the ellipse `u cos t + v sin t` about some centre, from 0 to `sweep`, which is at most half a turn. */
  | { readonly u: ON_3dVector; readonly v: ON_3dVector; readonly sweep: number; readonly to: ON_3dPoint };

/** A curve in the terms of vector graphics, which any affine map keeps exact. */
export interface Contour {
  readonly start: ON_3dPoint;
  readonly pieces: readonly Piece[];
  readonly closed: boolean;
}

/** How far a cubic may stray from the span that it stands for, as a part of that span's size. */
const CUBIC_RATIO = 1e-6;
const MAX_HALVINGS = 6;

/** A rational quadratic whose middle weight, in standard form, is below 1 is part of an ellipse. */
function conicPiece([from, corner, to]: ON_3dPoint[], [w0, w1, w2]: number[]): Piece | undefined {
  const cos = w1 / Math.sqrt(w0 * w2);
  if (!(w0 > 0 && cos > 0 && cos < 1 - 1e-9)) return undefined;
  const half = Math.acos(cos);
  const center = addScaled(corner, subtract(lerp(from, to, 0.5), corner), 1 / (1 - cos * cos));
  return { u: subtract(from, center), v: scale(subtract(corner, from), 1 / Math.tan(half)), sweep: 2 * half, to };
}

function cubicsAlong(curve: ON_Curve, from: number, to: number, tolerance: number, depth = 0): Piece[] {
  const [start, leaving] = curve.derivativesAt(from, 1, "above");
  const [end, arriving] = curve.derivativesAt(to, 1, "below");
  const controls = [addScaled(start, leaving, (to - from) / 3), addScaled(end, arriving, (from - to) / 3)];
  const strays = (t: number): boolean => {
    const middle = lerp(controls[0], controls[1], t);
    const point = lerp(lerp(lerp(start, controls[0], t), middle, t), lerp(middle, lerp(controls[1], end, t), t), t);
    return distance(point, curve.pointAt(intervalAt([from, to], t))) > tolerance;
  };
  if (depth === MAX_HALVINGS || ![0.3, 0.5, 0.7].some(strays)) return [{ controls, to: end }];
  const middle = (from + to) / 2;
  return [
    ...cubicsAlong(curve, from, middle, tolerance, depth + 1),
    ...cubicsAlong(curve, middle, to, tolerance, depth + 1),
  ];
}

function piecesOf(curve: ON_Curve): Piece[] {
  if (isSegmented(curve)) return curve.segments.flatMap(piecesOf);
  if (curve.type === "ON_LineCurve") return [{ controls: [], to: curve.endPoint }];
  if (curve.type === "ON_PolylineCurve") {
    const { points } = curve;
    return Array.from({ length: points.length / 3 - 1 }, (_, i) => ({ controls: [], to: pointAtIndex(points, i + 1) }));
  }
  const nurbs = curve.type === "ON_NurbsCurve" ? curve : curve.toNurbs();
  const { order, knots } = nurbs;
  const net = homogeneousPoints(nurbs);
  return Array.from({ length: nurbs.controlPointCount - order + 1 }).flatMap((_, span): Piece[] => {
    const [from, to] = [knots[span + order - 2], knots[span + order - 1]];
    if (!(to > from)) return [];
    const bezier = bezierOfSpan(net, order, knots, span);
    const weights = Array.from({ length: order }, (_, i) => bezier[4 * i + 3]);
    const points = weights.map((weight, i) => scale(pointAtIndex(bezier.subarray(4 * i), 0), 1 / weight));
    const isPlain = order === 2 || (order <= 4 && weights.every((weight) => weight === weights[0]));
    if (isPlain) return [{ controls: points.slice(1, -1), to: points[order - 1] }];
    const conic = order === 3 && conicPiece(points, weights);
    const size = Math.max(...points.map((point) => distance(point, points[0])));
    return conic ? [conic] : cubicsAlong(nurbs, from, to, CUBIC_RATIO * size);
  });
}

export function curveContour(curve: ON_Curve): Contour {
  return { start: curve.startPoint, pieces: piecesOf(curve), closed: curve.isClosed };
}

export function pathContour(plane: ON_Plane, { start, segments, closed }: Path): Contour {
  const at = ([x, y]: ON_2dPoint): ON_3dPoint => plane.pointAt(x, y);
  const pieces = segments.map((segment, i): Piece => {
    const to = at(segment.to);
    if (segment.kind !== "arc") return { controls: segment.kind === "line" ? [] : segment.controls.map(at), to };
    const u = subtract(at(segments[i - 1]?.to ?? start), at(segment.center));
    const v = scale(cross(cross(plane.xAxis, plane.yAxis), u), Math.sign(segment.sweep));
    return { u, v, sweep: Math.abs(segment.sweep), to };
  });
  return { start: at(start), pieces, closed };
}

export function transformedContour({ start, pieces, closed }: Contour, xform: ON_Xform): Contour {
  const moved = pieces.map((piece): Piece => {
    const to = xform.applyToPoint(piece.to);
    if ("controls" in piece) return { controls: piece.controls.map((point) => xform.applyToPoint(point)), to };
    return { u: xform.applyToVector(piece.u), v: xform.applyToVector(piece.v), sweep: piece.sweep, to };
  });
  return { start: xform.applyToPoint(start), pieces: moved, closed };
}
