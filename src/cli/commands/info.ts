import { modelInfo } from "../../model/info/info";
import type { BlockInfo, LayerInfo, ModelInfo, PluginInfo } from "../../model/info/info-types";
import { counted } from "../../point-clouds/result";
import { isBatch, listInputs } from "../batch/inputs";
import type { BatchCommand } from "../batch/outcome";
import { jsonReport, textReport } from "../batch/reports";
import { BATCH_FLAGS, jobsFlag, runBatch } from "../batch/run-batch";
import { formatSize } from "../format-size";
import { openModel } from "../model-files";
import { indent } from "../terminal";

export const info: BatchCommand<ModelInfo> = {
  name: "info",
  summary: "Show a model's version, units, layers, objects, blocks and plug-in data, and what takes the space.",
  operands: ["FILE..."],
  flags: { json: { help: "print JSON, with sizes in bytes" }, ...BATCH_FLAGS },
  examples: ["3dm info house.3dm", "3dm info models --json"],
  async runFile({ path }, _args, terminal) {
    const model = await openModel(path, terminal);
    for (const warning of model.warnings) terminal.warn(warning);
    return modelInfo(model, terminal.progress("Counting"));
  },
  async run(args, terminal) {
    jobsFlag(args);
    const jobs = listInputs(args.operands);
    if (isBatch(args.operands))
      return runBatch(
        info,
        jobs,
        args,
        terminal,
        args.has("json") ? jsonReport(terminal) : textReport(terminal, describe),
      );
    const facts = await info.runFile(jobs[0], args, terminal);
    if (args.has("json")) terminal.printJson(facts);
    else for (const line of describe(facts)) terminal.print(line);
    return undefined;
  },
};

function describeLayer({ name, depth, objectCount, visible, locked }: LayerInfo): string {
  const notes = [counted(objectCount, "object"), ...(visible ? [] : ["hidden"]), ...(locked ? ["locked"] : [])];
  return `${indent(depth)}${name} (${notes.join(", ")})`;
}

function describeBlock({ name, memberCount, instanceCount, linkedPath }: BlockInfo): string {
  const link = linkedPath ? `, linked to ${linkedPath}` : "";
  return `${name} (${counted(memberCount, "member")}, ${counted(instanceCount, "instance")}${link})`;
}

function describePlugin({ id, name, tableBytes, userDataCount, userDataBytes }: PluginInfo): string {
  const parts = tableBytes > 0 ? [`a table of ${formatSize(tableBytes)}`] : [];
  if (userDataCount > 0) parts.push(`${counted(userDataCount, "piece")} of user data, ${formatSize(userDataBytes)}`);
  return `${name ? `${name} (${id})` : id}: ${parts.join("; ")}`;
}

function* section(title: string, lines: readonly string[]): Iterable<string> {
  yield "";
  yield lines.length > 0 ? title : `${title.split(":")[0]}: none`;
  for (const line of lines) yield `  ${line}`;
}

function* describe(facts: ModelInfo): Iterable<string> {
  const size = (bytes: number): string =>
    `${formatSize(bytes).padStart(9)} ${String(Math.round((100 * bytes) / facts.byteLength)).padStart(3)}%`;
  const row = (label: string, count: number, bytes: number): string =>
    `${label.padEnd(24)}${String(count).padStart(9)} ${size(bytes)}`;
  yield `Version:     Rhino ${facts.rhinoVersion} (archive version ${facts.archiveVersion})`;
  if (facts.application) yield `Written by:  ${facts.application}`;
  yield `Units:       ${facts.customUnitName || facts.unit}, tolerance ${facts.absoluteTolerance}`;
  yield `Size:        ${formatSize(facts.byteLength)}`;
  yield* section(`Layers: ${facts.layers.length}`, facts.layers.map(describeLayer));
  const types = facts.objectTypes.map(({ type, count, byteLength }) => row(type, count, byteLength));
  yield* section(`Objects: ${facts.objectCount}`, types);
  yield* section(`Blocks: ${facts.blocks.length}`, facts.blocks.map(describeBlock));
  yield* section("Plug-in data:", facts.plugins.map(describePlugin));
  const tables = facts.tables.filter(({ recordCount }) => recordCount > 0);
  yield* section(
    "Space:",
    tables.map(({ name, recordCount, byteLength }) => row(name, recordCount, byteLength)),
  );
  yield* section(
    "Largest objects:",
    facts.largestObjects.map(
      ({ id, name, type, byteLength }) => `${size(byteLength)}  ${id}  ${type}${name && `  ${name}`}`,
    ),
  );
}
