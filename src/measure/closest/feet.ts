import type { ON_Curve } from "../../geometry/curves/curve";
import { nurbsParameterMap } from "../../geometry/curves/curve-parameters";
import type { NurbsGrid } from "../../geometry/nurbs/control-points";
import type { ParameterSide } from "../../geometry/nurbs/knots";
import type { ON_Surface } from "../../geometry/surfaces/surface";
import { nurbsParameterMaps } from "../../geometry/surfaces/surface-parameters";
import type { ON_3dPoint, ON_Interval } from "../../math/vector";
import { recentredCurve, recentredSurface } from "../recentre";
import { descend, type Foot } from "./descend";
import { visitNearCells } from "./flat-cells";

/** Keeps to the cell's own span at its upper end. */
function sideIn(range: ON_Interval, t: number): ParameterSide {
  return t < range[1] ? "above" : "below";
}

function nearestFoot(
  grid: NurbsGrid,
  reach: number,
  footIn: (ranges: readonly ON_Interval[]) => Foot,
  accepts?: (u: number, v: number) => boolean,
): Foot | undefined {
  let best: Foot | undefined;
  const limit = (): number => best?.distance ?? reach;
  visitNearCells(grid, limit, (ranges) => {
    const foot = footIn(ranges);
    if (foot.distance < limit() && accepts?.(foot.u, foot.v) !== false) best = foot;
  });
  return best;
}

/** The nearest point of a curve, if one is nearer than `reach`. Its parameter is `u`. */
export function footOnCurve(curve: ON_Curve, point: ON_3dPoint, reach = Infinity): Foot | undefined {
  const nurbs = recentredCurve(curve, point).toNurbs();
  const map = nurbsParameterMap(curve);
  return nearestFoot({ ...nurbs, orders: [nurbs.order], knots: [nurbs.knots] }, reach, ([range]) => {
    const foot = descend((t, _v, out) => {
      nurbs.evaluate(t, 2, out, sideIn(range, t));
      out.copyWithin(9, 6, 9).fill(0, 6, 9);
    }, range);
    return { ...foot, u: map.inverse(foot.u) };
  });
}

/** The nearest point of a surface among those that are nearest locally, nearer than `reach`, and accepted. */
export function footOnSurface(
  surface: ON_Surface,
  point: ON_3dPoint,
  reach = Infinity,
  accepts?: (u: number, v: number) => boolean,
): Foot | undefined {
  const nurbs = recentredSurface(surface, point).toNurbs();
  const maps = nurbsParameterMaps(surface);
  const footIn = ([us, vs]: readonly ON_Interval[]): Foot => {
    const foot = descend((u, v, out) => nurbs.evaluate(u, v, 2, out, sideIn(us, u), sideIn(vs, v)), us, vs);
    return { ...foot, u: maps[0].inverse(foot.u), v: maps[1].inverse(foot.v) };
  };
  return nearestFoot(nurbs, reach, footIn, accepts);
}
