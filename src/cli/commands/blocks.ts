import { resolve } from "node:path";
import { blocksOf } from "../../blocks/arguments";
import { defineBlock } from "../../blocks/define";
import { explodableMembers, explodeInstances } from "../../blocks/explode";
import { CONFLICT_CHOICES } from "../../blocks/import/blocks";
import { importBlocks } from "../../blocks/import/import";
import { embedLinkedBlocks } from "../../blocks/links/embed";
import { OpenNurbsError } from "../../errors";
import type { ONX_Model } from "../../model/model";
import { BlockGraph, instanceOf, topLevelObjects } from "../../model/nesting/block-graph";
import { nodeFileSystem } from "../../node/file-system";
import { modelSpaceObjects } from "../../transforms/object-space";
import type { Command } from "../command";
import { editModel, openModel, SAVE_FLAGS } from "../model-files";
import { PLANE_FLAG, planeFromFlag } from "../plane-flag";
import { SELECTION_FLAGS, selectedObjects } from "../selection";
import { UsageError } from "../syntax";
import { blocksList } from "./blocks-list";
import { blocksInsert, blocksRedefine } from "./blocks-place";

const define: Command = {
  name: "blocks define",
  summary: "Make a block of objects, and put an instance where they were.",
  operands: ["IN", "OUT"],
  flags: {
    block: { value: "NAME", help: "the name of the new block (required)" },
    plane: PLANE_FLAG,
    "no-instance": { help: "put no instance where the objects were" },
    ...SELECTION_FLAGS,
    ...SAVE_FLAGS,
  },
  notes:
    "The plane becomes the block's world XY. Without --name, --layer or --id, it takes every object in model space.",
  examples: ["3dm blocks define in.3dm out.3dm --block Door --layer Doors --plane 0,0,0:0,-1,0"],
  run(args, terminal) {
    const name = args.text("block");
    if (!name?.trim()) throw new UsageError("--block must give the name of the new block.");
    return editModel(args, terminal, (model) => {
      const objects = selectedObjects(model, args) ?? modelSpaceObjects(model);
      const [plane, instance] = [planeFromFlag(model, args), !args.has("no-instance")];
      defineBlock(model, objects, { name, plane, instance, ...terminal.progress("Defining") });
    });
  },
};

const explode: Command = {
  name: "blocks explode",
  summary: "Replace instances by the objects of their blocks.",
  operands: ["IN", "OUT"],
  flags: {
    block: { value: "NAME", repeats: true, help: "choose the instances of this block" },
    recursive: { help: "explode nested instances too (default: one level)" },
    "for-editing": { help: "keep the instances, and list the ids of pieces that are ready for blocks redefine" },
    ...SELECTION_FLAGS,
    ...SAVE_FLAGS,
  },
  notes: "Without a choice, it takes every top-level instance. The blocks stay in the file.",
  examples: ["3dm blocks explode in.3dm out.3dm --block Table --recursive"],
  async run(args, terminal) {
    const [recursive, forEditing] = [args.has("recursive"), args.has("for-editing")];
    if (recursive && forEditing) throw new UsageError("--for-editing takes one level, so leave out --recursive.");
    let lines: string[] = [];
    await editModel(args, terminal, (model) => {
      const ids = new Set(blocksOf(model, args.all("block")).map(({ id }) => id));
      const graph = new BlockGraph(model, (warning) => terminal.warn(warning));
      const instances = [...(selectedObjects(model, args) ?? topLevelObjects(model))].filter((object) => {
        const instance = instanceOf(object);
        return instance && (ids.size === 0 || ids.has(instance.definitionId)) && explodableMembers(graph, instance);
      });
      if (instances.length === 0) throw new OpenNurbsError("not-found", "There is no instance to explode.");
      const pieces = explodeInstances(model, instances, { recursive, forEditing, ...terminal.progress("Exploding") });
      if (forEditing)
        lines = [...instances.map(({ id }) => `instance ${id}`), ...pieces.map(({ id }) => `piece ${id}`)];
    });
    for (const line of lines) terminal.print(line);
  },
};

const embed: Command = {
  name: "blocks embed",
  summary: "Bring the objects of linked blocks into the file.",
  operands: ["IN", "OUT"],
  flags: {
    block: { value: "NAME", repeats: true, help: "embed only this linked block" },
    "skip-broken": { help: "leave links that cannot be followed, instead of failing" },
    ...SAVE_FLAGS,
  },
  examples: ["3dm blocks embed site.3dm self-contained.3dm"],
  run: (args, terminal) =>
    editModel(args, terminal, (model) => {
      const { links, warnings } = embedLinkedBlocks(model, {
        fileSystem: nodeFileSystem,
        basePath: { file: resolve(args.operands[0]) },
        blocks: args.has("block") ? args.all("block") : undefined,
        skipBroken: args.has("skip-broken"),
        ...terminal.progress("Embedding"),
      });
      for (const warning of warnings) terminal.warn(warning);
      if (links.length === 0) terminal.say("There was no linked block to embed.");
    }),
};

const importCommand: Command = {
  name: "blocks import",
  summary: "Copy blocks from one file into another, with all that they need.",
  operands: ["SOURCE", "TARGET", "OUT"],
  flags: {
    block: { value: "NAME", repeats: true, help: "import this block and those inside it (default: every block)" },
    place: { help: "also bring the source's top-level instances of those blocks" },
    "on-conflict": { value: "CHOICE", help: "for a name that is taken: rename (the default), keep, replace or fail" },
    ...SAVE_FLAGS,
  },
  notes: "It lists what became of each block. A block with the same name and content is always reused.",
  examples: ["3dm blocks import library.3dm project.3dm out.3dm --block Table --place"],
  async run(args, terminal) {
    const [source, ...files] = args.operands;
    const onConflict = args.choice("on-conflict", CONFLICT_CHOICES);
    let lines: string[] = [];
    const edit = async (model: ONX_Model): Promise<void> => {
      const { entries, warnings } = importBlocks(model, await openModel(source, terminal), {
        blocks: args.has("block") ? args.all("block") : undefined,
        place: args.has("place"),
        onConflict,
        ...terminal.progress("Importing"),
      });
      for (const warning of warnings) terminal.warn(warning);
      lines = entries
        .filter(({ table }) => table === "instanceDefinitions")
        .map(
          ({ action, source: from, target: to }) =>
            `${action} ${from?.name}${from?.name === to.name ? "" : ` as ${to.name}`}`,
        );
    };
    await editModel(args, terminal, edit, files);
    for (const line of lines) terminal.print(line);
    if (lines.length === 0) terminal.say(`${source} has no blocks.`);
  },
};

export const blocksCommands: readonly Command[] = [
  blocksList,
  define,
  blocksInsert,
  blocksRedefine,
  explode,
  embed,
  importCommand,
];
