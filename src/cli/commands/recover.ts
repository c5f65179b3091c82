import { counted } from "../../point-clouds/result";
import type { Command } from "../command";
import { openModel, SAVE_FLAGS, saveModel, saveOptions } from "../model-files";
import { outputName } from "../streams";
import { describeLocation } from "../terminal";

export const recover: Command = {
  name: "recover",
  summary: "Save every intact record of a cut-short or partly overwritten file, and list what was lost.",
  operands: ["IN", "OUT"],
  flags: { json: { help: "print the list as JSON" }, ...SAVE_FLAGS },
  notes: [
    "Lost layers, materials and the like get placeholders, so that the surviving objects keep the right ones.",
    "Exits with 0 once OUT is written, even if something was lost. An undamaged file is copied as it is.",
  ].join("\n"),
  examples: ["3dm recover broken.3dm saved.3dm"],
  async run(args, terminal) {
    const [input, output] = args.operands;
    const options = saveOptions(args, terminal);
    const model = await openModel(input, terminal, { recover: true, ...terminal.progress("Searching") });
    for (const warning of model.warnings) terminal.warn(warning);
    await saveModel(output, model, options, terminal);
    const { damage, objects, lights } = model;
    const objectCount = objects.size + lights.size;
    if (args.has("json")) return void terminal.printJson({ objectCount, damage });
    for (const item of damage) {
      const label = [item.name && `"${item.name}"`, item.id].filter(Boolean).join(" ");
      terminal.print(`${item.code}: ${label && `${label}: `}${item.message}${describeLocation(item)}`);
    }
    const verdict = damage.length > 0 ? `${counted(damage.length, "finding")} above` : "no damage was found";
    terminal.print(`Saved ${counted(objectCount, "object")} to ${outputName(output)}; ${verdict}.`);
  },
};
