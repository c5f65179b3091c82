// Programs about the values that are not geometry.
import { after, call } from "../both";

export const TILTED = { origin: [1, 2, 3], xAxis: [0, 0.6, 0.8], yAxis: [0, -0.8, 0.6], zAxis: [1, 0, 0] };
export const turn = (rhino) => rhino.Transform.rotation(0.7, [1, 2, 3], [4, 0, 1]);
export const circle = (rhino) => Object.assign(new rhino.Circle(2), { plane: TILTED });
export const arc = (rhino) => rhino.Arc.createFromPoints([1, 0, 0], [0, 2, 1], [-3, 0, 0]);
export const box = (rhino) => new rhino.BoundingBox([-1, 0, 1], [2, 4, 6]);
export const line = (rhino) => new rhino.Line([-5, 1, 2], [6, 2, 3]);
export const sphere = (rhino) => new rhino.Sphere([1, 2, 3], 4);
export const cylinder = (rhino) => new rhino.Cylinder(circle(rhino), 5);
// biome-ignore format: a row of points
export const POINTS = [[0, 0, 0], [1, 2, 0], [3, 3, 1], [5, 1, 2], [6, -2, 0], [2, -3, 1]];
const FAR = [7, -2, 5];

function transforms(rhino) {
  const { Transform, Plane } = rhino;
  const all = [
    Transform.identity(),
    Transform.zeroTransformation(),
    new Transform(2),
    Transform.translationXYZ(1, 2, 3),
    Transform.scale([1, 2, 3], 2),
    turn(rhino),
    Transform.rotationVectors([1, 0, 0], [0, 2, 2], [1, 1, 1]),
    Transform.mirror([1, 0, 0], [0, 0.6, 0.8]),
    Transform.planeToPlane(Plane.worldYZ(), TILTED),
    Transform.shear(TILTED, [1, 0, 0], [1, 1, 0], [0, 0, 1]),
    Transform.multiply(turn(rhino), new Transform(3)),
  ];
  return all.map((xform) => ({
    xform,
    ...call(xform, { determinant: [], transpose: [], toFloatArray: [false], transformBoundingBox: [box(rhino)] }),
    inverse: xform.determinant() && xform.tryGetInverse().toFloatArray(true),
    point: rhino.Point3d.transform(FAR, xform),
  }));
}

function intersections(rhino) {
  const [straight, ball, flat] = [line(rhino), sphere(rhino), rhino.Plane.worldXY()];
  const other = new rhino.Line([0, -3, 0], [1, 5, 2]);
  return call(rhino.Intersection, {
    lineLine: [straight, other],
    lineLineTolerance: [straight, other, 0.1, true],
    linePlane: [straight, TILTED],
    planePlane: [flat, TILTED],
    planePlanePlane: [flat, TILTED, rhino.Plane.worldZX()],
    planeSphere: [flat, ball],
    sphereSphere: [ball, new rhino.Sphere([4, 2, 3], 2)],
    lineCircle: [new rhino.Line([-5, 1, 0], [5, 1, 0]), new rhino.Circle(2)],
    lineSphere: [straight, ball],
    lineCylinder: [new rhino.Line([2, -3, 2], [3, 5, 3]), cylinder(rhino)],
    lineBox: [straight, box(rhino), 0],
  });
}

export const shapes = {
  planes: ({ Plane }) => [Plane.worldXY(), Plane.worldYZ(), Plane.worldZX()],
  transforms,
  intersections,
  lines: (rhino) => [call(line(rhino), { pointAt: [0.3] }), after(() => line(rhino), { transform: [turn(rhino)] })],
  boxes: (rhino) => [
    call(box(rhino), { closestPoint: [FAR], contains: [[0, 1, 2]], isDegenerate: [3.5], encode: [] }),
    after(() => box(rhino), { inflate: [1], inflateXYZ: [1, 2, 3], transform: [turn(rhino)] }),
    rhino.BoundingBox.union(box(rhino), new rhino.BoundingBox(0, 0, 0, 9, 1, 1)),
    call(new rhino.Box(box(rhino)), { pointAt: [0.1, 0.2, 0.3], closestPoint: [FAR] }),
  ],
  circles: (rhino) => [
    call(circle(rhino), { pointAt: [1], tangentAt: [1], derivativeAt: [2, 1], closestParameter: [FAR] }),
    call(circle(rhino), { closestPoint: [FAR], isInPlane: [TILTED, 1e-6], toNurbsCurve: [] }),
    after(() => circle(rhino), { transform: [turn(rhino)], translate: [FAR], reverse: [] }),
    new rhino.Circle(FAR, 3),
  ],
  arcs: (rhino) => [
    call(arc(rhino), { pointAt: [1], tangentAt: [1], closestParameter: [FAR], closestPoint: [FAR] }),
    call(arc(rhino), { boundingBox: [], toNurbsCurve: [] }),
    after(() => arc(rhino), { transform: [turn(rhino)], trim: [[0.2, 1]], reverse: [] }),
    [new rhino.Arc(circle(rhino), 1), new rhino.Arc(FAR, 2, -1)],
  ],
  spheres: (rhino) => [
    call(sphere(rhino), { latitudeDegrees: [20], longitudeDegrees: [20], pointAt: [1, 0.5], normalAt: [1, 0.5] }),
    call(sphere(rhino), { closestPoint: [FAR], closestParameter: [FAR], encode: [] }),
    rhino.Sphere.decode(sphere(rhino).encode()),
  ],
  cylinders: (rhino) => [cylinder(rhino), cylinder(rhino).circleAt(2)],
  polylines(rhino) {
    const { Polyline } = rhino;
    const make = () => Polyline.createFromPoints(POINTS);
    return [
      call(make(), { pointAt: [1.5], tangentAt: [1.5], closesPoint: [FAR], closestParameter: [FAR] }),
      call(make(), { toNurbsCurve: [], toPolylineCurve: [], getSegments: [], segmentAt: [1] }),
      after(make, { add: FAR, insert: [1, FAR], removeAt: [2], set: [0, FAR], setAllZ: [1], transform: [turn(rhino)] }),
      call(Polyline, {
        createInscribedPolygon: [circle(rhino), 5],
        createCircumscribedPolygon: [circle(rhino), 5],
        createStarPolygon: [circle(rhino), 1, 5],
      }),
    ];
  },
};
