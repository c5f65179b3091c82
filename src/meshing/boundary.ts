import { spend } from "./budget";
import { DOMAIN_SIZE, type FaceDomain } from "./face-domain";
import { checkLimit, MAX_FACE_POINTS } from "./limits";
import type { EdgeSample, SampledEdge, SharedPoint } from "./sampled-edge";
import { type Stages, takePause } from "./stages";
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
  readonly point: ArrayLike<number>;
  /** Its index among the face's nodes, or -1 until it has one. */
  index: number;
  /** Where it lay before any untangling. */
  readonly homeX: number;
  readonly homeY: number;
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
  return atHome({ x: 0, y: 0, u, v, id, point, index: -1, homeX: x, homeY: y });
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
  /** The trims of each edge that are in this face. */
  readonly #slots = new Map<SampledEdge, number[]>();
  readonly #nodes = new Map<number, UvNode[]>();

  constructor(domain: FaceDomain) {
    this.#domain = domain;
  }

  /** The segments of a loop, end to end. Each trim ends where the next starts, which closes any gap between them. */
  *loop(parts: readonly LoopPart[]): Stages<Segment[]> {
    const segments: Segment[] = [];
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      const before = segments.length;
      if ("pole" in part) {
        for (const from of this.#alongPole(part.pole, part.trim, part.backwards)) {
          segments.push({ from, to: from, edge: undefined, sample: undefined, end: undefined, part });
        }
      } else this.#alongEdge(part, segments);
      checkLimit(segments.length, MAX_FACE_POINTS, "points along its loops at this tolerance");
      spend(SEGMENT_STEPS * (segments.length - before));
      if (takePause(0)) yield;
    }
    return joinEnds(segments);
  }

  /** A segment in two, cut at the first of the samples that its piece of an edge has gained. */
  halvesOf({ from, to, edge, sample, end, part }: Segment): Segment[] | undefined {
    const middle = sample?.next;
    if (!middle || "pole" in part) return undefined;
    const { trimSlot, backwards } = part;
    const node = this.#innerNode(middle, trimSlot, this.#slots.get(part.edge) ?? []);
    return [
      { from, to: node, edge, sample: backwards ? middle : sample, end: backwards ? end : middle, part },
      { from: node, to, edge, sample: backwards ? sample : middle, end: backwards ? middle : end, part },
    ];
  }

  #alongEdge(part: Extract<LoopPart, { edge: SampledEdge }>, segments: Segment[]): void {
    const { edge, trimSlot, backwards } = part;
    const slots = this.#slots.get(edge) ?? [];
    if (!slots.includes(trimSlot) && slots.push(trimSlot) > MAX_USES) slots.shift();
    this.#slots.set(edge, slots);
    const first = segments.length;
    for (let sample = edge.first; sample.next; sample = sample.next) {
      const start = backwards ? sample.next : sample;
      const { u, v } = start.onTrims[trimSlot];
      const from =
        start.next && start !== edge.first ? this.#innerNode(start, trimSlot, slots) : this.#vertexNode(u, v, start);
      segments.push({ from, to: from, edge, sample, end: sample.next, part });
    }
    for (let i = first, j = segments.length - 1; backwards && i < j; i++, j--) {
      const segment = segments[i];
      segments[i] = segments[j];
      segments[j] = segment;
    }
  }

  /** A pole gets a node on each line of the grid, so that every triangle at it has a normal and parameters that suit. */
  #alongPole(pole: SharedPoint, { points }: SampledTrim, backwards: boolean): UvNode[] {
    const { axes } = this.#domain;
    const start = backwards ? points.length - 2 : 0;
    const end = points.length - 2 - start;
    const u = points[start];
    const v = points[start + 1];
    const dx = axes[0].positionOf(points[end]) - axes[0].positionOf(u);
    const dy = axes[1].positionOf(points[end + 1]) - axes[1].positionOf(v);
    const d = Math.abs(dx) >= Math.abs(dy) ? 0 : 1;
    const { lines, lineParameters } = axes[d];
    const from = axes[d].positionOf(d ? v : u);
    const sign = (d ? dy : dx) < 0 ? -1 : 1;
    const nodes = [this.#vertexNode(u, v, pole)];
    for (let i = 0; i < lines.length; i++) {
      const at = sign > 0 ? i : lines.length - 1 - i;
      const gone = sign * (lines[at] - from);
      if (gone > WELD_DISTANCE && gone < Math.abs(d ? dy : dx) - WELD_DISTANCE)
        nodes.push(this.#vertexNode(d ? u : lineParameters[at], d ? lineParameters[at] : v, pole));
    }
    return nodes;
  }

  #newNode(u: number, v: number, shared: SharedPoint): UvNode {
    const { axes } = this.#domain;
    const x = axes[0].positionOf(u);
    const y = axes[1].positionOf(v);
    checkLimit(Math.abs(x) + Math.abs(y), MAX_COORDINATE, "units to map its trims");
    return newNode(x | 0, y | 0, u, v, shared);
  }

  #vertexNode(u: number, v: number, shared: SharedPoint): UvNode {
    const node = this.#newNode(u, v, shared);
    const uses = this.#nodes.get(shared.id) ?? [];
    for (let i = 0; i < uses.length; i++) if (areWelded(node, uses[i])) return atHome(uses[i]);
    if (uses.push(node) > MAX_USES) uses.shift();
    this.#nodes.set(shared.id, uses);
    return node;
  }

  /** The node of a sample between the ends of its edge. */
  #innerNode(sample: EdgeSample, trimSlot: number, slots: readonly number[]): UvNode {
    const own = sample.onTrims[trimSlot];
    let node = own.node ?? this.#newNode(own.u, own.v, sample);
    for (let i = 0; !own.node && i < slots.length; i++) {
      const other = sample.onTrims[slots[i]].node;
      if (other && areWelded(node, other)) node = other;
    }
    own.node = node;
    return atHome(node);
  }
}

/** Ends each segment where the next starts, and drops those that then have no length. */
function joinEnds(segments: Segment[]): Segment[] {
  const start = segments[0]?.from;
  let count = 0;
  for (let i = 0; i < segments.length; i++) {
    const segment = segments[i];
    segment.to = i + 1 < segments.length ? segments[i + 1].from : start;
    if (segment.from !== segment.to) segments[count++] = segment;
  }
  segments.length = count;
  return segments;
}

function areWelded(a: UvNode, b: UvNode): boolean {
  return Math.abs(a.homeX - b.homeX) + Math.abs(a.homeY - b.homeY) < WELD_DISTANCE;
}

function atHome(node: UvNode): UvNode {
  node.x = node.homeX;
  node.y = node.homeY;
  return node;
}
