import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { isOpenNurbsError, type Warning } from "../../errors";
import { checkAnyGeometry } from "../arguments";
import type { ON_Geometry } from "../geometry";
import { channelFault } from "../point-cloud/channels";
import { brepRule } from "./brep-rules";
import { arcRule, curveOnSurfaceRule, lineRule, polyCurveRule, polylineRule } from "./curve-rules";
import { meshRule, subdRule } from "./mesh-rules";
import { cageRule, nurbsCurveRule, nurbsSurfaceRule } from "./nurbs-rules";
import { planeRule } from "./plane-rules";
import { type GeometryProblem, Problems, type Rule } from "./problems";
import { extrusionRule, hatchRule, rectangleRule, revSurfaceRule, sumSurfaceRule } from "./surface-rules";

/** What a write says of an invalid object. Its code is `invalid-geometry`. */
export interface GeometryWarning extends Warning {
  /** The object's id, if it is in a model. */
  objectId?: ON_UUID;
  /** What {@link validateGeometry} finds. */
  problems: GeometryProblem[];
}

/** How far a placement times its inverse may be from the identity: `ON_InstanceRef::SingularTransformationTolerance`. */
const INVERSE_TOLERANCE = 1e-6;

const noRule = (): void => {};
const locationRule: Rule<{ location: readonly number[] }> = ({ location }, problems) =>
  problems.numbers(location, "location");

const RULES: { [Geometry in ON_Geometry as Geometry["type"]]: Rule<Geometry> } = {
  ON_Point: locationRule,
  ON_TextDot: locationRule,
  ON_PointGrid: ({ rowCount, columnCount, points }, problems) =>
    problems.need(rowCount > 0 && columnCount > 0, "empty") &&
    problems.need(points.length === 3 * rowCount * columnCount, "malformed"),
  ON_PointCloud: (cloud, problems) =>
    problems.need(cloud.pointCount, "empty") && problems.need(!channelFault(cloud), "malformed"),
  ON_LineCurve: lineRule,
  ON_PolylineCurve: polylineRule,
  ON_ArcCurve: arcRule,
  ON_NurbsCurve: nurbsCurveRule,
  ON_PolyCurve: polyCurveRule,
  ON_PolyEdgeCurve: polyCurveRule,
  // It has no curve until an application resolves it.
  ON_PolyEdgeSegment: (_, problems) => problems.need(false, "bad-index"),
  ON_CurveOnSurface: curveOnSurfaceRule,
  ON_PlaneSurface: rectangleRule,
  ON_ClippingPlaneSurface: rectangleRule,
  ON_NurbsSurface: nurbsSurfaceRule,
  ON_RevSurface: revSurfaceRule,
  ON_SumSurface: sumSurfaceRule,
  ON_Brep: brepRule,
  ON_Extrusion: extrusionRule,
  ON_Mesh: meshRule,
  ON_SubD: subdRule,
  ON_Hatch: hatchRule,
  ON_DetailView: ({ boundary }, problems) => problems.part(boundary, 0, "boundary"),
  ON_NurbsCage: cageRule,
  ON_MorphControl: ({ control, reference }, problems) =>
    problems.part(control, 0, "control") &&
    control?.type !== "ON_NurbsCage" &&
    problems.part("type" in reference ? reference : undefined, 0, "reference"),
  ON_InstanceRef: ({ definitionId, xform }, problems) => {
    problems.need(definitionId !== NIL_UUID, "bad-index", "definitionId");
    const undone = xform.inverse()?.multiply(xform).elements;
    const isIdentity = undone?.every((value, i) => Math.abs(value - (i % 5 ? 0 : 1)) <= INVERSE_TOLERANCE);
    problems.need(isIdentity, "degenerate", "xform");
  },
  ON_Light: ({ style }, problems) => problems.need(/^(camera|world|ambient)/.test(`${style}`), "bad-kind", "style"),
  ON_Text: (text, problems) =>
    planeRule(text, problems) && problems.need(text.dimStyleId !== NIL_UUID, "bad-index", "dimStyleId"),
  // openNURBS calls these valid whatever they hold.
  ON_Leader: noRule,
  ON_DimLinear: noRule,
  ON_DimAngular: noRule,
  ON_DimRadial: noRule,
  ON_DimOrdinate: noRule,
  ON_Centermark: noRule,
  // Only its plug-in could tell.
  OpaqueObject: noRule,
};

const ruleOfClass: Rule<ON_Geometry> = (geometry, problems) =>
  (RULES[geometry.type] as Rule<ON_Geometry>)(geometry, problems);

/**
 * The problems that make openNURBS, and so Rhino, call some geometry invalid once it is saved; none if it is valid.
 * It lists at most 100, and mending one may show others that it hid. A plug-in's class has none.
 */
export function validateGeometry(geometry: Readonly<ON_Geometry>): GeometryProblem[] {
  checkAnyGeometry(geometry, "geometry");
  const problems = new Problems(ruleOfClass);
  try {
    ruleOfClass(geometry as ON_Geometry, problems);
  } catch (error) {
    // Plain assignment can leave anything in a field. An order too high to evaluate is no fault of the geometry.
    if (!(error instanceof TypeError || isOpenNurbsError(error))) throw error;
    problems.need(isOpenNurbsError(error, "limit-exceeded"), "malformed");
  }
  return problems.list;
}

/** The warning for some geometry, if it is invalid. `describe` names it, as in `object "Wall"`. */
export function geometryWarning(geometry: ON_Geometry, describe: () => string): GeometryWarning | undefined {
  const problems = validateGeometry(geometry);
  // A poly-edge is stored unresolved by design, so nobody could act on a warning.
  if (problems.length === 0 || geometry.type.startsWith("ON_PolyEdge")) return undefined;
  return { code: "invalid-geometry", message: `The ${describe()} is invalid. ${problems[0].message}`, problems };
}
