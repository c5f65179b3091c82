import { runSteps } from "../model/file/steps";
import { type FlatPoint, orient2d } from "./boundary";
import { spend } from "./budget";
import { type Stages, takePause } from "./stages";

/** Bounds memory. Any more are found once these are repaired. */
const MAX_CROSSINGS = 2 ** 14;
/** Roughly what sorting a segment costs, in intersection tests. */
const SORT_STEPS = 24;
/** And what repairing a crossing does. */
const CROSSING_STEPS = 60;

export interface FlatSegment {
  from: FlatPoint;
  to: FlatPoint;
}

export function intersects({ from: a, to: b }: FlatSegment, { from: c, to: d }: FlatSegment): boolean {
  if (Math.max(a.y, b.y) < Math.min(c.y, d.y) || Math.max(c.y, d.y) < Math.min(a.y, b.y)) return false;
  if (Math.max(a.x, b.x) < Math.min(c.x, d.x) || Math.max(c.x, d.x) < Math.min(a.x, b.x)) return false;
  if (a === c || a === d || b === c || b === d) return false;
  return orient2d(a, b, c) * orient2d(a, b, d) <= 0 && orient2d(c, d, a) * orient2d(c, d, b) <= 0;
}

/** The pairs of segments that cross or touch, other than at a node that they share. */
export function findCrossings<T extends FlatSegment>(segments: readonly T[]): [T, T][] {
  return runSteps(crossingStages(segments));
}

/** The same, in stages. */
export function* crossingStages<T extends FlatSegment>(segments: readonly T[]): Stages<[T, T][]> {
  const spans = segments.map(spanOf).sort(byLow);
  const crossings: [T, T][] = [];
  for (let i = sweep(spans, 0, crossings); i < spans.length; i = sweep(spans, i, crossings)) yield;
  spend(CROSSING_STEPS * crossings.length);
  return crossings;
}

/** Where the sweep line meets a segment. It is slanted, because many segments lie along the axes. */
interface Span<T> {
  readonly segment: T;
  readonly low: number;
  readonly high: number;
}

function spanOf<T extends FlatSegment>(segment: T): Span<T> {
  const a = 4 * segment.from.x + 3 * segment.from.y;
  const b = 4 * segment.to.x + 3 * segment.to.y;
  return { segment, low: Math.min(a, b), high: Math.max(a, b) };
}

function byLow(a: Span<unknown>, b: Span<unknown>): number {
  return a.low - b.low;
}

/** Goes on from one span until a pause is due, and returns the next. */
function sweep<T extends FlatSegment>(spans: readonly Span<T>[], start: number, crossings: [T, T][]): number {
  for (let i = start; i < spans.length && crossings.length <= MAX_CROSSINGS; i++) {
    if (takePause(0)) return i;
    const { segment, high } = spans[i];
    let j = i + 1;
    for (; j < spans.length && spans[j].low <= high; j++) {
      if (intersects(segment, spans[j].segment)) crossings.push([segment, spans[j].segment]);
    }
    spend(j - i + SORT_STEPS);
  }
  return spans.length;
}
