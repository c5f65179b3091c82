import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { gzipSync } from "node:zlib";
import { describe, expect, inject, it, onTestFinished } from "vitest";
import { chromiumPath, launchBrowser, needingChromium } from "../support/browser";
import { run, workFolder } from "./support";

const { bare } = inject("places");
const [program, dist] = [".bin/3dm", "opennurbs-ts/dist"].map((path) => join(bare, "node_modules", path));
const MAX_VIEWER_BYTES = 600_000;

/** Starts the command in a project that has nothing else installed, and waits for its address. */
async function start(folder, words, variables = {}) {
  const child = spawn(program, ["view", ...words], { cwd: folder, env: { ...process.env, ...variables } });
  onTestFinished(() => child.kill());
  if (words[0] === "-") child.stdin.end(readFileSync(join(folder, "model.3dm")));
  const [url] = await once(createInterface(child.stdout), "line");
  return { child, url };
}

describe("3dm view", () => {
  it("opens the browser at its address, keeps its port, and stops on Ctrl-C with a connection open", async () => {
    const folder = workFolder(bare);
    const browser = join(folder, "browser");
    writeFileSync(browser, '#!/bin/sh\nprintf %s "$1" > asked.tmp && mv asked.tmp asked\n', { mode: 0o755 });
    const { child, url } = await start(folder, ["model.3dm"], { BROWSER: browser });
    await expect.poll(() => existsSync(join(folder, "asked")), { timeout: 30_000 }).toBe(true);
    expect(readFileSync(join(folder, "asked"), "utf8")).toBe(url);
    expect(await (await fetch(url)).text()).toContain("<canvas");
    const again = run(folder, program, ["view", "model.3dm", "--no-open", "--port", new URL(url).port]);
    await expect(again).rejects.toThrow(/it is in use/);
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([0, null]);
    await expect(fetch(url)).rejects.toThrow();
  });

  it("serves standard input", async () => {
    const folder = workFolder(bare);
    const { url } = await start(folder, ["-", "--no-open"]);
    const served = Buffer.from(await (await fetch(`${url}model`)).arrayBuffer());
    expect(served.equals(readFileSync(join(folder, "model.3dm")))).toBe(true);
  });

  it("is small, and carries the licences of what is inside it", () => {
    const files = readdirSync(join(dist, "viewer")).map((name) => readFileSync(join(dist, "viewer", name)));
    expect(gzipSync(Buffer.concat(files)).length).toBeLessThan(MAX_VIEWER_BYTES);
    const notices = readFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), "utf8").split("\n");
    expect(notices).toEqual(expect.arrayContaining(["three", "comlink", "@rgrove/parse-xml", "opentype.js"]));
  });

  it.skipIf(!chromiumPath)(needingChromium("shows a model with text, and measures it"), async () => {
    const folder = workFolder(bare);
    const script = `import * as on from "opennurbs-ts"; import { write3dmFile } from "opennurbs-ts/node";
      const model = new on.ONX_Model();
      model.objects.add(on.brepFromBox({ min: [0, 0, 0], max: [2, 3, 4] }));
      model.objects.add(on.ON_Text.fromPoint("Label", [0, 5, 0]));
      await write3dmFile("text.3dm", model);`;
    await run(folder, "node", ["--input-type=module", "--eval", script]);
    const { url } = await start(folder, ["text.3dm", "--no-open"]);
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 720, height: 400 } });
    page.setDefaultTimeout(280_000);
    await page.goto(url);
    await page.waitForSelector('main[aria-busy="false"]');
    expect(await page.locator("#error:visible, #empty:visible, #warnings:visible").allTextContents()).toEqual([]);
    await page.click("#select-all");
    expect(await page.textContent("#measures dd:last-child")).toBe("24 mm³");
  });
});
