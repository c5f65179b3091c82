import { describe, expect, test } from "vitest";
import { addSubDToBox } from "../../../src/geometry/subd/subd-box";
import { limitPoints } from "../../../src/geometry/subd/subd-limit";
import { weightedNet } from "../../../src/geometry/subd/subd-sectors";
import { subdivide } from "../../../src/geometry/subd/subdivide";
import { BoxBuilder } from "../../../src/math/bounding-box";
import { meshSubD } from "../../../src/meshing/mesh-subd";
import { errorOf } from "../../support/errors";
import {
  CUBE_FACES,
  cubeSubD,
  fromRhino,
  largestGap,
  patchSubD,
  recordOf,
  rhinoOf,
  signedVolume,
  XFORMS,
} from "../mesh/support";

const ALL_EDGES = CUBE_FACES.flatMap((face) => face.map((from, i) => [from, face[(i + 1) % 4]]));
const SHAPES = {
  cube: cubeSubD(),
  "cube with darts": cubeSubD({ creases: [[0, 1]] }),
  "sharp cube": cubeSubD({
    sharpEdges: [
      [0, 1, 2.5],
      [1, 2, 0.5, 4],
      [1, 5, 1.25],
      [2, 3, 3],
    ],
  }),
  patch: patchSubD(),
  "sharp patch": patchSubD({
    sharpEdges: [
      [16, 17, 1.5, 3],
      [17, 18, 0.4],
      [18, 19, 2.2],
      [12, 7, 1.7],
      [7, 6, 0.6],
      [6, 0, 2],
    ],
  }),
};

/** The greatest distance from a point of the first list to the nearest of the second. */
function farthest(first, second) {
  let worst = 0;
  for (let i = 0; i < first.length; i += 3) {
    let best = Infinity;
    for (let j = 0; j < second.length; j += 3) {
      best = Math.min(
        best,
        Math.abs(first[i] - second[j]) +
          Math.abs(first[i + 1] - second[j + 1]) +
          Math.abs(first[i + 2] - second[j + 2]),
      );
    }
    worst = Math.max(worst, best);
  }
  return worst;
}

function boxOf(subd, xform, tolerance) {
  const box = new BoxBuilder();
  addSubDToBox(box, subd, xform, tolerance);
  return [...box.min, ...box.max];
}

describe.each(Object.entries(SHAPES))("%s", (_name, subd) => {
  test("subdivides as rhino3dm does", () => {
    const theirs = rhinoOf(recordOf(subd));
    let net = weightedNet(subd);
    for (let level = 1; level <= 3; level++) {
      theirs.subdivide(1);
      net = subdivide(net);
      const { vertices } = fromRhino(theirs);
      expect(vertices).toHaveLength(net.vertices.length);
      expect(farthest(vertices, net.vertices), `level ${level}`).toBeLessThan(1e-7);
    }
  });

  test("has the limit points that rhino3dm has", () => {
    const theirs = rhinoOf(recordOf(subd)).vertices();
    const expected = Array.from({ length: subd.vertexCount }, (_, i) => theirs.get(i + 1).surfacePoint).flat();
    const points = limitPoints(subdivide(weightedNet(subd)));
    expect(largestGap(points.subarray(0, expected.length), expected)).toBeLessThan(1e-7);
    expect(farthest(points, meshSubD(subd, { level: 3 }).vertices)).toBeLessThan(1e-9);
  });

  test("has a box that holds a fine mesh and barely more", () => {
    const { vertices } = meshSubD(subd, { level: 6 });
    for (const xform of [undefined, XFORMS.stretch]) {
      const sampled = new BoxBuilder().addPoints(vertices, xform?.elements);
      const box = boxOf(subd, xform, 1e-6);
      [...sampled.min, ...sampled.max].forEach((value, side) => {
        const beyond = (box[side] - value) * (side < 3 ? -1 : 1);
        expect(beyond).toBeGreaterThan(-1e-6);
        expect(beyond).toBeLessThan(2e-3);
      });
    }
  });
});

test("the box of a smooth cube is exact, and a creased cube is a cube", () => {
  expect(largestGap(boxOf(cubeSubD(), undefined, 0).map(Math.abs), Array(6).fill(68 / 81))).toBeLessThan(1e-8);
  expect(largestGap(boxOf(cubeSubD({ creases: ALL_EDGES }), undefined, 0), [-1, -1, -1, 1, 1, 1])).toBeLessThan(1e-12);
});

test("a SubD's mesh faces outward, and is split along creases", () => {
  const smooth = meshSubD(cubeSubD());
  expect(smooth).toMatchObject({ faceCount: 6 * 256, vertexCount: 6 * 256 + 2 });
  expect(rhinoOf(recordOf(smooth))).toMatchObject({ isValid: true, isClosed: true });
  const creased = meshSubD(cubeSubD({ creases: ALL_EDGES }), { level: 2 });
  expect(creased.vertexCount).toBe(6 * 25);
  expect(signedVolume(creased)).toBeCloseTo(8, 12);
  expect(new Set(creased.normals.map((value) => Math.abs(Math.round(1e5 * value))))).toEqual(new Set([0, 1e5]));
  expect(errorOf(() => meshSubD(cubeSubD(), { level: 0 })).code).toBe("invalid-argument");
  expect(errorOf(() => meshSubD(cubeSubD(), { level: 20 })).code).toBe("limit-exceeded");
});
