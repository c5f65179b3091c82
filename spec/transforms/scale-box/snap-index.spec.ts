import { describe, expect, it, vi } from "vitest";
import * as on from "../../../src/index";
import { capsuleOf, evaluateBezier } from "../../../src/transforms/scale-box/snapping/bezier";
import { clearance } from "../../../src/transforms/scale-box/snapping/capsules";
import { ObjectSnaps } from "../../../src/transforms/scale-box/snapping/object-snaps";
import { expectSamePoint, seededRandom } from "../../support/shapes";
import { ALL_KINDS, boxAmong, line } from "./support";

function snapsAmong(count, make) {
  const [model, random] = [new on.ONX_Model(), seededRandom(5)];
  for (let i = 0; i < count; i++) model.objects.add(make(() => 1000 * random(), i / count));
  return new ObjectSnaps(model, model.objects);
}

/** The mean number of capsules that a search tests, from points and from rays. */
function workOf(snaps, kinds) {
  const random = seededRandom(6);
  let sum = 0;
  for (let i = 0; i < 40; i++) {
    const [x, y] = [1000 * random(), 1000 * random()];
    const ray = { origin: [500, -800, 1400], direction: [x - 500, y + 800, -1400], angle: 0.008 };
    snaps.nearest(i % 2 ? ray : [x, y, 0], { kinds, radius: 10 });
    sum += snaps.work;
  }
  return sum / 40;
}

const short = (any) => {
  const [x, y] = [any(), any()];
  return line([x, y, 0], [x + any() / 200, y + any() / 200, 0]);
};
const long = (any) => (any() < 500 ? line([0, any(), 0], [1000, any(), 0]) : line([any(), 0, 0], [any(), 1000, 0]));
const winding = (any) => on.ON_NurbsCurve.fromControlPoints([0, 300, 700, 1000].map((x) => [x, any(), 0]));

describe("the index of snaps", () => {
  it.each([
    ["short lines", short, 16_000, 1000],
    ["lines across the model", long, 16_000, 4000],
    ["splines across the model", winding, 4000, 40_000],
  ])("tests few of many %s", { tags: "slow" }, (_, make, count, most) => {
    const work = workOf(snapsAmong(count, make), ALL_KINDS);
    expect(work).toBeGreaterThan(10);
    expect(work).toBeLessThan(most);
  });

  it("does much less than 16 times the work among 16 times the long lines", { tags: "slow" }, () => {
    const [few, many] = [1000, 16_000].map((count) => workOf(snapsAmong(count, long), ["near"]));
    expect(many).toBeLessThan(6 * few);
  });

  it("stops looking for an intersection in a crowd that has none", { tags: "slow" }, () => {
    const snaps = snapsAmong(5000, (_, share) => on.ON_ArcCurve.circle([0, 0, 0], 100 + share * 10));
    snaps.nearest([63, 84, 0], { kinds: ["near"], radius: 10 });
    const nearOnly = snaps.work;
    expect(snaps.nearest([63, 84, 0], { kinds: ["intersection", "near"], radius: 10 }).kind).toBe("near");
    expect(snaps.work - nearOnly).toBeLessThan(70_000);
  });

  it("finds what trying every point finds, in a repeated cloud with bad points", () => {
    const [box, random] = [boxAmong(), seededRandom(7)];
    const points = new Float64Array(9000).map((_, i) => (i % 500 === 0 ? NaN : 50 * random()));
    const cloud = box.model.objects.add(new on.ON_PointCloud({ points: new Float64Array(9000) }));
    on.defineBlock(box.model, [cloud], { name: "Scan" });
    cloud.geometry.points.set(points);
    const xform = on.ON_Xform.fromAxes([0, 2, 0], [1, 0, 1], [0, 0, 0.5], [30, 0, 0]);
    box.model.objects.add(
      new on.ON_InstanceRef({ definitionId: box.model.instanceDefinitions.byName("Scan").id, xform }),
    );
    const all = [points, xform.applyToPoints(points.slice())].flatMap((list) =>
      Array.from({ length: 3000 }, (_, i) => [...list.subarray(3 * i, 3 * i + 3)]),
    );
    for (let i = 0; i < 30; i++) {
      const target = [90 * random(), 90 * random(), 60 * random()];
      const away = (point) => Math.hypot(...point.map((value, k) => value - target[k])) || Infinity;
      expectSamePoint(
        box.findSnap(target).point,
        all.reduce((best, point) => (away(point) < away(best) ? point : best)),
      );
    }
  });

  it("can be built beforehand, and that can be aborted", async () => {
    const box = boxAmong(line([0, 0, 0], [10, 0, 0]));
    await expect(box.prepareSnaps(["near"], { signal: AbortSignal.abort() })).rejects.toMatchObject({
      code: "aborted",
    });
    await expect(box.prepareSnaps(["nearest"])).rejects.toMatchObject({ code: "invalid-argument" });
    await box.prepareSnaps(["near"]);
    [...box.model.objects][1].geometry = line([0, 5, 0], [10, 5, 0]);
    expect(box.findSnap([3, 1, 0], { kinds: ["near"] }).point).toEqual([3, 0, 0]);
    box.refresh();
    expect(box.findSnap([3, 1, 0], { kinds: ["near"] }).point).toEqual([3, 5, 0]);
  });

  it("carries on with indexing that has paused, and does not start again", { tags: "slow" }, async () => {
    const box = boxAmong(...Array.from({ length: 4000 }, (_, i) => line([0, i, 0], [10, i, 0])));
    const peek = vi.spyOn([...box.model.objects][1], "peekGeometry");
    const { signal } = new AbortController();
    const peeksOf = async (job) => {
      box.refresh();
      peek.mockClear();
      await job();
      return peek.mock.calls.length;
    };
    const alone = await peeksOf(() => box.prepareSnaps(["near"]));
    let snap = null;
    // A drag comes in when the first line has been indexed.
    const interrupt = () => {
      if (snap === null && peek.mock.calls.length === alone) snap = box.findSnap([3, 7.2, 0], { kinds: ["near"] });
      return false;
    };
    Object.defineProperty(signal, "aborted", { get: interrupt });
    expect(await peeksOf(() => box.prepareSnaps(["near"], { signal }))).toBe(alone);
    expectSamePoint(snap.point, [3, 7, 0]);
  });
});

describe("the capsule of a piece", () => {
  it("holds all of it, whatever its degree and weights", () => {
    const random = seededRandom(8);
    for (let i = 0; i < 300; i++) {
      const weights = Array.from({ length: 2 + (i % 5) }, () => (i % 2 ? 1 : 0.1 + 3 * random()));
      const bezier = weights.flatMap((w) => [w * random(), w * random(), w * random(), w]);
      const gaps = Array.from({ length: 33 }, (_, k) => {
        const [point] = evaluateBezier(bezier, k / 32);
        return clearance(capsuleOf(bezier), 0, [...point, ...point, 0], 0);
      });
      expect(Math.max(...gaps)).toBeLessThan(1e-12);
    }
  });

  it("is as thin as can be around an arc", () => {
    const w = Math.SQRT1_2;
    expect(capsuleOf([1, 0, 0, 1, w, w, 0, w, 0, 1, 0, 1])[6]).toBeCloseTo((1 - w) / 2, 12);
  });
});

describe("a box around everything", () => {
  it("takes text and dots along", () => {
    const { model } = boxAmong(new on.ON_TextDot({ location: [0, 10, 0], text: "A" }));
    const text = model.objects.add(on.ON_Text.fromPoint("Note", [100, 4, 0], { overrides: { textHeight: 1 } }));
    const [, dot] = model.objects;
    const box = new on.ScaleBox(model);
    box.apply(box.drag({ x: "max" }, [300, 0, 0]));
    expectSamePoint(text.geometry.plane.origin, [300, 4, 0]);
    expectSamePoint(dot.geometry.location, [100, 10, 0]);
    box.apply(box.resize({ x: 800 }, { keepProportions: true }));
    expect(text.geometry.overrides.textHeight).toBe(2);
  });
});
