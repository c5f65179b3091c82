import type { ON_Brep } from "../geometry/brep/brep";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { BoxBuilder, boxDiagonal, type ON_BoundingBox } from "../math/bounding-box";
import type { ON_Interval } from "../math/vector";
import { chartOf, type FaceChart } from "./face-chart";
import { checkFinite, checkLimit, MAX_FACE_POINTS, MAX_OBJECT_POINTS, refuseFace, stepCounter } from "./limits";
import type { Tolerances } from "./meshing-options";
import type { LoopPart } from "./outline";
import { SampledEdge, type SharedPoint } from "./sampled-edge";
import { type Survey, surveySurface } from "./survey";
import { type ProbedTrim, probeTrim, TrimTrack, usedCurve } from "./trim-track";

/** What is known of a face before the tolerances are. */
export interface SurveyedFace {
  readonly surface: ON_Surface;
  readonly loops: { trimIndex: number; trim: ProbedTrim }[][];
  readonly surveys: Survey[];
  readonly box: ON_BoundingBox;
}

export function surveyFace(brep: ON_Brep, faceIndex: number): SurveyedFace {
  const face = brep.faces[faceIndex];
  const surface = brep.surfaces[face.surfaceIndex] ?? refuseFace("has no surface");
  const count = stepCounter(2 * MAX_FACE_POINTS, "samples of its trims");
  const extent = new BoxBuilder();
  const loops = face.loopIndices
    .map((index) => brep.loops[index] ?? refuseFace(`refers to the missing loop ${index}`))
    .filter(({ deleted, kind }) => !deleted && kind !== "curve-on-surface" && kind !== "point-on-surface")
    .map(({ trimIndices }) =>
      trimIndices.map((trimIndex) => {
        const trim = probeTrim(brep, trimIndex);
        count(trim.points.length);
        for (const point of trim.points) extent.addPoint(point);
        return { trimIndex, trim };
      }),
    );
  if (loops.length === 0) refuseFace("has no loops");
  const ranges = [0, 1].map((d): ON_Interval => [extent.min[d], extent.max[d]]);
  if (ranges.some(([from, to]) => from === to)) refuseFace("has no area");
  const { surveys, box } = surveySurface(surface, ranges);
  checkFinite(boxDiagonal(box));
  if (boxDiagonal(box) === 0) refuseFace("has no area");
  return { surface, loops, surveys, box };
}

/** A face in its chart. Its loops can be laid out once all faces have been added, since they decide the edges. */
export interface ChartedFace {
  readonly chart: FaceChart;
  loops(): LoopPart[][];
}

/** The points that the faces of a brep share: its vertices, and the samples of each edge. */
export class SharedEdges {
  readonly #brep: ON_Brep;
  readonly #tolerances: Tolerances;
  readonly #vertices = new Map<string, SharedPoint>();
  readonly #tracks = new Map<number, TrimTrack[]>();
  readonly #edges = new Map<number, SampledEdge | Error>();
  /** The pairs of vertices that an edge joins in one piece. */
  readonly links = new Set<number>();
  #idCount = 0;

  constructor(brep: ON_Brep, tolerances: Tolerances) {
    this.#brep = brep;
    this.#tolerances = tolerances;
  }

  addFace({ surface, loops, surveys, box }: SurveyedFace): ChartedFace {
    const { trims, edges } = this.#brep;
    const chart = chartOf(surface, surveys, boxDiagonal(box), this.#tolerances);
    const makers = loops.map((loop) =>
      loop.map(({ trimIndex, trim }): (() => LoopPart) => {
        const { edgeIndex, edgeReversed, curveReversed, vertexIndices } = trims[trimIndex];
        if (edgeIndex < 0) return () => ({ pole: this.#vertex(vertexIndices[0]), trim, backwards: curveReversed });
        const edge = edges[edgeIndex] ?? refuseFace(`refers to the missing edge ${edgeIndex}`);
        const backwards = edgeReversed !== edge.curveReversed;
        const tracks = this.#tracks.get(edgeIndex) ?? [];
        const track = tracks.push(new TrimTrack(chart, trim, backwards !== curveReversed)) - 1;
        this.#tracks.set(edgeIndex, tracks);
        return () => ({ edge: this.#edge(edgeIndex), track, backwards });
      }),
    );
    return { chart, loops: () => makers.map((loop) => loop.map((make) => make())) };
  }

  #newId(): number {
    checkLimit(this.#idCount, MAX_OBJECT_POINTS / 4, "points along the edges of its object at this tolerance");
    return this.#idCount++;
  }

  /** Vertices at the very same place are one point of the mesh. */
  #vertex(index: number): SharedPoint {
    const { point } = this.#brep.vertices[index] ?? refuseFace(`refers to the missing vertex ${index}`);
    const key = point.join();
    const shared = this.#vertices.get(key) ?? { id: this.#newId(), point };
    this.#vertices.set(key, shared);
    return shared;
  }

  #edge(index: number): SampledEdge {
    let edge = this.#edges.get(index);
    try {
      edge ??= this.#sample(index);
    } catch (error) {
      edge = error as Error;
    }
    this.#edges.set(index, edge);
    if (edge instanceof Error) throw edge;
    return edge;
  }

  #sample(index: number): SampledEdge {
    const edge = this.#brep.edges[index];
    const curve = usedCurve(this.#brep.edgeCurves, edge, `edge ${index}`);
    const ends = edge.vertexIndices.map((vertex) => this.#vertex(vertex));
    if (edge.curveReversed) ends.reverse();
    const link = linkKey(ends[0].id, ends[1].id);
    const leastPieces = ends[0] === ends[1] ? 3 : this.links.has(link) ? 2 : 1;
    const tracks = this.#tracks.get(index) ?? [];
    const plan = { curve, range: edge.curveDomain, ends, tracks, leastPieces, newId: () => this.#newId() };
    const sampled = new SampledEdge(plan, this.#tolerances);
    if (sampled.pieceCount === 1) this.links.add(link);
    return sampled;
  }
}

/** One number for a pair of shared points, in either order. */
export function linkKey(a: number, b: number): number {
  return Math.min(a, b) * MAX_OBJECT_POINTS + Math.max(a, b);
}
