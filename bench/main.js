// npm run bench -- [ROW...] [--cpu] [--update-docs]
// Plain JavaScript, so that no loader adds to the time and memory of a measured process.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir, totalmem, type } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { chromiumPath } from "../spec/support/browser.js";
import { HOW_TO_GET_FILES } from "../spec/support/real-files/folder.js";
import { corpusPaths } from "./corpus.js";
import { race } from "./race.js";
import { buildRelease } from "./release.js";
import { rows } from "./rows/index.js";
import { raceStartUp } from "./start-up/race.js";
import { markdownOf, missesOf } from "./table.js";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const DOCS = pathOf("../docs/performance.md");

const flag = { type: "boolean" };
const { values, positionals } = parseArgs({ options: { cpu: flag, "update-docs": flag }, allowPositionals: true });
const names = rows.map(({ name }) => name);
const unknown = positionals.find((name) => !names.includes(name));
if (unknown) {
  console.error(`There is no row "${unknown}". The rows are: ${names.join(", ")}.`);
  process.exit(2);
}
const clock = values.cpu ? "cpu" : "wall";
const corpus = corpusPaths();

function inputsOf({ input }, folder) {
  if (input === "corpus") return corpus;
  return [input ?? []].flat().map((name) => {
    execFileSync(process.execPath, [pathOf("workloads.js"), name, folder], { stdio: "inherit" });
    return join(folder, name);
  });
}

async function measure(row) {
  if (row.name === "start-up") return raceStartUp(clock);
  const folder = mkdtempSync(join(tmpdir(), "opennurbs-bench-"));
  try {
    const paths = inputsOf(row, folder);
    return await (row.race ? row.race(paths, clock) : race(row, paths, clock));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function setting() {
  const versionOf = (name) => JSON.parse(readFileSync(pathOf(`../node_modules/${name}/package.json`))).version;
  const megabytes = corpus.reduce((sum, path) => sum + statSync(path).size, 0) / 1e6;
  return (
    `${values.cpu ? "CPU" : "Elapsed"} time on ${cpus()[0].model.trim()}, ${cpus().length} cores, ` +
    `${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}, Node ${process.versions.node}; ` +
    `rhino3dm ${versionOf("rhino3dm")}, three ${versionOf("three")}.` +
    (corpus.length > 0 ? `\nThe corpus is ${corpus.length} files, ${megabytes.toFixed(1)} MB.` : "")
  );
}

const results = [];
for (const row of rows.filter(({ name }) => positionals.length === 0 || positionals.includes(name))) {
  try {
    const lacksCorpus = row.input === "corpus" && corpus.length === 0;
    const lacksChromium = row.needsChromium && !chromiumPath && "Chromium was not found";
    const skipped = lacksCorpus
      ? `it needs real files. ${HOW_TO_GET_FILES}`
      : lacksChromium || (row.needsRelease && buildRelease());
    console.error(skipped ? `${row.name}: skipped, as ${skipped}` : `${row.name}...`);
    if (!skipped) results.push({ row, ...(await measure(row)) });
  } catch (error) {
    console.error(`${row.name} failed: ${error.message}`);
    process.exitCode = 1;
  }
}
const report = `${setting()}\n\n${markdownOf(results)}`.trimEnd();
console.log(report);
for (const miss of missesOf(results)) console.error(miss);
if (values["update-docs"] && results.length < rows.length) {
  console.error("The docs were left as they are, because they need every row.");
} else if (values["update-docs"]) {
  const between = /(?<=<!-- bench -->\n)[\s\S]*(?=<!-- \/bench -->)/;
  writeFileSync(
    DOCS,
    readFileSync(DOCS, "utf8").replace(between, () => `\n${report}\n\n`),
  );
}
