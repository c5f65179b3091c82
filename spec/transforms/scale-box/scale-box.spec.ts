import { describe, expect, it } from "vitest";
import {
  brepFromBox,
  ON_3dmConstructionPlane,
  ON_ArcCurve,
  ON_Light,
  ONX_Model,
  read3dm,
  ScaleBox,
  write3dm,
} from "../../../src/index";
import { addPoint, open } from "../../blocks/support";
import { sampleModel } from "../../support/annotations";
import { fixture } from "../../support/corpus";
import { errorOf } from "../../support/errors";
import { withUnknownPointClass } from "../../support/opaque";
import { expectSamePoint, tilted } from "../../support/shapes";

function boxAround(geometry = brepFromBox({ min: [0, 0, 0], max: [20, 10, 4] }), options = {}) {
  const model = new ONX_Model();
  return new ScaleBox(model, model.objects.add(geometry), options);
}

/** Applies a preview, and asserts that both it and the new tight box have these corners. */
function expectResult(box, preview, min, max, tolerance = 1e-10) {
  box.apply(preview);
  for (const bounds of [preview.bounds, box.bounds]) {
    expectSamePoint(bounds.min, min, tolerance);
    expectSamePoint(bounds.max, max, tolerance);
  }
}

describe("the handles of a scale box", () => {
  it("are 8 corners with 3 arrows each, 12 edges and 6 middles, under ids that last", () => {
    const box = boxAround();
    const ids = box.handles.map(({ id }) => id);
    const count = (wanted) => box.handles.filter(({ kind }) => kind === wanted).length;
    expect([...["corner", "arrow", "edge", "middle"].map(count), new Set(ids).size]).toEqual([8, 24, 12, 6, 50]);
    expect(box.handle("arrow y at x=max,y=min,z=max")).toMatchObject({
      position: [20, 0, 4],
      direction: [0, -1, 0],
      grab: { y: "min" },
    });
    expect(box.handle("edge x=min,z=max").position).toEqual([0, 5, 4]);
    expect(box.handle("middle z holding max")).toMatchObject({ position: [10, 5, 2], direction: [0, 0, -1] });
    box.apply(box.resize({ x: 5 }));
    box.reorient(tilted);
    expect(box.handles.map(({ id }) => id)).toEqual(ids);
    expect(errorOf(() => box.handle("top")).code).toBe("not-found");
  });

  it("each go to the target on their own axes, and hold their fixed sides", () => {
    for (const { id } of boxAround().handles) {
      const box = boxAround(undefined, { plane: tilted });
      const [handle, before] = [box.handle(id), box.bounds];
      const target = handle.position.map((x, i) => x + 3 * handle.direction[i]);
      box.apply(box.drag(handle, target));
      expectSamePoint(box.handle(id).position, target);
      for (const [i, axis] of ["x", "y", "z"].entries()) {
        const side = handle.fixed[axis] ?? "max";
        expect(box.bounds[side][i]).toBeCloseTo(before[side][i], 9);
      }
    }
  });

  it("change nothing when dragged to where they are, and the box stays usable", () => {
    const bytes = fixture("shapes-v8.3dm");
    const box = new ScaleBox(read3dm(bytes), undefined, { plane: tilted });
    for (const handle of box.handles)
      box.apply(box.drag(handle, handle.position, { keepProportions: handle.kind === "edge" }));
    expect(write3dm(box.model)).toEqual(bytes);
    box.apply(box.resize({ x: 10 }));
    expect(box.size[0]).toBeCloseTo(10, 5);
  });
});

describe("dragging a scale box", () => {
  it.each([
    [{ x: "max" }, [23, 99, -7], {}, [0, 0, 0], [23, 10, 4]],
    [{ x: "mid" }, [23, 0, 0], {}, [0, 0, 0], [46, 10, 4]],
    [{ x: "mid" }, [5, 0, 0], { fixed: { x: "max" } }, [-10, 0, 0], [20, 10, 4]],
    [{ x: "max" }, [23, 0, 0], { fixed: { x: "mid" } }, [-3, 0, 0], [23, 10, 4]],
    [{ x: "max", y: "min", z: "mid" }, [30, 4, 8], {}, [0, 4, 0], [30, 10, 16]],
    [{ x: "max" }, [23, 0, 0], { grid: 5 }, [0, 0, 0], [25, 10, 4]],
    [{ x: "max" }, [40, 0, 0], { keepProportions: true, fixed: { z: "max" } }, [0, 0, -4], [40, 20, 4]],
    [{ x: "max", y: "max" }, [22, 30, 0], { keepProportions: true }, [0, 0, 0], [60, 30, 12]],
    [{ x: "max" }, [-5, 0, 0], { allowMirror: true }, [-5, 0, 0], [0, 10, 4]],
  ])("takes %j to %j with %j", (grab, target, options, min, max) => {
    const box = boxAround();
    const preview = box.drag(grab, target, options);
    expect(box.size).toEqual([20, 10, 4]);
    expectResult(box, preview, min, max);
  });

  it.each([
    [{ x: "max" }, [0, 0, 0], { allowMirror: true }, /collapse/],
    [{ x: "mid" }, [1e-9, 0, 0], {}, /collapse/],
    [{ y: "min" }, [0, 11, 0], {}, /crosses the fixed side along y/],
    [{ x: "max" }, [5, 0, 0], { fixed: { x: "max" } }, /both dragged and fixed/],
    [{ x: "top" }, [5, 0, 0], {}, /min, mid or max/],
    [{}, [5, 0, 0], {}, /at least one/],
    [{ x: "max" }, [Number.NaN, 0, 0], {}, /finite/],
    [{ x: "max" }, [5, 0, 0], { grid: 0 }, /grid/],
  ])("refuses %j to %j with %j", (grab, target, options, message) => {
    expect(errorOf(() => boxAround().drag(grab, target, options))).toMatchObject({
      code: "invalid-argument",
      message: expect.stringMatching(message),
    });
  });

  it("takes a typed size", () => {
    const box = boxAround();
    expectResult(
      box,
      box.resize({ x: 50, z: 1 }, { fixed: box.handle("edge x=min,z=max").fixed }),
      [-30, 0, 0],
      [20, 10, 1],
    );
    expectResult(box, box.resize({ y: 20 }, { keepProportions: true }), [-30, 0, 0], [70, 20, 2]);
    expect(errorOf(() => box.resize({ x: 1, y: 1 }, { keepProportions: true })).message).toMatch(/proportions/);
    for (const x of [0, -1, Infinity]) expect(errorOf(() => box.resize({ x })).code).toBe("invalid-argument");
  });

  it("scales a flat selection in its other axes", () => {
    const circle = new ON_ArcCurve({ plane: tilted, radius: 5 });
    const box = boxAround(circle, { plane: tilted });
    expect(box.handles.filter(({ enabled }) => !enabled)).toHaveLength(10);
    expect(errorOf(() => box.drag({ z: "max" }, tilted.pointAt(0, 0, 3))).message).toMatch(/flat along z/);
    expect(box.drag({ z: "max" }, tilted.origin).xform.isIdentity).toBe(true);
    const preview = box.drag({ x: "max", y: "max", z: "max" }, tilted.pointAt(15, 7, 9));
    expectResult(box, preview, [-5, -5, 0], [15, 7, 0], 1e-6);
  });

  it("follows a named construction plane, with the grid in that plane", () => {
    const box = boxAround();
    box.model.settings.namedConstructionPlanes.push(new ON_3dmConstructionPlane({ name: "Roof", plane: tilted }));
    box.reorient("roof");
    box.apply(box.drag({ y: "max" }, tilted.pointAt(1, 98, 1), { grid: 25 }));
    expect(box.bounds.max[1]).toBeCloseTo(100, 9);
    expect(errorOf(() => box.reorient("Wall")).code).toBe("not-found");
    expect(box.plane).toBe(tilted);
  });

  it("falls back on the plain stretch where a cone cannot fit the box", () => {
    const model = new ONX_Model();
    const spot = new ON_Light({ style: "world-spot", direction: [10, 0, 0], spotAngleDegrees: 45 });
    const box = new ScaleBox(model, model.lights.add(spot));
    const preview = box.resize({ x: 20, y: 10 });
    expect(preview.xform.applyToVector([1, 1, 1])).toEqual([2, expect.closeTo(0.5), 1]);
    expectResult(box, preview, [0, -25, -20], [20, 15, 20]);
  });

  it("touches the target although dimensions and spot lights keep their angles", () => {
    const model = sampleModel();
    const spot = new ON_Light({
      style: "world-spot",
      location: [10, 20, 30],
      direction: [9, 1, 2],
      spotAngleDegrees: 5,
    });
    const box = new ScaleBox(model, [...model.objects, model.lights.add(spot)]);
    const { min, max } = box.bounds;
    box.apply(box.drag({ x: "max", y: "min" }, [max[0] + 20, min[1] - 3, 0]));
    const { bounds } = box;
    expectSamePoint([bounds.min[0], bounds.max[0], 0], [min[0], max[0] + 20, 0], 1e-6);
    expectSamePoint([bounds.min[1], bounds.max[1], 0], [min[1] - 3, max[1], 0], 1e-6);
  });
});

describe("the selection of a scale box", () => {
  it("stretches instances, and leaves their blocks and the layouts alone", () => {
    const model = open("library-v8");
    const mark = addPoint(model, [1e6, 0, 0], { space: "page" });
    const box = new ScaleBox(model);
    expect(box.objects.map(({ geometry }) => geometry.type)).toEqual(Array(3).fill("ON_InstanceRef"));
    box.apply(box.resize({ x: 77 }));
    expect(box.size[0]).toBeCloseTo(77, 5);
    expect(mark.geometry.location).toEqual([1e6, 0, 0]);
    expect(errorOf(() => new ScaleBox(model, model.objects)).message).toMatch(/cannot mix/);
  });

  it("cannot be empty or opaque", () => {
    const model = new ONX_Model();
    expect(errorOf(() => new ScaleBox(model)).code).toBe("not-found");
    addPoint(model, [0, 0, 0], { name: "Gadget" });
    expect(errorOf(() => new ScaleBox(read3dm(withUnknownPointClass(write3dm(model))))).message).toContain('"Gadget"');
  });
});
