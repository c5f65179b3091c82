import { quantityTakeOff, type TakeOff, type TakeOffOptions } from "../../measure/take-off";
import { counted } from "../../point-clouds/result";
import { spaceOf } from "../../transforms/object-space";
import type { Arguments } from "../arguments";
import type { Command } from "../command";
import { csvLine } from "../csv";
import { takeOffRows } from "../measure/take-off-rows";
import { takeOffLines } from "../measure/take-off-text";
import { openModel } from "../model-files";
import { SELECTION_FLAGS, selectedObjects } from "../selection";
import { UsageError } from "../syntax";
import type { Terminal } from "../terminal";
import { unitFlag } from "../units";

type Settings = Pick<TakeOffOptions, "by" | "units">;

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

export const measure: Command = {
  name: "measure",
  summary: "List the length, area, volume and centroid of each object, with totals.",
  operands: ["FILE"],
  flags: {
    json: { help: "print JSON" },
    csv: { help: "print CSV, with the totals in the last row" },
    by: { value: "layer|block|material", help: "add up by one of these" },
    units: { value: "UNIT", help: "give the results in this unit, such as mm, m or ft (default: the model's)" },
    ...SELECTION_FLAGS,
  },
  notes: [
    "An instance counts with all that it places. Hidden objects count too, but not those on layouts.",
    "An open shape has no volume. An object that cannot be measured gives a warning, and is counted as unmeasured.",
  ].join("\n"),
  examples: ["3dm measure house.3dm --by layer --units m", "3dm measure house.3dm --layer Walls --csv"],
  async run(args, terminal) {
    if (args.has("json") && args.has("csv")) throw new UsageError("Give --json or --csv, not both.");
    const settings = { by: args.choice("by", ["layer", "block", "material"] as const), units: unitFlag(args, "units") };
    const takeOff = await measureFile(args.operands[0], settings, args, terminal);
    if (args.has("json")) terminal.printJson(takeOff);
    else if (args.has("csv")) await terminal.printLines(takeOffRows(takeOff, settings.by).map(csvLine));
    else await terminal.printLines(takeOffLines(takeOff, settings.by));
  },
};
