import { ON_PolylineCurve } from "../geometry/curves/polyline-curve";
import { ON_PointCloud } from "../geometry/point-cloud/point-cloud";

const pointAt = (positions: ArrayLike<number>, index: number): number[] =>
  [0, 1, 2].map((k) => positions[3 * index + k]);

/** A polyline through some positions, less those that repeat; or undefined if it has no length. */
export function polylineThrough(
  positions: ArrayLike<number>,
  indices: readonly number[],
): ON_PolylineCurve | undefined {
  const points = indices
    .map((index) => pointAt(positions, index))
    .filter((point, i, all) => i === 0 || point.some((value, k) => value !== all[i - 1][k]));
  // There and back again is a line, and no valid closed polyline.
  if (points.length === 3 && points[2].every((value, k) => value === points[0][k])) points.pop();
  return points.length < 2 ? undefined : new ON_PolylineCurve({ points: Float64Array.from(points.flat()) });
}

/** A cloud of some positions, with their colours if there are any. */
export function cloudAt(
  positions: ArrayLike<number>,
  indices: ArrayLike<number>,
  colors?: ArrayLike<number>,
): ON_PointCloud | undefined {
  if (indices.length === 0) return undefined;
  const pick = (values: ArrayLike<number>, width: number, i: number): number =>
    values[width * indices[Math.floor(i / width)] + (i % width)];
  return new ON_PointCloud({
    points: new Float64Array(3 * indices.length).map((_, i) => pick(positions, 3, i)),
    colors: colors && new Uint8Array(4 * indices.length).map((_, i) => pick(colors, 4, i)),
  });
}
