import { type ON_UUID, parseUuid } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import { countUserData } from "../../model/info/count-user-data";
import { listEmbeddedFiles } from "../../model/plug-in-data/embedded-files";
import { RENDERER_ID } from "../../model/plug-in-data/renderer-table";
import { extractEmbeddedFiles } from "../../node/extract-embedded-files";
import { nodeFileSystem } from "../../node/file-system";
import type { Command } from "../command";
import { editModel, openModel, SAVE_FLAGS } from "../model-files";
import { inputBytes, inputName, STANDARD, writeOutput } from "../streams";
import { UsageError } from "../syntax";

const EXAMPLE_ID = "5eed0000-0000-4000-8000-00000000abcd";
const PIECE_LENGTH = 1 << 22;

function pluginIdOf(text: string): ON_UUID {
  try {
    return parseUuid(text);
  } catch {
    throw new UsageError(`PLUGIN_ID must be an id such as ${EXAMPLE_ID}, not "${text}".`);
  }
}

const list: Command = {
  name: "data list",
  summary: "List a file's plug-in tables, user data and embedded files.",
  operands: ["FILE"],
  flags: { json: { help: "print JSON" } },
  examples: ["3dm data list model.3dm"],
  async run(args, terminal) {
    const model = await openModel(args.operands[0], terminal);
    const tables = Array.from(model.userTables, ({ pluginId, byteLength, archiveVersion }) => ({
      pluginId,
      byteLength,
      archiveVersion,
    }));
    const userData = countUserData(model, terminal.progress("Counting"));
    const embeddedFiles = listEmbeddedFiles(model).map(({ path, store, byteLength }) => ({ path, store, byteLength }));
    if (args.has("json")) return void terminal.printJson({ tables, userData, embeddedFiles });
    const section = (title: string, lines: string[]): void => {
      terminal.print(lines.length > 0 ? `${title}:` : `${title}: none`);
      for (const line of lines) terminal.print(`  ${line}`);
    };
    section(
      "Plug-in tables",
      tables.map(
        ({ pluginId, byteLength }) =>
          `${pluginId}  ${byteLength} bytes${pluginId === RENDERER_ID ? "  (Rhino's renderer)" : ""}`,
      ),
    );
    section(
      "User data",
      userData.map(
        ({ id, pluginId, count, byteLength }) => `${id}  ${byteLength} bytes  (${count} of plug-in ${pluginId})`,
      ),
    );
    section(
      "Embedded files",
      embeddedFiles.map(({ path, store, byteLength }) => `${path || "(unnamed)"}  ${byteLength} bytes  (${store})`),
    );
  },
};

const get: Command = {
  name: "data get",
  summary: "Write the bytes of a plug-in's table to a file.",
  operands: ["FILE", "PLUGIN_ID", "OUT"],
  examples: [`3dm data get model.3dm ${EXAMPLE_ID} photo.jpg`],
  async run({ operands: [input, id, output] }, terminal) {
    const pluginId = pluginIdOf(id);
    const table = (await openModel(input, terminal)).userTables.get(pluginId);
    if (!table)
      throw new OpenNurbsError(
        "not-found",
        `${inputName(input)} has no table of plug-in ${pluginId}; see "3dm data list".`,
      );
    await writeOutput(
      output,
      table.read(function* (reader) {
        while (reader.remaining > 0) yield reader.bytes(Math.min(PIECE_LENGTH, reader.remaining));
      }),
      terminal,
    );
  },
};

const put: Command = {
  name: "data put",
  summary: "Store the bytes of a file as a plug-in's table, replacing any that it has.",
  operands: ["IN", "OUT", "PLUGIN_ID", "PAYLOAD"],
  flags: SAVE_FLAGS,
  examples: [`3dm data put model.3dm model.3dm ${EXAMPLE_ID} photo.jpg`],
  async run(args, terminal) {
    const [id, payload] = args.operands.slice(2);
    const pluginId = pluginIdOf(id);
    const piped = payload === STANDARD && [await inputBytes(terminal)];
    return editModel(args, terminal, (model) =>
      model.userTables.set(pluginId, (writer) => {
        for (const piece of piped || nodeFileSystem.read(payload)) writer.append(piece);
      }),
    );
  },
};

const extract: Command = {
  name: "data extract",
  summary: "Write a file's embedded textures and images into a folder.",
  operands: ["FILE", "DIR"],
  flags: { overwrite: { help: "replace files of the same names in DIR" } },
  notes:
    "Each file gets the last name of its stored path. Nothing is written outside DIR, and no link in it is followed.",
  examples: ["3dm data extract model.3dm textures"],
  async run(args, terminal) {
    const [input, folder] = args.operands;
    const model = await openModel(input, terminal);
    const extracted = await extractEmbeddedFiles(model, folder, { overwrite: args.has("overwrite") });
    for (const { path } of extracted) terminal.print(path);
    if (extracted.length === 0) terminal.say(`${inputName(input)} has no embedded files.`);
  },
};

export const dataCommands: readonly Command[] = [list, get, put, extract];
