/** A point: `[x, y, z]`. */
export type ON_3dPoint = readonly [x: number, y: number, z: number];
/** A direction: `[x, y, z]`. */
export type ON_3dVector = readonly [x: number, y: number, z: number];
/** A point in a plane or a parameter space: `[x, y]`. */
export type ON_2dPoint = readonly [x: number, y: number];
/** A range of numbers: `[start, end]`. */
export type ON_Interval = readonly [start: number, end: number];

/** The number that openNURBS stores for "not set". */
export const UNSET_VALUE = -1.23432101234321e308;
/** Lengths up to this count as zero. */
export const ZERO_TOLERANCE = 2.3283064365386963e-10;

export const ORIGIN: ON_3dPoint = /* @__PURE__ */ Object.freeze([0, 0, 0] as const);
export const UNSET_POINT: ON_3dPoint = /* @__PURE__ */ Object.freeze([UNSET_VALUE, UNSET_VALUE, UNSET_VALUE] as const);

/** True for a finite number that is not an "unset" marker. */
export function isSetValue(value: number): boolean {
  return Math.abs(value) < -UNSET_VALUE;
}

export function add(a: ON_3dVector, b: ON_3dVector): ON_3dVector {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: ON_3dVector, b: ON_3dVector): ON_3dVector {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(a: ON_3dVector, factor: number): ON_3dVector {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

/** Returns `a + factor * b`. */
export function addScaled(a: ON_3dVector, b: ON_3dVector, factor: number): ON_3dVector {
  return [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor];
}

export function lerp(a: ON_3dPoint, b: ON_3dPoint, t: number): ON_3dPoint {
  const s = 1 - t;
  return [s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2]];
}

export function dot(a: ON_3dVector, b: ON_3dVector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: ON_3dVector, b: ON_3dVector): ON_3dVector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function length(a: ON_3dVector): number {
  return Math.sqrt(dot(a, a));
}

export function distance(a: ON_3dPoint, b: ON_3dPoint): number {
  return length(subtract(a, b));
}

/** Returns the unit vector, or the zero vector if `a` has no length. */
export function normalize(a: ON_3dVector): ON_3dVector {
  const size = length(a);
  return size > 0 ? [a[0] / size, a[1] / size, a[2] / size] : [0, 0, 0];
}

/** The unit vector at a right angle to `a` that openNURBS picks: its two largest components, swapped. */
export function perpendicular(a: ON_3dVector): ON_3dVector {
  const [largest, middle] = [0, 1, 2].sort((i, j) => Math.abs(a[j]) - Math.abs(a[i]));
  // openNURBS breaks the tie between x and z towards z when y is the largest.
  const second = largest === 1 && Math.abs(a[0]) === Math.abs(a[2]) ? 2 : middle;
  const result: [number, number, number] = [0, 0, 0];
  result[largest] = -a[second];
  result[second] = a[largest];
  return normalize(result);
}

/** Returns point number `index` of a flat `x y z` array. */
export function pointAtIndex(coordinates: ArrayLike<number>, index: number): ON_3dPoint {
  return [coordinates[3 * index], coordinates[3 * index + 1], coordinates[3 * index + 2]];
}

/** The value at a fraction of an interval: 0 gives its start and 1 its end. */
export function intervalAt(interval: ON_Interval, fraction: number): number {
  return (1 - fraction) * interval[0] + fraction * interval[1];
}

/** The fraction of an interval at which a value lies. */
export function intervalFraction(interval: ON_Interval, value: number): number {
  return interval[0] === interval[1] ? 0 : (value - interval[0]) / (interval[1] - interval[0]);
}
