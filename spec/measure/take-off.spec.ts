import { describe, expect, it } from "vitest";
import {
  defineBlock,
  insertBlock,
  measureGeometry,
  ON_ArcCurve,
  ON_InstanceRef,
  ON_Xform,
  ONX_Model,
  quantityTakeOff,
  read3dm,
  write3dm,
} from "../../src/index";
import { errorOf } from "../support/errors";
import { withUnknownPointClass } from "../support/opaque";
import { ellipsePerimeter, expectNear, expectRelative, sphere, workshop } from "./support";

const { PI } = Math;
const BALL = (4000 * PI) / 3;
const near = (value) => expect.closeTo(value, 6);
const stretch = (x, y, z, origin = [0, 0, 0]) => ON_Xform.fromAxes([x, 0, 0], [0, y, 0], [0, 0, z], origin);

function blockOf(geometry) {
  const model = new ONX_Model();
  return { model, ...defineBlock(model, [model.objects.add(geometry)], { name: "Part" }) };
}

describe("instances", () => {
  it("measures one circle under many placements, each on its own terms", () => {
    const { model, definition } = blockOf(ON_ArcCurve.circle([0, 0, 0], 1));
    const turn = ON_Xform.rotation(1, [1, 2, 3]);
    const xforms = [stretch(2, 2, 2), stretch(3, 1, 1), turn.multiply(stretch(-3, 1, 1)), stretch(1, 1, 3)];
    const objects = xforms.map((xform) => insertBlock(model, definition, xform));
    const ellipse = [ellipsePerimeter(3, 1), 3 * PI];
    expect(quantityTakeOff(model, { objects }).objects.map(({ length, area }) => [length, area])).toEqual(
      [[4 * PI, 4 * PI], ellipse, ellipse, [2 * PI, PI]].map((pair) => pair.map(near)),
    );
  });

  it("goes through nested, stretched and mirrored blocks far from the origin", () => {
    const { model, definition } = blockOf(sphere(1));
    const inner = [-5, 7].map((x) => insertBlock(model, definition, stretch(1, 1, 2, [x, 0, 0])));
    const pair = defineBlock(model, inner, { name: "Pair" }).definition;
    const outer = insertBlock(model, pair, stretch(-2, 2, 1, [3e9, 4e9, 0]));
    for (const subject of [outer, outer.geometry]) {
      const { area, volume, centroid } = measureGeometry(subject, { model });
      expectRelative(area, 2 * 16 * PI);
      expectRelative(volume, (2 * 32 * PI) / 3);
      expectNear(centroid, [3e9 - 2, 4e9, 0], 1e-5);
    }
  });

  it("needs the model, warns of a missing block, and refuses a cycle and a huge expansion", () => {
    const { model, definition, instance } = blockOf(sphere(1));
    expect(errorOf(() => measureGeometry(instance)).message).toMatch(/pass the model/);
    const codes = [];
    const found = measureGeometry(new ON_InstanceRef(), { model, onWarning: ({ code }) => codes.push(code) });
    expect([found, codes]).toEqual([{ openCount: 0 }, ["missing-block"]]);
    let top = definition;
    for (let i = 0; i < 40; i++)
      top = defineBlock(
        model,
        [0, 1].map(() => insertBlock(model, top)),
        { name: `${i}` },
      ).definition;
    expect(errorOf(() => measureGeometry(insertBlock(model, top), { model })).code).toBe("limit-exceeded");
    expect(errorOf(() => quantityTakeOff(model)).code).toBe("limit-exceeded");
    definition.memberIds = [instance.id];
    expect(errorOf(() => measureGeometry(instance, { model })).code).toBe("cycle");
  });
});

describe("quantityTakeOff", () => {
  it("lists the top-level objects with what applies to each, and adds them up", () => {
    const model = workshop();
    model.objects.add(sphere(1), { space: "page" });
    const { unit, objects, totals, groups } = quantityTakeOff(model);
    expect([unit, groups]).toEqual(["millimeters", undefined]);
    expect(objects.map(({ name, layer, length, area, volume }) => [name, layer, length, area, volume])).toEqual([
      ["left", "Frame::Legs", undefined, near(3400), near(8000)],
      ["right", "Frame::Legs", undefined, near(7000), near(24000)],
      ["ball", "Frame", undefined, near(400 * PI), near(BALL)],
      ["sheet", "Sundries", undefined, near(400), undefined],
      ["wire", "Sundries", 50, undefined, undefined],
      ["mark", "Sundries", undefined, undefined, undefined],
    ]);
    expectNear(objects[1].centroid, [85, 5, 40]);
    expect(totals).toMatchObject({ objectCount: 6, length: 50, area: near(10800 + 400 * PI), openCount: 1 });
    expectRelative(totals.volume, 32000 + BALL);
    expectNear(
      totals.centroid,
      [8000 * 5 + 24000 * 85, 32000 * 5, 32000 * 40].map((sum) => sum / totals.volume),
    );
  });

  it.each([
    ["layer", ["Frame", 1, BALL], ["Frame::Legs", 2, 32000], ["Sundries", 3]],
    ["block", ["", 4, BALL], ["Leg", 2, 32000]],
    ["material", ["", 3], ["Oak", 1, 8000], ["Steel", 2, 24000 + BALL]],
  ])("adds up by %s", (by, ...expected) => {
    const { groups } = quantityTakeOff(workshop(), { by });
    expect(groups.map(({ name, objectCount, volume }) => [name, objectCount, volume])).toEqual(
      expected.map(([name, count, volume]) => [name, count, volume && near(volume)]),
    );
  });

  it("converts each quantity by its own power, but not from no unit", () => {
    const model = workshop();
    const { unit, objects } = quantityTakeOff(model, { unit: "centimeters" });
    expect([unit, objects[4].length]).toEqual(["centimeters", near(5)]);
    expect(objects[1]).toMatchObject({ area: near(70), volume: near(24), centroid: [8.5, 0.5, 4].map(near) });
    model.settings.modelUnits.unit = "none";
    expect(errorOf(() => quantityTakeOff(model, { unit: "meters" })).code).toBe("invalid-argument");
  });

  it("warns of what it cannot measure, counts it, and goes on", () => {
    const model = read3dm(withUnknownPointClass(write3dm(workshop())));
    const all = [...model.objects];
    expect(errorOf(() => measureGeometry(all.at(-1))).code).toBe("opaque-geometry");
    all[0].geometry.surfaces[0] = undefined;
    const codes = [];
    const { objects, totals } = quantityTakeOff(model, { onWarning: ({ code }) => codes.push(code) });
    expect(codes).toEqual(["not-measured", "not-measured"]);
    expect(objects.map(({ unmeasuredCount }) => unmeasuredCount)).toEqual([1, 1, 0, 0, 0, 1]);
    expect(totals).toMatchObject({ volume: near(BALL), unmeasuredCount: 3 });
  });

  it("can be aborted", () => {
    expect(errorOf(() => quantityTakeOff(workshop(), { signal: AbortSignal.abort() })).code).toBe("aborted");
  });
});
