import { expect, it } from "vitest";
import { ON_NurbsSurface } from "../../src/geometry/surfaces/nurbs-surface";
import { read3dm } from "../../src/model/file/read";
import { itEachNamed } from "../support/corpus";
import { meshed } from "./support";

const COARSE = { remesh: true, chordTolerance: Infinity, angleTolerance: Math.PI / 3 };

/** A narrow curved strip that winds round a ring, like one strand of a rope. */
function strand(pitch, arc) {
  const controlPoints = [];
  const count = 200;
  for (let i = 0; i < 4; i++) {
    for (let j = 0; j < count; j++) {
      const [round, twist] = [(6 * j) / count, j / pitch + arc * i];
      const radius = 40 + Math.cos(twist) / 2;
      controlPoints.push(radius * Math.cos(round), radius * Math.sin(round), Math.sin(twist) / 2);
    }
  }
  const knots = (n) => Float64Array.from({ length: n + 2 }, (_, i) => Math.min(Math.max(i - 2, 0), n - 3));
  return new ON_NurbsSurface({
    orders: [4, 4],
    knots: [knots(4), knots(count)],
    controlPoints: Float64Array.from(controlPoints),
  });
}

it.each([
  [32, 1],
  [16, 1],
  [32, 0.5],
])("keeps the triangles of a thin twisted face flat on it, without a chord tolerance: %d, %d", (pitch, arc) => {
  const { area, flipped } = meshed(strand(pitch, arc), COARSE);
  expect(flipped).toBe(0);
  expect(area / meshed(strand(pitch, arc)).area).toBeLessThan(1.03);
});

itEachNamed(/v5_ring|v2_SphericalSpiral/)(
  "adds no area to $name and turns no triangle backward, without a chord tolerance",
  ({ bytes }) => {
    let [coarse, fine] = [0, 0];
    for (const { geometry } of read3dm(bytes()).objects) {
      if (geometry.type !== "ON_Brep") continue;
      const { area, flipped } = meshed(geometry, COARSE);
      expect(flipped).toBe(0);
      coarse += area;
      fine += meshed(geometry, { remesh: true }).area;
    }
    expect(coarse / fine).toBeLessThan(1.01);
  },
  60_000,
);
