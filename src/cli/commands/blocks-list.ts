import { resolve } from "node:path";
import { resolveLinkedBlocks } from "../../blocks/links/resolve";
import { type BlockSummary, listBlocks } from "../../blocks/list";
import { findBlockCycles } from "../../model/nesting/block-cycles";
import { cycleError } from "../../model/nesting/block-graph";
import type { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import { isLinked } from "../../model/tables/instance-definition-layout";
import { nodeFileSystem } from "../../node/file-system";
import { counted } from "../../point-clouds/result";
import type { Command } from "../command";
import { openModel } from "../model-files";
import { indent } from "../terminal";

function linkOf(definition: ON_InstanceDefinition): string | undefined {
  const { linkedFile } = definition;
  return isLinked(definition) ? linkedFile?.fullPath || linkedFile?.relativePath : undefined;
}

function describe({ definition, memberCount, topLevelCount, sceneCount, isInCycle }: BlockSummary): string {
  const link = linkOf(definition);
  return [
    counted(memberCount, "member"),
    sceneCount === 0 ? "not placed" : `${topLevelCount} at the top level, ${sceneCount} in all`,
    ...(link ? [`linked to ${link}`] : []),
    ...(isInCycle ? ["contains itself"] : []),
  ].join(", ");
}

/** Each block's contents are listed once, where it first appears. */
function* treeLines(summaries: readonly BlockSummary[]): Iterable<string> {
  const byBlock = new Map(summaries.map((summary) => [summary.definition, summary]));
  const nested = new Set(summaries.flatMap((summary) => [...summary.nested.keys()]));
  const shown = new Set<ON_InstanceDefinition>();
  // Blocks in a cycle are all inside another, so they come last.
  for (const { definition: root } of [...summaries.filter(({ definition }) => !nested.has(definition)), ...summaries]) {
    const stack = shown.has(root) ? [] : [{ definition: root, count: 0, depth: 0 }];
    for (let line = stack.pop(); line; line = stack.pop()) {
      const { definition, count, depth } = line;
      const summary = byBlock.get(definition) as BlockSummary;
      const label = `${indent(depth)}${count ? `${count} x ` : ""}${definition.name}`;
      yield `${label}  (${shown.has(definition) ? "see above" : describe(summary)})`;
      if (shown.has(definition)) continue;
      shown.add(definition);
      for (const [inner, times] of [...summary.nested].reverse())
        stack.push({ definition: inner, count: times, depth: depth + 1 });
    }
  }
}

export const blocksList: Command = {
  name: "blocks list",
  summary: "Show a file's blocks as a tree, with counts.",
  operands: ["FILE"],
  flags: {
    links: { help: "follow linked blocks, and say whether each file is current, changed or missing" },
    json: { help: "print JSON" },
  },
  notes: "It exits with 1 if a block contains itself, or if --links meets a link that cannot be followed.",
  examples: ["3dm blocks list model.3dm"],
  async run(args, terminal) {
    const [input] = args.operands;
    const model = await openModel(input, terminal);
    const summaries = listBlocks(model, {
      onWarning: (warning) => warning.code !== "linked-block" && terminal.warn(warning),
    });
    const links = args.has("links")
      ? resolveLinkedBlocks(model, { fileSystem: nodeFileSystem, basePath: { file: resolve(input) } })
      : [];
    if (args.has("json")) {
      terminal.printJson({
        blocks: summaries.map(({ definition, nested, ...counts }) => ({
          name: definition.name,
          id: definition.id,
          ...counts,
          linkedFile: linkOf(definition),
          nested: Array.from(nested, ([{ name }, count]) => ({ name, count })),
        })),
        links: args.has("links")
          ? links.map(({ definition: { name }, status, path }) => ({ name, status, path }))
          : undefined,
      });
    } else {
      for (const line of treeLines(summaries)) terminal.print(line);
      for (const { definition, status, path } of links)
        terminal.print(`link ${definition.name}: ${status}${path ? `, ${path}` : ""}`);
      if (summaries.length === 0) terminal.say(`${input} has no blocks.`);
    }
    const cycles = summaries.some(({ isInCycle }) => isInCycle) ? findBlockCycles(model).map(cycleError) : [];
    const faults = [...cycles, ...links.flatMap(({ error }) => error ?? [])];
    for (const { message, code } of faults) terminal.say(`3dm blocks list: ${message} [${code}]`);
    return faults.length > 0 ? 1 : undefined;
  },
};
