import { crossingCounter, findCrossings, meet } from "./crossings";
import { CHART_SIZE } from "./face-chart";
import { refuseFace } from "./limits";
import { type ChartNode, type Segment, turnOf } from "./outline";

const ROUNDS = 48;
/** Nodes that follow each other within this distance are a cluster, whose shape is noise. */
const CLUSTER_WIDTH = 1e-4 * CHART_SIZE;
const CLUSTER_SPACING = 64;
const LONGEST_CURL = 8;
/** Loops that overlap by more than this are wrong, not sloppy. */
const FURTHEST_PUSH = 0.03 * CHART_SIZE;

type Links = ReadonlyMap<Segment, { before: Segment; after: Segment }>;

function gapBetween(a: Pick<ChartNode, "x" | "y">, b: Pick<ChartNode, "x" | "y">): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function isTiny({ from, to }: Segment): boolean {
  return gapBetween(from, to) < CLUSTER_WIDTH;
}

/** Puts a node `reach` away from one place towards another, but at most `mostShare` of the way. */
function placeTowards(
  node: ChartNode,
  from: ChartNode,
  to: Pick<ChartNode, "x" | "y">,
  reach: number,
  mostShare: number,
): void {
  const share = Math.min(reach / gapBetween(from, to), mostShare);
  node.x = Math.round(from.x + share * (to.x - from.x));
  node.y = Math.round(from.y + share * (to.y - from.y));
}

/** Draws each tangled cluster out along the segment that leads to it. */
function spreadClusters(tangled: ReadonlySet<Segment>, links: Links): void {
  for (const lead of [...links.keys()].filter((segment) => !isTiny(segment))) {
    const run = [lead];
    for (let next = links.get(lead)?.after; next && next !== lead && isTiny(next); next = links.get(next)?.after) {
      run.push(next);
    }
    const last = run[run.length - 1].to;
    if (!run.some((segment) => tangled.has(segment)) || gapBetween(lead.to, last) > 10 * CLUSTER_WIDTH) continue;
    for (let back = 1; back < run.length; back++) {
      placeTowards(run[run.length - 1 - back].to, last, lead.from, back * CLUSTER_SPACING, back / run.length);
    }
  }
}

/** If only a small curl lies between two segments, undoes it: its nodes take each other's places, last first. */
function uncurl(first: Segment, second: Segment, links: Links): boolean {
  const curl = [first.to];
  for (let segment = links.get(first)?.after; segment !== second; segment = links.get(segment)?.after) {
    if (!segment || curl.push(segment.to) > LONGEST_CURL || gapBetween(first.to, segment.to) > FURTHEST_PUSH)
      return false;
  }
  const places = curl.map(({ x, y }) => ({ x, y })).reverse();
  for (const [i, node] of curl.entries()) Object.assign(node, places[i]);
  return true;
}

/** Moves both ends of a segment towards the middle of their neighbours. */
function smooth(segment: Segment, links: Links, margin: number): void {
  const { before = segment, after = segment } = links.get(segment) ?? {};
  for (const [a, node, b] of [
    [before.from, segment.from, segment.to],
    [segment.from, segment.to, after.to],
  ]) {
    placeTowards(node, node, { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, margin, 1);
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
  const count = crossingCounter();
  const links: Links = new Map(
    loops.flatMap((loop) =>
      loop.map((segment, i) => [segment, { before: loop[(i || loop.length) - 1], after: loop[(i + 1) % loop.length] }]),
    ),
  );
  spreadClusters(new Set(findCrossings(loops, count).flat()), links);
  const starts = [...links.keys()].map(({ from }) => ({ node: from, x: from.x, y: from.y }));
  const uncurled = (a: Segment, b: Segment): boolean => uncurl(a, b, links) || uncurl(b, a, links);
  // The face lies on the left. Either it is too thin here, or a gap in it is, or the loop is in a knot.
  const remedies: ((a: Segment, b: Segment, margin: number) => unknown)[] = [
    (a, b, margin) => uncurled(a, b) || pushApart(a, b, 1, margin),
    (a, b, margin) => uncurled(a, b) || pushApart(a, b, -1, margin),
    (a, b, margin) => pushApart(a, b, 1, margin),
    (a, b, margin) => [a, b].map((segment) => smooth(segment, links, margin)),
  ];
  for (const remedy of remedies) {
    for (let round = 0; round < ROUNDS; round++) {
      const crossings = findCrossings(loops, count);
      if (crossings.length === 0) return;
      for (const [a, b] of crossings) if (meet(a, b)) remedy(a, b, 4 * 1.22 ** round);
      if (starts.some((start) => gapBetween(start, start.node) > 2 * FURTHEST_PUSH)) break;
    }
    for (const { node, x, y } of starts) Object.assign(node, { x, y });
  }
  refuseFace("has loops that cross");
}
