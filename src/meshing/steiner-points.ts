import type { Segment, UvNode } from "./boundary";
import { spend } from "./budget";
import type { FaceDomain } from "./face-domain";
import { FaceNodes } from "./face-nodes";
import type { InnerGrid } from "./grid-cells";
import { intervalOf } from "./sizing";
import { inStretches, type Stages } from "./stages";
import { brief } from "./workspace";

// Empirical:
/** The fraction of a cell that Steiner points keep from the boundary: less makes slivers, more makes large triangles. */
const CLEARANCE = 0.4;
/** Less where two creases meet, since that corner is part of the shape. */
const CORNER_CLEARANCE = 1e-3;
/** Room for the nodes that refinement adds. */
const SPARE_NODES = 1.25;
/** What copying a sample to a node costs, and clearing the grid round a segment. */
const SEGMENT_STEPS = 30;
const SAMPLE_STEPS = 10;

/** The nodes of the loops, each at its `index`, and then the samples that the grid needs. */
export function* layOutNodes(
  domain: FaceDomain,
  shared: readonly UvNode[],
  grid: InnerGrid | undefined,
): Stages<FaceNodes> {
  const nodes = new FaceNodes(domain, Math.ceil(SPARE_NODES * (shared.length + (grid ? countOf(grid.places) : 0))));
  yield* inStretches(shared.length, domain.cost + SAMPLE_STEPS, (from, to) => {
    for (let i = from; i < to; i++) nodes.addShared(shared[i]);
  });
  if (grid) yield* inStretches(grid.places.length, SAMPLE_STEPS, (from, to) => nodes.addSamples(grid, from, to));
  return nodes;
}

export function countOf(flags: Int32Array): number {
  let count = 0;
  for (let i = 0; i < flags.length; i++) count += flags[i];
  return count;
}

/** Drops the samples of a grid that lie outside the loops, or on or near them. */
export function* trimGrid(
  domain: FaceDomain,
  boundary: readonly Segment[],
  { places, height }: InnerGrid,
): Stages<void> {
  const crossings = brief.integers(places.length).fill(0);
  yield* inStretches(boundary.length, SEGMENT_STEPS, (from, to) => {
    for (let i = from; i < to; i++) clearAround(domain, boundary[i], places, crossings);
  });
  yield* inStretches(places.length / height, height, (from, to) => {
    for (let start = from * height; start < to * height; start += height) {
      for (let at = start, isInside = 0; at < start + height; at++) places[at] &= isInside ^= crossings[at];
    }
  });
}

/** Drops the samples near a segment. Where it crosses a column, it toggles the next sample above in `crossings`. */
function clearAround({ axes }: FaceDomain, { from, to }: Segment, places: Int32Array, crossings: Int32Array): void {
  const xs = axes[0].lines;
  const ys = axes[1].lines;
  const height = ys.length - 2;
  const left = Math.max(intervalOf(xs, Math.min(from.x, to.x)), 1);
  const right = Math.min(intervalOf(xs, Math.max(from.x, to.x)) + 1, xs.length - 2);
  const bottom = Math.max(intervalOf(ys, Math.min(from.y, to.y)), 1);
  const top = Math.min(intervalOf(ys, Math.max(from.y, to.y)) + 1, height);
  spend((right - left + 2) * (top - bottom + 2));
  for (let i = left; i <= right; i++) {
    if (from.x <= xs[i] !== to.x <= xs[i]) {
      const below = intervalOf(ys, from.y + ((xs[i] - from.x) * (to.y - from.y)) / (to.x - from.x));
      if (below < height) crossings[(i - 1) * height + below] ^= 1;
    }
    const cellWidth = Math.min(xs[i] - xs[i - 1], xs[i + 1] - xs[i]);
    for (let j = bottom, at = (i - 1) * height + j - 1; j <= top; j++, at++) {
      if (!places[at]) continue;
      const cellHeight = Math.min(ys[j] - ys[j - 1], ys[j + 1] - ys[j]);
      const x = (xs[i] - from.x) / cellWidth;
      const y = (ys[j] - from.y) / cellHeight;
      const dx = (to.x - from.x) / cellWidth;
      const dy = (to.y - from.y) / cellHeight;
      const ratio = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy), 0), 1);
      const square = (x - ratio * dx) ** 2 + (y - ratio * dy) ** 2;
      if (!(square < CLEARANCE ** 2)) continue;
      if (square < CORNER_CLEARANCE ** 2 || !axes[0].creases.has(xs[i]) || !axes[1].creases.has(ys[j])) places[at] = 0;
    }
  }
}
