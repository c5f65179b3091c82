import type { ON_UUID } from "../../bytes/uuid";
import type { EntryTable } from "../../model/file/table-kinds";
import { counted } from "../../point-clouds/result";
import type { AnonymizeResult } from "../../upkeep/anonymize/anonymize";
import type { RemovedPluginData } from "../../upkeep/plugin-data";
import { formatSize } from "../format-size";

export type UnusedKind = EntryTable | "renderContent" | "embeddedFiles";

/** What can be unused, and its word on the command line. */
export const UNUSED_KINDS: Readonly<Record<UnusedKind, { word: string }>> = {
  instanceDefinitions: { word: "blocks" },
  layers: { word: "layers" },
  materials: { word: "materials" },
  dimStyles: { word: "dimension-styles" },
  linetypes: { word: "linetypes" },
  hatchPatterns: { word: "hatch-patterns" },
  textureMappings: { word: "texture-mappings" },
  groups: { word: "groups" },
  renderContent: { word: "render-content" },
  embeddedFiles: { word: "embedded-files" },
};

/** What `3dm purge` did. It is also its JSON. */
export interface Purged {
  unused: { table: UnusedKind; name: string; id?: ON_UUID }[];
  plugins: (RemovedPluginData & { name?: string })[];
  /** How many objects lost their meshes. */
  unmeshedCount: number;
  author: AnonymizeResult | undefined;
  bytesBefore: number;
  bytesAfter: number;
  bytesSaved: number;
}

/** A list names no more. JSON has them all. */
const MAX_NAMED = 20;

function* section(title: string, lines: readonly string[]): Iterable<string> {
  if (lines.length === 0) return;
  yield `${title}: ${lines.length}`;
  for (const line of lines.slice(0, MAX_NAMED)) yield `  ${line}`;
  if (lines.length > MAX_NAMED) yield `  and ${lines.length - MAX_NAMED} more`;
}

function describePlugin({ pluginId, name, hadTable, userDataCount, byteLength }: Purged["plugins"][number]): string {
  const parts = [hadTable && "its table", userDataCount > 0 && `${counted(userDataCount, "piece")} of user data`];
  return `${name ? `${name} (${pluginId})` : pluginId}: ${parts.filter(Boolean).join(" and ")}, ${formatSize(byteLength)}`;
}

export function* purgeLines({ unused, plugins, unmeshedCount, author, ...sizes }: Purged): Iterable<string> {
  for (const [kind, { word }] of Object.entries(UNUSED_KINDS)) {
    const names = unused.filter(({ table }) => table === kind).map(({ name, id }) => name || `${id ?? "(unnamed)"}`);
    yield* section(`Removed unused ${word.replace("-", " ")}`, names);
  }
  yield* section("Removed the data of plug-ins", plugins.map(describePlugin));
  if (unmeshedCount > 0) yield `Removed the render meshes of ${counted(unmeshedCount, "object")}.`;
  if (author) {
    yield* section("Removed names", author.names);
    yield* section("Removed or shortened paths", author.paths);
    yield* section(
      "Could not clean",
      author.traces.map(({ subject, text }) => `"${text}" in ${subject}`),
    );
    if (author.traces.length === 0) yield "None of the author's names and folders was found in what was written.";
  } else if (unused.length + plugins.length + unmeshedCount === 0) yield "There was nothing to remove.";
  const { bytesBefore, bytesAfter, bytesSaved } = sizes;
  const change = `${bytesSaved < 0 ? "Grew by" : "Saved"} ${counted(Math.abs(bytesSaved), "byte")}`;
  yield `${change}: ${formatSize(bytesBefore)} -> ${formatSize(bytesAfter)}.`;
}
