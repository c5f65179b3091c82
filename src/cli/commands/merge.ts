import { CONFLICT_CHOICES } from "../../blocks/import/blocks";
import type { ImportResult } from "../../blocks/import/options";
import { isOpenNurbsError, OpenNurbsError } from "../../errors";
import { TABLE_KINDS } from "../../model/file/table-kinds";
import { WRITABLE_VERSIONS } from "../../model/file/target";
import { counted } from "../../point-clouds/result";
import { changeUnits } from "../../transforms/units/change-units";
import { mergeModel } from "../../upkeep/merge-model";
import { isFolder, listInputs } from "../batch/inputs";
import { placeOf } from "../batch/outputs";
import type { Command } from "../command";
import { openModel, SAVE_FLAGS, saveModel, saveOptions } from "../model-files";
import { inFile, inputName, outputName } from "../streams";
import { UsageError } from "../syntax";
import { unitFlag } from "../units";

/** The files to merge. A folder does not give the output of an earlier run. */
function filesOf(inputs: readonly string[], output: string): string[] {
  const jobs = inputs.flatMap((input) =>
    listInputs([input]).filter(({ path }) => !isFolder(input) || placeOf(path) !== placeOf(output)),
  );
  const failed = jobs.find(({ failure }) => failure);
  if (failed) throw new OpenNurbsError("not-found", `${failed.path}: ${failed.failure?.message}`);
  // Otherwise "3dm merge a.3dm b.3dm" would replace b with a.
  if (jobs.length < 2) throw new UsageError("Give two files or more to merge, and then OUT.");
  return jobs.map(({ path }) => path);
}

function* describe(path: string, { objects, entries }: ImportResult): Iterable<string> {
  yield `${inputName(path)}: ${counted(objects.length, "object")}`;
  for (const { table, action, source, target } of entries) {
    if (action === "added" || action === "reused" || table === "groups") continue;
    yield `  ${action} ${TABLE_KINDS[table].noun} "${source?.name}"${action === "renamed" ? ` to "${target.name}"` : ""}`;
  }
}

export const merge: Command = {
  name: "merge",
  summary: "Join models into one, in the units and with the settings of the first.",
  operands: ["IN...", "OUT"],
  flags: {
    units: { value: "UNIT", help: "give the result this unit, such as mm, m or in (default: that of the first)" },
    "on-conflict": {
      value: "CHOICE",
      help: "for a block whose name is taken: rename (the default), keep, replace or fail",
    },
    ...SAVE_FLAGS,
    rhino: { value: "N", help: "write for Rhino 4, 5, 6, 7 or 8 (default: the newest version among the inputs)" },
  },
  notes: [
    "Layers are joined by their full path. Blocks, materials and styles are shared if they are equal, and renamed if not.",
    "An object keeps its id unless that is taken. IN may be a folder. If any input is bad, nothing is written.",
  ].join("\n"),
  examples: ["3dm merge site.3dm house.3dm garden.3dm all.3dm", "3dm merge parts all.3dm --units m"],
  async run(args, terminal) {
    const output = args.operands.at(-1) as string;
    const [options, units] = [saveOptions(args, terminal), unitFlag(args, "units")];
    const onConflict = args.choice("on-conflict", CONFLICT_CHOICES);
    const [first, ...others] = filesOf(args.operands.slice(0, -1), output);
    const model = await openModel(first, terminal);
    if (units) changeUnits(model, units, terminal.progress("Changing units"));
    const lines: string[] = [];
    let version = model.archiveVersion;
    for (const path of others) {
      const source = await openModel(path, terminal);
      const writable =
        WRITABLE_VERSIONS.find((known) => known >= source.archiveVersion) ?? Math.max(...WRITABLE_VERSIONS);
      if (source.archiveVersion > version) version = Math.max(version, writable);
      try {
        const result = mergeModel(model, source, { onConflict, ...terminal.progress(`Merging ${inputName(path)}`) });
        for (const warning of result.warnings)
          terminal.warn({ ...warning, message: `${inputName(path)}: ${warning.message}` });
        lines.push(...describe(path, result));
      } catch (error) {
        throw isOpenNurbsError(error) ? inFile(path, error) : error;
      }
    }
    const newest = version === model.archiveVersion ? undefined : version;
    await saveModel(output, model, { ...options, version: options.version ?? newest }, terminal);
    await terminal.printLines([...lines, `Merged ${counted(others.length + 1, "file")} into ${outputName(output)}.`]);
  },
};
