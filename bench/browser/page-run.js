import { setTimeout } from "node:timers/promises";
import { launchBrowser } from "../../spec/support/browser.js";
import { openBarePage } from "./bare-page.js";
import { serveSite } from "./site.js";

/** Half a minute. */
const MAX_WAITS = 1500;

/** Waits until the page's process is idle, and returns its CPU time in milliseconds. */
async function settle(page) {
  const cpu = async () => {
    const { metrics } = await page.send("Performance.getMetrics");
    return 1000 * metrics.find(({ name }) => name === "ProcessTime").value;
  };
  for (let [before, waits] = [await cpu(), 0]; ; waits++) {
    await setTimeout(30);
    const now = await cpu();
    if (now - before < 3 || waits > 100) return now;
    before = now;
  }
}

async function runOnce(browser, url, summarizes) {
  const page = await openBarePage(browser, url);
  try {
    // Asking fails while the page navigates.
    for (let waits = 0; !(await page.evaluate("Boolean(globalThis.run)").catch(() => false)); waits++) {
      if (waits > MAX_WAITS) throw new Error("The page did not start.");
      await setTimeout(20);
    }
    await page.send("Performance.enable");
    const before = await settle(page);
    const result = await page.evaluate("run()");
    const cpu = (await settle(page)) - before;
    return { ...result, cpu, summary: summarizes ? await page.evaluate("summarize()") : undefined };
  } finally {
    await page.close();
  }
}

/** Serves some files and starts Chromium, for the length of `use`. That gets a function which runs a page once. */
export async function withPages(paths, use) {
  const [site, browser] = [await serveSite(paths), await launchBrowser()];
  const run = (page, query, summarizes = false) =>
    runOnce(browser, `${site.origin}/${page}?${new URLSearchParams(query)}`, summarizes);
  try {
    // The first page pays for starting the browser's own services.
    await run("index.html", { side: "ours", file: 0 });
    return await use(run);
  } finally {
    await browser.close();
    site.close();
  }
}
