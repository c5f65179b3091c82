import { expect, it } from "vitest";
import { ON_NurbsSurface } from "../../src/geometry/surfaces/nurbs-surface";
import { maxChordHeight, meshed, SOUND } from "./support";

const surfaceOf = (rows, columns, pointAt) =>
  ON_NurbsSurface.fromControlPoints(
    Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => pointAt(i, j))),
  );

it("cuts a thin twisted strip by its width, not its length", () => {
  const strip = surfaceOf(9, 2, (i, j) => [100 * i, (j - 0.5) * Math.cos(i / 4), (j - 0.5) * Math.sin(i / 4)]);
  const { meshes, triangles } = meshed(strip, { chordTolerance: 0.1 });
  expect(triangles).toBeLessThan(30);
  expect(maxChordHeight(meshes[0], strip)).toBeLessThan(0.1);
});

it("puts its lines on a sharp ridge, where the parameter runs slowly, and not beside it", () => {
  const ribbed = surfaceOf(13, 8, (i, j) => {
    const radius = i % 4 === 2 ? 24 : 20;
    return [radius * Math.cos(j / 3), radius * Math.sin(j / 3), i + [0, 0.9, 0, -0.9][i % 4]];
  });
  const result = meshed(ribbed);
  expect(result).toMatchObject(SOUND);
  expect(result.triangles).toBeLessThan(6500);
});

it.each([2, 2.5, 3, 4])("leaves no swarm of slivers, and none backwards, at a pleat %d deep", (depth) => {
  const shift = (i, j) => (j !== 3 ? 0 : i === 3 ? depth : i === 4 ? -depth : 0);
  const result = meshed(surfaceOf(7, 7, (i, j) => [i + shift(i, j), j, 0.1 * (j - 3) ** 2]));
  expect(result).toMatchObject(SOUND);
  expect(result.triangles).toBeLessThan(1400);
});

it("goes by the angle alone if the chord tolerance is infinite", () => {
  const ridge = surfaceOf(5, 2, (i, j) => [[0, 1, 1.01, 1.02, 2][i], j, i === 2 ? 9 : 0]);
  const [huge, infinite] = [1e30, Infinity].map((chordTolerance) => meshed(ridge, { chordTolerance }).triangles);
  expect(infinite).toBe(huge);
});

it("keeps a kink sharp that stacked control points make at a simple knot", () => {
  const profile = [-2, -1, 0, 0, 0, 1, 2];
  const result = meshed(surfaceOf(7, 2, (i, j) => [profile[i], j, Math.abs(profile[i])]));
  expect(result).toMatchObject({ ...SOUND, area: expect.closeTo(4 * Math.SQRT2, 9) });
  const { normals } = result.meshes[0];
  for (let i = 0; i < normals.length; i += 3) expect(Math.abs(normals[i])).toBeCloseTo(Math.SQRT1_2, 5);
});
