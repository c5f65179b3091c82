import { basename } from "node:path";
import { setTimeout } from "node:timers/promises";
import { launchBrowser } from "../../spec/support/browser.js";
import { openBarePage } from "./bare-page.js";
import { serveSite } from "./site.js";

const MAX_BLOCKED_MS = 100;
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

async function runOnce(browser, origin, side, file) {
  const page = await openBarePage(browser, `${origin}/index.html?side=${side}&file=${file}`);
  try {
    // Asking fails while the page navigates.
    for (let waits = 0; !(await page.evaluate("Boolean(globalThis.run)").catch(() => false)); waits++) {
      if (waits > MAX_WAITS) throw new Error("The page did not start.");
      await setTimeout(20);
    }
    await page.send("Performance.enable");
    const before = await settle(page);
    const result = await page.evaluate("run()");
    return { ...result, cpu: (await settle(page)) - before };
  } finally {
    await page.close();
  }
}

/** For each file, one first run of each side. It throws if we cannot load one. */
export async function runInBrowser(paths, sides = ["ours", "peer", "download"]) {
  const [site, browser] = [await serveSite(paths), await launchBrowser()];
  try {
    // The first page pays for starting the browser's own services.
    await runOnce(browser, site.origin, "ours", 0);
    const runs = [];
    for (const [i, path] of paths.entries()) {
      const run = { name: basename(path) };
      for (const side of sides) run[side] = await runOnce(browser, site.origin, side, i);
      const error = run.ours?.error ?? run.download?.error;
      if (error) throw new Error(`${run.name}: ${error}`);
      runs.push(run);
    }
    return runs;
  } finally {
    await browser.close();
    site.close();
  }
}

function blockedRemark(runs) {
  const { name, download } = runs.reduce((a, b) => (b.download.blocked > a.download.blocked ? b : a));
  return {
    text: `\`loadAsync\` blocks the page for at most ${Math.round(download.blocked)} ms, in ${name}; the limit is ${MAX_BLOCKED_MS}.`,
    met: download.blocked <= MAX_BLOCKED_MS,
  };
}

/** The time of `loadAsync` for all the files, and the longest that one of them blocks the page. */
export async function timeBlocking(paths, clock) {
  const runs = await runInBrowser(paths, ["download"]);
  return { ours: { first: runs.reduce((sum, { download }) => sum + download[clock], 0) }, remark: blockedRemark(runs) };
}

/** The times of the file with the median ratio, and a remark on the worst ones. */
export async function raceInBrowser(paths, clock) {
  const all = await runInBrowser(paths);
  const ratioOf = ({ ours, peer }) => peer[clock] / ours[clock];
  const runs = all.filter(({ peer }) => !peer.error).sort((a, b) => ratioOf(a) - ratioOf(b));
  const worstOf = ([run]) => (run ? `${ratioOf(run).toFixed(1)}, for ${run.name}` : "unknown");
  const isUnmeshed = ({ ours, peer }) => ours.triangles > 0 && peer.triangles === 0;
  const [unmeshed, others] = [runs.filter(isUnmeshed), runs.filter((run) => !isUnmeshed(run))];
  const slower = runs.filter((run) => ratioOf(run) < 1).length;
  const [middle, blocked] = [runs[runs.length >> 1], blockedRemark(all)];
  const text =
    `Of ${unmeshed.length} files that we mesh and the peer leaves without a triangle, the worst ratio is ` +
    `${worstOf(unmeshed)}; of the other ${others.length} it is ${worstOf(others)}. ` +
    (runs.length < all.length ? `The peer fails on ${all.length - runs.length} more. ` : "") +
    `${blocked.text} ${slower} ratios are under 1; the target is none.`;
  return {
    ours: { first: middle.ours[clock] },
    peer: { first: middle.peer[clock] },
    remark: { text, met: slower === 0 && blocked.met },
  };
}
