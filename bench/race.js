import { fork } from "node:child_process";
import { inspect, isDeepStrictEqual } from "node:util";

/** Each side is started this many times, and each start gives one first run. */
const STARTS = 3;
const MAX_REPEATS = 7;
/** In one start, a side stops repeating once its repeats have taken this long. */
const REPEAT_BUDGET_MS = 2500;

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function answerOf(child) {
  return new Promise((resolve, reject) => {
    const died = (code, signal) => reject(new Error(`A measured process ended with ${signal ?? code}.`));
    child.once("exit", died).once("message", (answer) => {
      child.off("exit", died);
      resolve(answer);
    });
  });
}

function ask(child, request) {
  child.send(request);
  return answerOf(child);
}

/** Throws at the first difference, naming its place. */
export function checkSame(ours, peer, place) {
  if (isDeepStrictEqual(ours, peer)) return;
  if (typeof ours === "object" && ours && peer) {
    for (const key of Object.keys(ours)) checkSame(ours[key], peer[key], `${place}[${key}]`);
  }
  throw new Error(`The results differ at ${place}: we have ${inspect(ours)}, the peer ${inspect(peer)}.`);
}

/**
 * Runs the sides of a row in turn, never two at once, and throws if their results differ.
 * Returns, for each side, the median times of first and of repeated runs, and the peak memory of a first run.
 */
export async function race(row, paths, clock) {
  const names = ["ours", row.peer && "peer", row.hasFloor && "floor"].filter(Boolean);
  const sides = names.map((name) => ({ name, firsts: [], repeats: [] }));
  const [ours, peer] = sides;
  const compared = row.compared ?? ((summary) => summary);
  const execArgv = ["--max-old-space-size=4096", ...(row.portable ? ["--conditions=opennurbs-portable"] : [])];
  for (let start = 0; start < (row.peer ? STARTS : 1); start++) {
    try {
      for (const side of sides) {
        side.child = fork(new URL("side.js", import.meta.url), [row.name, side.name, ...paths], { execArgv });
        await answerOf(side.child);
      }
      for (const side of sides) side.firsts.push(await ask(side.child, "run"));
      const spent = sides.map(() => 0);
      for (let round = 0; peer && round < MAX_REPEATS; round++) {
        for (const [i, side] of sides.entries()) {
          if (spent[i] >= REPEAT_BUDGET_MS) continue;
          side.repeats.push(await ask(side.child, "run"));
          spent[i] += side.repeats.at(-1)[clock];
        }
      }
      if (start > 0) continue;
      for (const side of sides) side.summary = (await ask(side.child, "summarize")).summary;
      if (peer) checkSame(compared(ours.summary), compared(peer.summary), row.name);
    } finally {
      for (const side of sides) side.child?.kill();
    }
  }
  const figures = sides.map(({ name, firsts, repeats }) => [
    name,
    {
      first: median(firsts.map((run) => run[clock])),
      repeated: median(repeats.map((run) => run[clock])),
      peakBytes: median(firsts.map((run) => run.peakBytes)),
    },
  ]);
  return { ...Object.fromEntries(figures), remark: row.remark?.(ours.summary, peer?.summary, { paths, clock }) };
}
