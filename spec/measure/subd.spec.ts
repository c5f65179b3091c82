import { describe, expect, it } from "vitest";
import { closestPoint, measureGeometry, meshArea, meshSubD, ON_NurbsSurface, subdFromArrays } from "../../src/index";
import { sampleXforms } from "../support/shapes";
import { CUBE_FACES, cubeCorners, expectNear, expectRelative, meshVolume, moved, shifted } from "./support";

const vertices = cubeCorners([0, 0, 0], 2).map((x, i) => x + 0.3 * Math.sin(i * i));
const cube = (more = {}) => subdFromArrays({ vertices, faces: CUBE_FACES, ...more });
const sidesOf = (face) => face.map((vertex, i) => [vertex, face[(i + 1) % 4]]);
const range = (count) => [...Array(count).keys()];

function bipyramid(n) {
  const ring = range(n).flatMap((i) => [Math.cos((2 * Math.PI * i) / n), Math.sin((2 * Math.PI * i) / n), 0]);
  const faces = range(n).flatMap((i) => [
    [i, (i + 1) % n, n],
    [(i + 1) % n, i, n + 1],
  ]);
  return subdFromArrays({ vertices: [...ring, 0, 0, 2, 0, 0, -1], faces });
}

describe("the limit surface of a SubD", () => {
  it("is the box itself if every edge is a crease", () => {
    const subd = cube({ vertices: cubeCorners([1, 1, 1], 2), creases: CUBE_FACES.flatMap(sidesOf) });
    const { area, volume, centroid } = measureGeometry(subd);
    expectRelative(area, 24);
    expectRelative(volume, 8);
    expectNear(centroid, [2, 2, 2]);
  });

  it("is a periodic B-spline surface if every vertex is regular", () => {
    const point = (i, j) => {
      const [u, v] = [(2 * Math.PI * (i % 5)) / 5, (Math.PI * (j % 4)) / 2];
      return [(4 + Math.cos(v)) * Math.cos(u), (3 + Math.cos(v)) * Math.sin(u), Math.sin(v) + Math.cos(u)];
    };
    const at = (i, j) => 4 * (i % 5) + (j % 4);
    const subd = subdFromArrays({
      vertices: range(20).flatMap((n) => point(n >> 2, n & 3)),
      faces: range(5).flatMap((i) => range(4).map((j) => [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)])),
    });
    const rows = range(8).map((i) => range(7).map((j) => point(i, j)));
    const expected = measureGeometry(ON_NurbsSurface.fromControlPoints(rows, { knots: [range(10), range(9)] }));
    const found = measureGeometry(subd);
    expectRelative(found.area, expected.area);
    expectRelative(found.volume, expected.volume);
    expectNear(found.centroid, expected.centroid);
  });

  it("has the area of the B-spline round one flat square with smooth corners", () => {
    const subd = subdFromArrays({ vertices: cubeCorners([0, 0, 0], 1).slice(0, 12), faces: [[0, 1, 3, 2]] });
    subd.vertexTags.fill(2);
    expectRelative(measureGeometry(subd).area, 61 / 90, 1e-7);
  });

  // The error of a mesh falls to about a quarter with each level, so three levels tell where it is heading.
  it.each([
    ["smooth", cube()],
    ["with a ring of creases", cube({ creases: sidesOf(CUBE_FACES[5]) })],
    ["with darts", cube({ creases: [[0, 1]] })],
    ["with a corner", cube({ creases: sidesOf(CUBE_FACES[5]), corners: [4] })],
    ["with sharp edges", cube({ sharpEdges: sidesOf(CUBE_FACES[5]).map((side, i) => [...side, 0.5 + i / 2, 1]) })],
    ["open", cube({ faces: CUBE_FACES.slice(1) })],
    ["of triangles, seven at a vertex", bipyramid(7)],
  ])("is what finer and finer meshes tend to: %s", (name, subd) => {
    const meshes = [4, 5, 6].map((level) => meshSubD(subd, { level }));
    const limit = ([a, b, c]) => c - (c - b) ** 2 / (c - 2 * b + a);
    const found = measureGeometry(subd);
    expectRelative(found.area, limit(meshes.map(meshArea)), 1e-5);
    if (name === "open") expect([found.volume, found.openCount]).toEqual([undefined, 1]);
    else expectRelative(found.volume, limit(meshes.map((mesh) => meshVolume([mesh]))), 1e-5);
  });

  it("is the same far from the origin, and with faces turned over", () => {
    const expected = measureGeometry(cube());
    const mixed = cube({ faces: CUBE_FACES.map((face, i) => (i % 2 ? face.toReversed() : face)) });
    for (const subd of [shifted(cube(), [3e6, 4e6, 0]), mixed]) {
      for (const name of ["area", "volume"]) expectRelative(measureGeometry(subd)[name], expected[name], 1e-7);
    }
  });

  it("is stretched as its control points are", () => {
    const xform = sampleXforms["mirrored shear"];
    const [found, copy] = [measureGeometry(cube(), { xform }), measureGeometry(moved(cube(), xform))];
    for (const name of ["area", "volume"]) expectRelative(found[name], copy[name], 1e-7);
  });

  it("loses the volume of a cavity", () => {
    const hollow = subdFromArrays({
      vertices: [...vertices, ...vertices.map((x) => 0.5 + x / 2)],
      faces: [...CUBE_FACES, ...CUBE_FACES.map((face) => face.map((i) => i + 8).reverse())],
    });
    expectRelative(measureGeometry(hollow).volume, (7 / 8) * measureGeometry(cube()).volume, 1e-7);
  });

  it("keeps a shell that is inside out and lies in the box of another, but not inside it", () => {
    const pair = subdFromArrays({
      vertices: [...cubeCorners([-10, -10, -10], 20), ...cubeCorners([6, 6, 6], 2)],
      faces: [...CUBE_FACES, ...CUBE_FACES.map((face) => face.map((i) => i + 8).reverse())],
    });
    const small = measureGeometry(cube({ vertices: cubeCorners([0, 0, 0], 2) })).volume;
    expectRelative(measureGeometry(pair).volume, 1001 * small, 1e-7);
  });
});

describe("the closest point of a SubD", () => {
  it("is on a face, an edge or a corner of a creased box", () => {
    const box = cube({ vertices: cubeCorners([0, 0, 0], 2), creases: CUBE_FACES.flatMap(sidesOf) });
    const { point, distance, faceIndex } = closestPoint(box, [0.3, 1.1, 5]);
    expectNear(point, [0.3, 1.1, 2]);
    expectRelative(distance, 3);
    expect(CUBE_FACES[faceIndex].map((vertex) => box.vertices[3 * vertex + 2])).toEqual([2, 2, 2, 2]);
    expectNear(closestPoint(box, [0.7, -1, -1]).point, [0.7, 0, 0]);
    expectNear(closestPoint(box, [3, 3, 3]).point, [2, 2, 2]);
  });

  it("lies on the limit surface, also at irregular vertices", () => {
    const subd = bipyramid(5);
    const onLimit = meshSubD(subd, { level: 2 }).vertices;
    for (let at = 0; at < onLimit.length; at += 33) {
      expect(closestPoint(subd, [...onLimit.subarray(at, at + 3)]).distance).toBeLessThan(1e-7);
    }
    const fine = meshSubD(subd, { level: 5 });
    for (const target of [
      [0, 0, 9],
      [2, 1, -1],
      [0.1, 0.2, 0.3],
    ]) {
      expectRelative(closestPoint(subd, target).distance, closestPoint(fine, target).distance, 2e-3);
    }
  });
});
