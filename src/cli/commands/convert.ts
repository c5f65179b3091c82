import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { ioError } from "../../node/io-error";
import type { Arguments } from "../arguments";
import { isBatch, isFolder, type Job, listInputs } from "../batch/inputs";
import type { BatchCommand } from "../batch/outcome";
import { placeOf, planOutputs } from "../batch/outputs";
import { jobsFlag, runBatch } from "../batch/run-batch";
import {
  CONVERSION_FLAGS,
  CONVERSIONS,
  chooseConversion,
  extensionOf,
  formatFlag,
  isFormat,
  listed,
  namedFile,
} from "../convert/choose-conversion";
import { CONVERT_FLAGS } from "../convert/conversion";
import { TEXT_FORMATS } from "../convert/point-flags";
import { meshingOptions } from "../meshing-flags";
import { saveOptions } from "../model-files";
import { STANDARD } from "../streams";
import { UsageError } from "../syntax";
import type { Terminal } from "../terminal";

async function convertFile(from: string, to: string, args: Arguments, terminal: Terminal): Promise<void> {
  const [input, output] = [namedFile(from, args, "from"), namedFile(to, args, "to")];
  await chooseConversion(input, output, args).run(input, output, args, terminal);
}

async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((error) => Promise.reject(ioError(error, "make the folder", path)));
}

/** Refuses the mistakes that would otherwise be told once for every file. */
function checkSharedFlags(jobs: readonly Job[], args: Arguments, terminal: Terminal): void {
  saveOptions(args, terminal);
  meshingOptions(args);
  const planned = jobs.filter(({ output }) => output);
  const inputs = planned.map(({ path }) => namedFile(path, args, "from"));
  if (new Set(inputs.map(({ format }) => format)).size === 1)
    chooseConversion(inputs[0], namedFile(planned[0].output as string, args, "to"), args);
}

async function convertMany(
  inputs: readonly string[],
  folder: string,
  args: Arguments,
  terminal: Terminal,
): Promise<1 | 2 | undefined> {
  if (inputs.includes(STANDARD)) throw new UsageError('"-" has no name to give a file in a folder: name the file OUT.');
  const found = listInputs(inputs, formatFlag(args, "from"), placeOf(folder));
  const jobs = planOutputs(found, folder, formatFlag(args, "to") ?? "3dm");
  checkSharedFlags(jobs, args, terminal);
  await makeFolder(folder);
  return runBatch(convert, jobs, args, terminal, {
    onResult: ({ path, output }) => terminal.print(`${path} -> ${output}`),
  });
}

export const convert: BatchCommand<void> = {
  name: "convert",
  summary: "Convert files to another format or Rhino version, chosen by extension.",
  operands: ["IN...", "OUT"],
  flags: { ...CONVERT_FLAGS, ...CONVERSION_FLAGS },
  notes: [
    "With several files or a folder, OUT is a folder. A file whose output would replace another's is not converted.",
    "",
    "Formats:",
    ...CONVERSIONS.map(
      ({ from, to, chosenBy }) => `  ${listed(from)} to ${listed(to)}${chosenBy ? `, with --${chosenBy}` : ""}`,
    ),
  ].join("\n"),
  examples: [
    ...CONVERSIONS.flatMap(({ examples }) => examples),
    "3dm convert models previews --to png",
    "3dm convert - - --from obj --to 3dm",
  ],
  writesText(args) {
    const format = formatFlag(args, "to") ?? "3dm";
    return [...TEXT_FORMATS, "obj", "svg"].includes(format) || (format === "ply" && args.has("ascii"));
  },
  async runFile({ path, output = "" }, args, terminal) {
    await makeFolder(dirname(output));
    await convertFile(path, output, args, terminal);
  },
  async run(args, terminal) {
    jobsFlag(args);
    const [inputs, output] = [args.operands.slice(0, -1), args.operands.at(-1) as string];
    const namesFile = output === STANDARD || isFormat(extensionOf(output), "to");
    const namesFolder = isFolder(output) || /[\\/]$/.test(output);
    if (!isBatch(inputs) && (namesFile || !namesFolder))
      return void (await convertFile(inputs[0], output, args, terminal));
    if (namesFile && !namesFolder)
      throw new UsageError(`Unexpected argument "${output}": with several files or a folder, OUT is a folder.`);
    return convertMany(inputs, output, args, terminal);
  },
};
