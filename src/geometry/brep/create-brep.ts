import { checkOptions, type Rules } from "../../checks/options";
import { arrayOf, type Check, checkArray, checkBoolean, checkNonNegative, checkNumber } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkAnyPlane, checkBox } from "../../math/arguments";
import { boxCorners, type ON_BoundingBox } from "../../math/bounding-box";
import { ON_Plane } from "../../math/plane";
import { ZERO_TOLERANCE } from "../../math/vector";
import { checkCurve, checkSurface } from "../arguments";
import type { ON_Curve } from "../curves/curve";
import { ON_LineCurve } from "../curves/line-curve";
import { ON_NurbsCurve } from "../curves/nurbs-curve";
import { basisBuffer, evaluateBasis } from "../nurbs/basis";
import { areCoincident, refuseFault, repacked, strideOf } from "../nurbs/control-points";
import { findSpan } from "../nurbs/knots";
import type { ON_NurbsSurface } from "../surfaces/nurbs-surface";
import type { ON_Surface } from "../surfaces/surface";
import { directionAcross, isLowSide, type SurfaceSide } from "../surfaces/surface-base";
import { ON_Brep } from "./brep";
import { addEdge, type EdgeUse, planarFace, untrimmedFace } from "./face-plans";
import { type BrepEdgePlan, type BrepFacePlan, type BrepPlan, type BrepTrimPlan, linkTopology } from "./link-topology";
import { type PlanarCurveOptions, planeOfCurves } from "./planar-curves";
import { smoothPieces } from "./smooth-pieces";

function loopFault(loop: readonly BrepTrimPlan[], edgeCount: number): string | undefined {
  for (const [i, { curve, edgeIndex }] of loop.entries()) {
    if (edgeIndex !== undefined && !(Number.isInteger(edgeIndex) && edgeIndex >= 0 && edgeIndex < edgeCount)) {
      return `refers to edge ${edgeIndex} of ${edgeCount}`;
    }
    if (curve.dimension !== 2) return "has a trim whose curve is not 2D";
    if (!areCoincident(curve.endPoint, loop[(i + 1) % loop.length].curve.startPoint))
      return `has a gap after trim ${i}`;
  }
  return loop.length === 0 ? "has no trims" : undefined;
}

function checkPlan(plan: BrepPlan): void {
  const record =
    <T extends object>(rules: Rules<T>, ...required: (keyof T)[]): Check =>
    (value, what) =>
      checkOptions(value as T, rules, required, what);
  const edge = record<BrepEdgePlan>({ curve: checkCurve, tolerance: checkNumber }, "curve");
  const trim = record<BrepTrimPlan>({ curve: checkCurve, edgeIndex: checkNumber, edgeReversed: checkBoolean }, "curve");
  const face = record<BrepFacePlan>(
    { surface: checkSurface, reversed: checkBoolean, loops: arrayOf(arrayOf(trim)) },
    "surface",
    "loops",
  );
  checkOptions(plan, { edges: arrayOf(edge), faces: arrayOf(face) }, ["edges", "faces"], "plan");
}

/** Makes a brep from copies of a plan's curves and surfaces, and works out its vertices and all links and flags. */
export function brepFromTopology(plan: BrepPlan): ON_Brep {
  checkPlan(plan);
  const { edges, faces } = plan;
  for (const [i, { curve }] of edges.entries()) {
    if (curve.dimension !== 3) refuseFault(`curve of edge ${i}`, "is not 3D");
  }
  for (const [i, { loops }] of faces.entries()) {
    if (loops.length === 0) refuseFault(`face ${i}`, "has no loops");
    for (const [n, loop] of loops.entries()) refuseFault(`loop ${n} of face ${i}`, loopFault(loop, edges.length));
  }
  return linkTopology(new ON_Brep(), { edges, faces }).clone();
}

/** The curve along one side of a surface. */
function sideCurve(surface: ON_NurbsSurface, side: SurfaceSide): ON_NurbsCurve {
  const across = directionAcross(side);
  const along = across ? 0 : 1;
  const [order, knots] = [surface.orders[across], surface.knots[across]];
  const t = surface.domain(across)[isLowSide(side) ? 0 : 1];
  const span = findSpan(order, knots, t);
  const basis = basisBuffer();
  evaluateBasis(order, knots, span, t, 0, basis);
  const stride = strideOf(surface);
  const steps = [surface.controlPointCount(1) * stride, stride];
  const controlPoints = new Float64Array(surface.controlPointCount(along) * stride).map((_, at) => {
    const first = Math.floor(at / stride) * steps[along] + (at % stride) + span * steps[across];
    let sum = 0;
    for (let i = 0; i < order; i++) sum += basis[i] * surface.controlPoints[first + i * steps[across]];
    return sum;
  });
  const { dimension, isRational } = surface;
  const net = { dimension, isRational, controlPoints };
  return new ON_NurbsCurve({ ...net, order: surface.orders[along], knots: surface.knots[along].slice() });
}

/** Makes a brep of one face from a copy of a whole surface. Sides that coincide become a seam, and poles get no edge. */
export function brepFromSurface(surface: ON_Surface): ON_Brep {
  checkSurface(surface, "surface");
  const nurbs = surface.toNurbs();
  if (nurbs.dimension !== 3) refuseFault("surface", "is not 3D");
  if (nurbs.knots.some((knots, d) => knots.length < 2 * nurbs.orders[d] - 2))
    refuseFault("surface", "has too few knots for its order");
  const edges: BrepEdgePlan[] = [];
  const edgeOf = (side: SurfaceSide): number | undefined =>
    surface.isSingular(side) ? undefined : addEdge(edges, sideCurve(nurbs, side));
  const south = edgeOf("south");
  const east = edgeOf("east");
  const north = surface.isClosed(1) ? south : edgeOf("north");
  const west = surface.isClosed(0) ? east : edgeOf("west");
  return linkTopology(new ON_Brep(), { edges, faces: [untrimmedFace(surface.clone(), [south, east, north, west])] });
}

/** The corners of each side of a box, anticlockwise from outside. Bits 0, 1 and 2 of a corner pick high x, y and z. */
const BOX_SIDES = [
  [0, 1, 5, 4],
  [1, 3, 7, 5],
  [3, 2, 6, 7],
  [2, 0, 4, 6],
  [0, 2, 3, 1],
  [4, 5, 7, 6],
];

/** Makes a solid box, whose corners are given in the coordinates of `plane`. */
export function brepFromBox(box: ON_BoundingBox, plane: ON_Plane = ON_Plane.worldXY): ON_Brep {
  checkBox(box, "box");
  checkAnyPlane(plane, "plane");
  if (!box.min.every((low, i) => box.max[i] - low > ZERO_TOLERANCE && box.max[i] - low < Infinity)) {
    throw new OpenNurbsError("invalid-argument", "A solid box needs a size along each axis.");
  }
  const corners = boxCorners(box).map((corner) => plane.pointAt(...corner));
  const edges: BrepEdgePlan[] = [];
  const edgeOfCorners: number[] = [];
  const faces = BOX_SIDES.map((side) => {
    const chain = side.map((from, i): EdgeUse => {
      const to = side[(i + 1) % 4];
      const [low, high] = [Math.min(from, to), Math.max(from, to)];
      edgeOfCorners[8 * low + high] ??= addEdge(edges, ON_LineCurve.fromPoints(corners[low], corners[high]));
      return { edgeIndex: edgeOfCorners[8 * low + high], edgeReversed: from > to };
    });
    return planarFace(ON_Plane.fromPoints(corners[side[0]], corners[side[1]], corners[side[3]]), edges, [chain]);
  });
  return linkTopology(new ON_Brep(), { edges, faces });
}

/**
 * Makes a flat face from closed curves in one plane: its outline, then any holes. They may run either way, and must
 * not cross. They are cut into edges at their kinks.
 */
export function brepFromPlanarCurves(curves: readonly ON_Curve[], options: PlanarCurveOptions = {}): ON_Brep {
  checkArray(curves, "curves", checkCurve);
  checkOptions(options, { plane: checkAnyPlane, tolerance: checkNonNegative });
  if (curves.length === 0 || !curves.every((curve) => curve.isClosed)) {
    throw new OpenNurbsError("invalid-argument", "A flat face needs at least one curve, and each must be closed.");
  }
  const { plane, deviation } = planeOfCurves(curves, options);
  const tolerance = deviation > ZERO_TOLERANCE ? 1.1 * deviation : 0;
  const edges: BrepEdgePlan[] = [];
  const chains = curves.map((curve) =>
    smoothPieces(curve).map((piece): EdgeUse => {
      Object.assign(piece, repacked(piece, 3, piece.isRational));
      return { edgeIndex: addEdge(edges, piece, tolerance), edgeReversed: false };
    }),
  );
  return linkTopology(new ON_Brep(), { edges, faces: [planarFace(plane, edges, chains)] });
}
