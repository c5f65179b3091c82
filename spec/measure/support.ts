import { expect } from "vitest";
import {
  brepFromBox,
  brepFromPlanarCurves,
  defineBlock,
  insertBlock,
  ON_ArcCurve,
  ON_Layer,
  ON_LineCurve,
  ON_Material,
  ON_Mesh,
  ON_Point,
  ON_PolylineCurve,
  ON_RevSurface,
  ON_Xform,
  ONX_Model,
  transformGeometry,
} from "../../src/index";

export function expectRelative(actual, expected, tolerance = 1e-8) {
  expect(Math.abs(actual - expected), `${actual} for ${expected}`).toBeLessThanOrEqual(tolerance * Math.abs(expected));
}

export function expectNear(actual, expected, tolerance = 1e-8) {
  expect(Math.hypot(...expected.map((x, k) => actual[k] - x)), `${actual} for ${expected}`).toBeLessThan(tolerance);
}

export const moved = (geometry, xform) => transformGeometry(geometry, xform);
export const shifted = (geometry, offset) => moved(geometry, ON_Xform.translation(offset));

export const polygon = (...points) =>
  ON_PolylineCurve.fromPoints([...points, points[0]].map(([x, y, z = 0]) => [x, y, z]));
export const square = (low, high) => polygon([low, low], [high, low], [high, high], [low, high]);

export const sphere = (r) => new ON_RevSurface({ profile: ON_ArcCurve.fromPoints([0, 0, -r], [r, 0, 0], [0, 0, r]) });
export const torus = (major, minor) =>
  new ON_RevSurface({ profile: ON_ArcCurve.circle([major, 0, 0], minor, [0, 1, 0]) });

export const CUBE_FACES = [
  [0, 1, 5, 4],
  [1, 3, 7, 5],
  [3, 2, 6, 7],
  [2, 0, 4, 6],
  [0, 2, 3, 1],
  [4, 5, 7, 6],
];
export const cubeCorners = (low, size) =>
  [0, 1, 2, 3, 4, 5, 6, 7].flatMap((i) => low.map((x, k) => x + size * ((i >> k) & 1)));

/** One mesh of cubes, each `[low corner, size, faces inward]`. */
export const cubeMesh = (...cubes) =>
  ON_Mesh.fromArrays({
    vertices: cubes.flatMap(([low, size]) => cubeCorners(low, size)),
    quads: cubes.flatMap(([, , inward], n) =>
      CUBE_FACES.flatMap((face) => (inward ? face.toReversed() : face).map((i) => i + 8 * n)),
    ),
  });

/** The volume of closed meshes that face outward, summed without the code under test. */
export function meshVolume(meshes) {
  const origin = meshes.find((mesh) => mesh.vertexCount > 0).vertices;
  let sum = 0;
  for (const { vertices, faces } of meshes) {
    const at = (i) => [0, 1, 2].map((k) => vertices[3 * faces[i] + k] - origin[k]);
    for (let i = 0; i < faces.length; i += 4) {
      for (const j of faces[i + 2] === faces[i + 3] ? [1] : [1, 2]) {
        const [a, b, c] = [at(i), at(i + j), at(i + j + 1)];
        sum +=
          a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
      }
    }
  }
  return sum / 6;
}

/** The perimeter of an ellipse, by the arithmetic-geometric mean. */
export function ellipsePerimeter(major, minor) {
  let [a, b, sum] = [major, minor, (major ** 2 + minor ** 2) / 2];
  for (let n = 0; n < 10; n++) {
    sum -= 2 ** n * ((a - b) / 2) ** 2;
    [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  }
  return (2 * Math.PI * sum) / a;
}

/**
 * In millimetres: two legs of 8,000 mm³, one stretched to three times that and mirrored; a steel ball of radius 10;
 * an open sheet of 400 mm²; a line of 50 mm; and a point.
 */
export function workshop() {
  const model = new ONX_Model();
  model.settings.modelUnits.unit = "millimeters";
  const [frame, sundries] = ["Frame", "Sundries"].map((name) => model.layers.add(new ON_Layer({ name })));
  const legs = model.layers.add(new ON_Layer({ name: "Legs", parentId: frame.id }));
  const [steel, oak] = ["Steel", "Oak"].map((name) => ({
    materialSource: "object",
    materialIndex: model.materials.add(new ON_Material({ name })).index,
  }));
  const post = model.objects.add(brepFromBox({ min: [0, 0, 0], max: [10, 10, 80] }), { materialSource: "parent" });
  const { definition, instance } = defineBlock(model, [post], { name: "Leg" });
  Object.assign(instance.attributes, { name: "left", layerIndex: legs.index, ...oak });
  const stretched = ON_Xform.fromAxes([-3, 0, 0], [0, 1, 0], [0, 0, 1], [100, 0, 0]);
  insertBlock(model, definition, stretched, { name: "right", layerIndex: legs.index, ...steel });
  model.objects.add(sphere(10), { name: "ball", layerIndex: frame.index, ...steel });
  model.objects.add(brepFromPlanarCurves([square(0, 20)]), { name: "sheet", layerIndex: sundries.index });
  model.objects.add(ON_LineCurve.fromPoints([0, 0, 0], [30, 40, 0]), { name: "wire", layerIndex: sundries.index });
  model.objects.add(new ON_Point(), { name: "mark", layerIndex: sundries.index, visible: false });
  return model;
}
