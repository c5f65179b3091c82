import { spend } from "./budget";
import { DOMAIN_SIZE, type FaceDomain } from "./face-domain";
import { checkLimit, MAX_FACE_POINTS } from "./limits";
import type { EdgeSample, SampledEdge, SharedPoint } from "./sampled-edge";
import type { SampledTrim } from "./trim-polyline";

/** A point of a loop, in its face's domain. */
export interface UvNode {
  x: number;
  y: number;
  readonly u: number;
  readonly v: number;
  /** The id of its shared point. */
  readonly id: number;
  /** Where the vertex goes, which may be a little off the surface. */
  readonly point: Float64Array;
  /** Its index among the face's nodes, or -1 until it has one. */
  index: number;
}

export type FlatPoint = Pick<UvNode, "x" | "y">;

/** A trim that runs along an edge, or stays at a pole. */
export type LoopPart = { backwards: boolean } & (
  | { edge: SampledEdge; trimSlot: number }
  | { pole: SharedPoint; trim: SampledTrim }
);

/** A straight piece of a loop. */
export interface Segment {
  from: UvNode;
  to: UvNode;
  /** The piece of an edge that it stands for, from `sample` to `end`, unless it lies at a pole. */
  edge?: SampledEdge;
  sample?: EdgeSample;
  end?: EdgeSample;
  part: LoopPart;
}

/** Uses of a point this close are one node, as along a slit. Empirical: more would also weld real gaps shut. */
const WELD_DISTANCE = 1e-5 * DOMAIN_SIZE;
/** Bounds the search for a weld, since a pole has a use for each grid line. */
const MAX_USES = 16;
/** A trim this far outside its domain is damaged, and would make orientation tests inexact. */
const MAX_COORDINATE = 4 * DOMAIN_SIZE;
/** What mapping a segment costs. */
const SEGMENT_STEPS = 30;

export function newNode(x: number, y: number, u: number, v: number, { id, point }: SharedPoint): UvNode {
  return { x, y, u, v, id, point, index: -1 };
}

/** The nodes of some loops, each once, with its place in the list as its `index`. */
export function numberNodes(boundary: readonly Segment[]): UvNode[] {
  const nodes: UvNode[] = [];
  for (const { from } of boundary) from.index = -1;
  for (const { from } of boundary) if (from.index < 0) from.index = nodes.push(from) - 1;
  return nodes;
}

/** Twice the signed area of a triangle: positive if anticlockwise. */
export function orient2d(a: FlatPoint, b: FlatPoint, c: FlatPoint): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** Maps a face's loops to polygons in its domain, as its edges are sampled now. */
export class BoundaryBuilder {
  readonly #domain: FaceDomain;
  readonly #nodes = new Map<number, { node: UvNode; x: number; y: number }[]>();

  constructor(domain: FaceDomain) {
    this.#domain = domain;
  }

  /** The segments of a loop, end to end. Each trim ends where the next starts, which closes any gap between them. */
  loop(parts: readonly LoopPart[]): Segment[] {
    const segments: Segment[] = [];
    for (const part of parts) {
      if ("pole" in part) {
        for (const from of this.#alongPole(part.pole, part.trim, part.backwards)) {
          segments.push({ from, to: from, edge: undefined, sample: undefined, end: undefined, part });
        }
      } else this.#alongEdge(part, segments);
      checkLimit(segments.length, MAX_FACE_POINTS, "points along its loops at this tolerance");
    }
    spend(SEGMENT_STEPS * segments.length);
    for (let i = 0; i < segments.length; i++) segments[i].to = segments[(i + 1) % segments.length].from;
    return segments.filter(({ from, to }) => from !== to);
  }

  /** A segment in two, cut at the first of the samples that its piece of an edge has gained. */
  halvesOf({ from, to, edge, sample, end, part }: Segment): Segment[] | undefined {
    const middle = sample?.next;
    if (!middle || "pole" in part) return undefined;
    const { trimSlot, backwards } = part;
    const node = this.#node(middle.onTrims[trimSlot].u, middle.onTrims[trimSlot].v, middle);
    return [
      { from, to: node, edge, sample: backwards ? middle : sample, end: backwards ? end : middle, part },
      { from: node, to, edge, sample: backwards ? sample : middle, end: backwards ? middle : end, part },
    ];
  }

  #alongEdge(part: Extract<LoopPart, { edge: SampledEdge }>, segments: Segment[]): void {
    const { edge, trimSlot, backwards } = part;
    const first = segments.length;
    for (let sample = edge.first; sample.next; sample = sample.next) {
      const start = backwards ? sample.next : sample;
      const from = this.#node(start.onTrims[trimSlot].u, start.onTrims[trimSlot].v, start);
      segments.push({ from, to: from, edge, sample, end: sample.next, part });
    }
    if (backwards) for (const segment of segments.splice(first).reverse()) segments.push(segment);
  }

  /** A pole gets a node on each line of the grid, so that every triangle at it has a normal and parameters that suit. */
  #alongPole(pole: SharedPoint, { points }: SampledTrim, backwards: boolean): UvNode[] {
    const { axes } = this.#domain;
    const [start, end] = backwards ? [points.slice(-2), points] : [points, points.slice(-2)];
    const [from, to] = [start, end].map((point) => axes.map((axis, d) => axis.positionOf(point[d])));
    const d = Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? 0 : 1;
    const [low, high] = [Math.min(from[d], to[d]) + WELD_DISTANCE, Math.max(from[d], to[d]) - WELD_DISTANCE];
    const between = axes[d].lines.filter((line) => line > low && line < high).map((line) => axes[d].parameterAt(line));
    return [start[d], ...(from[d] < to[d] ? between : between.reverse())].map((t) =>
      d ? this.#node(start[0], t, pole) : this.#node(t, start[1], pole),
    );
  }

  #node(u: number, v: number, shared: SharedPoint): UvNode {
    const { axes } = this.#domain;
    const x = axes[0].positionOf(u);
    const y = axes[1].positionOf(v);
    checkLimit(Math.abs(x) + Math.abs(y), MAX_COORDINATE, "units to map its trims");
    const uses = this.#nodes.get(shared.id) ?? [];
    let use = uses.find((other) => Math.abs(other.x - x) + Math.abs(other.y - y) < WELD_DISTANCE);
    if (!use) {
      use = { node: newNode(x, y, u, v, shared), x, y };
      if (uses.push(use) > MAX_USES) uses.shift();
      this.#nodes.set(shared.id, uses);
    }
    // Untangling may have moved it.
    use.node.x = use.x;
    use.node.y = use.y;
    return use.node;
  }
}
