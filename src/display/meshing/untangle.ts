import { CHART_SIZE } from "./face-chart";
import { refuseFace, stepCounter } from "./limits";
import { type ChartNode, type Segment, turnOf } from "./outline";

const MOST_STEPS = 2 ** 27;
const MOST_CROSSINGS = 2 ** 14;
const ROUNDS = 64;
/** The most nodes in a curl, and how wide one of more than a few nodes may be. */
const LONGEST_CURL = 256;
const WIDEST_KNOT = 1e-3 * CHART_SIZE;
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

/** The nodes between two segments of a loop, if they are all close together. */
function curlBetween(first: Segment, second: Segment, next: ReadonlyMap<Segment, Segment>): ChartNode[] | undefined {
  const curl = [first.to];
  let width = 0;
  for (let segment = next.get(first); segment !== second; segment = next.get(segment)) {
    if (!segment || curl.push(segment.to) > LONGEST_CURL) return undefined;
    width = Math.max(width, gapBetween(first.to, segment.to));
    if (width > (curl.length > 4 ? WIDEST_KNOT : FURTHEST_PUSH)) return undefined;
  }
  return curl;
}

function gapBetween(a: ChartNode, b: ChartNode): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** Undoes a crossing: the curl's nodes take each other's places, last first. */
function reverseCurl(curl: readonly ChartNode[]): void {
  const places = curl.map(({ x, y }) => ({ x, y })).reverse();
  for (const [i, node] of curl.entries()) Object.assign(node, places[i]);
}

/** Parts nodes that lie on top of each other, by drawing them out along the segment that leads to them. */
function drawOut({ from }: Segment, curl: readonly ChartNode[], margin: number): void {
  const last = curl[curl.length - 1];
  const step = Math.min(margin / gapBetween(from, last), 1 / curl.length);
  for (const [i, node] of curl.entries()) {
    const share = step * (curl.length - 1 - i);
    node.x = Math.round(last.x + share * (from.x - last.x));
    node.y = Math.round(last.y + share * (from.y - last.y));
  }
}

/** Of the four ends, pushes the one that is least far on the wrong side of the other segment over to `side` of it. */
function pushApart(a: Segment, b: Segment, side: number, margin: number): void {
  let best: { node: ChartNode; depth: number; x: number; y: number } | undefined;
  for (const [{ from, to }, other] of [
    [a, b],
    [b, a],
  ]) {
    const length = side * gapBetween(from, to);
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
        if (!meet(a, b)) continue;
        const curl = uncurls ? (curlBetween(a, b, next) ?? curlBetween(b, a, next)) : undefined;
        count(curl?.length ?? 1);
        if (!curl) pushApart(a, b, side, margin);
        else if (round % 2 === 0) reverseCurl(curl);
        else drawOut(curl[0] === a.to ? a : b, curl, margin);
      }
    }
    for (const { node, x, y } of starts) Object.assign(node, { x, y });
  }
  refuseFace("has loops that cross");
}
