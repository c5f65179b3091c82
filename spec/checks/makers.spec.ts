import * as on from "opennurbs-ts";
import * as three from "three";
import { describe, expect, test } from "vitest";
import { complaintAbout } from "../support/breps";
import { errorOf } from "../support/errors";

const { ON_Mesh, ON_PolylineCurve, ON_LineCurve, ON_NurbsCurve } = on;
const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];
const [A, B, C, D] = [
  [0, 0, 0],
  [4, 0, 0],
  [4, 3, 0],
  [0, 3, 0],
];
const repeated = () => ON_PolylineCurve.fromPoints([A, A, B, C, [4, 3, 1e-15], D, A, A]);

const meshOf = ({ attributes, index }) =>
  ON_Mesh.fromArrays({
    vertices: attributes.position.array,
    triangles: index?.array,
    normals: attributes.normal.array,
    textureCoordinates: attributes.uv.array,
  });

describe("openNURBS finds no fault in", () => {
  const shapes = Object.entries(three).filter(([name]) =>
    /^(?!Buffer|Instanced|Edges|Wireframe|Polyhedron)\w+Geometry$/.test(name),
  );

  test.each(shapes)("three.js's %s, with and without indices", (_, Shape) => {
    const geometry = new Shape();
    for (const form of geometry.index ? [geometry, geometry.toNonIndexed()] : [geometry]) {
      expect(complaintAbout(meshOf(form))).toBe("");
    }
  });

  test.each(
    Object.entries({
      "a mesh with long normals": () =>
        ON_Mesh.fromArrays({ vertices: TRIANGLE, normals: [0, 0, 2, 0, 0, 3, 0, 0, 0.1] }),
      "a mesh with a normal of no length": () =>
        ON_Mesh.fromArrays({ vertices: TRIANGLE, normals: [0, 0, 1, 0, 0, 1, 0, 0, 0] }),
      "a polyline with repeated points": repeated,
      "its extrusion": () => on.extrusionFromCurve(repeated(), 2),
      "the brep of that": () => on.brepFromExtrusion(on.extrusionFromCurve(repeated(), -2)),
      "its face": () => on.brepFromPlanarCurves([repeated()]),
      "a spline with repeated points": () => ON_NurbsCurve.fromControlPoints([A, A, B, C, C]),
      "a leader with repeated points": () => on.ON_Leader.fromPoints("a", [A, A, B, B]),
      "a SubD of a capsule": () => on.subdFromMesh(meshOf(new three.CapsuleGeometry(1, 1, 2, 4))),
    }),
  )("%s", (_, make) => expect(complaintAbout(make())).toBe(""));
});

test("each three vertices are a triangle if no faces are given", () => {
  expect([...ON_Mesh.fromArrays({ vertices: [...TRIANGLE, ...TRIANGLE] }).faces]).toEqual([0, 1, 2, 2, 3, 4, 5, 5]);
});

test("collapsed faces go, and a quad with one collapsed side is a triangle", () => {
  const quads = [0, 4, 1, 2, 0, 1, 2, 4, 0, 1, 4, 3, 0, 1, 2, 3, 0, 1, 1, 2];
  const { faces } = ON_Mesh.fromArrays({ vertices: [A, B, C, D, A].flat(), triangles: [0, 4, 1, 1, 2, 3], quads });
  expect([...faces]).toEqual([1, 2, 3, 3, 0, 1, 2, 2, 0, 1, 2, 2, 0, 1, 2, 3, 0, 1, 2, 2]);
});

test.each([
  [Float32Array.of(1, 0.5, 0), [255, 128, 0, 255]],
  [Float32Array.of(1, 0, 0), [255, 0, 0, 255]],
  [
    [1, 0.5, 0, 0.2],
    [255, 128, 0, 51],
  ],
  [Float32Array.of(200, 1, 0), [200, 1, 0, 255]],
  [Uint8Array.of(1, 0, 0), [1, 0, 0, 255]],
  [
    [1, 0, 0],
    [1, 0, 0, 255],
  ],
])("the colour %s of a vertex", (colors, bytes) => {
  expect([...ON_Mesh.fromArrays({ vertices: A, colors }).colors]).toEqual(bytes);
});

test("a polyline keeps the first of each run of repeated points, and its dimension", () => {
  expect([...repeated().points]).toEqual([A, B, C, D, A].flat());
  expect(
    ON_PolylineCurve.fromPoints([
      [0, 0],
      [0, 0],
      [1, 2],
    ]),
  ).toMatchObject({ dimension: 2, pointCount: 2 });
});

test.each(
  Object.entries({
    "a line": () => ON_LineCurve.fromPoints(B, B),
    "a polyline of one point": () => ON_PolylineCurve.fromPoints([B, B, B]),
    "a polyline there and back": () => ON_PolylineCurve.fromPoints([A, B, A]),
    "a spline of one point": () => ON_NurbsCurve.fromControlPoints([B, B]),
    "a spline with a pole": () => ON_NurbsCurve.fromControlPoints([A, B, C], { weights: [1, 1, -1] }),
    "a sweep along nothing": () => on.ON_SumSurface.fromExtrusion(repeated(), A),
    "a mesh of collapsed faces": () => ON_Mesh.fromArrays({ vertices: [A, A, B].flat() }),
    "a mesh with NaN": () => ON_Mesh.fromArrays({ vertices: TRIANGLE.with(0, Number.NaN) }),
    "a mesh with 16-bit colours": () => ON_Mesh.fromArrays({ vertices: A, colors: Uint16Array.of(65535, 0, 0) }),
  }),
)("what cannot be valid is refused: %s", (_, make) => expect(errorOf(make).code).toBe("invalid-argument"));
