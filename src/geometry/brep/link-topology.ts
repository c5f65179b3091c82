import { trusted } from "../../checks/fields";
import { add, distance, type ON_3dPoint, ORIGIN, scale, ZERO_TOLERANCE } from "../../math/vector";
import type { ON_Curve } from "../curves/curve";
import type { ON_Surface } from "../surfaces/surface";
import type { ON_Brep } from "./brep";
import { ON_BrepFace } from "./face";
import type { BrepTrimType, ON_BrepEdge, ON_BrepTrim } from "./topology";
import { isoOf } from "./trim-iso";

/** An edge of a {@link BrepPlan}. */
export interface BrepEdgePlan {
  /** Its 3D curve. */
  curve: ON_Curve;
  /** How far its trims may lie from it in space. Default 0: they are exact. */
  tolerance?: number;
}

/** A trim of a {@link BrepPlan}. */
export interface BrepTrimPlan {
  /** Its 2D curve in the parameters of the surface, with the face on its left. */
  curve: ON_Curve;
  /** Its edge. Leave it out for a trim along a side of the surface that is one point. */
  edgeIndex?: number;
  /** True if it runs against its edge. */
  edgeReversed?: boolean;
}

/** A face of a {@link BrepPlan}. */
export interface BrepFacePlan {
  /** Its surface. */
  surface: ON_Surface;
  /** True if it faces against the normal of its surface. */
  reversed?: boolean;
  /** Its loops, each a closed chain of trims: the anticlockwise outer one, then clockwise ones around holes. */
  loops: readonly (readonly BrepTrimPlan[])[];
}

/** The least that describes a brep. Its vertices and all links between its parts follow from it. */
export interface BrepPlan {
  /** The edges. */
  edges: readonly BrepEdgePlan[];
  /** The faces. */
  faces: readonly BrepFacePlan[];
}

// Both literals are written out in the order of the layout: spreading a common part was 5% of decoding the corpus.
function wholeEdge(brep: ON_Brep, { curve, tolerance = 0 }: BrepEdgePlan): ON_BrepEdge {
  const { domain } = curve;
  return {
    deleted: false,
    curveIndex: brep.edgeCurves.push(curve) - 1,
    curveReversed: false,
    curveDomain: domain,
    vertexIndices: [-1, -1],
    trimIndices: [],
    tolerance,
    domain,
  };
}

function wholeTrim(brep: ON_Brep, surface: ON_Surface, plan: BrepTrimPlan): ON_BrepTrim {
  const { curve, edgeIndex = -1, edgeReversed = false } = plan;
  const { domain } = curve;
  return {
    deleted: false,
    curveIndex: brep.trimCurves.push(curve) - 1,
    curveDomain: domain,
    edgeIndex,
    vertexIndices: [-1, -1],
    edgeReversed,
    kind: "unknown",
    iso: isoOf(surface, curve),
    loopIndex: brep.loops.length,
    tolerance: [0, 0],
    domain,
    curveReversed: false,
  };
}

function trimTypeOf({ edges, trims }: ON_Brep, trim: ON_BrepTrim): BrepTrimType {
  const mates = edges[trim.edgeIndex]?.trimIndices;
  if (!mates) return "singular";
  if (mates.length === 1) return "boundary";
  return mates.some((index) => trims[index] !== trim && trims[index].loopIndex === trim.loopIndex) ? "seam" : "mated";
}

// Reading a Rhino 2 brep runs the next two functions. They use no iterators, which took longer to compile than to run.

/** For each end of a trim or an edge, the ends that lie at the same vertex. End e of use n is number 2n + e. */
function tiedEnds({ edges, edgeCurves, trims, loops }: ON_Brep): number[][] {
  const ties: number[][] = [];
  while (ties.length < 2 * (trims.length + edges.length)) ties.push([]);
  const tie = (first: number, second: number): void => {
    ties[first].push(second);
    ties[second].push(first);
  };
  trims.forEach((trim, index) => {
    if (trim.edgeIndex < 0) tie(2 * index, 2 * index + 1);
  });
  loops.forEach(({ trimIndices: chain }) => {
    for (let i = 0; i < chain.length; i++) tie(2 * chain[i] + 1, 2 * chain[(i + 1) % chain.length]);
  });
  edges.forEach(({ trimIndices }, index) => {
    const start = 2 * (trims.length + index);
    for (let i = 0; i < trimIndices.length; i++) {
      const flip = trims[trimIndices[i]].edgeReversed ? 1 : 0;
      tie(2 * trimIndices[i], start + flip);
      tie(2 * trimIndices[i] + 1, start + 1 - flip);
    }
    if (edgeCurves[index]?.isClosed) tie(start, start + 1);
  });
  return ties;
}

/** Makes a vertex for each group of tied ends. Its edges are listed in order around it, as openNURBS lists them. */
function addVertices(brep: ON_Brep): void {
  const { vertices, edges, trims } = brep;
  const ties = tiedEnds(brep);
  const firstEdgeEnd = 2 * trims.length;
  const vertexOfEnd: number[] = new Array(ties.length).fill(-1);
  const isListed: boolean[] = new Array(ties.length).fill(false);
  const isEdgeEnd = (end: number): boolean => end >= firstEdgeEnd;
  const addVertex = (first: number): void => {
    const edgeIndices: number[] = [];
    const pending = [first];
    for (let end = pending.pop(); end !== undefined; end = pending.pop()) {
      if (vertexOfEnd[end] >= 0) continue;
      vertexOfEnd[end] = vertices.length;
      const tied = ties[end];
      const edgeEnd = isEdgeEnd(end) ? end : tied.find(isEdgeEnd);
      if (edgeEnd !== undefined && !isListed[edgeEnd]) {
        isListed[edgeEnd] = true;
        edgeIndices.push((edgeEnd - firstEdgeEnd) >> 1);
      }
      for (let i = tied.length; i-- > 0; ) pending.push(tied[i]);
    }
    vertices.push({ deleted: false, point: ORIGIN, edgeIndices, tolerance: 0 });
  };
  for (let n = 0; n < ties.length; n++) {
    // All starts, then all ends.
    const first = 2 * n < ties.length ? 2 * n : 2 * n + 1 - ties.length;
    if (vertexOfEnd[first] < 0) addVertex(first);
  }
  for (let n = 0; 2 * n < ties.length; n++)
    (n < trims.length ? trims[n] : edges[n - trims.length]).vertexIndices = [
      vertexOfEnd[2 * n],
      vertexOfEnd[2 * n + 1],
    ];
}

/** Puts each vertex in the middle of the ends of its edges, with a tolerance that reaches them all. */
function placeVertices(brep: ON_Brep): void {
  const ends = brep.vertices.map((): ON_3dPoint[] => []);
  for (const [edgeIndex, edge] of brep.edges.entries()) {
    for (const [end, vertexIndex] of edge.vertexIndices.entries()) {
      const vertex = brep.vertices[vertexIndex];
      vertex.tolerance = Math.max(vertex.tolerance, edge.tolerance);
      ends[vertexIndex].push(brep.edgePointAt(edgeIndex, edge.domain[end]));
    }
  }
  for (const [index, points] of ends.entries()) {
    if (points.length === 0) continue;
    const vertex = brep.vertices[index];
    const gapTo = (center: ON_3dPoint): number => points.reduce((gap, end) => Math.max(gap, distance(center, end)), 0);
    const isExact = gapTo(points[0]) <= ZERO_TOLERANCE;
    vertex.point = isExact ? points[0] : scale(points.reduce(add), 1 / points.length);
    if (!isExact) vertex.tolerance = Math.max(vertex.tolerance, 1.001 * gapTo(vertex.point));
  }
}

/** Fills an empty brep from a plan whose indices are in range. It takes the plan's curves and surfaces as they are. */
export function linkTopology(brep: ON_Brep, plan: BrepPlan): ON_Brep {
  placeVertices(linkParts(brep, plan));
  return brep;
}

/** {@link linkTopology} for a caller that gives the vertices their points and tolerances. */
export function linkParts(brep: ON_Brep, plan: BrepPlan): ON_Brep {
  const { edges, trims, loops, faces } = brep;
  for (const edge of plan.edges) edges.push(wholeEdge(brep, edge));
  for (const [faceIndex, { surface, reversed = false, loops: chains }] of plan.faces.entries()) {
    const loopIndices = chains.map((chain, position) => {
      const trimIndices = chain.map((trim) => {
        edges[trim.edgeIndex ?? -1]?.trimIndices.push(trims.length);
        return trims.push(wholeTrim(brep, surface, trim)) - 1;
      });
      return loops.push({ deleted: false, trimIndices, kind: position === 0 ? "outer" : "inner", faceIndex }) - 1;
    });
    faces.push(new ON_BrepFace(trusted({ loopIndices, surfaceIndex: brep.surfaces.push(surface) - 1, reversed })));
  }
  for (const trim of trims) trim.kind = trimTypeOf(brep, trim);
  addVertices(brep);
  return brep;
}
