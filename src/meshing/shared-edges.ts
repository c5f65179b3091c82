import type { ON_Brep } from "../geometry/brep/brep";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { BoxBuilder, boxDiagonal, type ON_BoundingBox } from "../math/bounding-box";
import type { ON_Interval } from "../math/vector";
import type { LoopPart } from "./boundary";
import { surfaceCost } from "./budget";
import type { CollapsedEdges } from "./collapsed-edges";
import { curveCurvature, surfaceCurvature } from "./curvature";
import type { Curvature } from "./curvature-steps";
import { curveEvaluator } from "./evaluators";
import { domainOf, type FaceDomain } from "./face-domain";
import { asFaceFailure, checkFinite, checkLimit, MAX_OBJECT_POINTS, refuseFace } from "./limits";
import type { ObjectTolerances } from "./meshing-options";
import { type EdgePlan, SampledEdge, type SharedPoint } from "./sampled-edge";
import { hasStraightRows } from "./samples";
import { type Stages, takePause } from "./stages";
import { type SampledTrim, sampleTrim, TrimPolyline, tracePoints, usedCurve } from "./trim-polyline";

// Bounds on memory, like those of limits.ts.
const MAX_TRIM_SAMPLES = 2 ** 20;
const MAX_SHARED_POINTS = MAX_OBJECT_POINTS / 4;
/** In lengths of the domain. That far out, the extension of a curved surface means nothing. */
const MAX_OVERHANG = 100;
/** In sizes of the face. Where a coordinate rounds by more, its points no longer follow its normals. */
const MAX_ROUNDING = 1000;

interface FaceTrim {
  readonly trimIndex: number;
  readonly trim: SampledTrim;
  /** Its place among the trims of its edge, once its face is added. It stays -1 at a pole. */
  trimSlot: number;
}

/** What is known of a face before the tolerances are. */
export interface SampledFace {
  readonly index: number;
  readonly surface: ON_Surface;
  readonly loops: FaceTrim[][];
  readonly curvatures: Curvature[];
  readonly box: ON_BoundingBox;
}

export function* sampleFace(brep: ON_Brep, faceIndex: number): Stages<SampledFace> {
  const face = brep.faces[faceIndex];
  const surface = brep.surfaces[face.surfaceIndex] ?? refuseFace("has no surface");
  // This also checks its orders, on which the search for its spans relies.
  surfaceCost(surface);
  let count = 0;
  const extent = new BoxBuilder();
  const loops: FaceTrim[][] = [];
  for (const index of face.loopIndices) {
    const { deleted, kind, trimIndices } = brep.loops[index] ?? refuseFace(`refers to the missing loop ${index}`);
    if (deleted || kind === "curve-on-surface" || kind === "point-on-surface") continue;
    const loop: FaceTrim[] = [];
    for (let i = 0; i < trimIndices.length; i++) {
      const trim = sampleTrim(brep, trimIndices[i]);
      count += trim.parameters.length;
      checkLimit(count, MAX_TRIM_SAMPLES, "samples of its trims");
      for (let done = 0; done < trim.parameters.length; ) {
        done = tracePoints(trim, done, extent);
        if (takePause(0)) yield;
      }
      loop.push({ trimIndex: trimIndices[i], trim, trimSlot: -1 });
    }
    loops.push(loop);
  }
  if (loops.length === 0) refuseFace("has no loops");
  const { curvatures, box } = yield* surfaceCurvature(surface, [
    rangeOf(surface, extent, 0),
    rangeOf(surface, extent, 1),
  ]);
  checkSize(box);
  return { index: faceIndex, surface, loops, curvatures, box };
}

/** The parameters that a face's trims span in one direction. */
function rangeOf(surface: ON_Surface, { min, max }: BoxBuilder, direction: 0 | 1): ON_Interval {
  if (min[0] === max[0] || min[1] === max[1]) refuseFace("has no area");
  const domain = surface.domain(direction);
  const length = domain[1] - domain[0];
  const overhang = Math.max(domain[0] - min[direction], max[direction] - domain[1]);
  if (length > 0 && overhang > MAX_OVERHANG * length && !hasStraightRows(surface, direction))
    refuseFace("has trims far outside its surface");
  return [min[direction], max[direction]];
}

function checkSize(box: ON_BoundingBox): void {
  const size = boxDiagonal(box);
  checkFinite(size);
  if (size === 0) refuseFace("has no area");
  if (Number.EPSILON * Math.max(...box.min.map(Math.abs)) > MAX_ROUNDING * size)
    refuseFace("is too far from the origin for its size");
}

/** A face in its domain. */
export interface MappedFace {
  readonly index: number;
  readonly domain: FaceDomain;
  readonly loops: FaceTrim[][];
}

/** The points that the faces of a brep share: its vertices, and the samples of each edge. */
export class SharedEdges {
  readonly #brep: ON_Brep;
  readonly #tolerances: ObjectTolerances;
  readonly #vertices = new Map<string, SharedPoint>();
  readonly #byIndex = new Map<number, SharedPoint>();
  readonly #polylines = new Map<number, TrimPolyline[]>();
  readonly #edges = new Map<number, SampledEdge | Error>();
  /** The pairs of vertices that an edge joins in one piece. */
  readonly links = new Set<number>();
  readonly #collapsed: CollapsedEdges;
  #idCount = 0;

  constructor(brep: ON_Brep, tolerances: ObjectTolerances, collapsed: CollapsedEdges) {
    this.#collapsed = collapsed;
    this.#brep = brep;
    this.#tolerances = tolerances;
  }

  *addFace({ index, surface, loops, curvatures, box }: SampledFace): Stages<MappedFace> {
    const domain = domainOf(surface, curvatures, boxDiagonal(box), this.#tolerances);
    for (const loop of loops) {
      for (let i = 0; i < loop.length; i++) {
        const polyline = this.#polylineOf(domain, loop[i]);
        if (!polyline) continue;
        while (!polyline.measure()) yield;
        const { edgeIndex } = this.#brep.trims[loop[i].trimIndex];
        const polylines = this.#polylines.get(edgeIndex);
        loop[i].trimSlot = polylines ? polylines.push(polyline) - 1 : 0;
        if (!polylines) this.#polylines.set(edgeIndex, [polyline]);
      }
    }
    return { index, domain, loops };
  }

  /** Samples the edges of a face. All faces must have been added, since each affects the sampling of its edges. */
  *loopsOf({ loops }: MappedFace): Stages<LoopPart[][]> {
    const { trims, edges } = this.#brep;
    const result: LoopPart[][] = [];
    for (const loop of loops) {
      const parts: LoopPart[] = [];
      for (let i = 0; i < loop.length; i++) {
        const { trimIndex, trim, trimSlot } = loop[i];
        const { edgeIndex, edgeReversed, curveReversed, vertexIndices } = trims[trimIndex];
        if (trimSlot < 0) {
          parts.push({ pole: this.#vertex(vertexIndices[0]), trim, backwards: curveReversed });
          continue;
        }
        const edge = this.#edges.get(edgeIndex) ?? (yield* this.#sample(edgeIndex));
        this.#edges.set(edgeIndex, edge);
        if (edge instanceof Error) throw edge;
        parts.push({ edge, trimSlot, backwards: edgeReversed !== edges[edgeIndex].curveReversed });
      }
      result.push(parts);
    }
    return result;
  }

  /** It is still to be measured. A pole has none. */
  #polylineOf(domain: FaceDomain, use: FaceTrim): TrimPolyline | undefined {
    const { edgeIndex, edgeReversed, curveReversed } = this.#brep.trims[use.trimIndex];
    if (edgeIndex < 0 || this.#collapsed.has(edgeIndex)) return undefined;
    const edge = this.#brep.edges[edgeIndex] ?? refuseFace(`refers to the missing edge ${edgeIndex}`);
    const backwards = edgeReversed !== edge.curveReversed;
    return new TrimPolyline(domain, use.trim, backwards !== curveReversed);
  }

  readonly #newId = (): number => {
    checkLimit(this.#idCount, MAX_SHARED_POINTS, "points along the edges of its object at this tolerance");
    return this.#idCount++;
  };

  /** Vertices at the very same place are one point of the mesh. */
  #vertex(index: number): SharedPoint {
    const known = this.#byIndex.get(index);
    if (known) return known;
    const { point } =
      this.#brep.vertices[this.#collapsed.vertexFor(index)] ?? refuseFace(`refers to the missing vertex ${index}`);
    const key = point.join();
    const shared = this.#vertices.get(key) ?? {
      id: this.#newId(),
      point: [point[0], point[1], point[2]],
    };
    this.#vertices.set(key, shared);
    this.#byIndex.set(index, shared);
    return shared;
  }

  /** An edge, or why each of its faces fails. */
  *#sample(index: number): Stages<SampledEdge | Error> {
    try {
      const plan = this.#planFor(index);
      const sampled = new SampledEdge(
        plan,
        yield* curveCurvature(plan.curve, plan.evaluate, plan.range),
        this.#tolerances,
      );
      while (!sampled.fill()) yield;
      while (!sampled.fit(this.#tolerances.chord)) yield;
      if (sampled.pieceCount === 1) this.links.add(linkKey(plan.ends[0].id, plan.ends[1].id));
      return sampled;
    } catch (error) {
      return asFaceFailure(error);
    }
  }

  #planFor(index: number): EdgePlan {
    const edge = this.#brep.edges[index];
    const curve = usedCurve(this.#brep.edgeCurves, edge, "edge", index);
    const start = this.#vertex(edge.vertexIndices[0] ?? -1);
    const end = this.#vertex(edge.vertexIndices[1] ?? -1);
    return {
      curve,
      evaluate: curveEvaluator(curve),
      range: edge.curveDomain,
      ends: edge.curveReversed ? [end, start] : [start, end],
      trims: this.#polylines.get(index) ?? [],
      minPieces: start === end ? 3 : this.links.has(linkKey(start.id, end.id)) ? 2 : 1,
      newId: this.#newId,
    };
  }
}

/** One number for a pair of shared points, in either order. */
export function linkKey(a: number, b: number): number {
  return Math.min(a, b) * MAX_OBJECT_POINTS + Math.max(a, b);
}
