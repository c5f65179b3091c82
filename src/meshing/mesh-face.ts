import { BoundaryBuilder, type LoopPart, numberNodes, type Segment } from "./boundary";
import { crossingStages } from "./crossings";
import { flipTilted } from "./edge-flips";
import type { FaceDomain } from "./face-domain";
import { NODE_SIZE, ORIGINAL } from "./face-nodes";
import { FaceTriangles } from "./face-triangles";
import { innerGrid } from "./grid-cells";
import { gridTriangles, stripTriangles } from "./grid-triangles";
import { checkLimit, MAX_FACE_POINTS, refuseFace } from "./limits";
import type { Tolerances } from "./meshing-options";
import { asRectangle, type Rectangle } from "./rectangle";
import { Refiner } from "./refinement";
import { countSteps, type Stages, takePause } from "./stages";
import { layOutNodes, trimGrid } from "./steiner-points";
import { triangulation } from "./triangulate";
import { isTiny, untangle } from "./untangle";

/** What triangulating a face needs from the rest of its brep. */
export interface FaceContext {
  readonly tolerances: Tolerances;
  /** True if an edge or another face already joins the shared points with these ids. */
  isTaken(a: number, b: number): boolean;
}

// Empirical: these trade time against fit.
const MAX_SEPARATING_ROUNDS = 6;
/** One split can call for another in the next cell, all along a row. Such a round visits only those triangles. */
const MAX_ROUNDS = 1000;
/** Rounds in which edges may be split, in which angle and tilt count, and in which inverted triangles do. */
const MAX_SPLITTING_ROUNDS = 16;
const MAX_THOROUGH_ROUNDS = 10;
const MAX_MENDING_ROUNDS = 16;
/** Angle and tilt may add as many nodes as the face began with, and this many more. */
const SPARE_NODES = 1000;

/** `flat` is slow, and its arrays are of another kind to the engine. */
function allOf(polygons: readonly Segment[][]): Segment[] {
  const all: Segment[] = [];
  for (const polygon of polygons) for (let i = 0; i < polygon.length; i++) all.push(polygon[i]);
  return all;
}

function splitEdges(segments: readonly Segment[]): boolean {
  const pieces = new Map(segments.map(({ sample, edge }) => [sample, edge]));
  return [...pieces].filter(([sample, edge]) => sample && edge?.split(sample)).length > 0;
}

/** Triangulates a face, and keeps the triangles in step with its edges as it and its neighbours split them. */
export class FaceMesher {
  triangles: FaceTriangles | undefined = undefined;
  readonly #domain: FaceDomain;
  readonly #loops: readonly LoopPart[][];
  readonly #context: FaceContext;
  readonly #builder: BoundaryBuilder;
  #boundary: Segment[] = [];
  /** How many pieces of edges the triangles have. */
  #pieces = -1;
  /** False if the loops were repaired or have a slit, so that a new point cannot simply be put in. */
  #isPlain = false;
  #separatingRounds = MAX_SEPARATING_ROUNDS;

  constructor(domain: FaceDomain, loops: readonly LoopPart[][], context: FaceContext) {
    this.#domain = domain;
    this.#loops = loops;
    this.#context = context;
    this.#builder = new BoundaryBuilder(domain);
  }

  get nodeCount(): number {
    return (this.triangles?.nodes.end ?? 0) / NODE_SIZE;
  }

  /** True if its edges have points that its triangles lack. */
  get isStale(): boolean {
    return this.#pieces !== this.#pieceCount();
  }

  /** @param maySplitEdges Whether it may add points to its edges, after which its neighbours must be updated. */
  *update(maySplitEdges: boolean): Stages<void> {
    const { tolerances, isTaken } = this.#context;
    let splittingRounds = maySplitEdges ? MAX_SPLITTING_ROUNDS : 0;
    while (this.isStale) {
      const followed = yield* this.#followEdges();
      const triangles = followed ?? (yield* this.#start(splittingRounds > 0));
      const refiner = new Refiner(triangles, tolerances, isTaken);
      if (!followed) yield* refiner.screen();
      const maxNodes = 2 * this.nodeCount + SPARE_NODES;
      for (let round = 0; round < MAX_ROUNDS && triangles.changed.length > 0; round++) {
        refiner.isThorough = round < MAX_THOROUGH_ROUNDS && this.nodeCount < maxNodes;
        refiner.mendsInverted = round < MAX_MENDING_ROUNDS && this.nodeCount < 2 * maxNodes;
        const splits = yield* refiner.round();
        if (splits.length === 0 || splittingRounds-- <= 0) continue;
        if (splitEdges(splits.map((i) => this.#boundary[i])) && !(yield* this.#followEdges())) break;
      }
      if (this.triangles) yield* flipTilted(triangles);
    }
  }

  #pieceCount(): number {
    let count = 0;
    for (const loop of this.#loops) for (const part of loop) if ("edge" in part) count += part.edge.pieceCount;
    return count;
  }

  *#start(maySplitEdges: boolean): Stages<FaceTriangles> {
    const domain = this.#domain;
    const { boundary, starts } = yield* this.#buildBoundary(maySplitEdges);
    const rectangle = starts && { boundary, starts };
    if (boundary.length < 3) refuseFace("has no area");
    const grid = yield* innerGrid(domain, this.#context.tolerances.angle);
    if (grid && !rectangle) yield* trimGrid(domain, boundary, grid);
    const nodes = yield* layOutNodes(domain, numberNodes(boundary), grid);
    const count = nodes.end / NODE_SIZE;
    checkLimit(count, MAX_FACE_POINTS, "points at this tolerance");
    const made =
      (rectangle && (grid ? yield* gridTriangles(rectangle, grid, nodes) : yield* stripTriangles(rectangle, nodes))) ??
      (yield* triangulation(domain, boundary, nodes.data, NODE_SIZE, count)) ??
      refuseFace("has loops that run over themselves");
    this.#isPlain &&= !made.hasSlit;
    this.#boundary = boundary;
    this.#pieces = this.#pieceCount();
    const triangles = new FaceTriangles(nodes, made);
    yield* triangles.prepare(made.unsettled);
    this.triangles = triangles;
    return triangles;
  }

  *#buildBoundary(maySplitEdges: boolean): Stages<Partial<Rectangle> & Pick<Rectangle, "boundary">> {
    for (;;) {
      const polygons: Segment[][] = [];
      for (const parts of this.#loops) polygons.push(yield* this.#builder.loop(parts));
      const boundary = polygons.length === 1 ? polygons[0] : allOf(polygons);
      const rectangle = polygons.length === 1 ? asRectangle(this.#domain, boundary) : undefined;
      const crossings = rectangle ? [] : yield* crossingStages(boundary);
      this.#isPlain = crossings.length === 0;
      if (this.#isPlain) return rectangle ?? { boundary, starts: undefined };
      // Where a face is narrow, the chords of its edges can cross though the edges do not.
      const curved = crossings.flat().filter((segment) => !segment.edge?.isStraight && !isTiny(segment));
      if (maySplitEdges && this.#separatingRounds-- > 0 && splitEdges(curved)) continue;
      yield* untangle(polygons);
      return { boundary, starts: undefined };
    }
  }

  /** Puts the new points of the edges into the triangles. If that cannot be done, the triangles are dropped. */
  *#followEdges(): Stages<FaceTriangles | undefined> {
    const { triangles } = this;
    this.triangles = undefined;
    if (!triangles || !this.#isPlain) return undefined;
    const pieces = this.#pieceCount();
    let count = this.#pieces;
    // Flips move the sides of loops about, so one pass may miss some.
    for (let before = -1; count < pieces && count > before; ) {
      before = count;
      for (
        let side = this.#nextStale(triangles, 0);
        side < triangles.sideCount;
        side = this.#nextStale(triangles, side + 1)
      ) {
        if (!this.#splitSegment(triangles, side, this.#boundary[~triangles.twins[side]])) return undefined;
        count++;
        if (takePause(0)) yield;
      }
    }
    if (count !== pieces || (yield* crossingStages(this.#boundary)).length > 0) return undefined;
    this.#pieces = pieces;
    this.triangles = triangles;
    return triangles;
  }

  /** The next side, from one on, whose piece of an edge has gained a point, or `sideCount`. */
  #nextStale(triangles: FaceTriangles, from: number): number {
    let side = triangles.nextBorder(from);
    for (; side < triangles.sideCount; side = triangles.nextBorder(side + 1)) {
      const segment = this.#boundary[~triangles.twins[side]];
      if (segment.sample?.next !== segment.end) break;
    }
    countSteps(side - from);
    return side;
  }

  #splitSegment(triangles: FaceTriangles, side: number, segment: Segment): boolean {
    const halves = this.#builder.halvesOf(segment);
    if (!halves) return false;
    const middle = halves[0].to;
    if (middle.index >= 0 || !triangles.canSplit(side, middle.x, middle.y)) return false;
    const { nodes } = triangles;
    if (nodes.data[triangles.corners[side] + ORIGINAL] !== NODE_SIZE * segment.from.index) halves.reverse();
    const node = nodes.addShared(middle);
    middle.index = node / NODE_SIZE;
    this.#boundary[~triangles.twins[side]] = halves[0];
    triangles.split(side, node, this.#boundary.push(halves[1]) - 1);
    return true;
  }
}
