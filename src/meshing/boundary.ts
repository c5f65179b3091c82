import { type ON_3dPoint, ORIGIN } from "../math/vector";
import { spend } from "./budget";
import { DOMAIN_SIZE, type FaceDomain, type SurfacePoint, UNEVALUATED } from "./face-domain";
import { checkLimit, MAX_FACE_POINTS } from "./limits";
import type { EdgeSample, SampledEdge, SharedPoint } from "./sampled-edge";
import type { SampledTrim } from "./trim-polyline";

/** A point of a face's domain that may become a vertex. */
export interface UvNode {
  x: number;
  y: number;
  readonly u: number;
  readonly v: number;
  /** The id of its shared point, or -1 inside the face. */
  readonly id: number;
  /** Where the vertex goes. On an edge, that may be a little off the surface. */
  point: ON_3dPoint;
  /** The surface here, once a triangle has needed it. */
  onSurface: SurfacePoint;
  /** On a crease, a copy for each side, since their normals differ. */
  copies: UvNode[] | undefined;
  /** True once the triangles around it have passed refinement. */
  checked: boolean;
  /** Its index in the list that is being made. */
  index: number;
}

/** A trim that runs along an edge, or stays at a pole. */
export type LoopPart = { backwards: boolean } & (
  | { edge: SampledEdge; trimSlot: number }
  | { pole: SharedPoint; trim: SampledTrim }
);

/** A straight piece of a loop. */
export interface Segment {
  from: UvNode;
  to: UvNode;
  /** The piece of an edge that it stands for, unless it lies at a pole. */
  edge?: SampledEdge;
  sample?: EdgeSample;
}

/** Uses of a point this close are one node, as along a slit. Empirical: more would also weld real gaps shut. */
const WELD_DISTANCE = 1e-5 * DOMAIN_SIZE;
/** Bounds the search for a weld, since a pole has a use for each grid line. */
const MAX_USES = 16;
/** A trim this far outside its domain is damaged, and would make orientation tests inexact. */
const MAX_COORDINATE = 4 * DOMAIN_SIZE;
/** What mapping a segment costs. */
const SEGMENT_STEPS = 30;

export function newNode(x: number, y: number, u: number, v: number, shared?: SharedPoint): UvNode {
  const { id = -1, point = ORIGIN } = shared ?? {};
  return { x, y, u, v, id, point, onSurface: UNEVALUATED, copies: undefined, checked: false, index: -1 };
}

export function nodeAt({ axes }: FaceDomain, x: number, y: number): UvNode {
  return newNode(x, y, axes[0].parameterAt(x), axes[1].parameterAt(y));
}

/** Twice the signed area of a triangle: positive if anticlockwise. */
export function orient2d(a: UvNode, b: UvNode, c: UvNode): number {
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
      for (const segment of "pole" in part
        ? this.#alongPole(part.pole, part.trim, part.backwards)
        : this.#alongEdge(part.edge, part.trimSlot, part.backwards)) {
        segments.push(segment);
      }
      checkLimit(segments.length, MAX_FACE_POINTS, "points along its loops at this tolerance");
    }
    spend(SEGMENT_STEPS * segments.length);
    for (const [i, segment] of segments.entries()) segment.to = segments[(i + 1) % segments.length].from;
    return segments.filter(({ from, to }) => from !== to);
  }

  #alongEdge(edge: SampledEdge, trimSlot: number, backwards: boolean): Segment[] {
    const segments: Segment[] = [];
    for (let sample = edge.first; sample.next; sample = sample.next) {
      const start = backwards ? sample.next : sample;
      const from = this.#node(start.onTrims[trimSlot].u, start.onTrims[trimSlot].v, start);
      segments.push({ from, to: from, edge, sample });
    }
    return backwards ? segments.reverse() : segments;
  }

  /** A pole gets a node on each line of the grid, so that every triangle at it has a normal and parameters that suit. */
  #alongPole(pole: SharedPoint, { points }: SampledTrim, backwards: boolean): Segment[] {
    const { axes } = this.#domain;
    const [start, end] = backwards ? [points[points.length - 1], points[0]] : [points[0], points[points.length - 1]];
    const [from, to] = [start, end].map((point) => axes.map((axis, d) => axis.positionOf(point[d])));
    const d = Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? 0 : 1;
    const [low, high] = [Math.min(from[d], to[d]) + WELD_DISTANCE, Math.max(from[d], to[d]) - WELD_DISTANCE];
    const between = axes[d].lines.filter((line) => line > low && line < high).map((line) => axes[d].parameterAt(line));
    return [start[d], ...(from[d] < to[d] ? between : between.reverse())].map((t) => {
      const node = d ? this.#node(start[0], t, pole) : this.#node(t, start[1], pole);
      return { from: node, to: node };
    });
  }

  #node(u: number, v: number, shared: SharedPoint): UvNode {
    const { axes } = this.#domain;
    const [x, y] = [axes[0].positionOf(u), axes[1].positionOf(v)];
    checkLimit(Math.abs(x) + Math.abs(y), MAX_COORDINATE, "units to map its trims");
    const uses = this.#nodes.get(shared.id) ?? [];
    let use = uses.find((other) => Math.abs(other.x - x) + Math.abs(other.y - y) < WELD_DISTANCE);
    if (!use) {
      use = { node: newNode(x, y, u, v, shared), x, y };
      if (uses.push(use) > MAX_USES) uses.shift();
      this.#nodes.set(shared.id, uses);
    }
    use.node.checked = false;
    // Untangling may have moved it.
    use.node.x = use.x;
    use.node.y = use.y;
    return use.node;
  }
}
