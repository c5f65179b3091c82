import { rmSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { createUuid } from "../bytes/uuid";

const SIGNALS = ["SIGHUP", "SIGINT", "SIGTERM"] as const;

const paths = new Set<string>();

function removeAll(): void {
  for (const path of paths) {
    try {
      rmSync(path, { force: true });
    } catch {
      // The process is ending, and the other files can still go.
    }
  }
}

/** Ends the process as the signal would have, unless the program listens for it and so decides for itself. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 0) return;
  removeAll();
  // Windows can send no SIGHUP.
  process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : signal);
}

/** Only while a file is being written: a listener would hold back Ctrl-C during long synchronous work. */
function listen(method: "prependOnceListener" | "off"): void {
  for (const signal of SIGNALS) process[method](signal, onSignal);
  process[method]("exit", removeAll);
}

/** Hands `use` a path in a folder, and removes what is left there if `use` fails or the process is told to stop. */
export async function withTemporaryPath(folder: string, use: (path: string) => Promise<void>): Promise<void> {
  const path = join(folder, `.3dm-${createUuid().slice(0, 8)}.tmp`);
  if (paths.size === 0) listen("prependOnceListener");
  paths.add(path);
  try {
    await use(path);
  } catch (error) {
    await rm(path, { force: true }).catch(() => {});
    throw error;
  } finally {
    paths.delete(path);
    if (paths.size === 0) listen("off");
  }
}
