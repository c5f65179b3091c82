import type { ON_Brep } from "../geometry/brep/brep";
import { distance, intervalAt, length } from "../math/vector";
import { asFaceFailure } from "./limits";
import { inStretches, type Stages } from "./stages";

/** Ends that are closer than this fraction of their coordinates differ only by rounding. */
const ROUNDING = 1e-13;
/** An edge that strays less than this fraction of its object from such ends has no length. */
const NO_LENGTH = 1e-9;
/** Uneven, so that a curve that goes round several times is not taken for a point. */
const FRACTIONS = [0.13, 0.37, 0.5, 0.71, 0.94];
/** About what looking at an edge costs. */
const EDGE_STEPS = 20;

/** The edges of a brep that have no length. Each is meshed as one point, like a pole, in all its faces. */
export class CollapsedEdges {
  readonly #edges = new Set<number>();
  /** Leads from a vertex to the one that stands for it. */
  readonly #merged = new Map<number, number>();

  /** Looks at every edge. */
  find(brep: ON_Brep, size: number): Stages<void> {
    return inStretches(brep.edges.length, EDGE_STEPS, (from, to) => {
      for (let i = from; i < to; i++) this.#check(brep, i, size);
    });
  }

  #check({ edges, edgeCurves, vertices }: ON_Brep, index: number, size: number): void {
    const { vertexIndices, curveIndex, curveDomain } = edges[index];
    const from = vertices[vertexIndices[0]]?.point;
    const to = vertices[vertexIndices[1]]?.point;
    const curve = edgeCurves[curveIndex];
    if (!from || !to || !curve) return;
    const rounding = ROUNDING * (length(from) + size);
    if (!(distance(from, to) <= rounding)) return;
    const stays = (fraction: number): boolean =>
      distance(curve.pointAt(intervalAt(curveDomain, fraction)), start) <= rounding + NO_LENGTH * size;
    let start = from;
    try {
      start = curve.pointAt(curveDomain[0]);
      if (!FRACTIONS.every(stays)) return;
    } catch (error) {
      // Its faces fail with this cause when the edge is sampled.
      asFaceFailure(error);
      return;
    }
    this.#edges.add(index);
    const [a, b] = vertexIndices.map((vertex) => this.vertexFor(vertex));
    if (a !== b) this.#merged.set(Math.max(a, b), Math.min(a, b));
  }

  has(edgeIndex: number): boolean {
    return this.#edges.has(edgeIndex);
  }

  /** The one vertex that stands for all those which collapsed edges join. */
  vertexFor(index: number): number {
    let root = index;
    for (let next = this.#merged.get(root); next !== undefined; next = this.#merged.get(root)) root = next;
    if (root !== index) this.#merged.set(index, root);
    return root;
  }
}
