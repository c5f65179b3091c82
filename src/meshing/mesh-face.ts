import { findCrossings } from "./crossings";
import type { FaceChart } from "./face-chart";
import { findFlaws } from "./flaws";
import { flipLeaning } from "./flips";
import { gridNodes, placeCorners } from "./inner-nodes";
import { checkLimit, MAX_FACE_POINTS, refuseFace } from "./limits";
import type { Tolerances } from "./meshing-options";
import { type ChartNode, type LoopPart, Outliner, type Segment } from "./outline";
import { triangulate } from "./triangulate";
import { isTiny, untangle } from "./untangle";

/** What triangulating a face needs from the rest of its brep. */
export interface FaceSetting {
  readonly tolerances: Tolerances;
  /** Whether the face may add points to its edges, after which its neighbours must be done again. */
  readonly maySplitEdges: boolean;
  /** True if an edge or another face already joins two shared points. */
  isTaken(a: ChartNode, b: ChartNode): boolean;
}

const PARTING_ROUNDS = 6;
const REFINING_ROUNDS = 8;
/** Each round does the whole face again. After this many points in all, only flaws that matter start another. */
const POINTS_FOR_LOOKS = 20_000;

function splitEdges(segments: readonly Segment[]): boolean {
  const pieces = new Map(segments.map(({ sample, edge }) => [sample, edge]));
  return [...pieces].filter(([sample, edge]) => sample && edge?.split(sample)).length > 0;
}

/** The corners of a face's triangles, three for each, anticlockwise in the surface's parameters. */
export function triangulateFace(chart: FaceChart, loops: readonly LoopPart[][], setting: FaceSetting): ChartNode[] {
  const { tolerances, maySplitEdges, isTaken } = setting;
  const outliner = new Outliner(chart);
  let partings = maySplitEdges ? PARTING_ROUNDS : 0;
  const layOut = (): Segment[] => {
    for (;;) {
      const laid = loops.map((parts) => outliner.loop(parts));
      const crossing = findCrossings(laid).flat();
      if (crossing.length === 0) return laid.flat();
      // Where a face is narrow, the chords of its edges can cross though the edges do not.
      if (partings-- > 0 && splitEdges(crossing.filter((segment) => !segment.edge?.isStraight && !isTiny(segment))))
        continue;
      untangle(laid);
      return laid.flat();
    }
  };
  let outline = layOut();
  if (outline.length < 3) refuseFace("has no area");
  let inner = gridNodes(chart, outline);
  for (let round = 0; ; round++) {
    checkLimit(outline.length + inner.length, MAX_FACE_POINTS, "points at this tolerance");
    let triangles = triangulate(chart, outline, inner);
    if (!triangles) {
      round = REFINING_ROUNDS;
      triangles =
        triangulate(chart, outline, gridNodes(chart, outline)) ?? refuseFace("has loops that run over themselves");
    }
    placeCorners(chart, triangles.corners);
    flipLeaning(chart, triangles);
    if (round >= REFINING_ROUNDS) return triangles.corners;
    const { nodes, splits, matter } = findFlaws(chart, triangles, tolerances, isTaken);
    if (!matter && round * inner.length > POINTS_FOR_LOOKS) return triangles.corners;
    if (maySplitEdges && splitEdges(splits)) outline = layOut();
    else if (nodes.length === 0) return triangles.corners;
    inner = inner.concat(nodes);
  }
}
