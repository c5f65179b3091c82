import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { createUuid, ON_3dmView, ON_Viewport, ONX_Model, write3dm } from "opennurbs-ts";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { ARIMO_FILES } from "../../scripts/arimo-files";
import { buildViewer } from "../../scripts/build/viewer.js";
import { servedFiles } from "../../src/cli/view/served-files";
import { startServer } from "../../src/cli/view/server";
import { launchBrowser } from "../support/browser";

export const RED = { r: 220, g: 30, b: 30 };
export const GREEN = { r: 20, g: 170, b: 40 };
export const BLUE = { r: 30, g: 40, b: 220 };
export const MODE_IDS = {
  wireframe: "1311adcb-d89e-4051-a3f0-f64441fb8ec6",
  ghosted: "ff608b97-81d3-4186-831c-41f7dc140881",
  rendered: "cae60bae-2d51-4299-abf7-a339fca86f3b",
};

/** The attributes of a plain colour, without isocurves. */
export const colored = (color) => ({ color, colorSource: "object", wireDensity: -1 });

/** A parallel view, by default from the top, of 100 by 100 units around the origin. */
export function viewOf(name, camera = {}, fields = {}) {
  const frustum = { left: -50, right: 50, bottom: -50, top: 50, near: 1, far: 1000 };
  return new ON_3dmView({ name, viewport: new ON_Viewport({ id: createUuid(), frustum, ...camera }), ...fields });
}

/** An empty model that was saved in such a view. */
export function planModel(fields) {
  const model = new ONX_Model();
  model.settings.views = [viewOf("Plan", {}, fields)];
  return model;
}

/** The viewer in one tab, with what a person does and sees there. */
export class Tab {
  constructor(page) {
    this.page = page;
  }

  /** Waits until the work is done and drawn. */
  async settle() {
    const isIdle = () => !document.querySelector('[aria-busy="true"]');
    const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    do {
      await this.page.waitForFunction(isIdle, undefined, { polling: 20 });
      await this.page.evaluate(frame);
    } while (!(await this.page.evaluate(isIdle)));
  }

  text(selector) {
    return this.page.locator(selector).innerText();
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.settle();
    }
  }

  async click(target) {
    await (typeof target === "string" ? this.page.click(target) : this.page.mouse.click(...target));
    await this.settle();
  }

  async choose(selector, label) {
    await this.page.selectOption(selector, { label });
    await this.settle();
  }

  async middleOf(selector) {
    const { x, y, width, height } = await this.page.locator(selector).boundingBox();
    return [x + width / 2, y + height / 2];
  }

  /** Where a point is on the screen in the view of `planModel`. */
  async inPlan(x, y) {
    const { width, height } = await this.page.locator("#picture").boundingBox();
    const [across, down] = await this.middleOf("#picture");
    const scale = Math.min(width, height) / 100;
    return [across + scale * x, down - scale * y];
  }

  /** The names and values in a list of facts. */
  async rows(selector) {
    const cells = await this.page.locator(`${selector} :is(dt, dd)`).allTextContents();
    return Object.fromEntries(cells.flatMap((cell, i) => (i % 2 ? [] : [[cell, cells[i + 1]]])));
  }

  sizes() {
    return Promise.all(["x", "y", "z"].map(async (axis) => Number(await this.page.inputValue(`#size-${axis}`))));
  }

  async drop(name, bytes) {
    const transfer = ([name, bytes]) => {
      const data = new DataTransfer();
      data.items.add(new File([Uint8Array.from(bytes)], name));
      return data;
    };
    const dataTransfer = await this.page.evaluateHandle(transfer, [name, [...bytes]]);
    await this.page.dispatchEvent("#picture", "drop", { dataTransfer });
    await this.settle();
  }

  async save(button = "#save") {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.click(button)]);
    return readFileSync(await download.path());
  }

  /** What is on the screen: the hue at a place, and the box of all pixels of a hue in the picture. */
  async look() {
    const main = await this.page.locator("main").boundingBox();
    // Without the ring that shows the focus.
    const clip = { x: main.x + 3, y: Math.round(main.y) + 3, width: main.width - 6, height: main.height - 7 };
    const decode = async (png) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const letter = (r, g, b) => {
        const [most, least] = [Math.max(r, g, b), Math.min(r, g, b)];
        if (most - least < 60) return least > 245 ? "w" : most < 70 ? "k" : ".";
        return r === most && g - b > 50 ? "o" : "rgb"[[r, g, b].indexOf(most)];
      };
      const letters = Array.from({ length: data.length / 4 }, (_, i) => letter(...data.subarray(4 * i, 4 * i + 3)));
      return { width: image.width, letters: letters.join("") };
    };
    const { width, letters } = await this.page.evaluate(
      decode,
      (await this.page.screenshot({ clip })).toString("base64"),
    );
    const hues = { w: "white", k: "black", ".": "grey", o: "orange", r: "red", g: "green", b: "blue" };
    return {
      hueAt: ([x, y]) => hues[letters[Math.round(y - clip.y) * width + Math.round(x - clip.x)]],
      boxOf(hue) {
        const places = [...letters].flatMap((letter, i) => (hues[letter] === hue ? i : []));
        if (places.length === 0) return undefined;
        const columns = places.map((i) => i % width).sort((a, b) => a - b);
        const [left, right] = [clip.x + columns[0], clip.x + columns.at(-1) + 1];
        const [top, bottom] = [places[0], places.at(-1) + width].map((i) => clip.y + Math.floor(i / width));
        const middle = [(left + right) / 2, (top + bottom) / 2];
        return { left, right, top, bottom, width: right - left, height: bottom - top, middle, count: places.length };
      },
    };
  }
}

/** Builds the viewer from its sources, and returns the function that serves a model and opens it in a new tab. */
export function useViewer() {
  let [folder, browser] = [];
  const [opened, problems] = [[], []];

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "opennurbs-ts-viewer-"));
    mkdirSync(join(folder, "modules"));
    writeFileSync(join(folder, "modules/arimo.js"), `export const ARIMO_FILES = ${JSON.stringify(ARIMO_FILES)};`);
    [browser] = await Promise.all([launchBrowser(), buildViewer(folder)]);
  });
  afterEach(async () => {
    for (const thing of opened.splice(0).reverse()) await thing.close();
    expect(problems.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  return async (model, { name = "model.3dm", prepare, ...options } = {}) => {
    const source = model instanceof ONX_Model ? write3dm(model) : model;
    const server = await startServer(
      servedFiles(folder, typeof model === "string" ? basename(model) : name, source),
      0,
    );
    const context = await browser.newContext({ viewport: { width: 800, height: 560 }, ...options });
    opened.push(server, context);
    const page = await context.newPage();
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => problems.push(error));
    // A breach of the content security policy, or a shader that does not compile, is only logged.
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on("request", (request) => request.url().startsWith(server.url) || problems.push(request.url()));
    if (prepare) await page.addInitScript(prepare);
    await page.goto(server.url);
    const tab = new Tab(page);
    await tab.settle();
    return tab;
  };
}
