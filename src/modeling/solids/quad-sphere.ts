import { ON_Brep } from "../../geometry/brep/brep";
import { addEdge, untrimmedFace } from "../../geometry/brep/face-plans";
import { type BrepEdgePlan, linkTopology } from "../../geometry/brep/link-topology";
import { ON_NurbsCurve } from "../../geometry/curves/nurbs-curve";
import { ON_NurbsSurface } from "../../geometry/surfaces/nurbs-surface";
import { ON_Plane } from "../../math/plane";
import { addScaled, cross, type ON_3dVector, scale } from "../../math/vector";
import { checkSphere } from "../arguments";
import type { ON_Sphere } from "../shapes";
import { checkSizes } from "./primitives";

/** The directions of u and v on each side of the cube, in the order of openNURBS. */
// biome-ignore format: a side on each line
const SIDES: readonly (readonly [u: ON_3dVector, v: ON_3dVector])[] = [
  [[1, 0, 0], [0, 1, 0]],
  [[0, 0, -1], [0, 1, 0]],
  [[-1, 0, 0], [0, 1, 0]],
  [[0, 0, 1], [0, 1, 0]],
  [[1, 0, 0], [0, 0, -1]],
  [[-1, 0, 0], [0, 0, -1]],
];
/**
 * The weighted coordinate and the weight of the control point at a side's middle, an edge and a corner. The last two make
 * arcs of great circles, and the first is the choice of openNURBS.
 */
const NET = [
  [1.1093897997411788, 0.4679604694484474],
  [Math.SQRT1_2, 0.816496580927726],
  [0.5773502691896258, 1],
];
/** The control points along the south, east, north and west of a side, anticlockwise. */
const BORDERS = [
  [0, 3, 6],
  [6, 7, 8],
  [8, 5, 2],
  [2, 1, 0],
];

/**
 * A solid ball of six four-sided faces, with no poles or seams. Its edges lie on the sphere, and its faces are within
 * 0.012% of the radius from it.
 */
export function brepFromQuadSphere(sphere: ON_Sphere): ON_Brep {
  checkSphere(sphere, "sphere");
  const { center, radius } = sphere;
  checkSizes(ON_Plane.worldXY.withOrigin(center), radius);
  const knots = (): Float64Array => Float64Array.of(0, 0, 1, 1);
  const edges: BrepEdgePlan[] = [];
  const edgeAt = new Map<string, number>();
  const faces = SIDES.map(([u, v]) => {
    const steps = [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j) => addScaled(addScaled(cross(u, v), u, i), v, j)));
    const net = steps.map((step) => {
      const [size, weight] = NET[step.filter(Boolean).length - 1];
      return [...addScaled(scale(center, weight), step, size * radius), weight];
    });
    const controlPoints = Float64Array.from(net.flat());
    const surface = new ON_NurbsSurface({ isRational: true, orders: [3, 3], knots: [knots(), knots()], controlPoints });
    const uses = BORDERS.map((border) => {
      const middle = String(steps[border[1]]);
      const known = edgeAt.get(middle);
      if (known !== undefined) return { edgeIndex: known, edgeReversed: true };
      const controlPoints = Float64Array.from(border.flatMap((i) => net[i]));
      const edgeIndex = addEdge(
        edges,
        new ON_NurbsCurve({ isRational: true, order: 3, knots: knots(), controlPoints }),
      );
      edgeAt.set(middle, edgeIndex);
      return { edgeIndex, edgeReversed: false };
    });
    const [loop] = untrimmedFace(surface, [0, 0, 0, 0]).loops;
    return { surface, loops: [loop.map((trim, side) => ({ ...trim, ...uses[side] }))] };
  });
  return linkTopology(new ON_Brep(), { edges, faces });
}
