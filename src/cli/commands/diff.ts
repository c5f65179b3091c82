import { diffModels } from "../../compare/diff-models";
import type { ModelDifference } from "../../compare/differences";
import { isOpenNurbsError } from "../../errors";
import { ONX_Model } from "../../model/model";
import { verify3dm } from "../../model/verify/verify";
import type { Command } from "../command";
import { diffLines } from "../diff/diff-text";
import { failureOf } from "../failure";
import { openModel } from "../model-files";
import { inFile } from "../streams";
import { UsageError } from "../syntax";
import type { Terminal } from "../terminal";

/** What git gives for the missing side of a file that was added or deleted. */
const NO_FILE = /^(\/dev\/null|nul)$/;

/** A fault in a record does not say which file has it. */
function isDamaged({ file }: ONX_Model): boolean {
  if (!file) return false;
  const { source } = file;
  return (
    verify3dm({
      length: source.length,
      slice: (start: number, end: number) => source.block(start, end).range(start, end),
    }).errors.length > 0
  );
}

async function compareFiles(paths: readonly string[], terminal: Terminal): Promise<ModelDifference[]> {
  const models: ONX_Model[] = [];
  for (const path of paths) models.push(NO_FILE.test(path) ? new ONX_Model() : await openModel(path, terminal));
  let differences: ModelDifference[];
  try {
    differences = diffModels(models[0], models[1], terminal.progress("Comparing"));
  } catch (error) {
    if (!isOpenNurbsError(error) || error.offset === undefined) throw error;
    throw inFile(paths[isDamaged(models[0]) ? 0 : 1], error);
  }
  const [isAdded, isDeleted] = paths.map((path) => NO_FILE.test(path));
  if (isAdded === isDeleted) return differences;
  const model: ModelDifference = {
    kind: isAdded ? "added" : "removed",
    table: "other",
    name: "the model",
    changes: [],
  };
  return [model, ...differences.filter(({ kind }) => kind === model.kind)];
}

/** Git gives a path, then a file, hash and mode for each side, then for a rename the new path and a message. */
async function diffForGit(operands: readonly string[], terminal: Terminal): Promise<undefined> {
  const [path, before, , , after, , , newPath = path] = operands;
  if (operands.length === 1) return void terminal.print(`* Unmerged path ${path}`);
  if (operands.length < 7 || operands.length > 9)
    throw new UsageError("--git takes the 7 or 9 arguments that git gives.");
  terminal.print(`3dm diff a/${path} b/${newPath}`);
  try {
    const differences = await compareFiles([before, after], terminal);
    await terminal.printLines(differences.length > 0 ? diffLines(differences) : ["The models are equal."]);
  } catch (error) {
    // Git would show none of the other files after a failure.
    if (!isOpenNurbsError(error)) throw error;
    terminal.print(`Cannot be compared: ${failureOf(error).lines[0]}`);
  }
  return undefined;
}

export const diff: Command = {
  name: "diff",
  summary: "List what was added, removed and changed from model A to model B.",
  operands: ["A", "B"],
  flags: {
    json: { help: "print JSON, with every change in full" },
    git: { help: "take the arguments that git gives a diff driver, and exit with 0", operands: ["ARGUMENT..."] },
  },
  notes: [
    "What a mere save or a change of version alters is not a difference.",
    "Exits with 0 if the models are equal, 1 if they differ, and 2 for trouble.",
    "",
    "To make git use it:",
    '  echo "*.3dm diff=3dm" >> .gitattributes',
    '  git config diff.3dm.command "3dm diff --git --"',
  ].join("\n"),
  examples: ["3dm diff house.3dmbak house.3dm"],
  failureCode: 2,
  async run(args, terminal) {
    if (args.has("git") && args.has("json")) throw new UsageError("Give --git or --json, not both.");
    if (args.has("git")) return diffForGit(args.operands, terminal);
    const differences = await compareFiles(args.operands, terminal);
    const equal = differences.length === 0;
    terminal.exitCodes.cutShort = equal ? 0 : 1;
    if (args.has("json")) terminal.printJson({ equal, differences });
    else await terminal.printLines(diffLines(differences));
    return equal ? undefined : 1;
  },
};
