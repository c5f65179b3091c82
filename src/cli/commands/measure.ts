import { quantityTakeOff, type TakeOff, type TakeOffOptions } from "../../measure/take-off";
import { counted } from "../../point-clouds/result";
import { spaceOf } from "../../transforms/object-space";
import type { Arguments } from "../arguments";
import { isBatch, listInputs } from "../batch/inputs";
import type { BatchCommand } from "../batch/outcome";
import { jsonReport, textReport } from "../batch/reports";
import { BATCH_FLAGS, type BatchReport, jobsFlag, runBatch } from "../batch/run-batch";
import { csvLine } from "../csv";
import { takeOffRows } from "../measure/take-off-rows";
import { grandTotalText, takeOffLines } from "../measure/take-off-text";
import { openModel } from "../model-files";
import { SELECTION_FLAGS, selectedObjects } from "../selection";
import { UsageError } from "../syntax";
import type { Terminal } from "../terminal";
import { unitFlag } from "../units";

type Settings = Pick<TakeOffOptions, "by" | "unit">;

function settingsOf(args: Arguments): Settings {
  return { by: args.choice("by", ["layer", "block", "material"] as const), unit: unitFlag(args, "units") };
}

/** The take-off of one file, as the flags ask for it. It prints warnings, but no data. */
async function measureFile(path: string, settings: Settings, args: Arguments, terminal: Terminal): Promise<TakeOff> {
  const model = await openModel(path, terminal);
  for (const warning of model.warnings) terminal.warn(warning);
  const selected = selectedObjects(model, args);
  const wanted = selected ?? [...model.objects].filter((object) => spaceOf(object) !== "block");
  // Sizes on paper do not add up with those of the model, so layouts count only if nothing else is chosen.
  const inModel = wanted.filter((object) => spaceOf(object) === "model");
  const objects = selected && inModel.length === 0 ? selected : inModel;
  if (objects.length < wanted.length) {
    terminal.say(`Left out ${counted(wanted.length - objects.length, "object")} on layouts.`);
  }
  const onWarning = terminal.warn.bind(terminal);
  return quantityTakeOff(model, { ...settings, objects, onWarning, ...terminal.progress("Measuring") });
}

export const measure: BatchCommand<TakeOff> = {
  name: "measure",
  summary: "List the length, area, volume and centroid of each object, with totals.",
  operands: ["FILE..."],
  flags: {
    json: { help: "print JSON" },
    csv: { help: "print CSV, with the totals in the last row" },
    by: { value: "layer|block|material", help: "add up by one of these" },
    units: { value: "UNIT", help: "give the results in this unit, such as mm, m or ft (default: the model's)" },
    ...SELECTION_FLAGS,
    ...BATCH_FLAGS,
  },
  notes: [
    "An instance counts with all that it places. Hidden objects count too, but not those on layouts.",
    "An open shape has no volume. An object that cannot be measured gives a warning, and is counted as unmeasured.",
  ].join("\n"),
  examples: ["3dm measure house.3dm --by layer --units m", "3dm measure models --layer Walls --csv"],
  runFile: ({ path }, args, terminal) => measureFile(path, settingsOf(args), args, terminal),
  async run(args, terminal) {
    if (args.has("json") && args.has("csv")) throw new UsageError("Give --json or --csv, not both.");
    jobsFlag(args);
    const [{ by }, jobs] = [settingsOf(args), listInputs(args.operands)];
    if (isBatch(args.operands)) return runBatch(measure, jobs, args, terminal, withTotals(batchReport(args, terminal)));
    const takeOff = await measure.runFile(jobs[0], args, terminal);
    if (args.has("json")) terminal.printJson(takeOff);
    else if (args.has("csv")) await terminal.printLines(takeOffRows(takeOff, by).map(csvLine));
    else await terminal.printLines(takeOffLines(takeOff, by));
    return undefined;
  },
};

function batchReport(args: Arguments, terminal: Terminal): BatchReport<TakeOff> {
  const { by } = settingsOf(args);
  if (args.has("json")) return jsonReport(terminal);
  if (!args.has("csv")) return textReport(terminal, (takeOff) => takeOffLines(takeOff, by));
  let count = 0;
  return {
    onResult({ path }, takeOff) {
      const rows = takeOffRows(takeOff, by).map((row, i) => [i === 0 ? "file" : path, ...row]);
      return terminal.printLines(rows.slice(count++ > 0 ? 1 : 0).map(csvLine));
    },
  };
}

/** Adds the totals of all the files to the summary. */
function withTotals(report: BatchReport<TakeOff>): BatchReport<TakeOff> {
  const files: Pick<TakeOff, "unit" | "totals">[] = [];
  return {
    ...report,
    onResult(job, takeOff) {
      files.push({ unit: takeOff.unit, totals: takeOff.totals });
      return report.onResult(job, takeOff);
    },
    onEnd() {
      report.onEnd?.();
      return grandTotalText(files);
    },
  };
}
