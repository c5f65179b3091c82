import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const MAX_CPU_SECONDS = 5;
const MAX_MEGABYTES = 1000;
/** By the clock, and so generous: the machine may be busy. */
const HANG_MS = 120_000;

/** Runs cases in a child process, so that a hang or a lack of memory is a fault like any other. */
export async function fuzz(options) {
  // The bundle starts and runs much faster than the sources. From this folder it finds the packages.
  const folder = mkdtempSync(fileURLToPath(new URL("../../../node_modules/.fuzz-", import.meta.url)));
  const outfile = join(folder, "worker.mjs");
  try {
    buildSync({
      entryPoints: [fileURLToPath(new URL("worker.ts", import.meta.url))],
      outfile,
      bundle: true,
      format: "esm",
      platform: "node",
      external: ["vitest", "rhino3dm"],
      define: { "import.meta.url": JSON.stringify(import.meta.url) },
    });
    return await runCases(outfile, options);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function runCases(worker, { seed, from = 0, cases, jobs = false, onFault }) {
  const report = { counts: {}, faults: [], slowestSeconds: 0, peakMegabytes: 0 };
  const fail = (fault) => {
    report.faults.push(fault);
    onFault?.(fault);
  };
  for (let next = from; next < from + cases; ) {
    const execArgv = ["--max-old-space-size=512"];
    const child = fork(worker, [seed, next, from + cases, Number(jobs)], { execArgv });
    let isRestarting = false;
    const watchdog = setTimeout(() => child.kill("SIGKILL"), HANG_MS);
    child.on("message", ({ number, target, name, outcome = "fault", fault, seconds, megabytes }) => {
      if (isRestarting) return;
      watchdog.refresh();
      next = number + 1;
      report.counts[target] ??= {};
      report.counts[target][outcome] = (report.counts[target][outcome] ?? 0) + 1;
      report.slowestSeconds = Math.max(report.slowestSeconds, seconds);
      report.peakMegabytes = Math.max(report.peakMegabytes, megabytes);
      if (fault) fail({ number, name, fault });
      if (seconds > MAX_CPU_SECONDS) fail({ number, name, fault: `It took ${seconds} s.` });
      if (megabytes <= MAX_MEGABYTES) return;
      fail({ number, name, fault: `It took ${megabytes} MB.` });
      isRestarting = child.kill("SIGKILL");
    });
    const [code, signal] = await once(child, "close");
    clearTimeout(watchdog);
    if (code === 1) throw new Error("The fuzzer itself failed.");
    if (code !== 0 && !isRestarting) fail({ number: next++, fault: `It hung or crashed: ${signal ?? code}.` });
  }
  return report;
}
