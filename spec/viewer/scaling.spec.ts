import {
  brepFromBox,
  ON_3dmConstructionPlane,
  ON_ArcCurve,
  ON_LineCurve,
  ON_Plane,
  ON_Text,
  read3dm,
  tightBoundingBox,
  write3dm,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { boxBrep } from "../display/support";
import { chromiumPath, needingChromium } from "../support/browser";
import { fixture } from "../support/corpus";
import { withRhino } from "../support/rhino3dm";
import { colored, planModel, RED, useViewer, viewOf } from "./support";

const ARROW = '[data-id^="arrow x at x=max,y=min"]:visible';
const exactly = (values) => values.map((value) => expect.closeTo(value, 8));

/** A shelf from -40 to -10, and a slanted line whose middle is at 25, 0. */
function shelfModel() {
  const model = planModel();
  model.objects.add(boxBrep([-40, -10, 0], [-10, 10, 5]), { ...colored(RED), name: "Shelf" });
  model.objects.add(ON_LineCurve.fromPoints([15, -40, 0], [35, 40, 0]));
  return model;
}

function sidesOf(bytes, name, plane) {
  const { min, max } = tightBoundingBox(read3dm(bytes).objects.byName(name), { plane });
  return [...min, ...max];
}

/** Presses on a handle, and moves to a place. */
async function dragTo(tab, handle, place) {
  const { mouse } = tab.page;
  await mouse.move(...(await tab.middleOf(handle)));
  await mouse.down();
  await mouse.move(...place, { steps: 2 });
}

async function release(tab) {
  await tab.page.mouse.up();
  await tab.settle();
}

describe.skipIf(!chromiumPath)(needingChromium("the scale box in the viewer"), { tags: "slow" }, () => {
  const open = useViewer();
  const openShelf = async (model = shelfModel()) => {
    const tab = await open(model);
    await tab.click(await tab.inPlan(-30, 3));
    return tab;
  };
  const markerOf = (tab) =>
    expect.poll(() => tab.page.locator("#marker:visible").allTextContents(), { timeout: 30_000 });

  it("previews a drag, cancels it on Escape, and undoes and redoes one exactly", async () => {
    const model = shelfModel();
    model.objects.add(ON_ArcCurve.circle([-30, -30, 0], 5));
    const bytes = write3dm(model);
    const tab = await openShelf(bytes);
    const [from, to] = [await tab.middleOf(ARROW), await tab.inPlan(-1, 3)];
    const target = [from[0] + 51, from[1]];
    await dragTo(tab, ARROW, target);
    await expect.poll(async () => (await tab.look()).hueAt(to), { timeout: 30_000 }).toBe("orange");
    await tab.press("Escape");
    await release(tab);
    expect([await tab.sizes(), (await tab.look()).hueAt(to)]).toEqual([[30, 20, 5], "grey"]);
    expect(Buffer.compare(await tab.save(), bytes)).toBe(0);

    await dragTo(tab, ARROW, target);
    await release(tab);
    expect(await tab.page.isVisible("#edited")).toBe(true);
    const longer = await tab.save();
    expect(sidesOf(longer, "Shelf")).toEqual([-40, -10, 0, expect.closeTo(0, 1), 10, 5]);
    expect(withRhino(longer, (file) => file.objects().get(0).geometry().isValid)).toBe(true);

    // The circle becomes an ellipse, which no scale would make an arc again.
    await tab.press("Control+a", "y");
    await tab.page.keyboard.type("33");
    await tab.press("Enter", "Control+z");
    await tab.click("#undo");
    expect([(await tab.look()).hueAt(to), await tab.page.isDisabled("#undo")]).toEqual(["grey", true]);
    expect(Buffer.compare(await tab.save(), bytes)).toBe(0);
    await tab.press("Control+y");
    expect(Buffer.compare(await tab.save(), longer)).toBe(0);
  });

  it("snaps to the points and the length of a curve with a marker, and to the grid", async () => {
    const tab = await openShelf();
    await dragTo(tab, ARROW, await tab.inPlan(26, 1));
    await markerOf(tab).toEqual(["Middle"]);
    expect(await tab.middleOf("#marker")).toEqual((await tab.inPlan(25, 0)).map((at) => expect.closeTo(at, 0)));
    await tab.page.keyboard.down("Alt");
    await markerOf(tab).toEqual([]);
    await tab.page.keyboard.up("Alt");
    await release(tab);
    expect(sidesOf(await tab.save(), "Shelf")).toEqual(exactly([-40, -10, 0, 25, 10, 5]));

    await dragTo(tab, ARROW, await tab.inPlan(20.5, -20));
    await markerOf(tab).toEqual(["Near"]);
    await release(tab);
    expect((await tab.sizes())[0]).toBeCloseTo(60.03, 1);

    await tab.page.fill("#spacing", "7");
    await dragTo(tab, ARROW, await tab.inPlan(9, 30));
    await markerOf(tab).toEqual(["Grid"]);
    await release(tab);
    expect(await tab.sizes()).toEqual([47, 20, 5]);
  });

  it("drags a corner in a plan, in proportion with Shift, and snaps in a perspective", async () => {
    const model = shelfModel();
    const frustum = { left: -0.5, right: 0.5, bottom: -0.5, top: 0.5, near: 1, far: 500 };
    model.settings.namedViews = [viewOf("Above", { projection: "perspective", frustum })];
    const tab = await openShelf(model);
    const corner = '[data-id^="corner x=max,y=max"]:visible';
    // The line lies lower than this corner, but a plan cannot change heights.
    await dragTo(tab, corner, await tab.inPlan(34, 40));
    await release(tab);
    expect(await tab.sizes()).toEqual([75, 50, 5]);
    await tab.press("Control+z");
    await dragTo(tab, corner, await tab.inPlan(5, 12));
    await tab.page.keyboard.down("Shift");
    await release(tab);
    await tab.page.keyboard.up("Shift");
    expect(await tab.sizes()).toEqual([45, 30, 7.5].map((size) => expect.closeTo(size, 0)));

    await tab.press("Control+z");
    await tab.choose("#view", "Above");
    await dragTo(tab, `${ARROW} >> nth=0`, await tab.inPlan(14, -39));
    await release(tab);
    expect(await tab.sizes()).toEqual([55, 20, 5]);
    await dragTo(tab, `${ARROW} >> nth=0`, await tab.inPlan(0, 30));
    await tab.page.keyboard.type("42");
    await release(tab);
    await tab.press("Enter");
    expect(await tab.sizes()).toEqual([42, 20, 5]);
  });

  it("drags a round handle and a middle one, and keeps the middle where that is to stay", async () => {
    const model = planModel();
    model.objects.add(boxBrep([-30, -25, 0], [30, 25, 5]), { name: "Slab" });
    const tab = await open(model);
    await tab.press("n");
    const after = async (handle, right, up) => {
      const selector = `[data-id^="${handle}"]:visible >> nth=0`;
      const [[x, y], [x0, y0], [x1, y1]] = [
        await tab.middleOf(selector),
        await tab.inPlan(0, 0),
        await tab.inPlan(right, up),
      ];
      await dragTo(tab, selector, [x + x1 - x0, y + y1 - y0]);
      await release(tab);
      const sides = sidesOf(await tab.save(), "Slab");
      await tab.press("Control+z");
      return sides.map(Math.round);
    };
    expect(await after("middle x holding min", 5, 3)).toEqual([-30, -25, 0, 40, 25, 5]);
    await tab.choose("#fixed-x", "Middle");
    expect(await after("arrow x at x=max", 5, 3)).toEqual([-35, -25, 0, 35, 25, 5]);
    expect(await after("middle x holding max", -5, 0)).toEqual([-40, -25, 0, 30, 25, 5]);

    await tab.choose("#fixed-x", "Low side");
    await tab.page.fill("#size-z", "50");
    await tab.press("Enter", "Escape", "7", "-");
    const [left, bottom, low, right, top, high] = await after("edge x=max,y=min", 0, -5);
    expect([left, low, top, high]).toEqual([-30, 0, 25, 50]);
    expect(Math.min(right - 30, -25 - bottom)).toBeGreaterThan(0);
  });

  it("says what the file's version cannot hold, and saves for one that can", async () => {
    const tab = await open(fixture("releases/1.0.0/model-v5.3dm"));
    await tab.press("Control+a", "x");
    await tab.page.keyboard.type("200%");
    await tab.press("Enter");
    await tab.click("#save");
    expect(await tab.text("#error p")).toMatch(/^Its version would lose:\n.*the centre mark[^\n]*show$/);
    expect(await tab.page.isVisible("#edited")).toBe(true);
    expect(read3dm(await tab.save("text=Save for Rhino 6")).archiveVersion).toBe(60);
  });

  it("takes a typed size, for a handle or in proportion, and refuses what is none", async () => {
    const tab = await openShelf();
    await tab.click('[data-id^="arrow x at x=min,y=min"]:visible');
    await tab.page.keyboard.type("12.5");
    await tab.press("Enter");
    expect(sidesOf(await tab.save(), "Shelf")).toEqual(exactly([-22.5, -10, 0, -10, 10, 5]));
    for (const text of ["0", "1,500", "wide"]) {
      await tab.page.fill("#size-y", text);
      await tab.press("Enter");
      expect(await tab.text("#box-note")).toMatch(/above zero/);
    }
    await tab.page.fill("#size-y", "99");
    await tab.press("Escape");
    expect(await tab.sizes()).toEqual([12.5, 20, 5]);
    await tab.page.check("#proportions");
    await tab.page.fill("#size-y", "40");
    await tab.press("Enter");
    expect(await tab.sizes()).toEqual([25, 40, 10]);
  });

  it("follows a named plane or a picked face, and drops an arrow on a curve there", async () => {
    const model = planModel();
    const tilted = ON_Plane.fromFrame([-30, -20, 0], [4, 3, 1], [-3, 4, 1]);
    model.settings.namedConstructionPlanes = [new ON_3dmConstructionPlane({ name: "Roof", plane: tilted })];
    model.objects.add(brepFromBox({ min: [0, 0, 0], max: [30, 20, 5] }, tilted), { ...colored(RED), name: "Panel" });
    const end = tilted.pointAt(60, 10, -7);
    model.objects.add(ON_LineCurve.fromPoints(end, [40, -40, 0]));
    const tab = await open(model);
    const onTop = await tab.inPlan(...tilted.pointAt(10, 6, 5));
    await tab.click(onTop);
    expect((await tab.sizes())[2]).toBeGreaterThan(10);

    await tab.choose("#mode", "Wireframe");
    await tab.click("#pick-face");
    await tab.click(onTop);
    expect([await tab.text("#plane :checked"), await tab.sizes()]).toEqual(["Picked face", [30, 20, 5]]);
    await tab.choose("#plane", "World");
    expect((await tab.sizes())[2]).toBeGreaterThan(10);
    await tab.choose("#plane", "Roof");
    await dragTo(tab, '[data-id^="arrow x at x=max"]:visible >> nth=0', await tab.inPlan(end[0] + 1, end[1]));
    await release(tab);
    expect(sidesOf(await tab.save(), "Panel", tilted)).toEqual(exactly([0, 0, 0, 60, 20, 5]));
  });

  it("scales text with the rest after Select all, and says what it leaves out", async () => {
    const model = shelfModel();
    model.objects.add(ON_Text.fromPoint("Label", [0, 20, 0], { overrides: { textHeight: 4 } }), { name: "Label" });
    model.objects.add(boxBrep(), { name: "Spare", visible: false });
    const tab = await open(model);
    await tab.click("#select-all");
    expect(await tab.text("#status")).toBe("3 objects selected, without 1 hidden object");
    await tab.page.check("#proportions");
    await tab.page.fill("#size-x", "50%");
    await tab.press("Enter");
    const label = read3dm(await tab.save()).objects.byName("Label").geometry;
    expect([label.plane.origin, label.overrides.textHeight]).toEqual([exactly([-20, -10, 0]), 2]);
  });

  it("keeps the size of handles, and stands them back from a small object", async () => {
    const tab = await openShelf();
    const handles = async () =>
      Promise.all((await tab.page.locator(".handle:visible").all()).map((one) => one.boundingBox()));
    const [{ width }] = await handles();
    await tab.press("7", ...Array(10).fill("-"));
    const object = (await tab.look()).boxOf("orange");
    const around = await handles();
    expect(object.width).toBeLessThan(30);
    expect(around.length).toBeGreaterThanOrEqual(6);
    const covers = ({ x, y, width, height }) =>
      x < object.right && x + width > object.left && y < object.bottom && y + height > object.top;
    expect(around.filter(covers)).toEqual([]);
    expect(
      await tab.page.locator(".handle:visible").evaluateAll((all) => [...new Set(all.map((one) => one.offsetWidth))]),
    ).toEqual([width]);
  });
});
