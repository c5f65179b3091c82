import type { FaceChart } from "./face-chart";
import { facingOf, isCollapsed, LEAST_FACING } from "./flaws";
import { turnOf } from "./outline";
import { nextSide, type Triangulation } from "./triangulate";

const PASSES = 6;

/** Swaps the diagonal between a leaning triangle and a neighbour wherever that leaves both better than it was. */
export function flipLeaning({ axes }: FaceChart, { corners, twins, segments }: Triangulation): void {
  const move = (from: number, to: number): void => {
    twins[to] = twins[from];
    const segment = segments.get(from);
    if (segment) segments.set(to, segment);
    segments.delete(from);
    if (twins[to] >= 0) twins[twins[to]] = to;
  };
  const flip = (side: number, facing: number): boolean => {
    const twin = twins[side];
    if (twin < 0) return false;
    const [before, twinBefore] = [nextSide(nextSide(side)), nextSide(nextSide(twin))];
    const [a, b, c, d] = [corners[side], corners[twin], corners[before], corners[twinBefore]];
    if ((a.x === b.x && axes[0].creases.has(a.x)) || (a.y === b.y && axes[1].creases.has(a.y))) return false;
    if (turnOf(d, b, c) <= 0 || turnOf(c, a, d) <= 0 || isCollapsed(b, a, d) || isCollapsed(c, a, d)) return false;
    if (Math.min(facingOf(d, b, c), facingOf(c, a, d)) <= Math.min(facing, facingOf(b, a, d))) return false;
    corners[side] = d;
    corners[twin] = c;
    move(twinBefore, side);
    move(before, twin);
    twins[before] = twinBefore;
    twins[twinBefore] = before;
    c.settled = d.settled = false;
    return true;
  };
  for (let pass = 0, changed = true; changed && pass < PASSES; pass++) {
    changed = false;
    for (let first = 0; first < corners.length; first += 3) {
      if (isCollapsed(corners[first], corners[first + 1], corners[first + 2])) continue;
      const facing = facingOf(corners[first], corners[first + 1], corners[first + 2]);
      if (facing < LEAST_FACING && [0, 1, 2].some((i) => flip(first + i, facing))) changed = true;
    }
  }
}
