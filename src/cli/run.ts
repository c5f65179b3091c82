import { version } from "../../package.json";
import { asMemoryError } from "../bytes/memory";
import { OpenNurbsError } from "../errors";
import { Arguments } from "./arguments";
import type { Command } from "./command";
import { loadAllCommands, loadCommands } from "./commands/index";
import { commandHelp, overviewHelp, usageLine } from "./help";
import { refusalLines } from "./losses";
import { UsageError } from "./syntax";
import { describeLocation, type Terminal } from "./terminal";

/** Runs one command line and returns its exit code. */
export async function runCli(words: readonly string[], terminal: Terminal): Promise<number> {
  const end = words.indexOf("--");
  const wantsHelp = (end < 0 ? words : words.slice(0, end)).some((word) => word === "--help" || word === "-h");
  const group = await loadCommands(words[0]);
  const command = group.find(({ name }) => name.split(" ").every((part, i) => words[i] === part));
  if (!command) return withoutCommand(words, group, wantsHelp, terminal);
  try {
    if (!wantsHelp)
      return (await command.run(new Arguments(command, words.slice(command.name.split(" ").length)), terminal)) ?? 0;
    for (const line of commandHelp(command)) terminal.print(line);
    return 0;
  } catch (error) {
    return reportFailure(asMemoryError(error), command, terminal);
  } finally {
    terminal.clearProgress();
  }
}

async function withoutCommand(
  words: readonly string[],
  group: readonly Command[],
  wantsHelp: boolean,
  terminal: Terminal,
): Promise<number> {
  if (words[0] === "--version") {
    terminal.print(version);
    return 0;
  }
  const help = group.length > 0 ? overviewHelp(group, words[0]) : overviewHelp(await loadAllCommands());
  const unknown = words[group.length > 0 ? 1 : 0];
  if (unknown === "help" || (wantsHelp && unknown.startsWith("-"))) {
    for (const line of help) terminal.print(line);
    return 0;
  }
  if (unknown !== undefined) terminal.say(`3dm: Unknown command "${unknown}".`);
  for (const line of help) terminal.say(line);
  return 2;
}

function reportFailure(error: unknown, command: Command, terminal: Terminal): number {
  if (error instanceof UsageError) {
    terminal.say(`3dm ${command.name}: ${error.message}`);
    terminal.say(`${usageLine(command)}; see "3dm ${command.name} --help".`);
    return 2;
  }
  if (!(error instanceof OpenNurbsError)) throw error;
  if (error.losses) {
    const [advice, ...lines] = refusalLines(error.losses, error.lowestVersion, error.code);
    for (const line of [`3dm ${command.name}: ${advice}`, ...lines]) terminal.say(line);
  } else terminal.say(`3dm ${command.name}: ${error.message}${describeLocation(error)} [${error.code}]`);
  return 1;
}
