// Where the specs and the benchmark find real files. Plain JavaScript, as the benchmark is.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const HOW_TO_GET_FILES =
  "Set CORPUS_DIR to any folder of 3dm files, such as example_files of https://github.com/mcneel/opennurbs.";

/** Files that cannot be published with the project, with their expected values. CI has them beside the clone. */
export const sharedRoot = fileURLToPath(new URL("../../../../shared", import.meta.url));

const statOf = (path) => statSync(path, { throwIfNoEntry: false });

/** The 3dm files of a folder and its subfolders. Names have forward slashes on every system. */
export const modelsUnder = (folder, recursive = true) =>
  readdirSync(folder, { recursive })
    .filter((name) => /\.3dm$/i.test(name))
    .map((name) => ({ path: join(folder, name), name: name.replaceAll(sep, "/") }))
    .filter(({ path }) => statOf(path)?.isFile())
    .sort((a, b) => (a.name < b.name ? -1 : 1));

/** The folder that CORPUS_DIR names, if it is set. */
export function chosenFolder() {
  const { CORPUS_DIR, INIT_CWD = "" } = process.env;
  if (!CORPUS_DIR) return undefined;
  // npm runs a script in the project's root, wherever it was called.
  const folder = resolve(INIT_CWD, CORPUS_DIR);
  const isFolder = existsSync(folder) && statOf(folder).isDirectory();
  if (isFolder && modelsUnder(folder).length > 0) return folder;
  const fault = isFolder ? "holds no 3dm file" : "is not a folder";
  throw new Error(`CORPUS_DIR names ${folder}, which ${fault}. ${HOW_TO_GET_FILES}`);
}

/** The quick specs do without them. */
export const hasShared =
  process.env.MODE !== "quick" && !process.env.CORPUS_DIR && existsSync(join(sharedRoot, "corpus"));

/** The CORPUS variable narrows the specs to the files whose names match it. */
export const isWanted = ({ name }) => new RegExp(process.env.CORPUS ?? "").test(name);
