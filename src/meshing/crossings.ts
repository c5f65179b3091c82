import { stepCounter } from "./limits";
import { type ChartNode, type Segment, turnOf } from "./outline";

const MAX_STEPS = 2 ** 26;
const MAX_CROSSINGS = 2 ** 14;

/** Counts the work of one or more searches for crossings. */
export function crossingCounter(): (steps: number) => void {
  return stepCounter(MAX_STEPS, "steps to check its loops");
}

export function meet({ from: a, to: b }: Segment, { from: c, to: d }: Segment): boolean {
  if (Math.max(a.y, b.y) < Math.min(c.y, d.y) || Math.max(c.y, d.y) < Math.min(a.y, b.y)) return false;
  if (Math.max(a.x, b.x) < Math.min(c.x, d.x) || Math.max(c.x, d.x) < Math.min(a.x, b.x)) return false;
  if (a === c || a === d || b === c || b === d) return false;
  return turnOf(a, b, c) * turnOf(a, b, d) <= 0 && turnOf(c, d, a) * turnOf(c, d, b) <= 0;
}

/** The pairs of segments that cross or touch, other than at a node that they share. A very long list is cut short. */
export function findCrossings(
  loops: readonly Segment[][],
  count: (steps: number) => void = crossingCounter(),
): [Segment, Segment][] {
  // A slanted sweep, because many segments lie along the axes.
  const along = ({ x, y }: ChartNode): number => 4 * x + 3 * y;
  const spans = loops.flat().map((segment) => {
    const [a, b] = [along(segment.from), along(segment.to)];
    return { segment, low: Math.min(a, b), high: Math.max(a, b) };
  });
  spans.sort((a, b) => a.low - b.low);
  const crossings: [Segment, Segment][] = [];
  for (let i = 0; i < spans.length; i++) {
    const { segment, high } = spans[i];
    let j = i + 1;
    for (; j < spans.length && spans[j].low <= high; j++) {
      if (meet(segment, spans[j].segment)) crossings.push([segment, spans[j].segment]);
    }
    if (crossings.length > MAX_CROSSINGS) break;
    count(j - i + 8);
  }
  return crossings;
}
