import { version } from "../../package.json";
import { Arguments } from "./arguments";
import type { Command } from "./command";
import { loadAllCommands, loadCommands } from "./commands/index";
import { failureOf } from "./failure";
import { commandHelp, overviewHelp, usageLine } from "./help";
import { claimStreams } from "./streams";
import type { Terminal } from "./terminal";

/** Runs one command line and returns its exit code. */
export async function runCli(words: readonly string[], terminal: Terminal): Promise<number> {
  const end = words.indexOf("--");
  const wantsHelp = (end < 0 ? words : words.slice(0, end)).some((word) => word === "--help" || word === "-h");
  const group = await loadCommands(words[0]);
  const command = group.find(({ name }) => name.split(" ").every((part, i) => words[i] === part));
  if (!command) return withoutCommand(words, group, wantsHelp, terminal);
  try {
    if (!wantsHelp) {
      const args = new Arguments(command, words.slice(command.name.split(" ").length));
      claimStreams(command, args, terminal);
      terminal.exitCodes.failed = command.failureCode ?? 1;
      return (await command.run(args, terminal)) ?? 0;
    }
    for (const line of commandHelp(command)) terminal.print(line);
    return 0;
  } catch (error) {
    return reportFailure(error, command, terminal);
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
  const { code, lines } = failureOf(error);
  // An uncaught error shows its stack, but exits with 1.
  if (code === "crashed" && !command.failureCode) throw error;
  for (const [i, line] of lines.entries()) terminal.say(i === 0 ? `3dm ${command.name}: ${line}` : line);
  if (code !== "usage") return command.failureCode ?? 1;
  terminal.say(`${usageLine(command)}; see "3dm ${command.name} --help".`);
  return 2;
}
