import { OPENNURBS_4_ID, OPENNURBS_5_ID, OPENNURBS_6_ID, RENDERER_ID } from "../../archive/user-data";
import { purgeUnused } from "../../blocks/remove";
import { isUuid, type ON_UUID, parseUuid } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import { ENTRY_TABLES } from "../../model/file/table-kinds";
import type { ONX_Model } from "../../model/model";
import { componentTable } from "../../model/references/holders";
import { ON_Layer } from "../../model/tables/layer";
import { purge as purgeRenderContent } from "../../render-content/carry/purge";
import { hold, peekDocument, readable } from "../../render-content/held-document";
import { MODIFIERS_PLUGIN_ID } from "../../render-content/objects/mesh-modifiers";
import { anonymizeModel } from "../../upkeep/anonymize/anonymize";
import { removePluginData } from "../../upkeep/plugin-data";
import { removeRenderMeshes } from "../../upkeep/render-meshes";
import type { Arguments } from "../arguments";
import type { Command } from "../command";
import { openModel, SAVE_FLAGS, saveModel, saveOptions } from "../model-files";
import { type Purged, purgeLines, UNUSED_KINDS, type UnusedKind } from "../purge/purge-text";
import { UsageError } from "../syntax";
import type { Terminal } from "../terminal";

/** Their data is part of how a model looks, so "all" leaves it. */
const RHINO_OWN = [OPENNURBS_4_ID, OPENNURBS_5_ID, OPENNURBS_6_ID, RENDERER_ID, MODIFIERS_PLUGIN_ID];

/** The kinds of unused things that `--keep` leaves to be removed. */
function kindsToPurge(args: Arguments): UnusedKind[] {
  const kinds = Object.keys(UNUSED_KINDS) as UnusedKind[];
  const words = args.all("keep").flatMap((text) => text.split(",").map((word) => word.trim()));
  const known = [...kinds.map((kind) => UNUSED_KINDS[kind].word), "all"];
  const unknown = words.find((word) => !known.includes(word));
  if (unknown !== undefined) throw new UsageError(`--keep takes some of ${known.join(", ")}, not "${unknown}".`);
  return kinds.filter((kind) => !words.includes("all") && !words.includes(UNUSED_KINDS[kind].word));
}

function pluginIdOf({ settings }: ONX_Model, text: string): ON_UUID {
  const id = isUuid(text)
    ? parseUuid(text)
    : settings.plugins.find(({ name }) => name.toLowerCase() === text.toLowerCase())?.id;
  if (id) return id;
  throw new OpenNurbsError("not-found", `The model names no plug-in "${text}"; "3dm info" lists their names and ids.`);
}

function purgePlugins(model: ONX_Model, words: readonly string[], terminal: Terminal): Purged["plugins"] {
  const ids = words.filter((word) => word !== "all").map((word) => pluginIdOf(model, word));
  const names = new Map(model.settings.plugins.map(({ id, name }) => [id, name]));
  const isChosen = (id: ON_UUID): boolean => ids.includes(id) || (words.includes("all") && !RHINO_OWN.includes(id));
  const removed = removePluginData(model, isChosen, terminal.progress("Purging"));
  for (const id of ids)
    if (!removed.some(({ pluginId }) => pluginId === id)) terminal.say(`The model has no data of plug-in ${id}.`);
  return removed.map((data) => ({ ...data, name: names.get(data.pluginId) }));
}

function purgeKinds(model: ONX_Model, kinds: readonly UnusedKind[], terminal: Terminal): Purged["unused"] {
  const tables = ENTRY_TABLES.filter((table) => kinds.includes(table));
  // An entry that is gone has no table and no path.
  const listed = tables.flatMap((table) =>
    Array.from(componentTable(model, table), (entry) => {
      const name = entry instanceof ON_Layer ? model.layers.pathOf(entry) : entry.name;
      return { entry, table, name, id: entry.id };
    }),
  );
  const gone = new Set<unknown>(
    tables.length > 0 ? purgeUnused(model, { tables, ...terminal.progress("Purging") }) : [],
  );
  const wanted = { content: kinds.includes("renderContent"), embeddedFiles: kinds.includes("embeddedFiles") };
  const document =
    (wanted.content || wanted.embeddedFiles) &&
    readable(
      () => hold(peekDocument(model)),
      ({ message }) => terminal.say(`warning: Render content and embedded files were kept. ${message}`),
    );
  const { content = [], embeddedFiles = [] } = document ? purgeRenderContent(document, wanted) : {};
  return [
    ...listed.filter(({ entry }) => gone.has(entry)).map(({ entry, ...item }) => item),
    ...content.map(({ name, id }) => ({ table: "renderContent" as const, name, id })),
    ...embeddedFiles.map(({ path }) => ({ table: "embeddedFiles" as const, name: path })),
  ];
}

export const purge: Command = {
  name: "purge",
  summary: "Remove what nothing uses, and if asked, render meshes, plug-in data or the author's names and paths.",
  operands: ["IN", "OUT"],
  flags: {
    keep: { value: "KINDS", repeats: true, help: "keep these though unused, such as layers,blocks; or all" },
    "render-meshes": { help: "remove the stored meshes of breps and extrusions" },
    "plug-in": {
      value: "PLUGIN",
      repeats: true,
      help: "remove the data of a plug-in, by id or name; or all but Rhino's own",
    },
    anonymize: { help: "remove the authors' names and cut paths down to file names, and list any that remain" },
    json: { help: "print the report as JSON" },
    ...SAVE_FLAGS,
  },
  notes: `KINDS: ${Object.values(UNUSED_KINDS)
    .map(({ word }) => word)
    .join(", ")}.`,
  examples: [
    "3dm purge house.3dm house.3dm",
    "3dm purge house.3dm public.3dm --render-meshes --plug-in all --anonymize",
  ],
  async run(args, terminal) {
    const [input, output] = args.operands;
    const [options, kinds] = [saveOptions(args, terminal), kindsToPurge(args)];
    const model = await openModel(input, terminal);
    const bytesBefore = model.file?.source.length ?? 0;
    // Plug-in data goes first, as it may be all that uses a texture.
    const plugins = args.has("plug-in") ? purgePlugins(model, args.all("plug-in"), terminal) : [];
    const unused = purgeKinds(model, kinds, terminal);
    const unmeshed = args.has("render-meshes") ? removeRenderMeshes(model, terminal.progress("Purging")) : [];
    const author = args.has("anonymize") ? anonymizeModel(model, terminal.progress("Searching")) : undefined;
    const bytesAfter = await saveModel(output, model, options, terminal);
    const sizes = { bytesBefore, bytesAfter, bytesSaved: bytesBefore - bytesAfter };
    const purged: Purged = { unused, plugins, unmeshedCount: unmeshed.length, author, ...sizes };
    if (args.has("json")) terminal.printJson(purged);
    else await terminal.printLines(purgeLines(purged));
    if (author?.traces.length) terminal.say("warning: The file still has names or folders that could not be cleaned.");
  },
};
