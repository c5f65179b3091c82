import {
  intersectLineBox,
  intersectLineCircle,
  intersectLineCylinder,
  intersectLinePlane,
  intersectLineSphere,
  intersectLines,
  intersectPlaneSphere,
  intersectPlanes,
  intersectSpheres,
  intersectThreePlanes,
  type LineHit,
  type ON_3dPoint,
  type ON_Line,
  ON_Plane,
  type SphereSection,
  UNSET_VALUE,
} from "../../index";
import { attempt, Handle, unwrap, wrap } from "../core/handle";
import { clamp, toPlane } from "../core/values";
import { between, distance, dot, minus, ORIGIN, plus, unit } from "../core/vectors";
import {
  LineCircleIntersection,
  LineCylinderIntersection,
  LineSphereIntersection,
  PlaneSphereIntersection,
  SphereSphereIntersection,
} from "../enums";
import type { BoundingBox } from "./bounding-box";
import { type Circle, circleOf } from "./circle";
import type { Line } from "./line";
import type { Plane } from "./plane";
import { type Cylinder, type Sphere, toCylinder } from "./solids";

const SECTION_KINDS = { point: 1, circle: 2, overlap: 3 };

function sectionCircle(section: SphereSection | { kind: "overlap" } | undefined): Circle {
  if (section?.kind === "circle") return circleOf(section.circle);
  return circleOf({
    plane: ON_Plane.worldXY.withOrigin(section?.kind === "point" ? section.point : ORIGIN),
    radius: 0,
  });
}

/** The points of the hits. A miss gives the line's point nearest to a centre, and the point of the shape nearest to that. */
function pointsOf(hits: LineHit[], onLine: ON_3dPoint, center: ON_3dPoint, radius: number): [number[], number[]] {
  if (hits.length === 0) return [[...onLine], plus(center, unit(minus(onLine, center)), radius)];
  return [[...hits[0].point], [...hits[hits.length - 1].point]];
}

function footOn({ from, to }: ON_Line, point: ON_3dPoint): ON_3dPoint {
  const along = minus(to, from);
  return between(from, to, dot(minus(point, from), along) / dot(along, along) || 0);
}

/** Where simple shapes meet. Each answer is an array that starts with whether, or how, they do. */
export class Intersection extends Handle {
  static lineLine(a: Line, b: Line): [boolean, number, number] {
    return Intersection.lineLineTolerance(a, b, 0, false);
  }

  static lineLineTolerance(a: Line, b: Line, tolerance: number, finite: boolean): [boolean, number, number] {
    const [first, second] = [unwrap("Line", a), unwrap("Line", b)];
    const crossing = attempt(() => intersectLines(first, second));
    if (!crossing) return [false, 0, 0];
    const [s, t] = crossing.parameters.map((value) => (finite ? clamp(value, 0, 1) : value));
    const gap = distance(between(first.from, first.to, s), between(second.from, second.to, t));
    return [!(tolerance > 0) || gap <= tolerance, s, t];
  }

  static linePlane(line: Line, plane: Plane): [boolean, number] {
    const [straight, flat] = [unwrap("Line", line), toPlane(plane)];
    const t = attempt(() => intersectLinePlane(straight, flat));
    return [t !== undefined, t ?? 0.5];
  }

  static planePlane(a: Plane, b: Plane): [boolean, Line] {
    const line = intersectPlanes(toPlane(a), toPlane(b));
    return [!!line, wrap("Line", line ?? { from: ORIGIN, to: ORIGIN })];
  }

  static planePlanePlane(a: Plane, b: Plane, c: Plane): [boolean, number[]] {
    const point = intersectThreePlanes(toPlane(a), toPlane(b), toPlane(c));
    return [!!point, [...(point ?? ORIGIN)]];
  }

  static planeSphere(plane: Plane, sphere: Sphere): [PlaneSphereIntersection, Circle] {
    const section = intersectPlaneSphere(toPlane(plane), unwrap("Sphere", sphere));
    return [PlaneSphereIntersection.values[section ? SECTION_KINDS[section.kind] : 0], sectionCircle(section)];
  }

  static sphereSphere(a: Sphere, b: Sphere): [SphereSphereIntersection, Circle] {
    const section = intersectSpheres(unwrap("Sphere", a), unwrap("Sphere", b));
    return [SphereSphereIntersection.values[section ? SECTION_KINDS[section.kind] : 0], sectionCircle(section)];
  }

  static lineCircle(line: Line, circle: Circle): [LineCircleIntersection, number, number[], number, number[]] {
    const [straight, round] = [unwrap("Line", line), unwrap("Circle", circle)];
    const hits = attempt(() => intersectLineCircle(straight, round)) ?? [];
    const [first = { t: 0, point: ORIGIN }, second = first] = hits;
    const kind = LineCircleIntersection.values[hits.length];
    return [kind, first.t, [...first.point], second.t, [...second.point]];
  }

  static lineSphere(line: Line, sphere: Sphere): [LineSphereIntersection, number[], number[]] {
    const [straight, ball] = [unwrap("Line", line), unwrap("Sphere", sphere)];
    const hits = intersectLineSphere(straight, ball);
    const points = pointsOf(hits, footOn(straight, ball.center), ball.center, ball.radius);
    return [LineSphereIntersection.values[hits.length], ...points];
  }

  static lineCylinder(line: Line, cylinder: Cylinder): [LineCylinderIntersection, number[], number[]] {
    const straight = unwrap("Line", line);
    const { plane, radius, height } = toCylinder(cylinder);
    const hits = intersectLineCylinder(straight, { plane, radius, height: height || 1 });
    if (hits === "overlap") return [LineCylinderIntersection.Overlap, [...straight.from], [...straight.to]];
    const axis = { from: plane.origin, to: plane.pointAt(0, 0, 1) };
    const [onLine, onAxis] = intersectLines(straight, axis)?.points ?? [straight.from, footOn(axis, straight.from)];
    return [LineCylinderIntersection.values[hits.length], ...pointsOf(hits, onLine, onAxis, radius)];
  }

  static lineBox(line: Line, box: BoundingBox, tolerance: number): [boolean, number[]] {
    const range = intersectLineBox(unwrap("Line", line), unwrap("BoundingBox", box), { tolerance });
    return [!!range, [...(range ?? [UNSET_VALUE, UNSET_VALUE])]];
  }
}
