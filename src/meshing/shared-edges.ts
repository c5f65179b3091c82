import type { ON_Brep } from "../geometry/brep/brep";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { BoxBuilder, boxDiagonal, type ON_BoundingBox } from "../math/bounding-box";
import type { ON_Interval } from "../math/vector";
import type { LoopPart } from "./boundary";
import { surfaceCost } from "./budget";
import { CollapsedEdges } from "./collapsed-edges";
import { surfaceCurvature } from "./curvature";
import type { Curvature } from "./curvature-steps";
import { domainOf, type FaceDomain } from "./face-domain";
import { asFaceFailure, checkFinite, checkLimit, MAX_OBJECT_POINTS, refuseFace } from "./limits";
import type { Tolerances } from "./meshing-options";
import { SampledEdge, type SharedPoint } from "./sampled-edge";
import { hasStraightRows } from "./samples";
import { type SampledTrim, sampleTrim, TrimPolyline, usedCurve } from "./trim-polyline";

// Bounds on memory, like those of limits.ts.
const MAX_TRIM_SAMPLES = 2 ** 20;
const MAX_SHARED_POINTS = MAX_OBJECT_POINTS / 4;
/** In lengths of the domain. That far out, the extension of a curved surface means nothing. */
const MAX_OVERHANG = 100;
/** In sizes of the face. Where a coordinate rounds by more, its points no longer follow its normals. */
const MAX_ROUNDING = 1000;

/** What is known of a face before the tolerances are. */
export interface SampledFace {
  readonly surface: ON_Surface;
  readonly loops: { trimIndex: number; trim: SampledTrim }[][];
  readonly curvatures: Curvature[];
  readonly box: ON_BoundingBox;
}

export function sampleFace(brep: ON_Brep, faceIndex: number): SampledFace {
  const face = brep.faces[faceIndex];
  const surface = brep.surfaces[face.surfaceIndex] ?? refuseFace("has no surface");
  // This also checks its orders, on which the search for its spans relies.
  surfaceCost(surface);
  let count = 0;
  const extent = new BoxBuilder();
  const loops = face.loopIndices
    .map((index) => brep.loops[index] ?? refuseFace(`refers to the missing loop ${index}`))
    .filter(({ deleted, kind }) => !deleted && kind !== "curve-on-surface" && kind !== "point-on-surface")
    .map(({ trimIndices }) =>
      trimIndices.map((trimIndex) => {
        const trim = sampleTrim(brep, trimIndex);
        count += trim.parameters.length;
        checkLimit(count, MAX_TRIM_SAMPLES, "samples of its trims");
        for (let i = 0; i < trim.points.length; i += 2) extent.add(trim.points[i], trim.points[i + 1], 0);
        return { trimIndex, trim };
      }),
    );
  if (loops.length === 0) refuseFace("has no loops");
  const ranges = [0, 1].map((d): ON_Interval => [extent.min[d], extent.max[d]]);
  if (ranges.some(([from, to]) => from === to)) refuseFace("has no area");
  for (const d of [0, 1] as const) {
    const [from, to] = surface.domain(d);
    const overhang = Math.max(from - ranges[d][0], ranges[d][1] - to);
    if (to > from && overhang > MAX_OVERHANG * (to - from) && !hasStraightRows(surface, d))
      refuseFace("has trims far outside its surface");
  }
  const { curvatures, box } = surfaceCurvature(surface, ranges);
  checkFinite(boxDiagonal(box));
  if (boxDiagonal(box) === 0) refuseFace("has no area");
  if (Number.EPSILON * Math.max(...box.min.map(Math.abs)) > MAX_ROUNDING * boxDiagonal(box))
    refuseFace("is too far from the origin for its size");
  return { surface, loops, curvatures, box };
}

/** A face in its domain. Its loops are ready once all faces are added, since each affects the sampling of its edges. */
export interface MappedFace {
  readonly domain: FaceDomain;
  loops(): LoopPart[][];
}

/** The points that the faces of a brep share: its vertices, and the samples of each edge. */
export class SharedEdges {
  readonly #brep: ON_Brep;
  readonly #tolerances: Tolerances;
  readonly #vertices = new Map<string, SharedPoint>();
  readonly #byIndex = new Map<number, SharedPoint>();
  readonly #polylines = new Map<number, TrimPolyline[]>();
  readonly #edges = new Map<number, SampledEdge | Error>();
  /** The pairs of vertices that an edge joins in one piece. */
  readonly links = new Set<number>();
  readonly #collapsed: CollapsedEdges;
  #idCount = 0;

  constructor(brep: ON_Brep, tolerances: Tolerances, size: number) {
    this.#collapsed = new CollapsedEdges(brep, size);
    this.#brep = brep;
    this.#tolerances = tolerances;
  }

  addFace({ surface, loops, curvatures, box }: SampledFace): MappedFace {
    const { trims, edges } = this.#brep;
    const domain = domainOf(surface, curvatures, boxDiagonal(box), this.#tolerances);
    const makers = loops.map((loop) =>
      loop.map(({ trimIndex, trim }): (() => LoopPart) => {
        const { edgeIndex, edgeReversed, curveReversed, vertexIndices } = trims[trimIndex];
        if (edgeIndex < 0 || this.#collapsed.has(edgeIndex))
          return () => ({ pole: this.#vertex(vertexIndices[0]), trim, backwards: curveReversed });
        const edge = edges[edgeIndex] ?? refuseFace(`refers to the missing edge ${edgeIndex}`);
        const backwards = edgeReversed !== edge.curveReversed;
        const polylines = this.#polylines.get(edgeIndex) ?? [];
        const trimSlot = polylines.push(new TrimPolyline(domain, trim, backwards !== curveReversed)) - 1;
        this.#polylines.set(edgeIndex, polylines);
        return () => ({ edge: this.#edge(edgeIndex), trimSlot, backwards });
      }),
    );
    return { domain, loops: () => makers.map((loop) => loop.map((make) => make())) };
  }

  #newId(): number {
    checkLimit(this.#idCount, MAX_SHARED_POINTS, "points along the edges of its object at this tolerance");
    return this.#idCount++;
  }

  /** Vertices at the very same place are one point of the mesh. */
  #vertex(index: number): SharedPoint {
    const known = this.#byIndex.get(index);
    if (known) return known;
    const { point } =
      this.#brep.vertices[this.#collapsed.vertexFor(index)] ?? refuseFace(`refers to the missing vertex ${index}`);
    const key = point.join();
    const shared = this.#vertices.get(key) ?? {
      id: this.#newId(),
      point: Float64Array.of(point[0], point[1], point[2]),
    };
    this.#vertices.set(key, shared);
    this.#byIndex.set(index, shared);
    return shared;
  }

  #edge(index: number): SampledEdge {
    let edge = this.#edges.get(index);
    try {
      edge ??= this.#sample(index);
    } catch (error) {
      edge = asFaceFailure(error);
    }
    this.#edges.set(index, edge);
    if (edge instanceof Error) throw edge;
    return edge;
  }

  #sample(index: number): SampledEdge {
    const edge = this.#brep.edges[index];
    const curve = usedCurve(this.#brep.edgeCurves, edge, `edge ${index}`);
    const ends = [0, 1].map((end) => this.#vertex(edge.vertexIndices[end] ?? -1));
    if (edge.curveReversed) ends.reverse();
    const link = linkKey(ends[0].id, ends[1].id);
    const minPieces = ends[0] === ends[1] ? 3 : this.links.has(link) ? 2 : 1;
    const polylines = this.#polylines.get(index) ?? [];
    const plan = { curve, range: edge.curveDomain, ends, trims: polylines, minPieces, newId: () => this.#newId() };
    const sampled = new SampledEdge(plan, this.#tolerances);
    if (sampled.pieceCount === 1) this.links.add(link);
    return sampled;
  }
}

/** One number for a pair of shared points, in either order. */
export function linkKey(a: number, b: number): number {
  return Math.min(a, b) * MAX_OBJECT_POINTS + Math.max(a, b);
}
