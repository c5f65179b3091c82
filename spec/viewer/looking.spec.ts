import {
  brepFromSphere,
  createUuid,
  ON_3dmPageSettings,
  ON_ArcCurve,
  ON_DetailView,
  ON_NurbsCurve,
  ON_TextDot,
  ON_Xform,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { addBlock, boxBrep, instanceOf } from "../display/support";
import { chromiumPath, needingChromium } from "../support/browser";
import { BLUE, colored, GREEN, MODE_IDS, planModel, RED, useViewer, viewOf } from "./support";

const within = (value, tolerance = 3) => ({ asymmetricMatch: (found) => Math.abs(found - value) <= tolerance });

/** A red box to the west, and a taller blue one to the east. */
function twoBoxes(fields) {
  const model = planModel(fields);
  const layerIndex = model.layers.ensurePath("Parts::Red").index;
  const userStrings = new Map([["Supplier", "Acme"]]);
  model.objects.add(boxBrep([-40, -10, 0], [-20, 0, 5]), { ...colored(RED), name: "West", layerIndex, userStrings });
  model.objects.add(boxBrep([20, 20, 0], [30, 30, 30]), { ...colored(BLUE), name: "East" });
  return model;
}

describe.skipIf(!chromiumPath)(needingChromium("looking and selecting in the viewer"), { tags: "slow" }, () => {
  const open = useViewer();

  it("opens in the file's active view and mode, and goes to named and standard views", async () => {
    const model = twoBoxes({ displayModeId: MODE_IDS.wireframe });
    const { settings } = model;
    settings.activeViewId = settings.views[0].viewport.id;
    settings.views.unshift(viewOf("Other", { projection: "perspective" }));
    const frustum = { left: -0.25, right: 0.25, bottom: -0.1, top: 0.4, near: 1, far: 500 };
    const fromSouth = { cameraLocation: [25, -80, 0], cameraDirection: [0, 1, 0], cameraUp: [0, 0, 1] };
    settings.namedViews = [viewOf("Street", { ...fromSouth, frustum, projection: "perspective" })];
    const tab = await open(model);
    expect([await tab.text("#view :checked"), await tab.page.inputValue("#mode")]).toEqual(["Plan", "wireframe"]);
    const [[left, top], [right, bottom]] = [await tab.inPlan(-40, 0), await tab.inPlan(-20, -10)];
    const plan = await tab.look();
    expect(plan.boxOf("red")).toMatchObject({
      left: within(left),
      top: within(top),
      right: within(right),
      bottom: within(bottom),
    });
    expect(plan.hueAt(await tab.inPlan(-30, -5))).toBe("grey");

    // The blue front is 100 away, where this view is 50 wide, from 10 below the ground.
    await tab.choose("#view", "Street");
    const [[west, high], [east, low]] = [await tab.inPlan(-10, 30), await tab.inPlan(10, -30)];
    const street = await tab.look();
    expect(street.boxOf("blue")).toMatchObject({
      left: within(west),
      top: within(high),
      right: within(east),
      bottom: within(low),
    });
    expect(street.hueAt(await tab.inPlan(0, 0))).toBe("blue");

    await tab.choose("#view", "Back");
    const back = await tab.look();
    expect(back.boxOf("blue").right).toBeLessThan(back.boxOf("red").left);
    expect(back.boxOf("blue").height / back.boxOf("red").height).toEqual(within(6, 0.4));
  });

  it("zooms to the selection and to everything, also when the saved view looks elsewhere", async () => {
    const model = twoBoxes();
    model.settings.views = [viewOf("Away", { cameraLocation: [5000, 0, 100] })];
    const tab = await open(model);
    const all = await tab.look();
    expect(all.boxOf("blue").right - all.boxOf("red").left).toBeGreaterThan(440);
    await tab.click(all.boxOf("red").middle);
    await tab.click("#zoom-selection");
    const near = await tab.look();
    expect(near.boxOf("orange").middle).toEqual((await tab.middleOf("#picture")).map((at) => within(at)));
    expect(near.boxOf("orange").width).toBeGreaterThan(350);
    await tab.press("Escape");
    await tab.click("#zoom-all");
    expect((await tab.look()).boxOf("red")).toEqual(all.boxOf("red"));
  });

  it("draws a layout with each detail at its scale, inside its outline, with its own layers", async () => {
    const model = twoBoxes();
    const page = viewOf("Sheet", {}, { kind: "page", page: new ON_3dmPageSettings({ width: 200, height: 100 }) });
    model.settings.views.push(page);
    const onPage = { space: "page", viewportId: page.viewport.id };
    const corners = [
      [10, 10],
      [100, 10],
      [100, 90],
      [10, 90],
      [10, 10],
    ].map(([x, y]) => [x, y, 0]);
    const view = viewOf("", { id: createUuid(), cameraLocation: [-50, 0, 100] }, { kind: "detail" });
    const boundary = ON_NurbsCurve.fromControlPoints(corners, { degree: 1 });
    model.objects.add(new ON_DetailView({ view, boundary, pagePerModelRatio: 2 }), onPage);
    model.objects.add(boxBrep([-60, -10, 0], [-50, 0, 1]), {
      ...colored(BLUE),
      layerIndex: model.layers.add({
        name: "Not here",
        viewportSettings: [{ viewportId: view.viewport.id, visible: false }],
      }).index,
    });
    model.objects.add(boxBrep([150, 40, 0], [170, 60, 1]), { ...colored(GREEN), ...onPage, name: "Stamp" });
    model.settings.activeViewId = view.viewport.id;
    const tab = await open(model);
    expect(await tab.text("#view :checked")).toBe("Sheet");
    const seen = await tab.look();
    const paper = seen.boxOf("white");
    const [x, y] = [
      (mm) => within(paper.left + (mm * paper.width) / 200),
      (mm) => within(paper.bottom - (mm * paper.width) / 200),
    ];
    expect(paper.width / paper.height).toBeCloseTo(2, 1);
    // The box would reach to 115.
    expect(seen.boxOf("red")).toMatchObject({ left: x(75), right: x(100), bottom: y(30), top: y(50) });
    expect(seen.boxOf("blue")).toBeUndefined();
    await tab.click(seen.boxOf("green").middle);
    expect(await tab.text("#title")).toBe("Stamp");
    await tab.choose("#view", "Plan");
    expect([(await tab.look()).boxOf("white"), await tab.page.isVisible("#facts")]).toEqual([undefined, false]);
  });

  it("highlights the selection, and tells its name, layer, user text and measures", async () => {
    const model = twoBoxes();
    model.objects.add(ON_ArcCurve.circle([0, -30, 0], 10), { name: "Ring" });
    model.objects.add(new ON_TextDot({ location: [-30, 30, 0], text: "Note" }), colored(GREEN));
    const tab = await open(model);
    const [west, east] = [await tab.inPlan(-30, -5), await tab.inPlan(25, 25)];
    await tab.click(west);
    expect([west, east].map((await tab.look()).hueAt)).toEqual(["orange", "blue"]);
    expect(await tab.text("#title")).toBe("West");
    expect(await tab.rows("#facts")).toMatchObject({
      Type: "Brep",
      Layer: "Parts::Red",
      Supplier: "Acme",
      Area: "700 mm²",
      Volume: "1000 mm³",
    });

    await tab.page.keyboard.down("Shift");
    await tab.click(await tab.inPlan(0, -39.5));
    await tab.page.keyboard.up("Shift");
    expect(await tab.rows("#facts")).toMatchObject({
      Names: "West, Ring",
      Length: "62.83185 mm",
      Supplier: "Acme (on 1 of 2)",
    });

    await tab.click(await tab.inPlan(-30, 30));
    expect(await tab.rows("#facts")).toMatchObject({ Type: "Text dot", Text: "Note" });
    await tab.click(await tab.inPlan(0, 45));
    expect([(await tab.look()).boxOf("orange"), await tab.page.isVisible("#facts")]).toEqual([undefined, false]);
  });

  it("tells apart the instances of one block, far from the origin", async () => {
    const model = planModel();
    const far = 4e8;
    model.settings.views = [viewOf("Far", { cameraLocation: [far, far, 100] })];
    const ball = brepFromSphere({ center: [0, 0, 0], radius: 3 });
    const block = addBlock(model, "Ball", [[ball, colored(RED)]]);
    for (let i = 0; i < 64; i++) {
      const at = [far + 10 * (i % 8) - 35, far + 10 * (i >> 3) - 35, 0];
      model.objects.add(instanceOf(block, ON_Xform.translation(at)), { name: `Ball ${i}` });
    }
    const tab = await open(model);
    const place = await tab.inPlan(-15, 5);
    await tab.click(place);
    expect([await tab.text("#title"), (await tab.rows("#facts")).Block]).toEqual(["Ball 34", "Ball"]);
    const { middle, width } = (await tab.look()).boxOf("orange");
    expect([...middle, width]).toEqual([...place, 6 * 5.1].map((value) => within(value)));
  });

  it("moves a plan, zooms about the pointer, and turns on request, without selecting", async () => {
    const tab = await open(twoBoxes());
    const { mouse, keyboard } = tab.page;
    const drag = async ([x, y], right, down) => {
      await mouse.move(x, y);
      await mouse.down();
      await mouse.move(x + right, y + down);
      await mouse.up();
      await tab.settle();
      return (await tab.look()).boxOf("blue");
    };
    const [x, y] = await tab.inPlan(25, 25);
    const moved = await drag([x, y], -100, 110);
    expect(moved.middle).toEqual([within(x - 100), within(y + 110)]);
    await mouse.wheel(0, -300);
    await expect
      .poll(async () => (await tab.look()).boxOf("blue").width, { timeout: 30_000 })
      .toBeGreaterThan(1.4 * moved.width);
    expect((await tab.look()).boxOf("blue").middle).toEqual([within(x - 100), within(y + 110)]);
    await keyboard.down("Control");
    const turned = await drag(moved.middle, 0, -250);
    expect(turned.height / turned.width).toEqual(within(3, 0.2));
    expect([await tab.page.isVisible("#facts"), await tab.text("#view :checked")]).toEqual([false, "Free view"]);
  });

  it("works by keyboard alone", async () => {
    const tab = await open(twoBoxes());
    await tab.press("n", "n");
    expect(await tab.text("#title")).toBe("East");
    await tab.press("f", "Escape", "Enter");
    expect(await tab.text("#title")).toBe("East");
    await tab.press("/");
    await tab.page.keyboard.type("acme");
    await tab.press("Enter", "Escape", "x");
    await tab.page.keyboard.type("150%");
    await tab.press("Enter");
    expect([await tab.text("#title"), await tab.sizes()]).toEqual(["West", [30, 10, 5]]);
    await tab.press("Escape", "Escape", "2", "w");
    expect([await tab.text("#view :checked"), await tab.page.inputValue("#mode")]).toEqual(["Front", "wireframe"]);
    const front = (await tab.look()).boxOf("blue");
    await tab.press("-", "Shift+ArrowUp");
    expect((await tab.look()).boxOf("blue")).toMatchObject({
      height: within(front.height / 1.25),
      middle: [expect.anything(), within(front.middle[1] + 40)],
    });
    await tab.press(...Array(6).fill("ArrowUp"));
    const above = (await tab.look()).boxOf("blue");
    expect(above.height).toEqual(within(above.width));
    await tab.press("?");
    expect(await tab.text("dialog")).toContain("Escape cancels");
  });

  it("fits a narrow screen, and answers to a finger", async () => {
    const viewport = { width: 340, height: 620 };
    const tab = await open(twoBoxes(), { viewport, hasTouch: true, name: `${"long ".repeat(30)}.3dm` });
    await tab.page.touchscreen.tap(...(await tab.inPlan(-30, -5)));
    await tab.settle();
    expect(await tab.text("#title")).toBe("West");
    const outside = await tab.page
      .locator("button, select, input")
      .evaluateAll((controls) =>
        controls.filter((control) => control.getBoundingClientRect().right > innerWidth).map(({ id }) => id),
      );
    expect(outside).toEqual([]);
    const withPanel = await tab.page.locator("#picture").boundingBox();
    await tab.click("#panel");
    const without = await tab.page.locator("#picture").boundingBox();
    expect([withPanel.width, without.y + without.height]).toEqual([340, 620]);
    expect(withPanel.height).toBeGreaterThan(280);

    await tab.press("f", "Escape");
    const { middle, width } = (await tab.look()).boxOf("red");
    const input = await tab.page.context().newCDPSession(tab.page);
    const touch = (type, ...offsets) => {
      const touchPoints = offsets.map((offset, id) => ({ id, x: middle[0], y: middle[1] + offset }));
      return input.send("Input.dispatchTouchEvent", { type, touchPoints });
    };
    await touch("touchStart", -60, 60);
    await touch("touchMove", -30, 30);
    await touch("touchEnd");
    await tab.settle();
    const pinched = (await tab.look()).boxOf("red");
    expect(pinched).toMatchObject({ width: within(width / 2), middle: middle.map((at) => within(at)) });
  });
});
