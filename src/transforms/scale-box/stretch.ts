import { OpenNurbsError } from "../../errors";
import type { ON_BoundingBox } from "../../math/bounding-box";
import type { ON_Plane } from "../../math/plane";
import { type ON_3dPoint, type ON_3dVector, ORIGIN } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { AXES, type BoxAxis, type BoxSides, coordinateOf, isFlat, type MeasuredBox, perAxis } from "./handles";

/** Options of every change to a scale box. */
export interface ResizeOptions {
  /** What stays where it is on each axis. Default: the side opposite the one that is dragged, and otherwise `"min"`. */
  fixed?: BoxSides;
  /** Scales all three axes alike. Where a handle has several axes, the one that changes most sets the factor. */
  keepProportions?: boolean;
  /** Lets the box cross its fixed side, which mirrors the objects. */
  allowMirror?: boolean;
}

/** A size along each of some axes, such as `{ x: 600 }`. */
export type BoxSizes = { readonly [Axis in BoxAxis]?: number };

/** A scale along the box's axes, in its plane's coordinates. */
export interface Stretch {
  readonly factors: ON_3dVector;
  /** The point that stays. */
  readonly anchor: ON_3dPoint;
  /** A move that follows the scale. */
  readonly shift?: ON_3dVector;
}

/** What is asked of one axis: a length from the fixed side, as it is and as it should be. */
interface Request {
  readonly index: number;
  readonly from: number;
  readonly to: number;
}

/** Typed sizes count as in proportion if their factors agree this well. */
const SAME_FACTOR = 1e-6;

function refuse(message: string): never {
  throw new OpenNurbsError("invalid-argument", message);
}

function anchorOf({ bounds }: MeasuredBox, { fixed }: ResizeOptions): ON_3dPoint {
  return perAxis((i, axis) => coordinateOf(bounds, i, fixed?.[axis] ?? "min"));
}

/** The stretch that takes the grabbed sides to a target, which is in the plane's coordinates. */
export function stretchToTarget(box: MeasuredBox, grab: BoxSides, target: ON_3dPoint, options: ResizeOptions): Stretch {
  const anchor = anchorOf(box, options);
  const requests = AXES.flatMap((axis, index) => {
    const side = grab[axis];
    if (!side) return [];
    if (side === options.fixed?.[axis]) refuse(`The side ${axis}=${side} cannot be both dragged and fixed.`);
    return { index, from: coordinateOf(box.bounds, index, side) - anchor[index], to: target[index] - anchor[index] };
  });
  return { anchor, factors: factorsFor(box, requests, options) };
}

export function stretchToSizes(box: MeasuredBox, sizes: BoxSizes, options: ResizeOptions): Stretch {
  const requests = AXES.flatMap((axis, index) => {
    const to = sizes[axis];
    if (to === undefined) return [];
    if (!Number.isFinite(to)) refuse(`The size along ${axis} must be a finite number, not ${to}.`);
    return { index, from: box.bounds.max[index] - box.bounds.min[index], to };
  });
  const factors = factorsFor(box, requests, options);
  const misses = ({ index, from, to }: Request): boolean =>
    !isFlat(box, index) && Math.abs((from * factors[index]) / to - 1) > SAME_FACTOR;
  if (options.keepProportions && requests.some(misses)) {
    refuse("These sizes are not in the box's proportions. To keep those, give one size.");
  }
  return { anchor: anchorOf(box, options), factors };
}

function factorsFor(box: MeasuredBox, requests: readonly Request[], options: ResizeOptions): ON_3dVector {
  if (requests.length === 0) refuse("Name at least one of the axes x, y and z.");
  const usable = requests.filter(({ index }) => !isFlat(box, index));
  if (usable.length === 0 && requests.some(({ to }) => Math.abs(to) > box.flatness)) {
    refuse(
      `The selection is flat along ${requests.map(({ index }) => AXES[index]).join(" and ")}, so it has nothing to scale there.`,
    );
  }
  const factors = [1, 1, 1];
  for (const { index, from, to } of usable) {
    if (Math.abs(to - from) <= box.noise) continue;
    const factor = to / from;
    if (Math.abs(factor) * (box.bounds.max[index] - box.bounds.min[index]) <= box.flatness) {
      refuse(`That would collapse the box to nothing along ${AXES[index]}.`);
    }
    if (factor < 0 && !options.allowMirror) {
      refuse(
        `That crosses the fixed side along ${AXES[index]}, which would mirror the objects. Allow a mirror to do so.`,
      );
    }
    factors[index] = factor;
  }
  if (!options.keepProportions) return perAxis((i) => factors[i]);
  const change = (factor: number): number => Math.abs(Math.log(factor));
  const even = factors.map(Math.abs).reduce((most, factor) => (change(factor) > change(most) ? factor : most));
  return perAxis((i) => Math.sign(factors[i]) * even);
}

export function stretchXform(plane: ON_Plane, { factors, anchor, shift }: Stretch): ON_Xform {
  const scaling = ON_Xform.scaleInPlane(plane.withOrigin(plane.pointAt(...anchor)), ...factors);
  return shift ? ON_Xform.translation(plane.withOrigin(ORIGIN).pointAt(...shift)).multiply(scaling) : scaling;
}

export function stretchedBounds(bounds: ON_BoundingBox, { factors, anchor, shift = ORIGIN }: Stretch): ON_BoundingBox {
  const [low, high] = [bounds.min, bounds.max].map((corner) =>
    perAxis((i) => shift[i] + (factors[i] === 1 ? corner[i] : anchor[i] + factors[i] * (corner[i] - anchor[i]))),
  );
  return { min: perAxis((i) => Math.min(low[i], high[i])), max: perAxis((i) => Math.max(low[i], high[i])) };
}
