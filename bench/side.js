// One side of one row, in a process of its own: node bench/side.js ROW SIDE FILES...
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { rows } from "./rows/index.js";

const [rowName, sideName, ...paths] = process.argv.slice(2);
const row = rows.find(({ name }) => name === rowName);
const side = sideName === "floor" ? (await import("./floor.js")).floor : row[sideName];
const files = paths.map((path) => {
  const bytes = readFileSync(path);
  return bytes.length === bytes.buffer.byteLength ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);
});
const library = await side.load(files, row);
let result;

function run() {
  result = undefined;
  const [cpuBefore, start] = [process.cpuUsage(), performance.now()];
  result = side.run(library, files);
  const wall = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuBefore);
  return { wall, cpu: (user + system) / 1000, peakBytes: 1024 * process.resourceUsage().maxRSS };
}

/** Waits for the engine's compiler and collector threads, which would otherwise slow down the other side's turn. */
async function settle() {
  for (let waits = 0; waits < 100; waits++) {
    const before = process.cpuUsage();
    await setTimeout(30);
    const { user, system } = process.cpuUsage(before);
    if (user + system < 3000) return;
  }
}

process.on("message", async (request) => {
  const answer = request === "run" ? run() : { summary: (await side.summarize?.(result, library, files)) ?? result };
  await settle();
  process.send(answer);
});
await settle();
process.send("ready");
