import { type ON_3dPoint, type ON_3dVector, type ON_BoundingBox, UNSET_VALUE } from "../../index";

/** `ON_ZERO_TOLERANCE`: what rhino3dm takes for no distance. */
export const ZERO_TOLERANCE = 2 ** -32;
export const FULL_TURN = 2 * Math.PI;
export const DEGREES = 180 / Math.PI;
export const ORIGIN: ON_3dPoint = [0, 0, 0];
/** How openNURBS spells a box around nothing. */
export const EMPTY_BOX: ON_BoundingBox = { min: [1, 0, 0], max: [-1, 0, 0] };

type Triple = [number, number, number];

export const byAxis = (of: (axis: number) => number): Triple => [of(0), of(1), of(2)];
export const plus = (a: ON_3dVector, b: ON_3dVector, factor = 1): Triple => byAxis((i) => a[i] + factor * b[i]);
export const minus = (a: ON_3dVector, b: ON_3dVector): Triple => plus(a, b, -1);
export const times = (a: ON_3dVector, factor: number): Triple => byAxis((i) => a[i] * factor);
export const dot = (a: ON_3dVector, b: ON_3dVector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const distance = (a: ON_3dPoint, b: ON_3dPoint = ORIGIN): number => Math.hypot(...minus(a, b));
export const unit = (a: ON_3dVector): Triple => times(a, 1 / (distance(a) || 1));
export const between = (a: ON_3dPoint, b: ON_3dPoint, t: number): Triple => plus(times(a, 1 - t), b, t);
export const cross = (a: ON_3dVector, b: ON_3dVector): Triple =>
  byAxis((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
export const isSet = (value: number): boolean => Math.abs(value) < -UNSET_VALUE;

export function listOf<T>(length: number, item: (index: number) => T): T[] {
  return Array.from({ length }, (_, i) => item(i));
}

export function pointIn(numbers: ArrayLike<number>, index: number): Triple {
  return [numbers[3 * index], numbers[3 * index + 1], numbers[3 * index + 2]];
}

export function pointsIn(numbers: ArrayLike<number>): Triple[] {
  return listOf(numbers.length / 3, (i) => pointIn(numbers, i));
}

export function boxAround(points: readonly ON_3dPoint[]): ON_BoundingBox {
  if (points.length === 0) return EMPTY_BOX;
  const extreme = (pick: typeof Math.min): Triple =>
    byAxis((i) => points.reduce((best, point) => pick(best, point[i]), points[0][i]));
  return { min: extreme(Math.min), max: extreme(Math.max) };
}

export function polylineLength(points: readonly ON_3dPoint[]): number {
  return points.reduce((sum, point, i) => sum + distance(point, points[Math.max(0, i - 1)]), 0);
}
