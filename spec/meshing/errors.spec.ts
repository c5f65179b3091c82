import { afterEach, describe, expect, it, vi } from "vitest";
import { OpenNurbsError } from "../../src/errors";
import { ON_ArcCurve } from "../../src/geometry/curves/arc-curve";
import { ON_NurbsCurve } from "../../src/geometry/curves/nurbs-curve";
import { ON_PolyCurve } from "../../src/geometry/curves/poly-curve";
import { ON_RevSurface } from "../../src/geometry/surfaces/rev-surface";
import { meshGeometry } from "../../src/meshing/mesh-geometry";
import { Refiner } from "../../src/meshing/refinement";
import { shapes } from "./support";

afterEach(() => vi.restoreAllMocks());

describe.each([
  ["a surface", "cylinder", ON_RevSurface.prototype, "evaluate"],
  ["an edge", "cylinder", ON_ArcCurve.prototype, "evaluate"],
  ["an extrusion's brep form", "pipe", ON_ArcCurve.prototype, "toNurbs"],
  ["the triangles", "cylinder", Refiner.prototype, "screen"],
])("an error in %s", (_, name, owner, method) => {
  const meshWith = (error) => {
    const geometry = shapes()[name];
    vi.spyOn(owner, method).mockImplementation(() => {
      throw error;
    });
    return meshGeometry(geometry, { remesh: true });
  };

  it.each([new TypeError("a bug"), new Error("a bug"), new OpenNurbsError("io", "a failed read")])(
    "is thrown on if it is %s",
    (error) => expect(() => meshWith(error)).toThrow(error),
  );

  it("fails the face if bad geometry caused it", () => {
    expect(meshWith(new OpenNurbsError("invalid-data", "Bad.")).failures[0]).toEqual({ faceIndex: 0, message: "Bad." });
  });
});

describe("bad geometry fails with its cause:", () => {
  const cause = (geometry) => meshGeometry(geometry, { remesh: true }).failures[0].message;

  it("an empty profile", () => {
    const { pipe } = shapes();
    pipe.profile.segments[1] = new ON_PolyCurve();
    expect(cause(pipe)).toBe("The face has an empty profile.");
  });

  it("too few knots", () => {
    const profile = Object.assign(
      ON_NurbsCurve.fromControlPoints([
        [1, 0, 0],
        [1, 0, 1],
      ]),
      { order: 5 },
    );
    expect(cause(new ON_RevSurface({ profile }))).toBe("The surface has too few knots for its order.");
  });

  it("an edge with one vertex", () => {
    const { cylinder } = shapes();
    cylinder.edges[0].vertexIndices.pop();
    expect(cause(cylinder)).toMatch(/missing vertex/);
  });

  it("an order too high to sample", () => {
    const { cylinder } = shapes();
    cylinder.surfaces[1].orders[0] = 1e10;
    expect(cause(cylinder)).toMatch(/steps to sample its surface/);
  });
});
