import { rmSync } from "node:fs";
import { type FileContents, temporaryFiles, writeByRename } from "../node/write-by-rename";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

function cleanUpAndStop(signal: NodeJS.Signals): void {
  for (const path of temporaryFiles) rmSync(path, { force: true });
  process.kill(process.pid, signal);
}

/** Writes any output file by rename, and leaves no temporary file behind if the command is interrupted. */
export async function saveFile(path: string, contents: FileContents): Promise<void> {
  // Only while saving: a handler would hold back Ctrl-C during long synchronous work.
  for (const signal of SIGNALS) process.once(signal, cleanUpAndStop);
  try {
    await writeByRename(path, contents);
  } finally {
    for (const signal of SIGNALS) process.off(signal, cleanUpAndStop);
  }
}
