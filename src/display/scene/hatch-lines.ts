import type { ON_HatchLine } from "../../geometry/hatch/hatch-pattern";
import type { ON_2dPoint } from "../../math/vector";
import { moved, turned } from "../../typesetting/path";
import { type Ring, rectangleOf } from "./flat-shapes";
import type { Budget } from "./shared-work";

/** Where a pattern lies in the plane of its region. */
export interface PatternPlace {
  readonly origin: ON_2dPoint;
  readonly rotation: number;
  readonly scale: number;
}

const family = (degrees: number, step: number, base: ON_2dPoint = [0, 0], dashes: number[] = []): ON_HatchLine => ({
  angle: (degrees * Math.PI) / 180,
  base,
  offset: [0, step],
  dashes,
});

/** The patterns that openNURBS has built in, from the index -2 downwards. */
export function builtInPattern(index: number): ON_HatchLine[] | undefined {
  return [
    [family(0, 0.125)],
    [0, 0.0625].map((y) => family(0, 0.375, [0, y])),
    [0, 0.0625, 0.125].map((y) => family(0, 0.5, [0, y])),
    [family(0, 0.25), family(0, 0.25, [0, 0.125], [0.125, -0.125])],
    [0, 90].map((degrees) => family(degrees, 0.25)),
    [0, 60, 120].map((degrees) => family(degrees, 0.25)),
    [family(0, 1, [-0.125, 0], [0.25, -0.75]), family(90, 1, [0, -0.125], [0.25, -0.75])],
    [0, 90].map((degrees) => family(degrees, 0.25, [0, 0], [0.25, -0.25])),
  ][-2 - index];
}

/** Calls `draw` for each dash of a pattern that starts at 0, between two places. Gaps are negative, and dots 0. */
export function forEachDash(
  dashes: readonly number[],
  from: number,
  to: number,
  draw: (start: number, end: number) => void,
): void {
  const period = periodOf(dashes);
  const first = Math.floor(from / period);
  for (let repeat = 0; repeat <= (to - from) / period + 1; repeat++) {
    let at = (first + repeat) * period;
    for (const dash of dashes) {
      const [start, end] = [Math.max(at, from), Math.min(at + dash, to)];
      if (dash === 0 ? start === end && start < to : start < end) draw(start, end);
      at += Math.abs(dash);
    }
  }
}

export const periodOf = (dashes: readonly number[]): number => dashes.reduce((sum, dash) => sum + Math.abs(dash), 0);

/**
 * The ends of the segments with which a pattern fills rings, in pairs. Undefined if there would be more than `most`, or
 * the budget has too few steps left.
 */
export function patternSegments(
  rings: readonly Ring[],
  lines: readonly ON_HatchLine[],
  { origin, rotation, scale }: PatternPlace,
  most: number,
  budget: Budget,
): ON_2dPoint[] | undefined {
  const ends: ON_2dPoint[] = [];
  const corners = rings.reduce((sum, ring) => sum + ring.length, 0);
  const draws: (() => void)[] = [];
  let room = most;
  if (budget.steps < 0) return undefined;
  for (const line of lines) {
    const [shift, step] = line.offset.map((value) => value * scale * Math.sign(line.offset[1]));
    budget.steps -= 1 + line.dashes.length;
    if (!(step > 0)) continue;
    budget.steps -= corners;
    if (budget.steps < 0) return undefined;
    const base = moved(origin, turned(line.base, [Math.cos(rotation), Math.sin(rotation)]), scale);
    const [cos, sin] = [Math.cos(rotation + line.angle), Math.sin(rotation + line.angle)];
    // From here on the lines are level, and line n lies at y = n * step.
    const level = rings.map((ring) => ring.map((point) => turned(moved(point, base, -1), [cos, -sin])));
    const sides = level.flatMap((ring) => ring.map((point, i) => [point, ring[(i + 1) % ring.length]]));
    const dashes = line.dashes.map((dash) => dash * scale);
    const period = periodOf(dashes);
    const spans = sides.reduce((sum, [from, to]) => sum + Math.abs(to[1] - from[1]) / step / 2, rings.length);
    room -= spans;
    const [, bottom, , top] = rectangleOf(level.flat());
    if (!(room >= 0 && Math.max(-bottom, top) / step < Number.MAX_SAFE_INTEGER)) return undefined;
    budget.steps -= 4 * spans;
    const rows = new Map<number, number[]>();
    for (const [[x0, y0], [x1, y1]] of sides) {
      for (let n = Math.ceil(Math.min(y0, y1) / step); n < Math.ceil(Math.max(y0, y1) / step); n++) {
        const row = rows.get(n) ?? [];
        rows.set(n, row);
        row.push(x0 + Math.min(1, Math.max(0, (n * step - y0) / (y1 - y0))) * (x1 - x0) - n * shift);
      }
    }
    for (const [n, row] of rows) {
      const draw = (...xs: number[]): void => {
        for (const x of xs) ends.push(moved(base, turned([x + n * shift, n * step], [cos, sin])));
      };
      row.sort((a, b) => a - b);
      for (let i = 1; i < row.length; i += 2) {
        if (period > 0) room -= ((row[i] - row[i - 1]) / period + 1) * dashes.length * 0.5;
        if (!(room >= 0)) return undefined;
        if (period > 0) draws.push(() => forEachDash(dashes, row[i - 1], row[i], draw));
        else if (row[i] > row[i - 1]) draws.push(() => draw(row[i - 1], row[i]));
      }
    }
  }
  budget.steps -= most - room;
  for (const draw of draws) draw();
  return ends;
}
