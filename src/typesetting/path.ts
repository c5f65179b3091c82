import type { ON_2dPoint } from "../math/vector";

/** A piece of a path, from the end of the piece before it to `to`. */
export type Segment =
  | { readonly kind: "line"; readonly to: ON_2dPoint }
  /** `sweep` is in radians, anticlockwise if positive, and at most half a turn. */
  | { readonly kind: "arc"; readonly center: ON_2dPoint; readonly sweep: number; readonly to: ON_2dPoint }
  /** Quadratic with one control point, cubic with two. */
  | { readonly kind: "bezier"; readonly controls: readonly ON_2dPoint[]; readonly to: ON_2dPoint };

/** A curve in a plane. The last segment of a closed one ends at its start. */
export interface Path {
  readonly start: ON_2dPoint;
  readonly segments: readonly Segment[];
  readonly closed: boolean;
}

/** A rectangle along the axes. */
export type Rectangle = readonly [left: number, bottom: number, right: number, top: number];

/** Bounds the work that a tolerance of nearly nothing asks for. */
const MAX_STEPS = 256;

export function moved([x, y]: ON_2dPoint, [dx, dy]: ON_2dPoint, factor = 1): ON_2dPoint {
  return [x + dx * factor, y + dy * factor];
}

/** A vector turned as far as `direction` is from the x axis, and scaled by its length. */
export function turned([x, y]: ON_2dPoint, [cos, sin]: ON_2dPoint): ON_2dPoint {
  return [x * cos - y * sin, x * sin + y * cos];
}

/** The unit direction from one point to another, or undefined if they are the same. */
export function directionBetween(from: ON_2dPoint, to: ON_2dPoint): ON_2dPoint | undefined {
  const [x, y] = moved(to, from, -1);
  const size = Math.hypot(x, y);
  return size > 0 ? [x / size, y / size] : undefined;
}

export function polyline([start, ...rest]: readonly ON_2dPoint[]): Path {
  return { start, segments: rest.map((to) => ({ kind: "line", to })), closed: false };
}

export function polygon(corners: readonly ON_2dPoint[]): Path {
  return { ...polyline([...corners, corners[0]]), closed: true };
}

/** Runs clockwise, as the outer contours of TrueType glyphs do. */
export function rectanglePath([left, bottom, right, top]: Rectangle): Path {
  return polygon([
    [left, bottom],
    [left, top],
    [right, top],
    [right, bottom],
  ]);
}

/** The arc about a centre from one angle to another. */
export function arcPath(center: ON_2dPoint, radius: number, from: number, to: number): Path {
  const at = (angle: number): ON_2dPoint => moved(center, [Math.cos(angle), Math.sin(angle)], radius);
  const count = Math.abs(to - from) > Math.PI ? 2 : 1;
  const sweep = (to - from) / count;
  const segments = Array.from(
    { length: count },
    (_, i): Segment => ({ kind: "arc", center, sweep, to: at(from + sweep * (i + 1)) }),
  );
  return { start: at(from), segments, closed: false };
}

/** The smallest shape with two round ends whose straight sides lie along a rectangle's bottom and top. */
export function capsulePath([left, bottom, right, top]: Rectangle): Path {
  const middle = (bottom + top) / 2;
  const side = (to: ON_2dPoint): Segment[] => (right > left ? [{ kind: "line", to }] : []);
  const segments: Segment[] = [
    ...side([right, bottom]),
    { kind: "arc", center: [right, middle], sweep: Math.PI, to: [right, top] },
    ...side([left, top]),
    { kind: "arc", center: [left, middle], sweep: Math.PI, to: [left, bottom] },
  ];
  return { start: [left, bottom], segments, closed: true };
}

/** A path with its points mapped. Arcs stay right only if the map neither mirrors nor stretches. */
export function mapPath({ start, segments, closed }: Path, map: (point: ON_2dPoint) => ON_2dPoint): Path {
  const mapped = segments.map((segment): Segment => {
    const to = map(segment.to);
    if (segment.kind === "arc") return { ...segment, center: map(segment.center), to };
    return segment.kind === "line" ? { kind: "line", to } : { kind: "bezier", controls: segment.controls.map(map), to };
  });
  return { start: map(start), segments: mapped, closed };
}

/** The point at a fraction of a segment's parameter. */
export function pointOnSegment(from: ON_2dPoint, segment: Segment, t: number): ON_2dPoint {
  if (segment.kind === "arc") {
    const angle = t * segment.sweep;
    return moved(segment.center, turned(moved(from, segment.center, -1), [Math.cos(angle), Math.sin(angle)]));
  }
  const points = [from, ...(segment.kind === "bezier" ? segment.controls : []), segment.to];
  for (let last = points.length - 1; last > 0; last--) {
    for (let i = 0; i < last; i++) points[i] = moved(points[i], moved(points[i + 1], points[i], -1), t);
  }
  return points[0];
}

/** A bound on the second derivative of a segment. */
function bendOf(from: ON_2dPoint, segment: Segment): number {
  if (segment.kind === "line") return 0;
  if (segment.kind === "arc") return Math.hypot(...moved(from, segment.center, -1)) * segment.sweep ** 2;
  const points = [from, ...segment.controls, segment.to];
  const bends = segment.controls.map((control, i) =>
    Math.hypot(...moved(moved(points[i], points[i + 2]), control, -2)),
  );
  return (points.length - 1) * (points.length - 2) * Math.max(...bends);
}

/** The points of a polyline that stays within a tolerance of a path. A closed one repeats its start. */
export function flattenPath({ start, segments }: Path, tolerance: number): ON_2dPoint[] {
  const points = [start];
  for (const segment of segments) {
    const from = points[points.length - 1];
    const steps = Math.min(MAX_STEPS, Math.ceil(Math.sqrt(bendOf(from, segment) / (8 * tolerance))));
    for (let i = 1; i < steps; i++) points.push(pointOnSegment(from, segment, i / steps));
    points.push(segment.to);
  }
  return points;
}

/** The smallest rectangle around others, or undefined if there are none. */
export function rectangleAround(rectangles: Iterable<Rectangle>): Rectangle | undefined {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const next of rectangles) {
    left = Math.min(left, next[0]);
    bottom = Math.min(bottom, next[1]);
    right = Math.max(right, next[2]);
    top = Math.max(top, next[3]);
  }
  return left <= right ? [left, bottom, right, top] : undefined;
}

export function grown([left, bottom, right, top]: Rectangle, margin: number): Rectangle {
  return [left - margin, bottom - margin, right + margin, top + margin];
}
