// Sorts the files of a folder by what rhino3dm makes of them. Its reports are kept, so each file is read once.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, readSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { modelsUnder } from "./folder.js";

const here = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const CACHE = here("../../../node_modules/.cache/rhino3dm-reports");
const REPORTER = ["rhino3dm-report.js", "rhino3dm-geometry.js", "../../../node_modules/rhino3dm/package.json"];
/** rhino3dm holds a file and two decoded models in 32-bit memory. */
const MAX_BYTES = 200e6;
const FILES_PER_PROCESS = 25;
const MAX_PROCESS_MS = 180_000;

function startOf(path) {
  const [descriptor, start] = [openSync(path), Buffer.alloc(32)];
  readSync(descriptor, start);
  closeSync(descriptor);
  return start.toString("latin1");
}

function saveReports(files) {
  const missing = () => files.filter(({ reportPath }) => !existsSync(reportPath)).slice(0, FILES_PER_PROCESS);
  for (let batch = missing(); batch.length > 0; batch = missing()) {
    const options = { input: JSON.stringify(batch), timeout: MAX_PROCESS_MS, stdio: ["pipe", "ignore", "pipe"] };
    const { stderr } = spawnSync(process.execPath, [here("report-files.js")], options);
    // A file is blamed only if it stops a fresh process. A later one gets its turn at the head of the next batch.
    if (existsSync(batch[0].reportPath)) continue;
    const [ownFault] = /^(Type|Reference|Syntax)Error.*|.*ERR_MODULE.*/m.exec(stderr) ?? [];
    if (ownFault) throw new Error(`The report on ${batch[0].path} failed. ${ownFault}`);
    writeFileSync(batch[0].reportPath, "");
  }
}

/** Each 3dm file under a folder, with its `kind`: "sound" (it has a `reportPath`), "Rhino 1", "huge" or "refused". */
export function survey(folder, isWanted = () => true) {
  mkdirSync(CACHE, { recursive: true });
  const reporter = createHash("sha1");
  for (const name of REPORTER) reporter.update(readFileSync(here(name)));
  const files = modelsUnder(folder)
    .filter(isWanted)
    .map((file) => {
      const { size, mtimeMs } = statSync(file.path);
      if (/^3D Geometry File Format +1$/.test(startOf(file.path))) return { ...file, size, kind: "Rhino 1" };
      if (size > MAX_BYTES) return { ...file, size, kind: "huge" };
      const key = reporter.copy().update(`${file.path} ${size} ${mtimeMs}`).digest("hex");
      return { ...file, size, reportPath: join(CACHE, `${key}.json`) };
    });
  saveReports(files.filter(({ kind }) => !kind));
  return files.map((file) => ({ ...file, kind: file.kind ?? (statSync(file.reportPath).size ? "sound" : "refused") }));
}
