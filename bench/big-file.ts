// Peak memory on generated big models, and how the cost of edits grows. See docs/big-and-damaged-files.md.
// npm run bench:big -- [--gigabytes 5] [--only REGEX] [--count 10000]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { generateModel, generateScan } from "./big/generate";
import { scalingRows } from "./big/scaling";

const MEMORY_TARGET_MB = 512;
/** What the generated scan takes as a cloud: 52 bytes a point. */
const CLOUD_MB = 1040;
const POINTS_PER_OBJECT = { "5 kB objects": 137, "small objects": 1 };
const { values: options } = parseArgs({
  options: {
    gigabytes: { type: "string", default: "5" },
    only: { type: "string", default: "" },
    count: { type: "string", default: "10000" },
  },
});
const isWanted = (name: string): boolean => new RegExp(options.only).test(name);
const printRow = (...cells: unknown[]): void => console.log(`| ${cells.join(" | ")} |`);

const folder = mkdtempSync(join(tmpdir(), "opennurbs-ts-big-"));
const [input, output, probe, usage, cli, job] = "in.3dm out.3dm probe.mjs usage.json cli.mjs job.mjs"
  .split(" ")
  .map((name) => join(folder, name));
const JOBS = {
  "3dm info": [cli, "info", input],
  "3dm verify": [cli, "verify", input],
  "rename a layer": [job, "rename", input, output],
  "read the renamed file's last object": [job, "check", input, output],
  "rename a layer through open3dm": [job, "rename-async", input, output],
  "3dm convert": [cli, "convert", input, output],
  "3dm convert --rhino 7": [cli, "convert", input, output, "--rhino", "7"],
  "3dm data list": [cli, "data", "list", input],
  "3dm chunks": [cli, "chunks", input],
  "3dm recover": [cli, "recover", input, output],
};

/** Runs a job in a process of its own, with Node's default heap, and reads its output through a pipe. */
async function measure(name: string, words: string[], maxMegabytes = MEMORY_TARGET_MB): Promise<void> {
  const start = performance.now();
  const child = spawn(process.execPath, ["--import", pathToFileURL(probe).href, ...words], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  child.stdout.resume();
  const [code] = await once(child, "close");
  if (code !== 0) throw new Error(`${name} failed.`);
  const { maxRSS, userCPUTime, systemCPUTime }: NodeJS.ResourceUsage = JSON.parse(readFileSync(usage, "utf8"));
  const megabytes = Math.round((maxRSS * 1024) / 1e6);
  const seconds = [(userCPUTime + systemCPUTime) / 1e6, (performance.now() - start) / 1000];
  printRow(name, megabytes, ...seconds.map((time) => time.toFixed(0)));
  if (megabytes >= maxMegabytes) process.exitCode = 1;
}

try {
  const entryPoints = { cli: "src/cli/main.ts", job: "bench/big/job.ts" };
  const outExtension = { ".js": ".mjs" };
  await build({ entryPoints, outdir: folder, outExtension, bundle: true, format: "esm", platform: "node" });
  writeFileSync(
    probe,
    `import { writeFileSync } from "node:fs";
    process.on("exit", () => writeFileSync(${JSON.stringify(usage)}, JSON.stringify(process.resourceUsage())));`,
  );
  for (const [model, pointCount] of Object.entries(POINTS_PER_OBJECT)) {
    const jobs = Object.entries(JOBS).filter(([name]) => isWanted(`${model}: ${name}`));
    if (jobs.length === 0) continue;
    const count = generateModel(input, Number(options.gigabytes) * 1e9, pointCount);
    console.log(`\n${count} ${model}, ${statSync(input).size} bytes\n`);
    printRow("Job", "Peak resident MB", "CPU s", "Wall s");
    for (const [name, words] of jobs) await measure(name, words);
  }
  if (isWanted("scan")) {
    const scan = join(folder, "scan.ply");
    generateScan(scan, 4000, 5000);
    console.log("\n20 million points with normals and colours, as binary PLY\n");
    await measure("3dm convert", [cli, "convert", scan, output], CLOUD_MB + MEMORY_TARGET_MB);
    await measure("with --crop and --voxel", [cli, "convert", scan, output, "--crop", "0,0,3000,3000", "--voxel", "4"]);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

if (isWanted("scaling")) {
  const count = Number(options.count);
  console.log();
  printRow("Things", "Step", `CPU ms at ${count}`, `at ${10 * count}`, "Ratio");
  for (const row of scalingRows(count)) printRow(...row);
}
