import { describe, expect, it } from "vitest";
import {
  ON_ClippingPlane,
  ON_ClippingPlaneSurface,
  ON_NurbsSurface,
  ON_PlaneSurface,
  ON_RevSurface,
  ON_SumSurface,
} from "../../../src";
import { errorOf } from "../../support/errors";
import { rhino } from "../../support/rhino3dm";
import {
  expectSamePoint,
  fileOf,
  geometriesIn,
  gridOf,
  sampleCurves,
  sampleSurfaces,
  tilted,
  withRhinoGeometry,
} from "../../support/shapes";

const id = (n) => `5eed0000-0000-4000-8000-00000000000${n}`;
const SIDES = ["south", "east", "north", "west"];

describe.each([5, 6, 7, 8])("surfaces in Rhino %i files", (version) => {
  const surfaces = [...Object.values(sampleSurfaces()), new ON_ClippingPlaneSurface({ plane: tilted })];

  it("are valid for rhino3dm, and evaluate the same there", () => {
    withRhinoGeometry(fileOf(surfaces, { version }), (theirs) => {
      expect(theirs).toHaveLength(surfaces.length);
      for (const [i, surface] of surfaces.entries()) {
        const other = theirs[i];
        expect(other.isValid).toBe(true);
        for (const d of [0, 1])
          expect([other.domain(d), other.isClosed(d)]).toEqual([surface.domain(d), surface.isClosed(d)]);
        expect(SIDES.map((side) => surface.isSingular(side))).toEqual(SIDES.map((_, side) => other.isSingular(side)));
        for (const [u, v] of gridOf(surface, 7)) expectSamePoint(surface.pointAt(u, v), other.pointAt(u, v));
        const [u, v] = gridOf(surface, 7)[21];
        expectSamePoint(surface.normalAt(u, v), other.normalAt(u, v));
      }
    });
  });

  it("read back equal", () => {
    expect(geometriesIn(fileOf(surfaces, { version }))).toEqual(surfaces);
  });

  it("keep their clipping data when rhino3dm rewrites them", () => {
    const clipping = new ON_ClippingPlane({
      plane: tilted,
      planeId: id(1),
      enabled: false,
      viewportIds: [id(2), id(3)],
      depth: 2.5,
      depthEnabled: true,
      layerIndices: [0],
      isExclusionList: false,
      listsEnabled: true,
    });
    const bytes = fileOf([new ON_ClippingPlaneSurface({ plane: tilted, clipping })], { version });
    expect(geometriesIn(rhino.File3dm.fromByteArray(bytes).toByteArray())[0].clipping).toEqual(clipping);
  });
});

it("does not write a stored box that an edit has outgrown", () => {
  const storedBox = { min: [-3, -3, 0], max: [3, 3, 5] };
  const cylinder = Object.assign(sampleSurfaces().cylinder, { storedBox });
  expect(geometriesIn(fileOf([cylinder]))[0].storedBox).toEqual(storedBox);
  cylinder.profile.to = [2, 1, 50];
  withRhinoGeometry(fileOf([cylinder]), ([theirs]) => expect(theirs.getBoundingBox().max[2]).toBe(50));
});

it.each([
  [
    "does not increase",
    new ON_PlaneSurface({
      extents: [
        [1, 0],
        [0, 1],
      ],
    }),
  ],
  ["needs at least 2", new ON_NurbsSurface()],
  ["control points, but knots for", Object.assign(sampleSurfaces().nurbs, { controlPoints: new Float64Array(12) })],
  ["lacks a curve", new ON_RevSurface()],
  ["not 3D", new ON_RevSurface({ profile: sampleCurves()["2D arc"] })],
  [
    "axis",
    Object.assign(sampleSurfaces().sphere, {
      axis: [
        [1, 1, 1],
        [1, 1, 1],
      ],
    }),
  ],
  ["full turn", Object.assign(sampleSurfaces().sphere, { angles: [0, 7] })],
  ["lacks a curve", new ON_SumSurface()],
])("refuses a bad surface: %s", (words, surface) => {
  const error = errorOf(() => fileOf([surface]));
  expect([error.code, error.message]).toEqual(["invalid-data", expect.stringContaining(words)]);
});
