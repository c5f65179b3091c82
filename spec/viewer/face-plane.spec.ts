import { brepFromBox, brepFromSphere, extrusionFromBox, ON_Mesh, ON_Plane, ON_Xform, ONX_Model } from "opennurbs-ts";
import { expect, test } from "vitest";
import { facePlane } from "../../viewer/worker/face-plane";
import { addBlock, instanceOf } from "../display/support";

const tilted = ON_Plane.fromFrame([5, 6, 7], [4, 3, 1], [-3, 4, 1]);
const slab = { min: [0, 0, 0], max: [30, 20, 5] };
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

function planeAt(build, x, y) {
  const model = new ONX_Model();
  const ray = { origin: tilted.pointAt(x, y, 100), direction: tilted.zAxis.map((value) => -value) };
  return facePlane(model, [model.objects.add(build(model))], ray);
}

const inPlace = ON_Xform.planeToPlane(ON_Plane.worldXY, tilted);
const corners = [
  [30, 20],
  [0, 0],
  [30, 0],
].flatMap(([x, y]) => tilted.pointAt(x, y, 5));

test.each([
  ["a brep", () => brepFromBox(slab, tilted)],
  ["an extrusion", () => extrusionFromBox(slab, tilted)],
  ["a mesh that faces away", () => ON_Mesh.fromArrays({ vertices: corners, triangles: [2, 1, 0] })],
  [
    "a mirrored and stretched instance",
    (model) => {
      const block = addBlock(model, "Slab", [[brepFromBox({ min: [-15, 0, 0], max: [0, 5, 1] })]]);
      return instanceOf(block, inPlace.multiply(ON_Xform.scaleInPlane(ON_Plane.worldXY, -2, 4, 5)));
    },
  ],
])("the plane of the front face of %s lies in it, along an edge", (_, build) => {
  const plane = planeAt(build, 20, 4);
  expect(tilted.coordinatesOf(plane.origin)[2]).toBeCloseTo(5, 9);
  expect([dot(plane.zAxis, tilted.zAxis), Math.abs(dot(plane.xAxis, tilted.xAxis))]).toEqual([
    expect.closeTo(1, 12),
    expect.closeTo(1, 12),
  ]);
});

test("a curved face gives its tangent plane, and a miss gives none", () => {
  const ball = () => brepFromSphere({ center: tilted.origin, radius: 10 });
  const { origin, zAxis } = planeAt(ball, 6, 0);
  expect(
    dot(
      zAxis,
      origin.map((value, i) => value - tilted.origin[i]),
    ),
  ).toBeCloseTo(10, 8);
  expect(dot(zAxis, tilted.zAxis)).toBeCloseTo(0.8, 2);
  expect(planeAt(ball, 11, 0)).toBeUndefined();
});
