import { CHART_SIZE } from "./face-chart";
import { refuseFace, stepCounter } from "./limits";
import { type ChartNode, type Segment, turnOf } from "./outline";

const MOST_STEPS = 2 ** 27;
const MOST_CROSSINGS = 2 ** 14;
const ROUNDS = 64;
/** A curl of up to this many nodes is undone by turning it round. */
const LONGEST_CURL = 4;
/** Loops that overlap by more than this are wrong, not sloppy. */
const FURTHEST_PUSH = 0.03 * CHART_SIZE;

function meet({ from: a, to: b }: Segment, { from: c, to: d }: Segment): boolean {
  if (Math.max(a.y, b.y) < Math.min(c.y, d.y) || Math.max(c.y, d.y) < Math.min(a.y, b.y)) return false;
  if (Math.max(a.x, b.x) < Math.min(c.x, d.x) || Math.max(c.x, d.x) < Math.min(a.x, b.x)) return false;
  if (a === c || a === d || b === c || b === d) return false;
  return turnOf(a, b, c) * turnOf(a, b, d) <= 0 && turnOf(c, d, a) * turnOf(c, d, b) <= 0;
}

/** The pairs of segments that cross or touch, other than at a node that they share. */
export function findCrossings(
  loops: readonly Segment[][],
  count: (steps: number) => void = stepCounter(MOST_STEPS, "steps to check its loops"),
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
    if (crossings.length > MOST_CROSSINGS) refuseFace("has loops that cross");
    count(j - i + 8);
  }
  return crossings;
}

/** Turns round the few nodes between two segments of a loop. False if they are not that close. */
function uncurl(first: Segment, second: Segment, next: ReadonlyMap<Segment, Segment>, margin: number): boolean {
  const curl = [first.to];
  for (let segment = next.get(first); segment !== second; segment = next.get(segment)) {
    if (!segment || curl.push(segment.to) > LONGEST_CURL) return false;
  }
  const places = curl.map(({ x, y }) => ({ x, y })).reverse();
  const length = ({ from, to }: Segment): number => Math.hypot(to.x - from.x, to.y - from.y);
  const width = Math.max(...places.map(({ x, y }) => Math.hypot(x - first.to.x, y - first.to.y)));
  if (width > FURTHEST_PUSH) return false;
  if (width > 0) for (const [i, node] of curl.entries()) Object.assign(node, places[i]);
  else {
    const share = Math.min(0.5, margin / length(first)) || 0;
    first.to.x += Math.round(share * (first.from.x - first.to.x));
    first.to.y += Math.round(share * (first.from.y - first.to.y));
  }
  return true;
}

/** Of the four ends, pushes the one that is least far on the wrong side of the other segment over to `side` of it. */
function pushApart(a: Segment, b: Segment, side: number, margin: number): void {
  let best: { node: ChartNode; depth: number; x: number; y: number } | undefined;
  for (const [{ from, to }, other] of [
    [a, b],
    [b, a],
  ]) {
    const length = side * Math.hypot(to.x - from.x, to.y - from.y);
    for (const node of [other.from, other.to]) {
      const depth = -turnOf(from, to, node) / length;
      if (depth >= 0 && depth < (best?.depth ?? FURTHEST_PUSH)) {
        best = { node, depth, x: (from.y - to.y) / length, y: (to.x - from.x) / length };
      }
    }
  }
  if (!best) return;
  best.node.x += Math.round(best.x * (best.depth + margin));
  best.node.y += Math.round(best.y * (best.depth + margin));
}

/**
 * Moves nodes a little in the chart, but not in space, until loops that touch or overlap slightly are apart.
 * Every segment stays, so the face still meets its neighbours.
 */
export function untangle(loops: readonly Segment[][]): void {
  const count = stepCounter(MOST_STEPS, "steps to part its loops");
  const next = new Map(loops.flatMap((loop) => loop.map((segment, i) => [segment, loop[(i + 1) % loop.length]])));
  const starts = [...next.keys()].map(({ from }) => ({ node: from, x: from.x, y: from.y }));
  // The face lies on the left. Either it is too thin here, or a gap in it is.
  for (const [side, uncurls] of [
    [1, 1],
    [-1, 1],
    [1, 0],
    [-1, 0],
  ]) {
    for (let round = 0; round < ROUNDS; round++) {
      const crossings = findCrossings(loops, count);
      if (crossings.length === 0) return;
      const margin = 4 * 1.15 ** round;
      for (const [a, b] of crossings) {
        if (!meet(a, b) || (uncurls && (uncurl(a, b, next, margin) || uncurl(b, a, next, margin)))) continue;
        pushApart(a, b, side, margin);
      }
    }
    for (const { node, x, y } of starts) Object.assign(node, { x, y });
  }
  refuseFace("has loops that cross");
}
