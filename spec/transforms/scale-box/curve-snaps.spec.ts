import { describe, expect, it } from "vitest";
import * as on from "../../../src/index";
import { expectSamePoint, seededRandom } from "../../support/shapes";
import { ALL_KINDS, boxAmong, line } from "./support";

const circle = (center, radius) => on.ON_ArcCurve.circle(center, radius);
const polyline = (...points) => on.ON_PolylineCurve.fromPoints(points);
const spline = (...points) => on.ON_NurbsCurve.fromControlPoints(points, { degree: 3 });
const find = (box, from, kind, radius) => box.findSnap(from, { kinds: [kind], radius })?.point;
const tilted = on.ON_Plane.fromFrame([1, 2, 3], [2, 1, 1], [-1, 1, 1]);
const wave = spline([0, 0, 0], [3, 9, 1], [6, -8, 2], [9, 7, -3], [12, 0, 0], [4, 4, 4]);
const solid = on.brepFromBox({ min: [0, 0, 0], max: [10, 6, 4] });
const cubeMesh = on.ON_Mesh.fromArrays({
  vertices: [0, 1, 2, 3, 4, 5, 6, 7].flatMap((i) => [i & 1, (i >> 1) & 1, i >> 2].map((bit) => 12 * bit - 6)),
  quads: [0, 2, 3, 1, 4, 5, 7, 6, 0, 1, 5, 4, 2, 6, 7, 3, 0, 4, 6, 2, 1, 3, 7, 5],
});

function placed(geometry, ...xforms) {
  const box = boxAmong();
  const { objects, instanceDefinitions } = box.model;
  const { id } = instanceDefinitions.add({
    name: "Part",
    memberIds: [objects.add(geometry, { mode: "definition-member" }).id],
  });
  for (const xform of xforms) objects.add(new on.ON_InstanceRef({ definitionId: id, xform }));
  return box;
}

describe("near", () => {
  it.each([
    ["a line", line([0, 0, 0], [9, 3, 1])],
    ["a polyline", polyline([0, 0, 0], [9, 3, 1], [2, 8, 0])],
    ["a circle", circle([3, 3, 1], 5)],
    ["a spline", wave],
    ["a spline that starts from rest", spline([0, 0, 0], [0, 0, 0], [9, 0, 0], [9, 9, 0])],
  ])("is the closest point of %s", (_, curve) => {
    const [box, random] = [boxAmong(curve), seededRandom(1)];
    for (let i = 0; i < 40; i++) {
      const target = [14 * random() - 2, 14 * random() - 4, 4 * random()];
      expectSamePoint(find(box, target, "near"), on.closestPoint(curve, target).point, 1e-7);
    }
  });

  it("lies on the edges of breps, extrusions, surfaces and hatches, not on their faces", () => {
    expectSamePoint(find(boxAmong(solid), [3.3, 1, 4], "near"), [3.3, 0, 4]);
    expectSamePoint(find(boxAmong(on.extrusionFromCurve(circle([0, 0, 0], 5), 8)), [-6, 8, 7], "near"), [-3, 4, 8]);
    const extents = [0, 1].map(() => [0, 5]);
    expectSamePoint(find(boxAmong(new on.ON_PlaneSurface({ extents })), [4, 2, 0], "near"), [5, 2, 0]);
    const hatch = new on.ON_Hatch({ plane: tilted, loops: [{ kind: "outer", curve: circle([0, 0, 0], 5) }] });
    expectSamePoint(find(boxAmong(hatch), tilted.pointAt(6, 8, 1), "near"), tilted.pointAt(3, 4));
  });

  it("lies on the edges of a mesh, but not inside an n-gon", () => {
    const mesh = on.ON_Mesh.fromArrays({
      vertices: [0, 0, 0, 8, 0, 0, 8, 8, 0, 0, 8, 0],
      triangles: [0, 1, 2, 0, 2, 3],
    });
    expectSamePoint(find(boxAmong(mesh), [4, 3, 1], "near"), [3.5, 3.5, 0]);
    const polygon = Object.assign(mesh.clone(), { ngons: [{ vertexIndices: [0, 1, 2, 3], faceIndices: [0, 1] }] });
    expectSamePoint(find(boxAmong(polygon), [4, 3, 1], "near"), [4, 0, 0]);
  });

  it("lies on a SubD's limit surface, along its edges and up to its irregular vertices", () => {
    const subd = on.subdFromMesh(cubeMesh);
    const box = boxAmong(subd);
    for (const x of [0, 1, -2.5, 5, -5.9, 5.999, 6]) {
      const point = find(box, [x, 6, 6], "near");
      expect(point[1]).toBeCloseTo(point[2], 9);
      expect(on.closestPoint(subd, point).distance).toBeLessThan(1e-6);
      expect(on.closestPoint(subd, [x, 6, 6]).distance).toBeCloseTo(
        Math.hypot(point[0] - x, ...[1, 2].map((k) => point[k] - 6)),
        5,
      );
    }
    expect(find(box, [0, 0, 5], "near", 1)).toBeUndefined();
  });

  it.each([2, 400])("follows %i stretched instances", (count) => {
    const stretch = on.ON_Xform.scaleInPlane(tilted, 3, -1, 0.5);
    const xforms = Array.from({ length: count }, (_, i) => on.ON_Xform.translation([0, 0, 100 * i]).multiply(stretch));
    const [box, image] = [placed(wave, ...xforms), on.transformGeometry(wave, xforms[1])];
    for (const t of [0.1, 0.45, 0.8]) {
      const target = image.pointAt(t * image.domain[1]).map((value) => value + 0.3);
      expectSamePoint(find(box, target, "near", 1), on.closestPoint(image, target).point, 1e-7);
    }
  });

  it("gives way to a precise point in reach, and is not among the default kinds", () => {
    const box = boxAmong(line([0, 0, 0], [10, 0, 0]));
    const snap = { kinds: ["near", "end"], radius: 1 };
    expect(box.drag({ x: "max" }, [9.2, 0.1, 0], { snap }).snap).toMatchObject({ kind: "end", point: [10, 0, 0] });
    expect(box.drag({ x: "max" }, [8, 0.1, 0], { snap })).toMatchObject({ snap: { kind: "near" }, target: [8, 0, 0] });
    expect(box.findSnap([8, 0.1, 0], { radius: 1 })).toBeUndefined();
    expect(
      boxAmong(circle([0, 0, 0], 5), line([0, 0, 0], [0, 20, 0])).findSnap([0, 5, 0], { radius: 1 }),
    ).toBeUndefined();
  });
});

describe("quadrant", () => {
  it("follows the box's plane", () => {
    const round = on.transformGeometry(circle([0, 0, 0], 5), on.ON_Xform.planeToPlane(on.ON_Plane.worldXY, tilted));
    const box = boxAmong(round);
    for (const angle of [0, 0.4]) {
      const plane = on.ON_Xform.rotation(angle, tilted.zAxis, tilted.origin).applyToPlane(tilted);
      box.reorient(plane);
      for (const [x, y] of [
        [5, 0],
        [0, 5],
        [-5, 0],
        [0, -5],
      ]) {
        expectSamePoint(find(box, plane.pointAt(x + 0.7, y - 0.6), "quadrant"), plane.pointAt(x, y));
      }
    }
  });

  it("is on an arc only where the arc is, and never on a straight curve", () => {
    const box = boxAmong(on.ON_ArcCurve.fromPoints([4, 3, 0], [0, 5, 0], [-3, 4, 0]));
    expectSamePoint(find(box, [5, 0, 0], "quadrant"), [0, 5, 0]);
    const straight = spline([0, 0, 0], [0, 0, 0], [2, 1, 0], [4, 2, 0]);
    expect(find(boxAmong(solid, straight), [0, 0, 0], "quadrant")).toBeUndefined();
  });

  it("takes in the top of an upright circle, the rim of a solid, and an ellipse in an instance", () => {
    const upright = on.transformGeometry(circle([0, 0, 0], 5), on.ON_Xform.rotation(Math.PI / 2, [1, 1, 0]));
    expectSamePoint(find(boxAmong(upright), [1, 0, 4], "quadrant"), [0, 0, 5]);
    expectSamePoint(find(boxAmong(on.extrusionFromCurve(circle([0, 0, 0], 5), 8)), [1, -4, 7], "quadrant"), [0, -5, 8]);
    const xform = on.ON_Xform.scaleInPlane(on.ON_Plane.worldXY, 2, 1, 1).multiply(on.ON_Xform.rotation(1, [0, 0, 1]));
    expectSamePoint(find(placed(circle([0, 0, 0], 5), xform), [-9, 1, 0], "quadrant"), [-10, 0, 0]);
  });

  it("yields to an earlier kind in the same place", () => {
    const box = boxAmong(circle([0.1, 0.2, 0.3], 5));
    expect(box.findSnap([5, 0, 0], { kinds: ["end", "quadrant"] }).kind).toBe("end");
    expect(box.findSnap([5, 0, 0], { kinds: ["quadrant", "end"] }).kind).toBe("quadrant");
  });
});

describe("intersection", () => {
  const turned = (curve, angle) => on.transformGeometry(curve, on.ON_Xform.rotation(angle, [0, 0, 1]));
  const axis = line([-9, 0, 0], [9, 0, 0]);
  it.each([
    ["two lines", [axis, line([1, -1, 0], [4, 2, 0])], [2, 0, 0]],
    ["a line that ends on another", [axis, line([2, 0, 0], [4, 2, 0])], [2, 0, 0]],
    ["a line that stops within the tolerance", [axis, line([2, 0.0005, 0], [2, 2, 0])], [2, 0, 0]],
    ["a line and a circle", [line([0, 0, 0], [6, 8, 0]), circle([0, 0, 0], 5)], [3, 4, 0]],
    [
      "a line just beside a circle's joint",
      [line([0, 3e-4, 0], [9, 3e-4, 0]), circle([0, 0, 0], 5)],
      [4.999999991, 3e-4, 0],
    ],
    ["two circles", [circle([0, 0, 0], 5), circle([6, 0, 0], 5)], [3, 4, 0]],
    ["a tangent", [circle([0, 0, 0], 5), line([-1, 7, 0], [11, -2, 0])], [3, 4, 0], 1e-6],
    ["circles that touch at their seams", [circle([0, 0, 0], 5), circle([3, 0, 0], 2)], [5, 0, 0], 1e-6],
    ["a line and a brep's edge", [solid, line([3, -1, 3], [3, 1, 5])], [3, 0, 4]],
    ["a line and a mesh's edge", [cubeMesh, line([3, 5, 7], [3, 7, 5])], [3, 6, 6]],
    ["a polyline with itself", [polyline([0, 0], [4, 4], [4, 0], [0, 4])], [2, 2, 0]],
    ["a span with itself", [spline([-3, 0, 0], [7, 4, 0], [-7, 4, 0], [3, 0, 0])], [0, 1.5, 0]],
  ])("is found for %s", (_, shapes, expected, tolerance = 1e-9) => {
    const box = boxAmong(...shapes);
    for (const offset of [0.2, -0.2]) {
      const target = expected.map((value) => value + offset);
      for (const radius of [1, undefined])
        expectSamePoint(find(box, target, "intersection", radius), expected, tolerance);
    }
  });

  it.each([
    ["lines that pass each other", [axis, line([1, -1, 0.01], [4, 2, 0.01])]],
    ["lines that overlap", [axis, line([3, 0, 0], [20, 0, 0])]],
    ["circles that overlap", [circle([0, 0, 0], 5), turned(circle([0, 0, 0], 5), 0.3), circle([0, 0, 0], 5)]],
    ["the joints of one curve", [polyline([0, 0], [4, 0], [4, 1e-4], [4, 4], [0, 0]), circle([0, 0, 9], 5)]],
    ["the joints of a spline", [wave]],
    ["the corners of one solid", [solid]],
  ])("is not found for %s", (_, shapes) => {
    expect(find(boxAmong(...shapes), [1, 1, 0], "intersection")).toBeUndefined();
  });

  it("is found between two instances of one block", () => {
    const box = placed(circle([0, 0, 0], 5), on.ON_Xform.identity, on.ON_Xform.translation([6, 0, 0]));
    expectSamePoint(find(box, [3, -3, 0], "intersection"), [3, -4, 0]);
  });

  it("is the nearest of all, among many lines", () => {
    const random = seededRandom(2);
    const ends = Array.from({ length: 150 }, () => [0, 1, 2, 3].map(() => 100 * random()));
    const crossings = ends.flatMap(([a, b, c, d], i) =>
      ends.slice(0, i).flatMap(([e, f, g, h]) => {
        const area = (c - a) * (h - f) - (d - b) * (g - e);
        const [s, t] = [((e - a) * (h - f) - (f - b) * (g - e)) / area, ((e - a) * (d - b) - (f - b) * (c - a)) / area];
        return s >= 0 && s <= 1 && t >= 0 && t <= 1 ? [[a + s * (c - a), b + s * (d - b), 0]] : [];
      }),
    );
    const box = boxAmong(...ends.map(([a, b, c, d]) => line([a, b, 0], [c, d, 0])));
    for (let i = 0; i < 50; i++) {
      const [x, y] = [140 * random() - 20, 140 * random() - 20];
      const away = (point) => Math.hypot(point[0] - x, point[1] - y);
      const nearest = crossings.reduce((best, point) => (away(point) < away(best) ? point : best));
      expectSamePoint(find(box, [x, y, 0], "intersection"), nearest);
      expectSamePoint(find(box, { origin: [x, y, 50], direction: [0, 0, -1], angle: 1 }, "intersection"), nearest);
    }
  });
});

describe("snapping from a ray", () => {
  const point = (location) => new on.ON_Point({ location });
  const ray = { origin: [0, 0, 0], direction: [0, 3, 0] };

  it("goes by the angle under a perspective, and by the distance otherwise", () => {
    const box = boxAmong(point([1, 10, 0]), point([2, 100, 0]), point([0, -5, 0]));
    expect(box.findSnap({ ...ray, angle: 0.2 }).point).toEqual([2, 100, 0]);
    expect(box.findSnap({ ...ray, angle: 0.019 })).toBeUndefined();
    expect(box.findSnap(ray, { radius: 3 }).point).toEqual([1, 10, 0]);
    expect(box.findSnap(ray, { radius: 0.9 })).toBeUndefined();
  });

  it("takes the front one of points in line", () => {
    const box = boxAmong(solid);
    for (const z of [20, -20]) {
      const down = (x, y) => ({ origin: [x, y, z], direction: [0, 0, -z] });
      const snapAt = (x, y) => box.findSnap(down(x, y), { kinds: ["end", "near"], radius: 0.5 }).point;
      expectSamePoint(snapAt(9.9, 5.8), [10, 6, z > 0 ? 4 : 0]);
      expectSamePoint(snapAt(3, 5.8), [3, 6, z > 0 ? 4 : 0]);
    }
  });

  it.each([undefined, 0.02])("finds the point of a curve under the pointer, with the angle %s", (angle) => {
    const [box, origin] = [boxAmong(wave), [30, -40, 25]];
    for (const t of [0.13, 0.5, 0.77]) {
      const expected = wave.pointAt(t * wave.domain[1]);
      const direction = expected.map((value, k) => value - origin[k]);
      expectSamePoint(find(box, { origin, direction, angle }, "near", 0.5), expected, 1e-8);
    }
  });

  it("finds a line that runs past the eye", () => {
    const box = boxAmong(line([1, -50, 0], [1, 50, 0]));
    expectSamePoint(find(box, { origin: [0, 0, 0], direction: [1, 10, 0], angle: 0.01 }, "near"), [1, 10, 0]);
  });

  it("drops an arrow of a tilted box on a curve", () => {
    const { model } = boxAmong(line(tilted.pointAt(20, -9, 2), tilted.pointAt(30, 11, 2)));
    model.settings.namedConstructionPlanes.push(new on.ON_3dmConstructionPlane({ name: "Roof", plane: tilted }));
    const box = new on.ScaleBox(model, model.objects.add(line(tilted.origin, tilted.pointAt(4, 4, 4))), {
      plane: "Roof",
    });
    const [origin, aimedAt] = [[0, 0, 90], tilted.pointAt(23, -3, 2)];
    const direction = aimedAt.map((value, k) => value - origin[k]);
    const snap = box.findSnap({ origin, direction, angle: 0.005 }, { kinds: ALL_KINDS });
    box.apply(box.drag(box.handle("arrow x at x=max,y=min,z=min"), snap.point));
    expect(snap.kind).toBe("near");
    expectSamePoint(box.size, [23, 4, 4]);
  });

  it.each([{ origin: [0, 0, 0] }, { ...ray, direction: [0, 0, 0] }, { ...ray, angle: 10 }, { ...ray, angel: 0.1 }, 5])(
    "refuses %j",
    (from) => expect(() => boxAmong().findSnap(from)).toThrow(expect.objectContaining({ code: "invalid-argument" })),
  );
});
