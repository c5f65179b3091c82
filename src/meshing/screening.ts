import { MIN_TILT_COSINE } from "./edge-flips";
import { ID, NORMAL, POINT } from "./face-nodes";

/** A triangle whose height is below 1e-5 of its length gets a closer look. */
const THIN_ASPECT_SQUARED = 1e-10;

/**
 * The next triangle, from `first` on, that its corners alone do not show to be sound, or else `end`. Most triangles meet
 * only this loop, which is why it repeats in short what the refiner checks.
 * @param limits The least cosine between two normals, and the estimated sag that needs no measuring.
 */
export function nextDoubtful(
  data: Float64Array,
  corners: Int32Array,
  twins: Int32Array,
  limits: Float64Array,
  first: number,
  end: number,
): number {
  const minCosine = limits[0];
  const sideGate = 8 * limits[1];
  const middleGate = 18 * limits[1];
  for (; first < end; first += 3) {
    const a = corners[first];
    const b = corners[first + 1];
    const c = corners[first + 2];
    const aIsShared = data[a + ID] >= 0;
    const bIsShared = data[b + ID] >= 0;
    const cIsShared = data[c + ID] >= 0;
    if (aIsShared && bIsShared && twins[first] >= 0) break;
    if (bIsShared && cIsShared && twins[first + 1] >= 0) break;
    if (cIsShared && aIsShared && twins[first + 2] >= 0) break;
    const ux = data[b + POINT] - data[a + POINT];
    const uy = data[b + POINT + 1] - data[a + POINT + 1];
    const uz = data[b + POINT + 2] - data[a + POINT + 2];
    const vx = data[c + POINT] - data[a + POINT];
    const vy = data[c + POINT + 1] - data[a + POINT + 1];
    const vz = data[c + POINT + 2] - data[a + POINT + 2];
    const ax = data[a + NORMAL];
    const ay = data[a + NORMAL + 1];
    const az = data[a + NORMAL + 2];
    const bx = data[b + NORMAL];
    const by = data[b + NORMAL + 1];
    const bz = data[b + NORMAL + 2];
    const cx = data[c + NORMAL];
    const cy = data[c + NORMAL + 1];
    const cz = data[c + NORMAL + 2];
    if (!(ax * bx + ay * by + az * bz >= minCosine && bx * cx + by * cy + bz * cz >= minCosine)) break;
    if (!(cx * ax + cy * ay + cz * az >= minCosine)) break;

    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const square = x * x + y * y + z * z;
    const sides = ux * ux + uy * uy + uz * uz + vx * vx + vy * vy + vz * vz;
    const least = MIN_TILT_COSINE * Math.sqrt(square);
    if (!(square > THIN_ASPECT_SQUARED * sides * sides && x * ax + y * ay + z * az > least)) break;
    if (!(x * bx + y * by + z * bz > least && x * cx + y * cy + z * cz > least)) break;

    // The heights of each side over the tangent planes at its ends.
    const abRise = ux * ax + uy * ay + uz * az;
    const abFall = ux * bx + uy * by + uz * bz;
    const acRise = vx * ax + vy * ay + vz * az;
    const acFall = vx * cx + vy * cy + vz * cz;
    const bcRise = vx * bx + vy * by + vz * bz - abFall;
    const bcFall = acFall - (ux * cx + uy * cy + uz * cz);
    const abSkew = Math.abs(abFall + abRise);
    const acSkew = Math.abs(acFall + acRise);
    const bcSkew = Math.abs(bcFall + bcRise);
    if (Math.abs(abFall - abRise) + abSkew > sideGate || Math.abs(acFall - acRise) + acSkew > sideGate) break;
    if (Math.abs(bcFall - bcRise) + bcSkew > sideGate) break;
    if (Math.abs(abFall - abRise + acFall - acRise + bcFall - bcRise) + abSkew + acSkew + bcSkew > middleGate) break;
  }
  return first;
}
