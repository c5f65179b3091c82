import { checkOptions } from "../../checks/options";
import { arrayOf, checkBoolean, checkNonNegative, checkNumber } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkAnyPlane } from "../../math/arguments";
import { ZERO_TOLERANCE } from "../../math/vector";
import { checkCurve } from "../arguments";
import { curveInPlane, type PlanarCurveOptions, planeOfCurves, sweptArea } from "../brep/planar-curves";
import type { ON_Curve } from "../curves/curve";
import { reverseCurve, withCurveDomain } from "../curves/curve-edits";
import { ON_PolyCurve } from "../curves/poly-curve";
import { ON_Extrusion } from "./extrusion";

/** Options of {@link extrusionFromCurve}. */
export interface ExtrusionOptions extends PlanarCurveOptions {
  /** Closed curves inside the outline, in its plane. They may run either way. */
  holes?: readonly ON_Curve[];
  /** Whether to close both ends, which needs a closed curve. Default: true for one. */
  capped?: boolean;
}

/** Sweeps a flat curve by `height` along the normal of its plane, or against it if `height` is negative. */
export function extrusionFromCurve(curve: ON_Curve, height: number, options: ExtrusionOptions = {}): ON_Extrusion {
  checkCurve(curve, "curve");
  checkNumber(height, "height");
  checkOptions(options, {
    holes: arrayOf(checkCurve),
    capped: checkBoolean,
    plane: checkAnyPlane,
    tolerance: checkNonNegative,
  });
  const { holes = [], capped = curve.isClosed } = options;
  const curves = [curve, ...holes];
  if (!(Math.abs(height) > ZERO_TOLERANCE && Number.isFinite(height))) {
    throw new OpenNurbsError("invalid-argument", `An extrusion cannot have the height ${height}.`);
  }
  if ((capped || holes.length > 0) && !curves.every((item) => item.isClosed)) {
    throw new OpenNurbsError("invalid-argument", "An extrusion with caps or holes needs closed curves.");
  }
  const { plane } = planeOfCurves(curves, options);
  let end = curve.domain[0];
  const profiles = curves.map((item, i) => {
    const reversed = item.isClosed && sweptArea(item, plane.withOrigin(item.startPoint)) > 0 !== (i === 0);
    // openNURBS wants the profiles' own domains to follow on from each other.
    const start = end;
    end = i === 0 ? item.domain[1] : start + (item.domain[1] - item.domain[0]);
    const profile = curveInPlane(item, plane);
    return withCurveDomain(reversed ? reverseCurve(profile) : profile, [start, end]);
  });
  return new ON_Extrusion({
    profile: holes.length > 0 ? new ON_PolyCurve({ segments: profiles }) : profiles[0],
    profileCount: profiles.length,
    path: [plane.pointAt(0, 0, Math.min(0, height)), plane.pointAt(0, 0, Math.max(0, height))],
    pathDomain: [0, Math.abs(height)],
    up: plane.yAxis,
    caps: [capped, capped],
  });
}
