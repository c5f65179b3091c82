import { orient2d, type Segment, type UvNode } from "./boundary";
import { crossingStages, intersects } from "./crossings";
import { DOMAIN_SIZE } from "./face-domain";
import { refuseFace } from "./limits";
import type { Stages } from "./stages";

// Empirical: larger values repair worse loops, but distort the triangles more.
/** Each round moves nodes further, from 4 units to 0.3% of the domain, so the least move that works comes first. */
const ROUNDS = 48;
const FIRST_MARGIN = 4;
const MARGIN_GROWTH = 1.22;
/** A run of segments this short is a cluster, whose shape is noise. It is spread out unless it is too long. */
const CLUSTER_WIDTH = 1e-4 * DOMAIN_SIZE;
const MAX_CLUSTER_LENGTH = 10 * CLUSTER_WIDTH;
const CLUSTER_SPACING = 64;
/** A self-intersection of more nodes, or a deeper overlap, is wrong, not sloppy. */
const MAX_REVERSED_NODES = 8;
const MAX_OVERLAP = 0.03 * DOMAIN_SIZE;
const MAX_DISPLACEMENT = 2 * MAX_OVERLAP;

type Xy = Pick<UvNode, "x" | "y">;
type Links = ReadonlyMap<Segment, { before: Segment; after: Segment }>;

function distance2d(a: Xy, b: Xy): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function isTiny({ from, to }: Segment): boolean {
  return distance2d(from, to) < CLUSTER_WIDTH;
}

/** Puts a node `offset` away from one point towards another, but at most `maxRatio` of the way. */
function moveTowards(node: UvNode, from: UvNode, to: Xy, offset: number, maxRatio: number): void {
  const ratio = Math.min(offset / distance2d(from, to), maxRatio);
  node.x = Math.round(from.x + ratio * (to.x - from.x));
  node.y = Math.round(from.y + ratio * (to.y - from.y));
}

/** Spreads each tangled cluster along the segment that leads to it. */
function spreadClusters(tangled: ReadonlySet<Segment>, links: Links): void {
  for (const lead of [...links.keys()].filter((segment) => !isTiny(segment))) {
    const run = [lead];
    for (let next = links.get(lead)?.after; next && next !== lead && isTiny(next); next = links.get(next)?.after) {
      run.push(next);
    }
    const last = run[run.length - 1].to;
    if (!run.some((segment) => tangled.has(segment)) || distance2d(lead.to, last) > MAX_CLUSTER_LENGTH) continue;
    for (let back = 1; back < run.length; back++) {
      moveTowards(run[run.length - 1 - back].to, last, lead.from, back * CLUSTER_SPACING, back / run.length);
    }
  }
}

/** A 2-opt move: uncrosses two segments by reversing the positions of the few nodes between them. */
function reverseRun(first: Segment, second: Segment, links: Links): boolean {
  const run = [first.to];
  for (let segment = links.get(first)?.after; segment !== second; segment = links.get(segment)?.after) {
    if (!segment || run.push(segment.to) > MAX_REVERSED_NODES || distance2d(first.to, segment.to) > MAX_OVERLAP)
      return false;
  }
  const positions = run.map(({ x, y }) => ({ x, y })).reverse();
  for (const [i, node] of run.entries()) Object.assign(node, positions[i]);
  return true;
}

/** Laplacian smoothing of both ends of a segment. */
function smooth(segment: Segment, links: Links, margin: number): void {
  const { before = segment, after = segment } = links.get(segment) ?? {};
  for (const [a, node, b] of [
    [before.from, segment.from, segment.to],
    [segment.from, segment.to, after.to],
  ]) {
    moveTowards(node, node, { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, margin, 1);
  }
}

/** Of the four ends, pushes the one that is least far on the wrong side of the other segment over to `side` of it. */
function pushApart(a: Segment, b: Segment, side: number, margin: number): void {
  let best: { node: UvNode; depth: number; x: number; y: number } | undefined;
  for (const [{ from, to }, other] of [
    [a, b],
    [b, a],
  ]) {
    const length = side * distance2d(from, to);
    for (const node of [other.from, other.to]) {
      const depth = -orient2d(from, to, node) / length;
      if (depth >= 0 && depth < (best?.depth ?? MAX_OVERLAP)) {
        best = { node, depth, x: (from.y - to.y) / length, y: (to.x - from.x) / length };
      }
    }
  }
  if (!best) return;
  best.node.x += Math.round(best.x * (best.depth + margin));
  best.node.y += Math.round(best.y * (best.depth + margin));
}

/**
 * Moves nodes a little in the domain, but not in space, until loops that touch or overlap slightly are apart.
 * Every segment stays, so the face still meets its neighbours.
 */
export function* untangle(loops: readonly Segment[][]): Stages<void> {
  const links: Links = new Map(
    loops.flatMap((loop) =>
      loop.map((segment, i) => [segment, { before: loop[(i || loop.length) - 1], after: loop[(i + 1) % loop.length] }]),
    ),
  );
  const segments = loops.flat();
  spreadClusters(new Set((yield* crossingStages(segments)).flat()), links);
  const starts = [...links.keys()].map(({ from }) => ({ node: from, x: from.x, y: from.y }));
  const uncross = (a: Segment, b: Segment): boolean => reverseRun(a, b, links) || reverseRun(b, a, links);
  // The face lies on the left. Either it is too thin here, or a gap in it is, or the loop crosses itself.
  const repairs: ((a: Segment, b: Segment, margin: number) => unknown)[] = [
    (a, b, margin) => uncross(a, b) || pushApart(a, b, 1, margin),
    (a, b, margin) => uncross(a, b) || pushApart(a, b, -1, margin),
    (a, b, margin) => pushApart(a, b, 1, margin),
    (a, b, margin) => [a, b].map((segment) => smooth(segment, links, margin)),
  ];
  for (const repair of repairs) {
    for (let round = 0; round < ROUNDS; round++) {
      const crossings = yield* crossingStages(segments);
      if (crossings.length === 0) return;
      for (const [a, b] of crossings) if (intersects(a, b)) repair(a, b, FIRST_MARGIN * MARGIN_GROWTH ** round);
      if (starts.some((start) => distance2d(start, start.node) > MAX_DISPLACEMENT)) break;
    }
    for (const { node, x, y } of starts) Object.assign(node, { x, y });
  }
  refuseFace("has loops that cross");
}
