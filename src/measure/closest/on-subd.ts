import { areFinite } from "../../geometry/nurbs/control-points";
import type { ON_SubD } from "../../geometry/subd/subd";
import { ON_NurbsSurface } from "../../geometry/surfaces/nurbs-surface";
import { BoxBuilder } from "../../math/bounding-box";
import { add, length, type ON_3dPoint, ORIGIN, pointAtIndex } from "../../math/vector";
import { SubDPieces } from "../subd-pieces";
import { footOnSurface } from "./feet";
import { footOnTriangle } from "./on-mesh";
import type { MeshClosestPoint } from "./results";

/** The share of the area that is left to flat triangles. They are then about a ten-thousandth of the SubD across. */
const REMAINDER = 1e-8;

export function closestOnSubD(subd: ON_SubD, target: ON_3dPoint): MeshClosestPoint | undefined {
  let best: MeshClosestPoint | undefined;
  const reach = (): number => best?.distance ?? Infinity;
  const offer = (faceIndex: number, offset: ON_3dPoint): void => {
    if (length(offset) < reach()) best = { point: add(target, offset), distance: length(offset), faceIndex };
  };
  new SubDPieces(subd, target).visit(REMAINDER, {
    patch(face, controlPoints) {
      const { min, max } = new BoxBuilder().addPoints(controlPoints);
      const gap = Math.hypot(...[0, 1, 2].map((k) => Math.max(0, min[k], -max[k])));
      if (!(gap < reach() && areFinite(controlPoints))) return;
      const knots = Float64Array.of(-2, -1, 0, 1, 2, 3);
      const patch = new ON_NurbsSurface({ orders: [4, 4], knots: [knots, knots], controlPoints });
      const foot = footOnSurface(patch, ORIGIN, reach());
      if (foot) offer(face, patch.pointAt(foot.u, foot.v));
    },
    triangle: (face, points, ...corners) => offer(face, footOnTriangle(corners.map((at) => pointAtIndex(points, at)))),
  });
  return best;
}
