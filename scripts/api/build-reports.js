// The reports of a built checkout, which are the files of api/ and of each folder in api/releases/.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describeCommands } from "./commands.js";
import { describeEntries } from "./declarations.js";

export const COMMAND_REPORT = "command";

export const manifestOf = (root) => JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** Gives `reports`, the text for each entry and for the command, and the `faults` of the declarations. */
export async function reportsOf(root) {
  const { name, exports, bin } = manifestOf(root);
  const entries = [];
  for (const [path, { import: files }] of Object.entries(exports)) {
    if (!files) continue;
    const module = await import(pathToFileURL(resolve(root, files.node ?? files.default)));
    entries.push({ name: path.slice(2) || "index", specifier: name + path.slice(1), module });
  }
  const { reports, faults } = describeEntries(join(root, "dist"), entries);
  return { reports: reports.set(COMMAND_REPORT, describeCommands(join(root, bin["3dm"]))), faults };
}
