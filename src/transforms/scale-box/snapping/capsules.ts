// A capsule is all that lies within a radius of a segment. Unlike a box, it is thin around a long slanting line.
// In a flat array it is `ax ay az bx by bz radius`. With a stride of 6 it has no radius, and with 3 it is a point.

export const CAPSULE = 7;

export const clamp = (t: number): number => (t > 0 ? Math.min(t, 1) : 0);

/** The distance from the origin to the segment that starts at `x y z` and runs by `dx dy dz`. */
export function segmentDistance(x: number, y: number, z: number, dx: number, dy: number, dz: number): number {
  const t = clamp(-(x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz));
  return Math.sqrt((x + t * dx) ** 2 + (y + t * dy) ** 2 + (z + t * dz) ** 2);
}

/** The room between the capsules at `a[i]` and `b[j]`. It is negative if they overlap. */
export function clearance(a: ArrayLike<number>, i: number, b: ArrayLike<number>, j: number): number {
  const ux = a[i + 3] - a[i];
  const uy = a[i + 4] - a[i + 1];
  const uz = a[i + 5] - a[i + 2];
  const vx = b[j + 3] - b[j];
  const vy = b[j + 4] - b[j + 1];
  const vz = b[j + 5] - b[j + 2];
  const x = a[i] - b[j];
  const y = a[i + 1] - b[j + 1];
  const z = a[i + 2] - b[j + 2];
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  // The nearest point of a's segment to b's line, then the nearest of b's segment to that, then back again.
  const s = clamp(
    ((vy * z - vz * y) * nx + (vz * x - vx * z) * ny + (vx * y - vy * x) * nz) / (nx * nx + ny * ny + nz * nz),
  );
  const t = clamp(((x + s * ux) * vx + (y + s * uy) * vy + (z + s * uz) * vz) / (vx * vx + vy * vy + vz * vz));
  return segmentDistance(x - t * vx, y - t * vy, z - t * vz, ux, uy, uz) - a[i + 6] - b[j + 6];
}

/** At least the most that the map with these elements lengthens a vector, and just that for a similarity. */
export function stretchOf(m: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < 3; i++) {
    let sum = 0;
    for (let j = 0; j < 3; j++) sum += Math.abs(m[i] * m[j] + m[4 + i] * m[4 + j] + m[8 + i] * m[8 + j]);
    most = Math.max(most, sum);
  }
  return Math.sqrt(most);
}

/** Maps capsules in place, from `first` to `last` in their array. Numbers after the radius stay. */
export function mapCapsules(
  data: Float64Array | number[],
  stride: number,
  m: ArrayLike<number>,
  first = 0,
  last = data.length,
): void {
  const stretch = stride > 6 ? stretchOf(m) : 1;
  for (let at = first; at < last; at += stride) {
    for (let i = at; i < at + Math.min(stride, 6); i += 3) {
      const x = data[i];
      const y = data[i + 1];
      const z = data[i + 2];
      for (let k = 0; k < 3; k++) data[i + k] = m[4 * k] * x + m[4 * k + 1] * y + m[4 * k + 2] * z + m[4 * k + 3];
    }
    if (stride > 6) data[at + 6] *= stretch;
  }
}
