import { type ON_3dPoint, ORIGIN } from "../math/vector";
import { CHART_SIZE, type FaceChart, NOWHERE, type SurfacePlace } from "./face-chart";
import { checkLimit, MAX_FACE_POINTS } from "./limits";
import type { EdgeSample, SampledEdge, SharedPoint } from "./sampled-edge";
import type { ProbedTrim } from "./trim-track";

/** A point of a face's chart that may become a vertex. */
export interface ChartNode {
  x: number;
  y: number;
  readonly u: number;
  readonly v: number;
  /** That of its shared point, or -1 inside the face. */
  readonly id: number;
  /** Where the vertex goes. On an edge, that may be a little off the surface. */
  point: ON_3dPoint;
  /** The surface here, once a triangle has needed it. */
  place: SurfacePlace;
  /** On a crease, a copy for each side, since their normals differ. */
  sides: ChartNode[] | undefined;
  /** True once the triangles around it have been found sound, which spares looking at them again. */
  settled: boolean;
  /** Its place in the list that is being made. */
  index: number;
}

/** A trim that runs along an edge, or stays at a pole. */
export type LoopPart = { backwards: boolean } & (
  | { edge: SampledEdge; track: number }
  | { pole: SharedPoint; trim: ProbedTrim }
);

/** A straight piece of a loop. */
export interface Segment {
  from: ChartNode;
  to: ChartNode;
  /** The piece of an edge that it stands for, unless it lies at a pole. */
  edge?: SampledEdge;
  sample?: EdgeSample;
}

/** Uses of one shared point that are this close in the chart are one node, as on the two sides of a slit. */
const WELD_DISTANCE = 1e-5 * CHART_SIZE;
/** Only so many uses of a point are remembered, since a pole has one for each line of the grid. */
const MAX_USES = 16;

export function newNode(x: number, y: number, u: number, v: number, shared?: SharedPoint): ChartNode {
  return {
    x,
    y,
    u,
    v,
    id: shared?.id ?? -1,
    point: shared?.point ?? ORIGIN,
    place: NOWHERE,
    sides: undefined,
    settled: false,
    index: -1,
  };
}

export function nodeAt({ axes }: FaceChart, x: number, y: number): ChartNode {
  return newNode(x, y, axes[0].parameterAt(x), axes[1].parameterAt(y));
}

/** Twice the area of a triangle of the chart, which is positive if it runs anticlockwise. */
export function turnOf(a: ChartNode, b: ChartNode, c: ChartNode): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** Lays a face's loops out in its chart, as its edges are sampled now. */
export class Outliner {
  readonly #chart: FaceChart;
  readonly #nodes = new Map<number, { node: ChartNode; x: number; y: number }[]>();

  constructor(chart: FaceChart) {
    this.#chart = chart;
  }

  /** The segments of a loop, end to end. Each trim ends where the next starts, which closes any gap between them. */
  loop(parts: readonly LoopPart[]): Segment[] {
    const segments: Segment[] = [];
    for (const part of parts) {
      for (const segment of "pole" in part
        ? this.#alongPole(part.pole, part.trim, part.backwards)
        : this.#alongEdge(part.edge, part.track, part.backwards)) {
        segments.push(segment);
      }
      checkLimit(segments.length, MAX_FACE_POINTS, "points along its loops at this tolerance");
    }
    for (const [i, segment] of segments.entries()) segment.to = segments[(i + 1) % segments.length].from;
    return segments.filter(({ from, to }) => from !== to);
  }

  #alongEdge(edge: SampledEdge, track: number, backwards: boolean): Segment[] {
    const segments: Segment[] = [];
    for (let sample = edge.first; sample.next; sample = sample.next) {
      const start = backwards ? sample.next : sample;
      const from = this.#node(start.matches[track].u, start.matches[track].v, start);
      segments.push({ from, to: from, edge, sample });
    }
    return backwards ? segments.reverse() : segments;
  }

  /** A pole gets a node on each line of the grid, so that every triangle at it has a normal and parameters that suit. */
  #alongPole(pole: SharedPoint, { points }: ProbedTrim, backwards: boolean): Segment[] {
    const { axes } = this.#chart;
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

  #node(u: number, v: number, shared: SharedPoint): ChartNode {
    const { axes } = this.#chart;
    const [x, y] = [axes[0].positionOf(u), axes[1].positionOf(v)];
    checkLimit(Math.abs(x) + Math.abs(y), 4 * CHART_SIZE, "units to chart its trims");
    const uses = this.#nodes.get(shared.id) ?? [];
    let use = uses.find((other) => Math.abs(other.x - x) + Math.abs(other.y - y) < WELD_DISTANCE);
    if (!use) {
      use = { node: newNode(x, y, u, v, shared), x, y };
      if (uses.push(use) > MAX_USES) uses.shift();
      this.#nodes.set(shared.id, uses);
    }
    use.node.settled = false;
    // Untangling may have moved it.
    use.node.x = use.x;
    use.node.y = use.y;
    return use.node;
  }
}
