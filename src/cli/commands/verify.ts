import type { Warning, WarningCode } from "../../errors";
import type { VerifyReport } from "../../model/verify/report";
import { verify3dm } from "../../model/verify/verify";
import { counted } from "../../point-clouds/result";
import { isBatch, listInputs } from "../batch/inputs";
import type { BatchCommand } from "../batch/outcome";
import { jsonReport } from "../batch/reports";
import { BATCH_FLAGS, jobsFlag, runBatch } from "../batch/run-batch";
import { inputName, openInput } from "../streams";
import { describeLocation, type Terminal } from "../terminal";

type Verdict = { ok: boolean } & VerifyReport;

/** What was not checked, for a count of findings with one code. */
const UNCHECKED: Partial<Record<WarningCode, (count: number) => string>> = {
  "plug-in-table": (count) => counted(count, "plug-in table"),
  "crc-not-checked": (count) => `the CRC of ${counted(count, "chunk")} of unknown layout`,
  "newer-fields": (count) => `newer fields in ${counted(count, "place")}`,
  "opaque-object": (count) => `${counted(count, "object")} of an unknown class`,
  "unknown-table": (count) => counted(count, "unknown table"),
  "unknown-record": (count) => counted(count, "unknown record"),
  history: () => "construction history",
  "not-opened": () => "every record, as the file could not be opened",
};

export const verify: BatchCommand<Verdict> = {
  name: "verify",
  summary: "Decode everything, and check structure, CRCs, compressed data and references.",
  operands: ["FILE..."],
  flags: { json: { help: "print JSON, which also lists each part that was not checked" }, ...BATCH_FLAGS },
  notes: "Exits with 1 if any file has an error. Warnings, and parts that could not be checked, do not count.",
  examples: ["3dm verify house.3dm garden.3dm", "3dm verify models --json"],
  async runFile({ path }, _args, terminal) {
    const report = verify3dm(await openInput(path, terminal), terminal.progress(`Checking ${inputName(path)}`));
    return { ok: report.errors.length === 0, ...report };
  },
  async run(args, terminal) {
    jobsFlag(args);
    const jobs = listInputs(args.operands);
    const json = args.has("json") ? jsonReport<Verdict>(terminal) : undefined;
    const settle = (path: string, { ok, errors: [first] }: Verdict): boolean => {
      if (!ok) terminal.say(`3dm verify: ${inputName(path)}: ${first.message} [${first.code}]`);
      return ok;
    };
    if (isBatch(args.operands)) {
      return runBatch(verify, jobs, args, terminal, {
        ...json,
        async onResult(job, verdict) {
          await (json ? json.onResult(job, verdict) : printReport(job.path, verdict, terminal));
          return settle(job.path, verdict);
        },
      });
    }
    const [{ path }] = jobs;
    const verdict = await verify.runFile(jobs[0], args, terminal);
    if (json) terminal.printJson({ file: path, ...verdict });
    else printReport(path, verdict, terminal);
    return settle(path, verdict) ? undefined : 1;
  },
};

function describeUnchecked(findings: readonly Warning[], omitted: number): string {
  const counts = new Map<WarningCode | "other", number>();
  for (const { code } of findings) {
    const key = code in UNCHECKED ? code : "other";
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const parts = Array.from(
    counts,
    ([code, count]) => UNCHECKED[code as WarningCode]?.(count) ?? `${counted(count, "odd chunk")} in plug-in tables`,
  );
  return [...parts, ...(omitted > 0 ? [`${omitted} more like these`] : [])].join(", ");
}

function printReport(path: string, report: VerifyReport, terminal: Terminal): void {
  const [errors, warnings, unchecked] = (["errors", "warnings", "unchecked"] as const).map(
    (list) => report[list].length + report.omitted[list],
  );
  const verdict = [errors > 0 ? counted(errors, "error") : "ok"];
  if (warnings > 0) verdict.push(counted(warnings, "warning"));
  if (unchecked > 0) verdict.push(`${counted(unchecked, "part")} not checked`);
  terminal.print(`${inputName(path)}: ${verdict.join(", ")}`);
  for (const list of ["errors", "warnings"] as const) {
    const label = list.slice(0, -1);
    for (const found of report[list])
      terminal.print(`  ${label}: ${found.message}${describeLocation(found)} [${found.code}]`);
    if (report.omitted[list] > 0) terminal.print(`  ${label}: ${report.omitted[list]} more like these`);
  }
  if (unchecked > 0) terminal.print(`  not checked: ${describeUnchecked(report.unchecked, report.omitted.unchecked)}`);
}
