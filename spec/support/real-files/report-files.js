// Reads a JSON list of { path, reportPath } from its input, and saves what rhino3dm reports of each file.
// A process of its own, since a damaged file can crash or hang rhino3dm, which also keeps memory for each file.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import rhino3dm from "rhino3dm";
import { reportOf } from "./rhino3dm-report.js";

const rhino = await rhino3dm();
for (const { path, reportPath } of JSON.parse(readFileSync(0, "utf8"))) {
  const draft = `${reportPath}.${process.pid}`;
  writeFileSync(draft, reportOf(rhino, new Uint8Array(readFileSync(path))) ?? "");
  renameSync(draft, reportPath);
}
