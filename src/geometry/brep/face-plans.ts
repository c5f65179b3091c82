import { BoxBuilder } from "../../math/bounding-box";
import type { ON_Plane } from "../../math/plane";
import type { ON_3dPoint, ON_Interval } from "../../math/vector";
import type { ON_Curve } from "../curves/curve";
import { reverseCurve } from "../curves/curve-edits";
import { lineBetween } from "../curves/line-curve";
import { ON_PlaneSurface } from "../surfaces/plane-surface";
import type { ON_Surface } from "../surfaces/surface";
import type { BrepEdgePlan, BrepFacePlan, BrepTrimPlan } from "./link-topology";
import { curveInPlane, sweptArea } from "./planar-curves";
import { addControlPoints } from "./trim-iso";

/** An edge as a loop runs along it. */
export interface EdgeUse {
  edgeIndex: number;
  edgeReversed: boolean;
}

/** Adds an edge to a plan's list, and returns its index. */
export function addEdge(edges: BrepEdgePlan[], curve: ON_Curve, tolerance = 0): number {
  return edges.push({ curve, tolerance }) - 1;
}

/**
 * The face that is a whole surface. The edges of its sides run the way that the surface's parameters grow.
 * @param sides The edge in the south, east, north and west, or undefined where the side is one point.
 */
export function untrimmedFace(surface: ON_Surface, sides: readonly (number | undefined)[]): BrepFacePlan {
  const [[west, east], [south, north]] = [surface.domain(0), surface.domain(1)];
  const corners: ON_3dPoint[] = [
    [west, south, 0],
    [east, south, 0],
    [east, north, 0],
    [west, north, 0],
  ];
  const loop = sides.map((edgeIndex, side): BrepTrimPlan => {
    const curve = Object.assign(lineBetween(corners[side], corners[(side + 1) % 4]), { dimension: 2 });
    return { curve, edgeIndex, edgeReversed: edgeIndex !== undefined && side >= 2 };
  });
  return { surface, loops: [loop] };
}

/** The face of a plane inside closed chains of edges, the outer one first. The chains may run either way. */
export function planarFace(
  plane: ON_Plane,
  edges: readonly BrepEdgePlan[],
  chains: readonly EdgeUse[][],
): BrepFacePlan {
  const loops = chains.map((chain, position) => {
    const near = plane.withOrigin(edges[chain[0].edgeIndex].curve.startPoint);
    const area = chain.reduce(
      (sum, { edgeIndex, edgeReversed }) => sum + (edgeReversed ? -1 : 1) * sweptArea(edges[edgeIndex].curve, near),
      0,
    );
    const turn = area > 0 !== (position === 0);
    return (turn ? [...chain].reverse() : chain).map((use) => {
      const curve = curveInPlane(edges[use.edgeIndex].curve, plane);
      const edgeReversed = use.edgeReversed !== turn;
      return { curve: edgeReversed ? reverseCurve(curve) : curve, edgeIndex: use.edgeIndex, edgeReversed };
    });
  });
  const box = new BoxBuilder();
  for (const { curve } of loops.flat()) addControlPoints(box, curve.toNurbs());
  const extent = (axis: number): ON_Interval => [box.min[axis], box.max[axis]];
  return { surface: new ON_PlaneSurface({ plane, extents: [extent(0), extent(1)] }), loops };
}
