// Programs that make and edit curves, surfaces and solids.
import { after, call } from "../both";
import { askGeometry, askNurbs } from "../reading";
import { arc, box, circle, cylinder, line, POINTS, sphere, TILTED, turn } from "./shapes";

const spline = (rhino) => rhino.NurbsCurve.create(false, 3, POINTS);
const ring = (rhino, radius = 3) => new rhino.Circle(radius).toNurbsCurve();
const sheet = (rhino) => rhino.NurbsSurface.createRuledSurface(spline(rhino), arc(rhino).toNurbsCurve());

function chain(rhino) {
  const curve = new rhino.PolyCurve();
  curve.appendLine(new rhino.Line([4, -2, 0], [1, 0, 0]));
  curve.appendArc(arc(rhino));
  curve.appendCurve(new rhino.LineCurve([-3, 0, 0], [-3, -4, 0]));
  return curve;
}

const CURVES = {
  line: (rhino) => new rhino.LineCurve(POINTS[1], POINTS[2]),
  polyline: (rhino) => new rhino.PolylineCurve(POINTS),
  arc: (rhino) => rhino.ArcCurve.createFromArc(arc(rhino)),
  circle: (rhino) => rhino.ArcCurve.createFromCircle(circle(rhino)),
  periodic: (rhino) => rhino.NurbsCurve.create(true, 3, POINTS),
  controlPoints: (rhino) => rhino.Curve.createControlPointCurve(POINTS, 2),
  spline,
  ring,
  chain,
};

/** A way to make each kind of geometry. */
export const MAKERS = {
  ...CURVES,
  sheet,
  point: (rhino) => new rhino.Point([1, 2, 3]),
  dot: (rhino) => new rhino.TextDot("Här", [1, 2, 3]),
  cloud: (rhino) => new rhino.PointCloud(POINTS),
  flat: (rhino) => new rhino.PlaneSurface(TILTED, [0, 2], [1, 4]),
  revolved: (rhino) => rhino.RevSurface.create(spline(rhino), line(rhino), 0, 2),
  ball: (rhino) => sphere(rhino).toNurbsSurface(),
  tube: (rhino) => cylinder(rhino).toNurbsSurface(),
  brepOfBox: (rhino) => rhino.Brep.createFromBoundingBox(box(rhino)),
  brepOfSphere: (rhino) => rhino.Brep.createFromSphere(sphere(rhino)),
  brepOfCylinder: (rhino) => rhino.Brep.createFromCylinder(cylinder(rhino), true, false),
  brepOfSurface: (rhino) => rhino.Brep.createFromSurface(sheet(rhino)),
  disc: (rhino) => rhino.Brep.createTrimmedPlane(rhino.Plane.worldXY(), ring(rhino)),
  extrusion: (rhino) => rhino.Extrusion.create(ring(rhino), 4, true),
  block: (rhino) => rhino.Extrusion.createBoxExtrusion(new rhino.Box(box(rhino)), true),
  pipe: (rhino) => rhino.Extrusion.createPipeExtrusion(cylinder(rhino), 1, true, true),
};

function curveEdits(rhino, make) {
  const [from, to] = make(rhino).domain;
  const t = from + 0.3 * (to - from);
  const ends = { setStartPoint: [[1, -1, 0]], setEndPoint: [[-2, -1, 1]] };
  const edits = { reverse: [], ...(make(rhino).isClosed ? { changeClosedCurveSeam: [t] } : ends) };
  return [
    call(make(rhino), { curvatureAt: [t], frameAt: [t], trim: [t, to], split: [t], tryGetArc: [1e-6] }),
    call(make(rhino), { getNurbsFormParameterFromCurveParameter: [t], isEllipse: [1e-6] }),
    after(() => make(rhino), edits),
    Object.assign(make(rhino), { domain: [2, 5] }).pointAt(3),
  ];
}

function nurbsEdits(rhino) {
  const curve = new rhino.NurbsCurve(3, true, 3, 4);
  for (let i = 0; i < 4; i++) curve.points().set(i, [...POINTS[i], 1 + i / 2]);
  const steps = [curve.knots().createUniformKnots(2), curve.knots().insertKnot(1, 1), curve.increaseDegree(3)];
  const surface = rhino.NurbsSurface.create(3, false, 3, 2, 3, 2);
  for (let i = 0; i < 6; i++) surface.points().set(i >> 1, i % 2, [...POINTS[i], 1]);
  steps.push(surface.knotsU().createUniformKnots(1), surface.knotsV().createUniformKnots(1));
  steps.push(surface.increaseDegreeV(2), surface.makeRational(), surface.setDomain(0, [1, 4]));
  return [
    steps,
    askNurbs(curve),
    call(curve, { grevillePoint: [1], convertSpanToBezier: [0] }),
    call(curve.knots(), { knotMultiplicity: [0], superfluousKnot: [true] }),
    askGeometry(rhino, surface),
    call(surface, { isoCurve: [0, 0.3], frameAt: [2, 0.3], getSpanVector: [0] }),
  ];
}

const each = (title, makers, program) =>
  Object.fromEntries(
    Object.entries(makers).map(([name, make]) => [`${title} ${name}`, (rhino) => program(rhino, make)]),
  );

export const geometry = {
  ...each("make", MAKERS, (rhino, make) => askGeometry(rhino, make(rhino))),
  ...each("move", MAKERS, (rhino, make) => {
    const shape = make(rhino);
    shape.setUserString("key", "value");
    const steps = [shape.transform(turn(rhino)), shape.translate([1, 2, 3]), shape.scale(2)];
    return [steps, askGeometry(rhino, rhino.CommonObject.decode(shape.encode()))];
  }),
  ...each("edit", CURVES, curveEdits),
  nurbsEdits,
  extrusionByHand(rhino) {
    const solid = new rhino.Extrusion();
    const steps = [solid.setPathAndUp([0, 0, 0], [0, 0, 5], [0, 1, 0]), solid.setOuterProfile(ring(rhino), true)];
    steps.push(solid.addInnerProfile(ring(rhino, 1)));
    return [steps, solid, call(solid, { profile3d: [1, 0.5], pathLineCurve: [], toBrep: [true] })];
  },
  flippedBrep(rhino) {
    const brep = MAKERS.brepOfBox(rhino);
    brep.flip();
    return [askGeometry(rhino, brep), call(brep.faces().get(1), { duplicateFace: [false], duplicateSurface: [] })];
  },
};
