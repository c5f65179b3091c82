import { embedTexture, ON_LineCurve, ON_Xform, ONX_Model, read3dm, write3dm } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { addBlock, bmpFile, boxBrep, instanceOf, runaway, square } from "../display/support";
import { chromiumPath, needingChromium } from "../support/browser";
import { fixture } from "../support/corpus";
import { BLUE, colored, MODE_IDS, planModel, RED, useViewer } from "./support";

const MARKUP = "<img src=x><b>bold</b>";

describe.skipIf(!chromiumPath)(needingChromium("opening files in the viewer"), { tags: "slow" }, () => {
  const open = useViewer();

  it("says why a file cannot be opened, keeps the model, and offers what is intact of a damaged one", async () => {
    const tab = await open(new TextEncoder().encode("<html>not a model, but long enough for the header of one</html>"));
    expect(await tab.text("#error")).toMatch(/cannot be opened.*HTML/s);
    expect(await tab.page.locator("#error button").allTextContents()).toEqual(["Close"]);

    const library = fixture("blocks-library-v8.3dm");
    await tab.drop("library.3dm", library);
    expect([await tab.text("h1"), await tab.page.isVisible("#error")]).toEqual(["library.3dm", false]);
    expect(Buffer.compare(await tab.save(), library)).toBe(0);

    await tab.drop("cut.3dm", library.subarray(0, -2000));
    expect([await tab.text("h1"), await tab.text("#error h2")]).toEqual(["library.3dm", "cut.3dm cannot be opened"]);
    await tab.click("text=Show what is intact");
    expect([await tab.text("h1"), await tab.page.isVisible("#warnings")]).toEqual(["cut-recovered.3dm", true]);

    await tab.drop("runaway.3dm", write3dm(runaway(9)));
    expect(await tab.text("#error h2")).toBe("The model cannot be drawn");
  });

  it("says when all is hidden, shows it on request, and saves none of that", async () => {
    const model = planModel();
    const off = model.layers.add({ name: "Off", visible: false });
    model.objects.add(boxBrep([-40, -10, 0], [-20, 10, 5]), { ...colored(RED), layerIndex: off.index });
    const on = model.layers.add({ name: "On" });
    model.objects.add(boxBrep([20, -10, 0], [40, 10, 5]), { ...colored(BLUE), layerIndex: on.index, visible: false });
    const bytes = write3dm(model);
    const tab = await open(bytes);
    expect(await tab.text("#empty")).toMatch(/Everything is hidden.*2 objects/s);
    await tab.click("#empty button");
    const seen = await tab.look();
    expect(seen.boxOf("red").right).toBeLessThan(seen.boxOf("blue").left);
    expect(await tab.page.isVisible("#empty")).toBe(false);
    expect(Buffer.compare(await tab.save(), bytes)).toBe(0);

    await tab.drop("empty.3dm", write3dm(new ONX_Model()));
    expect(await tab.text("#empty h2")).toBe("The model is empty");
  });

  it("switches layers, also those above an object and those inside a block", async () => {
    const model = planModel();
    const [outer, inner, parts] = ["Outer", "Outer::Inner", "Parts"].map((path) => model.layers.ensurePath(path));
    model.objects.add(boxBrep([-40, -10, 0], [-20, 10, 5]), { ...colored(RED), layerIndex: inner.index });
    const member = [boxBrep([0, -10, 0], [20, 10, 5]), { ...colored(BLUE), layerIndex: outer.index }];
    const block = addBlock(model, "Block", [member]);
    model.objects.add(instanceOf(block, ON_Xform.translation([20, 0, 0])), { layerIndex: parts.index });
    const tab = await open(model);
    const places = [await tab.inPlan(-30, 0), await tab.inPlan(30, 0)];
    const after = async (layer) => {
      await tab.click(`#layers >> text=${layer}`);
      return places.map((await tab.look()).hueAt);
    };
    expect(await after("Parts")).toEqual(["red", "grey"]);
    expect(await after("Parts")).toEqual(["red", "blue"]);
    await tab.click("#layers >> text=Outer");
    const { boxOf } = await tab.look();
    expect([boxOf("red"), boxOf("blue"), await tab.page.isVisible("#empty")]).toEqual([undefined, undefined, true]);
    expect(await after("Outer")).toEqual(["red", "blue"]);
  });

  it("keeps all text of a file as text", async () => {
    const model = planModel();
    model.settings.views[0].name = MARKUP;
    const { index } = model.layers.ensurePath(`Parts::${MARKUP}`);
    const userStrings = new Map([[MARKUP, MARKUP]]);
    model.objects.add(boxBrep([-9, -9, 0], [9, 9, 9]), { name: MARKUP, layerIndex: index, userStrings });
    const tab = await open(model, { name: `${MARKUP}.3dm` });
    await tab.click(await tab.inPlan(2, 3));
    await tab.click("#object-section summary");
    await expect.poll(() => tab.text("#objects")).toContain(MARKUP);
    const shown = ["h1", "#title", "#layers li:last-child", "#view option:checked", "#user-text dt", "#status"];
    for (const selector of shown) expect(await tab.page.textContent(selector)).toContain(MARKUP);
    expect(await tab.page.locator("img, b").count()).toBe(0);
  });

  it("shows an embedded texture the right way up", async () => {
    const model = planModel({ displayModeId: MODE_IDS.rendered });
    const material = model.materials.add();
    embedTexture(model, material, { path: "flag.bmp", bytes: bmpFile() }).magFilter = "nearest";
    const vertices = [-40, -40, 0, 40, -40, 0, 40, 40, 0, -40, 40, 0];
    const flag = square({ vertices, textureCoordinates: [0, 0, 1, 0, 1, 1, 0, 1] });
    model.objects.add(flag, { materialIndex: material.index, materialSource: "object" });
    const tab = await open(model);
    const places = await Promise.all([20, -20].flatMap((y) => [-20, 20].map((x) => tab.inPlan(x, y))));
    expect(places.map((await tab.look()).hueAt)).toEqual(["red", "green", "blue", expect.stringMatching(/white|grey/)]);
  });

  it("shows progress for a big file, and leaves the page free while it loads", async () => {
    const model = planModel();
    for (let i = 0; i < 20_000; i++) {
      const [x, y] = [(i % 200) / 2 - 50, Math.floor(i / 200) - 50];
      model.objects.add(ON_LineCurve.fromPoints([x, y, 0], [x + 0.2, y + 0.5, 0]), { name: `${i}` });
    }
    const prepare = () => {
      globalThis.seen = [];
      setInterval(() => globalThis.seen.push(document.querySelector("#progress span")?.textContent), 5);
    };
    const tab = await open(model, { prepare });
    // A timer of the page can see a task part done only if the page runs in the middle of it.
    const seen = await tab.page.evaluate(() => globalThis.seen);
    expect(seen).toContainEqual(expect.stringMatching(/^Drawing… [1-9]\d?%/));
    await tab.click(await tab.inPlan(10.1, 0.25));
    expect(await tab.text("#title")).toBe("10120");
    expect(read3dm(await tab.save()).objects.size).toBe(20_000);
  });
});
