// Compares the build with the reports in api/, or rewrites those with --update. Either way it fails on a public name
// without a doc comment, on a type that is used but not exported, and on anything that a release had and the build lacks.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { COMMAND_REPORT, reportsOf } from "./api/build-reports.js";
import { commandBreaks } from "./api/commands.js";
import { parseReport } from "./api/frozen.js";
import { typeBreaks } from "./api/type-breaks.js";
import { valueBreaks } from "./api/value-breaks.js";

const read = (path) => readFileSync(path, "utf8");
const { reports, faults } = await reportsOf(".");

for (const [name, report] of reports) {
  const path = `api/${name}.txt`;
  if (process.argv.includes("--update")) writeFileSync(path, report);
  else if (!existsSync(path) || read(path) !== report) {
    spawnSync("diff", ["-u", path, "-"], { input: report, stdio: ["pipe", "inherit", "inherit"] });
    faults.push(`The build differs from ${path}. If that is meant, run "npm run api:update".`);
  }
}

const grown = JSON.parse(read("api/grown-types.json"));
const releases = readdirSync("api/releases");
for (const release of releases) {
  const [folder, command] = [`api/releases/${release}`, `${COMMAND_REPORT}.txt`];
  const names = readdirSync(folder).filter((name) => name.endsWith(".txt") && name !== command);
  const frozen = names.map((name) => parseReport(read(`${folder}/${name}`)));
  const breaks = [
    ...typeBreaks(".", frozen, Object.keys(grown[release] ?? {})),
    ...(await valueBreaks(".", frozen)),
    ...commandBreaks(read(`${folder}/${command}`), reports.get(COMMAND_REPORT)),
  ];
  faults.push(...breaks.map((text) => `Since ${release}: ${text}`));
}

for (const fault of faults) console.error(fault);
console.log(`${reports.size} reports, checked against ${releases.join(", ")}: ${faults.length} faults.`);
process.exitCode = faults.length > 0 ? 1 : 0;
