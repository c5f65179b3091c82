import { BoundaryBuilder, type LoopPart, type Segment, type UvNode } from "./boundary";
import { spend } from "./budget";
import { findCrossings } from "./crossings";
import { flipTilted } from "./edge-flips";
import type { FaceDomain } from "./face-domain";
import { checkLimit, MAX_FACE_POINTS, refuseFace } from "./limits";
import type { Tolerances } from "./meshing-options";
import { planRefinement } from "./refinement";
import { evaluateCorners, steinerGrid } from "./steiner-points";
import { triangulate } from "./triangulate";
import { isTiny, untangle } from "./untangle";

/** What triangulating a face needs from the rest of its brep. */
export interface FaceContext {
  readonly tolerances: Tolerances;
  /** Whether the face may add points to its edges, after which its neighbours must be done again. */
  readonly maySplitEdges: boolean;
  /** True if an edge or another face already joins two shared points. */
  isTaken(a: UvNode, b: UvNode): boolean;
}

// Empirical: each round redoes the whole face, so these trade time against fit.
const MAX_SEPARATING_ROUNDS = 6;
const MAX_REFINEMENT_ROUNDS = 8;
/** Past this many Steiner points over all rounds, only required refinement goes on. */
const OPTIONAL_REFINEMENT_POINTS = 20_000;

function splitEdges(segments: readonly Segment[]): boolean {
  const pieces = new Map(segments.map(({ sample, edge }) => [sample, edge]));
  return [...pieces].filter(([sample, edge]) => sample && edge?.split(sample)).length > 0;
}

/** The corners of a face's triangles, three for each, anticlockwise in the surface's parameters. */
export function triangulateFace(domain: FaceDomain, loops: readonly LoopPart[][], context: FaceContext): UvNode[] {
  const { tolerances, maySplitEdges, isTaken } = context;
  const builder = new BoundaryBuilder(domain);
  let roundsLeft = maySplitEdges ? MAX_SEPARATING_ROUNDS : 0;
  const buildBoundary = (): Segment[] => {
    for (;;) {
      const polygons = loops.map((parts) => builder.loop(parts));
      const crossing = findCrossings(polygons).flat();
      if (crossing.length === 0) return polygons.flat();
      // Where a face is narrow, the chords of its edges can cross though the edges do not.
      if (roundsLeft-- > 0 && splitEdges(crossing.filter((segment) => !segment.edge?.isStraight && !isTiny(segment))))
        continue;
      untangle(polygons);
      return polygons.flat();
    }
  };
  let boundary = buildBoundary();
  if (boundary.length < 3) refuseFace("has no area");
  let steiner = steinerGrid(domain, boundary);
  for (let round = 0; ; round++) {
    checkLimit(boundary.length + steiner.length, MAX_FACE_POINTS, "points at this tolerance");
    spend(150 * (boundary.length + steiner.length));
    let triangles = triangulate(domain, boundary, steiner);
    if (!triangles) {
      round = MAX_REFINEMENT_ROUNDS;
      triangles =
        triangulate(domain, boundary, steinerGrid(domain, boundary)) ??
        refuseFace("has loops that run over themselves");
    }
    evaluateCorners(domain, triangles.corners);
    flipTilted(domain, triangles);
    if (round >= MAX_REFINEMENT_ROUNDS) return triangles.corners;
    const { nodes, splits, required } = planRefinement(domain, triangles, tolerances, isTaken);
    if (!required && round * steiner.length > OPTIONAL_REFINEMENT_POINTS) return triangles.corners;
    if (maySplitEdges && splitEdges(splits)) boundary = buildBoundary();
    else if (nodes.length === 0) return triangles.corners;
    steiner = steiner.concat(nodes);
  }
}
