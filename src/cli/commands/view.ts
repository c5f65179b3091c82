import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { name } from "../../../package.json";
import type { Command } from "../command";
import { inputBytes, inputName, STANDARD } from "../streams";
import { UsageError } from "../syntax";
import { openBrowser } from "../view/open-browser";
import { openServed, servedFiles } from "../view/served-files";
import { startServer } from "../view/server";

const MAX_PORT = 65535;
const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
}

export const view: Command = {
  name: "view",
  summary: "Look at a model in the browser, measure it, and resize it with the scale box.",
  operands: ["FILE"],
  flags: {
    port: { value: "N", help: "listen on this port (default: a free one)" },
    "no-open": { help: "only print the address, and start no browser" },
  },
  notes: [
    "It serves FILE and the viewer on 127.0.0.1, under the address that it prints, until you press Ctrl-C.",
    "FILE is never written: the viewer saves an edited model as a download.",
  ].join("\n"),
  examples: ["3dm view house.3dm", "3dm view house.3dm --port 8030 --no-open"],
  async run(args, terminal) {
    const [path] = args.operands;
    const port = args.number("port") ?? 0;
    if (!Number.isInteger(port) || port < 0 || port > MAX_PORT) {
      throw new UsageError(`--port must be a whole number from 0 to ${MAX_PORT}, not ${port}.`);
    }
    const source = path === STANDARD ? await inputBytes(terminal) : path;
    if (typeof source === "string") await (await openServed(source)).handle.close();
    const dist = join(createRequire(import.meta.url).resolve(`${name}/package.json`), "../dist");
    const server = await startServer(servedFiles(dist, path === STANDARD ? "model.3dm" : basename(path), source), port);
    // Whoever reads the address may stop us at once.
    const stopped = untilStopped();
    terminal.print(server.url);
    terminal.say(`Showing ${inputName(path)}. Press Ctrl-C to stop.`);
    if (!args.has("no-open")) openBrowser(server.url, () => terminal.say("Open that address in a browser."));
    await stopped;
    await server.close();
  },
};
