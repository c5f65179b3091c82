import { strictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { median } from "../race.js";

const STARTS = 21;

/** Times new processes in turn, less one that loads no library. */
export function raceStartUp(clock) {
  const runs = { empty: [], ours: [], peer: [] };
  for (let i = 0; i < STARTS; i++) {
    for (const [name, results] of Object.entries(runs)) {
      const script = fileURLToPath(new URL(`${name}.js`, import.meta.url));
      results.push(JSON.parse(execFileSync(process.execPath, [script])));
    }
  }
  strictEqual(runs.ours[0].objects, runs.peer[0].objects);
  const middle = (name, key) => median(runs[name].map((run) => run[key]));
  const figures = (name) => ({
    first: middle(name, clock) - middle("empty", clock),
    peakBytes: middle(name, "peakBytes"),
  });
  return { ours: figures("ours"), peer: figures("peer") };
}
