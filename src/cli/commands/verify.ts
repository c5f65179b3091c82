import { isOpenNurbsError } from "../../errors";
import type { Severity, VerifyReport } from "../../model/verify/report";
import { verify3dm } from "../../model/verify/verify";
import { openFileSource } from "../../node/file-source";
import { counted } from "../../point-clouds/result";
import type { Command } from "../command";
import { describeLocation, type Terminal } from "../terminal";

const LABELS: readonly (readonly [Severity, string])[] = [
  ["errors", "error"],
  ["warnings", "warning"],
  ["unchecked", "not checked"],
];

export const verify: Command = {
  name: "verify",
  summary: "Decode everything, and check structure, CRCs, compressed data and references.",
  operands: ["FILE..."],
  notes: "Exits with 1 if any file has an error. Warnings, and parts that could not be checked, do not count.",
  examples: ["3dm verify house.3dm garden.3dm"],
  async run(args, terminal) {
    const results = args.operands.map((path) => verifyFile(path, terminal));
    return results.every(Boolean) ? undefined : 1;
  },
};

function verifyFile(path: string, terminal: Terminal): boolean {
  try {
    const report = verify3dm(openFileSource(path), terminal.progress(`Checking ${path}`));
    printReport(path, report, terminal);
    return report.errors.length === 0;
  } catch (error) {
    if (!isOpenNurbsError(error, "io", "not-found")) throw error;
    terminal.say(`3dm verify: ${error.message} [${error.code}]`);
    return false;
  }
}

function printReport(path: string, report: VerifyReport, terminal: Terminal): void {
  const [errors, warnings, unchecked] = LABELS.map(([list]) => report[list].length + report.omitted[list]);
  const verdict = [errors > 0 ? counted(errors, "error") : "ok"];
  if (warnings > 0) verdict.push(counted(warnings, "warning"));
  if (unchecked > 0) verdict.push(`${counted(unchecked, "part")} not checked`);
  terminal.print(`${path}: ${verdict.join(", ")}`);
  for (const [list, label] of LABELS) {
    for (const found of report[list])
      terminal.print(`  ${label}: ${found.message}${describeLocation(found)} [${found.code}]`);
    if (report.omitted[list] > 0) terminal.print(`  ${label}: ${report.omitted[list]} more like these`);
  }
  if (errors > 0) terminal.say(`3dm verify: ${path}: ${report.errors[0].message} [${report.errors[0].code}]`);
}
