import { ON_NurbsSurface, ON_PolylineCurve } from "opennurbs-ts";
import { expect, it } from "vitest";
import { isoOf } from "../../../src/geometry/brep/trim-iso";

it("takes the tolerance of a constant parameter from the end span that it lies in", () => {
  const rows = [0, 1, 50, 99, 100].map((x) => [0, 1].map((y) => [x, y, 0]));
  const surface = ON_NurbsSurface.fromControlPoints(rows, {
    degrees: [1, 1],
    knots: [
      [0, 1, 50, 99, 100],
      [0, 1],
    ],
  });
  const isoNear = (u) =>
    isoOf(
      surface,
      ON_PolylineCurve.fromPoints([
        [u, 0, 0],
        [u + 1e-6, 1, 0],
      ]),
    );
  expect([0, 0.5, 30, 99.5].map(isoNear)).toEqual(["none", "none", "constant-u", "none"]);
});
