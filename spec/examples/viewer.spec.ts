import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createServer } from "vite";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { embedTexture, ONX_Model, read3dm, tightBoundingBox, write3dm } from "../../src/index";
import { bmpFile, boxBrep, square } from "../display/support";
import { chromiumPath, launchBrowser, needingChromium } from "../support/browser";
import { projectRoot } from "../support/corpus";
import { withRhino } from "../support/rhino3dm";

const MARKUP = "<img src=x><b>bold</b>";

describe.skipIf(!chromiumPath)(needingChromium("the example viewer"), () => {
  let server;
  let browser;
  let page;
  const errors = [];
  const status = () => page.textContent("#status");
  const nextFrame = () => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));

  beforeAll(async () => {
    const root = join(projectRoot, "examples/viewer");
    server = await createServer({ root, logLevel: "error", server: { port: 0, watch: null } });
    await server.listen();
    browser = await launchBrowser();
    page = await browser.newPage({ viewport: { width: 800, height: 500 } });
    page.setDefaultTimeout(280_000);
    page.on("pageerror", (error) => errors.push(error));
    await page.goto(server.resolvedUrls.local[0]);
    await page.waitForSelector("#status:not(:empty)");
  });

  afterAll(async () => {
    await browser?.close();
    await server?.close();
    expect(errors).toEqual([]);
  });

  async function drop(name, bytes) {
    const dataTransfer = await page.evaluateHandle(
      ([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], name));
        return transfer;
      },
      [name, [...bytes]],
    );
    await page.dispatchEvent("canvas", "drop", { dataTransfer });
    await page.waitForFunction(() => !document.querySelector("#status").textContent.startsWith("Opening"));
    await nextFrame();
  }

  async function middleOf(selector) {
    const { x, y, width, height } = await page.locator(selector).boundingBox();
    return [x + width / 2, y + height / 2];
  }

  /** Which of red, green and blue is strongest at some places on the screen. */
  async function huesAt(places) {
    const read = async ([png, places]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(png)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      return places.map(([x, y]) => [...context.getImageData(x, y, 1, 1).data.slice(0, 3)]);
    };
    const colors = await page.evaluate(read, [[...(await page.screenshot())], places]);
    return colors.map((rgb) =>
      Math.max(...rgb) - Math.min(...rgb) < 60 ? "grey" : "rgb"[rgb.indexOf(Math.max(...rgb))],
    );
  }

  it("starts on the loopback address with the sample in a scale box", async () => {
    expect(server.httpServer.address().address).toBe("127.0.0.1");
    expect(await page.locator("#layers label").allTextContents()).toEqual(["Bench", "Oak", "Walnut", "Cushion"]);
    expect(await page.locator(".handle").count()).toBe(50);
    expect(await page.locator("#warnings").isHidden()).toBe(true);
  });

  it("says why a file cannot be opened, and keeps the model", async () => {
    await drop("notes.txt", new TextEncoder().encode("not a model, but long enough to have the header of one"));
    expect(await status()).toMatch(/3dm/);
    expect(await page.textContent("h1")).toBe("bench.3dm");
  });

  it("shows a dropped file, resizes the object that is clicked, and downloads the result", async () => {
    const model = new ONX_Model();
    const layer = Object.assign(model.layers.ensurePath(`Parts::${MARKUP}`), { color: { r: 220, g: 30, b: 30 } });
    const box = model.objects.add(boxBrep([0, 0, 0], [20, 10, 10]), { name: MARKUP, layerIndex: layer.index });
    const other = model.objects.add(boxBrep([-3, 0, 0], [-2, 1, 1]));
    await drop(`${MARKUP}.3dm`, write3dm(model));
    const center = await middleOf("canvas");
    expect(await huesAt([center])).toEqual(["r"]);

    await page.mouse.click(...center);
    await nextFrame();
    expect(await status()).toBe(`${MARKUP}\n20 × 10 × 10 millimeters`);
    expect(await page.locator("#layers li li label").textContent()).toBe(MARKUP);
    expect(await page.locator("aside img, aside b").count()).toBe(0);

    // The arrow at the high end goes to where the box's middle is, so the box loses about half its length.
    const [x, y] = await middleOf('[title="arrow x at x=max,y=min,z=min"]');
    const from = await middleOf('[title="corner x=max,y=min,z=min"]');
    const to = await middleOf('[title="edge y=min,z=min"]');
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + to[0] - from[0], y + to[1] - from[1], { steps: 2 });
    await page.mouse.up();
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    const bytes = readFileSync(await download.path());
    const { objects } = read3dm(bytes);
    const { min, max } = tightBoundingBox(objects.byId(box.id));
    expect([...min, ...max]).toEqual([0, 0, 0, expect.closeTo(10, 0), 10, 10]);
    expect(await status()).toContain(`${Number(max[0].toPrecision(4))} × 10 × 10`);
    expect(tightBoundingBox(objects.byId(other.id))).toEqual(tightBoundingBox(other));
    expect(withRhino(bytes, (file) => file.objects().get(0).geometry().isValid)).toBe(true);

    const onBox = [center[0] - 60, center[1] + 20];
    await page.mouse.click(790, 10);
    expect(await huesAt([onBox])).toEqual(["r"]);
    await page.getByLabel("Parts").uncheck();
    await nextFrame();
    expect(await huesAt([onBox])).toEqual(["grey"]);
  });

  it("shows an embedded texture the right way up", async () => {
    const model = new ONX_Model();
    const material = model.materials.add();
    embedTexture(model, material, { path: "flag.bmp", bytes: bmpFile() }).magFilter = "nearest";
    const wall = square({
      vertices: [0, 0, 0, 2, 0, 0, 2, 0, 2, 0, 0, 2],
      textureCoordinates: [0, 0, 1, 0, 1, 1, 0, 1],
    });
    model.objects.add(wall, { materialIndex: material.index, materialSource: "object" });
    await drop("flag.3dm", write3dm(model));
    const [x, y] = await middleOf("canvas");
    const places = [-60, 60].flatMap((down) => [-60, 60].map((right) => [x + right, y + down]));
    await expect.poll(() => huesAt(places), { timeout: 60_000 }).toEqual(["r", "g", "b", "grey"]);
  });
});
