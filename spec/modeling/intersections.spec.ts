import { expect, it } from "vitest";
import {
  intersectLineBox,
  intersectLineCircle,
  intersectLineCylinder,
  intersectLinePlane,
  intersectLineSphere,
  intersectLines,
  intersectPlaneSphere,
  intersectPlanes,
  intersectSpheres,
  intersectThreePlanes,
  ON_ArcCurve,
  ON_Plane,
} from "../../src";
import { errorOf } from "../support/errors";
import { rhino } from "../support/rhino3dm";
import { randomPoint, seededRandom, tilted } from "../support/shapes";
import { expectClose, theirCircle, theirCylinder, theirLine, theirPlane, theirSphere } from "./support";

const { Intersection } = rhino;
const random = seededRandom(21);
const point = () => randomPoint(random);
const cases = Array.from({ length: 100 }, () => ({
  lines: [0, 1].map(() => ({ from: point(), to: point() })),
  planes: [0, 1, 2].map(() => ON_Plane.fromNormal(point(), point())),
  spheres: [0, 1].map(() => ({ center: point(), radius: 2 + 10 * random() })),
}));
const xAxis = { from: [0, 0, 0], to: [1, 0, 0] };
const pointsIn = (hits) => hits.map((hit) => hit.point);

it("intersects lines and planes as rhino3dm does", () => {
  for (const { lines, planes } of cases) {
    expectClose([true, intersectLines(...lines).parameters], Intersection.lineLine(...lines.map(theirLine)));
    expect(intersectLines(...lines, { tolerance: 3 }) !== undefined).toBe(
      Intersection.lineLineTolerance(...lines.map(theirLine), 3, false)[0],
    );
    expectClose(
      [true, intersectLinePlane(lines[0], planes[0])],
      Intersection.linePlane(theirLine(lines[0]), theirPlane(planes[0])),
    );
    const [ours, [, theirs]] = [
      intersectPlanes(planes[0], planes[1]),
      Intersection.planePlane(theirPlane(planes[0]), theirPlane(planes[1])),
    ];
    expectClose([ours.from, ours.to], [theirs.from, theirs.to]);
    expectClose([true, intersectThreePlanes(...planes)], Intersection.planePlanePlane(...planes.map(theirPlane)), 1e-9);
  }
});

it("intersects a line with a box, sphere, cylinder and circle as rhino3dm does", () => {
  const box = { min: [-5, -4, -3], max: [6, 5, 4] };
  const counts = new Set();
  for (const {
    lines: [line],
    planes: [plane],
    spheres: [sphere],
  } of cases) {
    const [hitsBox, range] = Intersection.lineBox(theirLine(line), new rhino.BoundingBox(box.min, box.max), 0.5);
    expectClose(intersectLineBox(line, box, { tolerance: 0.5 }) ?? [], hitsBox ? range : []);
    const expectHits = (hits, [kind, ...points]) => {
      counts.add(hits.length);
      expectClose(pointsIn(hits), points.slice(0, kind.value));
    };
    expectHits(intersectLineSphere(line, sphere), Intersection.lineSphere(theirLine(line), theirSphere(sphere)));
    const round = { plane, radius: sphere.radius, height: 0 };
    expectHits(intersectLineCylinder(line, round), Intersection.lineCylinder(theirLine(line), theirCylinder(round)));
    const level = { from: plane.closestPoint(line.from), to: plane.closestPoint(line.to) };
    for (const other of [line, level, { from: line.from, to: plane.pointAt(0, sphere.radius) }]) {
      const hits = intersectLineCircle(other, round);
      const [kind, , first, , second] = Intersection.lineCircle(theirLine(other), theirCircle(round));
      expectHits(hits, [kind, first, second]);
    }
  }
  expect([...counts].sort()).toEqual([0, 1, 2]);
});

it("intersects a sphere with a plane and a sphere as rhino3dm does", () => {
  const expectSection = (ours, [kind, circle]) => {
    const theirs = kind.value === 2 ? [circle.radius, circle.center, circle.plane.xAxis] : [];
    expectClose(ours ? [ours.circle.radius, ours.circle.plane.origin, ours.circle.plane.xAxis] : [], theirs);
  };
  for (const { planes, spheres } of cases) {
    expectSection(
      intersectPlaneSphere(planes[0], spheres[0]),
      Intersection.planeSphere(theirPlane(planes[0]), theirSphere(spheres[0])),
    );
    expectSection(intersectSpheres(...spheres), Intersection.sphereSphere(...spheres.map(theirSphere)));
  }
});

it("finds tangents, overlaps and parallels", () => {
  const ball = { center: [3, 0, 2], radius: 2 };
  expect(intersectLineSphere(xAxis, ball)).toEqual([{ t: 3, point: [3, 0, 0] }]);
  expect(pointsIn(intersectLineCircle(xAxis, ON_ArcCurve.circle([3, 2, 0], 2)))).toEqual([[3, 0, 0]]);
  expect(pointsIn(intersectLineCircle(xAxis, ON_ArcCurve.circle([3, 2, 0], 2, [1, 0, 0])))).toEqual([[3, 0, 0]]);
  expect(intersectPlaneSphere(ON_Plane.worldXY, ball)).toEqual({ kind: "point", point: [3, 0, 0] });
  expect(intersectSpheres(ball, { center: [3, 0, 1], radius: 1 })).toEqual({ kind: "point", point: [3, 0, 0] });
  expect([intersectSpheres(ball, ball), intersectSpheres(ball, { ...ball, radius: 1 })]).toEqual([
    { kind: "overlap" },
    undefined,
  ]);
  const along = (x) => ({ from: tilted.pointAt(x, 0, 1), to: tilted.pointAt(x, 0, 4) });
  const cylinder = { plane: tilted, radius: 2, height: 5 };
  expect([2, 1].map((x) => intersectLineCylinder(along(x), cylinder))).toEqual(["overlap", []]);
  expect(intersectLines(along(1), along(2))).toBeUndefined();
  expect(intersectLinePlane({ from: tilted.pointAt(1, 2, 3), to: tilted.pointAt(5, 1, 3) }, tilted)).toBeUndefined();
  expect(intersectPlanes(tilted, tilted.withOrigin([0, 0, 0]))).toBeUndefined();
});

it("stops at the ends of lines and cylinders on request", () => {
  const slanted = { from: [0, 1, 0], to: [3, 4, 0] };
  expect(intersectLines(xAxis, slanted).parameters[0]).toBe(-1);
  expect(intersectLines(xAxis, slanted, { finite: true, tolerance: 0.5 })).toBeUndefined();
  expectClose(intersectLines(xAxis, { from: [0.5, 1, 0], to: [3, 2, 0] }, { finite: true }).points, [
    [0.5, 0, 0],
    [0.5, 1, 0],
  ]);
  const rising = { from: [0, 0, 0], to: [1, 0, 1] };
  expect(
    pointsIn(intersectLineCylinder(rising, { plane: ON_Plane.worldXY, radius: 2, height: 5 }, { withinHeight: true })),
  ).toEqual([[2, 0, 2]]);
  expect(errorOf(() => intersectLinePlane({ from: [1, 1, 1], to: [1, 1, 1] }, tilted)).message).toMatch(
    /different points/,
  );
});
