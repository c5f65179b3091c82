import { basename } from "node:path";
import { checkSame, median } from "../race.js";
import { withPages } from "./page-run.js";

const MAX_BLOCKED_MS = 100;
const STARTS = 5;

/** For each file, one first run of each side. It throws if we cannot load one. */
const runInBrowser = (paths, sides = ["ours", "peer", "download"]) =>
  withPages(paths, async (runPage) => {
    const runs = [];
    for (const [file, path] of paths.entries()) {
      const run = { name: basename(path) };
      for (const side of sides) run[side] = await runPage("index.html", { side, file });
      const error = run.ours?.error ?? run.download?.error;
      if (error) throw new Error(`${run.name}: ${error}`);
      runs.push(run);
    }
    return runs;
  });

/** The first runs of one of Node's rows, in a page. It throws if the sides' results differ. */
export const raceRowInBrowser = (row, paths, clock) =>
  withPages(paths, async (runPage) => {
    const runs = { ours: [], peer: [] };
    for (let start = 0; start < STARTS; start++) {
      for (const [side, results] of Object.entries(runs))
        results.push(await runPage("row.html", { row, side, files: paths.length }, start === 0));
    }
    checkSame(runs.ours[0].summary, runs.peer[0].summary, row);
    const figures = (side) => ({ first: median(runs[side].map((run) => run[clock])) });
    return { ours: figures("ours"), peer: figures("peer") };
  });

function blockedRemark(runs) {
  const { name, download } = runs.reduce((a, b) => (b.download.blocked > a.download.blocked ? b : a));
  return {
    text: `\`loadAsync\` blocks the page for at most ${Math.round(download.blocked)} ms, in ${name}.`,
    aims: { [`blocking for at most ${MAX_BLOCKED_MS} ms`]: download.blocked <= MAX_BLOCKED_MS },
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
    `${slower} ratios are under 1. ${blocked.text}`;
  return {
    ours: { first: middle.ours[clock] },
    peer: { first: middle.peer[clock] },
    remark: { text, aims: { "no ratio under 1": slower === 0, ...blocked.aims } },
  };
}
