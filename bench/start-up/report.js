import { readFileSync, writeSync } from "node:fs";

export const bytes = readFileSync(new URL("../../test-data/blocks-library-v8.3dm", import.meta.url));

/** Prints what the process has taken since it began. */
export function report(objects) {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const cpu = (userCPUTime + systemCPUTime) / 1000;
  writeSync(1, JSON.stringify({ wall: 1000 * process.uptime(), cpu, peakBytes: 1024 * maxRSS, objects }));
}
