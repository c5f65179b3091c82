import type { ON_2dPoint } from "../../math/vector";

type Side = readonly [from: ON_2dPoint, to: ON_2dPoint];

/** Every pair of sides is tried, so larger outlines are taken not to cross. */
const MAX_SIDES = 500;

const xAt = ([[x0, y0], [x1, y1]]: Side, y: number): number => x0 + ((y - y0) / (y1 - y0)) * (x1 - x0);

/** The heights at which sides pass through each other. */
function crossingHeights(sides: readonly Side[]): number[] {
  const heights: number[] = [];
  for (let i = 1; i < sides.length; i++) {
    const [[ax, ay], [bx, by]] = sides[i];
    for (let j = 0; j < i; j++) {
      const c = sides[j][0];
      const dx = sides[j][1][0] - c[0];
      const dy = sides[j][1][1] - c[1];
      const area = (bx - ax) * dy - (by - ay) * dx;
      const s = ((c[0] - ax) * dy - (c[1] - ay) * dx) / area;
      if (!(s > 1e-9 && s < 1 - 1e-9)) continue;
      const t = ((c[0] - ax) * (by - ay) - (c[1] - ay) * (bx - ax)) / area;
      if (t > 1e-9 && t < 1 - 1e-9) heights.push(ay + s * (by - ay));
    }
  }
  return heights;
}

/**
 * Fills rings that cross, as those of some letters do and as ear clipping cannot: the four corners of each of some level
 * trapezoids, anticlockwise. Undefined if they do not cross.
 */
export function trapezoidsOf(
  rings: readonly (readonly ON_2dPoint[])[],
  isInside: (winding: number) => boolean,
): ON_2dPoint[] | undefined {
  const sides = rings.flatMap((ring) => ring.map((point, i): Side => [point, ring[(i + 1) % ring.length]]));
  const crossings = sides.length > MAX_SIDES ? [] : crossingHeights(sides);
  if (crossings.length === 0 || crossings.length > MAX_SIDES) return undefined;
  const heights = [...new Set([...crossings, ...sides.map(([[, y]]) => y)])].sort((a, b) => a - b);
  return heights.slice(1).flatMap((top, i) => {
    const [bottom, middle] = [heights[i], (heights[i] + top) / 2];
    const met = sides
      .filter(([from, to]) => from[1] > middle !== to[1] > middle)
      .sort((a, b) => xAt(a, middle) - xAt(b, middle));
    let winding = 0;
    return met.slice(1).flatMap((right, j): ON_2dPoint[] => {
      const left = met[j];
      winding += Math.sign(left[1][1] - left[0][1]);
      if (!isInside(winding)) return [];
      return [
        [xAt(left, bottom), bottom],
        [xAt(right, bottom), bottom],
        [xAt(right, top), top],
        [xAt(left, top), top],
      ];
    });
  });
}
