import { orient2d } from "./boundary";
import type { FaceDomain } from "./face-domain";
import { isCollapsed, MIN_TILT_COSINE, tiltCosine } from "./refinement";
import { nextSide, type Triangulation } from "./triangulate";

/** Empirical: a flip can enable another, but each pass visits every triangle. */
const MAX_PASSES = 6;

/** Flips a side of each tilted triangle, where that lessens the worse tilt of the pair. */
export function flipTilted({ axes }: FaceDomain, { corners, twins, segments }: Triangulation): void {
  const move = (from: number, to: number): void => {
    twins[to] = twins[from];
    const segment = segments.get(from);
    if (segment) segments.set(to, segment);
    segments.delete(from);
    if (twins[to] >= 0) twins[twins[to]] = to;
  };
  const flip = (side: number, cosine: number): boolean => {
    const twin = twins[side];
    if (twin < 0) return false;
    const [before, twinBefore] = [nextSide(nextSide(side)), nextSide(nextSide(twin))];
    const [a, b, c, d] = [corners[side], corners[twin], corners[before], corners[twinBefore]];
    if ((a.x === b.x && axes[0].creases.has(a.x)) || (a.y === b.y && axes[1].creases.has(a.y))) return false;
    if (orient2d(d, b, c) <= 0 || orient2d(c, a, d) <= 0 || isCollapsed(b, a, d) || isCollapsed(c, a, d)) return false;
    if (Math.min(tiltCosine(d, b, c), tiltCosine(c, a, d)) <= Math.min(cosine, tiltCosine(b, a, d))) return false;
    corners[side] = d;
    corners[twin] = c;
    move(twinBefore, side);
    move(before, twin);
    twins[before] = twinBefore;
    twins[twinBefore] = before;
    c.checked = d.checked = false;
    return true;
  };
  for (let pass = 0, changed = true; changed && pass < MAX_PASSES; pass++) {
    changed = false;
    for (let first = 0; first < corners.length; first += 3) {
      if (isCollapsed(corners[first], corners[first + 1], corners[first + 2])) continue;
      const cosine = tiltCosine(corners[first], corners[first + 1], corners[first + 2]);
      if (cosine < MIN_TILT_COSINE && [0, 1, 2].some((i) => flip(first + i, cosine))) changed = true;
    }
  }
}
