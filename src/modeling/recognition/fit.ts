import { add, distance, type ON_3dPoint, type ON_3dVector, scale, subtract } from "../../math/vector";

/** Jacobi's method converges quadratically, so this is never reached with numbers that are finite. */
const MAX_SWEEPS = 30;

function product(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < a.length; i++) {
    const before = a[i];
    a[i] = cos * before - sin * b[i];
    b[i] = sin * before + cos * b[i];
  }
}

/**
 * The unit vector that is most nearly at right angles to all rows: the last singular vector, by one-sided Jacobi
 * rotations. The normal equations would lose half of the digits.
 */
export function nullVector(rows: readonly (readonly number[])[]): number[] {
  const columns = rows[0].map((_, k) => Float64Array.from(rows, (row) => row[k]));
  const axes = columns.map((_, k) => Float64Array.from(columns, (_, i) => Number(i === k)));
  for (let sweep = 0, hasTurned = true; hasTurned && sweep < MAX_SWEEPS; sweep++) {
    hasTurned = false;
    for (const [i, a] of columns.entries()) {
      for (let j = 0; j < i; j++) {
        const b = columns[j];
        const [aa, bb, ab] = [product(a, a), product(b, b), product(a, b)];
        if (!(Math.abs(ab) > 1e-14 * Math.sqrt(aa * bb))) continue;
        const angle = Math.atan((2 * ab) / (bb - aa)) / 2;
        rotate(a, b, Math.cos(angle), Math.sin(angle));
        rotate(axes[i], axes[j], Math.cos(angle), Math.sin(angle));
        hasTurned = true;
      }
    }
  }
  const sizes = columns.map((column) => product(column, column));
  return [...axes[Math.max(0, sizes.indexOf(Math.min(...sizes)))]];
}

/** Points as offsets from their mean, scaled into the unit ball, where fits are well conditioned. */
export interface Cloud {
  mean: ON_3dPoint;
  size: number;
  offsets: ON_3dVector[];
}

export function cloudOf(points: readonly ON_3dPoint[]): Cloud {
  const mean = add(points[0], scale(points.map((point) => subtract(point, points[0])).reduce(add), 1 / points.length));
  const size = points.reduce((most, point) => Math.max(most, distance(point, mean)), 0);
  return { mean, size, offsets: points.map((point) => scale(subtract(point, mean), 1 / size)) };
}

/** The direction in which some vectors reach least. */
export function flattestDirection(vectors: readonly ON_3dVector[]): ON_3dVector {
  const [x, y, z] = nullVector(vectors);
  return [x, y, z];
}

/** The sphere that fits some points best, or with 2 dimensions the circle that fits their x and y. */
export function fitRound(points: readonly ON_3dPoint[], dimension: 2 | 3): { center: ON_3dPoint; radius: number } {
  const flat = dimension === 2 ? points.map(([x, y]): ON_3dPoint => [x, y, 0]) : points;
  const { mean, size, offsets } = cloudOf(flat);
  const [square, , x, y, z = 0] = nullVector(
    offsets.map((p) => [p[0] ** 2 + p[1] ** 2 + p[2] ** 2, 1, ...p.slice(0, dimension)]),
  );
  const center = add(mean, scale([x, y, z], -size / (2 * square)));
  return { center, radius: middleOf(flat.map((point) => distance(point, center))) };
}

/** Half-way between the least and the greatest, which leaves the smallest worst error. */
export function middleOf(values: readonly number[]): number {
  return (values.reduce((a, b) => Math.min(a, b)) + values.reduce((a, b) => Math.max(a, b))) / 2;
}

/** The index of the item that measures most. */
export function indexOfMost<T>(items: readonly T[], measure: (item: T) => number): number {
  const values = items.map(measure);
  return values.reduce((best, value, i) => (value > values[best] ? i : best), 0);
}
