import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { ioError } from "../../node/io-error";
import { type Failure, failureOf, plainFailure } from "../failure";
import { STANDARD } from "../streams";

/** One file of a batch. */
export interface Job {
  readonly path: string;
  /** Its path under the folder that was given, or else its name. */
  readonly name: string;
  /** Where it is converted to. */
  readonly output?: string;
  /** Set if it is already known to fail. */
  readonly failure?: Failure;
}

/** Undefined for a path that cannot be reached, whose fault shows when it is opened. */
function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export const isFolder = (path: string): boolean => path !== STANDARD && statOf(path)?.isDirectory() === true;

/** True if the operands are more than one file, which changes the form of what a command prints. */
export const isBatch = (operands: readonly string[]): boolean => operands.length > 1 || isFolder(operands[0]);

function* filesUnder(root: string, under: string, format: string, skipped: string | undefined): Iterable<Job> {
  const folder = join(root, under);
  let entries: Dirent[];
  try {
    if (under && skipped && realpathSync.native(folder) === skipped) return;
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    yield { path: folder, name: under, failure: failureOf(ioError(error, "read", folder)) };
    return;
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    // Such as .git, and the "._" files that macOS leaves beside each file on a foreign disk.
    if (entry.name.startsWith(".")) continue;
    const name = join(under, entry.name);
    const path = join(root, name);
    // A link to a folder may lead in a circle, and reading a pipe might never end.
    if (entry.isDirectory()) yield* filesUnder(root, name, format, skipped);
    else if (extname(name).toLowerCase() === `.${format}` && (statOf(path)?.isFile() ?? true)) yield { path, name };
  }
}

/**
 * The files that operands stand for, in order. A folder gives its files of one format, at any depth and sorted by name.
 * @param skipped The real path of a folder to pass over.
 */
export function listInputs(operands: readonly string[], format = "3dm", skipped?: string): Job[] {
  return operands.flatMap((path) => {
    if (!isFolder(path)) return [{ path, name: basename(path) }];
    const found = [...filesUnder(path, "", format, skipped)];
    if (found.length > 0) return found;
    return [{ path, name: "", failure: plainFailure("not-found", `The folder holds no .${format} files.`) }];
  });
}
