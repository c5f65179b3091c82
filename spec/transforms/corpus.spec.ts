import { describe, expect, it } from "vitest";
import {
  changeUnits,
  modelSpaceObjects,
  ON_Plane,
  ON_Xform,
  read3dm,
  ScaleBox,
  tightBoundingBox,
  transformObjects,
  write3dm,
} from "../../src/index";
import { corpus } from "../support/corpus";
import { entriesOf, rhino, withRhino } from "../support/rhino3dm";
import { sampleXforms, tilted } from "../support/shapes";

/** These keep their right angles under a stretch, so their boxes are not the images of their old ones. */
const RESHAPING = ["ON_DimLinear", "ON_DimAngular", "ON_ClippingPlaneSurface"];

const toleranceOf = (model) => model.settings.modelUnits.absoluteTolerance || 0.001;
const gapBetween = (a, b) =>
  a && b
    ? Math.max(...["min", "max"].flatMap((side) => a[side].map((x, i) => Math.abs(x - b[side][i]))))
    : a === b
      ? 0
      : Infinity;

/** Whether rhino3dm calls each object of a file valid. */
const validityIn = (bytes) =>
  withRhino(bytes, (file) => {
    const table = file.objects();
    const validity = entriesOf(table).map((object) => {
      const geometry = object.geometry();
      const isValid = geometry?.isValid;
      geometry?.delete();
      object.delete();
      return isValid;
    });
    // The table keeps the whole file in memory, and its own delete removes an object instead of freeing it.
    rhino.File3dm.prototype.delete.call(table);
    return validity;
  });

/** The positions of the objects that rhino3dm called valid and no longer does. */
function newlyInvalid(source, written) {
  const after = validityIn(written);
  if (after.every(Boolean) && after.length === read3dm(source).objects.size) return [];
  return validityIn(source).flatMap((wasValid, i) => (wasValid && !after[i] ? [i] : []));
}

describe.each(corpus)("$name", (file) => {
  it("stays valid under a rotation, a mirror and an oblique stretch, and the inverse brings it back", () => {
    const bytes = file.bytes();
    const source = read3dm(bytes);
    const exact = modelSpaceObjects(source).filter((object) => !RESHAPING.includes(object.peekGeometry().type));
    for (const name of ["rotation", "mirror", "oblique stretch"]) {
      const model = read3dm(bytes);
      transformObjects(model, [...model.objects, ...model.lights], sampleXforms[name]);
      const written = write3dm(model);
      expect([name, newlyInvalid(bytes, written)]).toEqual([name, []]);
      if (name !== "oblique stretch") continue;

      // Members were transformed too, so instances are left out of the way back.
      const plain = exact.filter((object) => object.peekGeometry().type !== "ON_InstanceRef");
      const result = read3dm(written);
      const images = plain.map(({ id }) => result.objects.byId(id));
      transformObjects(result, images, sampleXforms[name].inverse());
      const expected = tightBoundingBox(plain, { model: source });
      expect(gapBetween(tightBoundingBox(images, { model: result }), expected)).toBeLessThanOrEqual(
        2 * toleranceOf(source),
      );
    }
  });

  it("keeps its real size and stays valid in another unit", () => {
    const bytes = file.bytes();
    const model = read3dm(bytes);
    const before = tightBoundingBox(modelSpaceObjects(model), { model });
    const tolerance = toleranceOf(model);
    const factor = changeUnits(model, model.settings.modelUnits.unit === "meters" ? "inches" : "meters");
    // Rhino 2 has no table for the scaled style of its dimensions.
    const hasDimensions = [...model.objects].some(({ storedType }) => storedType.startsWith("ON_Dim"));
    const written = write3dm(model, model.archiveVersion === 2 && hasDimensions ? { version: 4 } : {});
    expect(newlyInvalid(bytes, written)).toEqual([]);
    const result = read3dm(written);
    const box = tightBoundingBox(modelSpaceObjects(result), { model: result });
    const back = ON_Xform.scale(1 / factor);
    const restored = box && { min: back.applyToPoint(box.min), max: back.applyToPoint(box.max) };
    expect(gapBetween(restored, before)).toBeLessThanOrEqual(2 * tolerance);
  });

  it("touches the target after a drag, and holds its fixed sides", () => {
    const model = read3dm(file.bytes());
    if (!tightBoundingBox(modelSpaceObjects(model), { model })) return;
    const box = new ScaleBox(model);
    for (const plane of [ON_Plane.worldXY, tilted]) {
      box.reorient(plane);
      const {
        bounds: { min, max },
        size,
      } = box;
      const target = [max[0] + 0.7 * size[0], min[1] + 0.4 * size[1], max[2]];
      box.apply(box.drag({ x: "max", y: "min", z: "mid" }, plane.pointAt(...target)));
      const wanted = { min: [min[0], target[1], min[2]], max: [target[0], max[1], 2 * target[2] - min[2]] };
      expect(gapBetween(tightBoundingBox(box.objects, { model, plane }), wanted)).toBeLessThanOrEqual(
        toleranceOf(model),
      );
    }
  });
});
