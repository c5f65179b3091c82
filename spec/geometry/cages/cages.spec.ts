import { describe, expect, it } from "vitest";
import { ON_Localizer, ON_MorphControl, ON_NurbsCage, ON_Xform } from "../../../src";
import { addCageToBox } from "../../../src/geometry/cages/cage-box";
import { transformCage } from "../../../src/transforms/geometry/transform-cage";
import { errorOf } from "../../support/errors";
import { rhino } from "../../support/rhino3dm";
import {
  boxBy,
  expectBoxOf,
  expectSamePoint,
  fileOf,
  geometriesIn,
  sampleCurves,
  sampleSurfaces,
  sampleXforms,
  seededRandom,
  steps,
  withRhinoGeometry,
} from "../../support/shapes";

const evenCage = () => ON_NurbsCage.fromBox({ min: [1, 2, 3], max: [5, 8, 13] }, [3, 4, 5]);

function bentCage() {
  const random = seededRandom(2);
  const cage = evenCage();
  cage.controlPoints = cage.controlPoints.map((x) => x + 6 * random());
  return cage;
}

function sampleMorphs() {
  const [curves, surfaces] = [sampleCurves(), sampleSurfaces()];
  const localizers = [
    new ON_Localizer({ shape: "cylinder", point: [1, 2, 3], direction: [0, 1, 0], distances: [5, 2] }),
    new ON_Localizer({ shape: "curve", curve: curves.rational, surface: surfaces.nurbs }),
  ];
  return [
    new ON_MorphControl({ control: curves.periodic, reference: curves.unclamped, tolerance: 0.01, quickPreview: true }),
    new ON_MorphControl({ control: surfaces.nurbs, reference: surfaces["another nurbs"], preserveStructure: true }),
    new ON_MorphControl({
      control: bentCage(),
      reference: ON_Xform.scale(0.25),
      localizers,
      captiveIds: ["5eed0000-0000-4000-8000-000000000001"],
    }),
  ];
}

describe.each([5, 6, 7, 8])("in Rhino %i files", (version) => {
  it("cages and morph controls are valid for rhino3dm, and survive its rewriting", () => {
    const shapes = [bentCage(), ...sampleMorphs()];
    const bytes = fileOf(shapes, { version });
    withRhinoGeometry(bytes, (theirs) =>
      expect(theirs.map((geometry) => geometry.isValid)).toEqual([true, true, true, true]),
    );
    expect(geometriesIn(rhino.File3dm.fromByteArray(bytes).toByteArray())).toEqual(shapes);
  });
});

it("fills a box evenly", () => {
  expectSamePoint(evenCage().pointAt(0.25, 0.5, 0.1), [2, 5, 4]);
  expect(evenCage().controlPointAt(2, 0, 4)).toEqual([5, 2, 13]);
});

it("has a tight box, and transforms", () => {
  const cage = bentCage();
  const xform = sampleXforms["mirrored shear"];
  const image = transformCage(cage, xform);
  const ts = steps([0, 1], 24);
  const points = ts.flatMap((u) => ts.flatMap((v) => ts.map((w) => image.pointAt(u, v, w))));
  expectBoxOf(boxBy(addCageToBox, cage, xform, 1e-4), points, 1e-4, 0.05);
  expect(transformCage(sampleMorphs()[2], xform).control).toEqual(image);
});

it("refuses a morph control whose parts do not match", () => {
  expect(errorOf(() => fileOf([new ON_MorphControl()])).code).toBe("invalid-data");
  expect(errorOf(() => fileOf([new ON_MorphControl({ control: sampleCurves().rational })])).message).toMatch(
    /reference/,
  );
});
