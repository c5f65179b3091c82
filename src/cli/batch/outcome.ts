import type { Arguments } from "../arguments";
import type { Command } from "../command";
import { type Failure, failureOf } from "../failure";
import { type Host, Terminal } from "../terminal";
import type { Job } from "./inputs";

/** A command that takes many files. */
export interface BatchCommand<Result = unknown> extends Command {
  /** Does the job for one file, perhaps in another process. It may say things, but returns its data and prints none. */
  runFile(job: Job, args: Arguments, terminal: Terminal): Promise<Result>;
}

/** What became of one file. */
export interface Outcome<Result = unknown> {
  /** The lines that its job said. */
  readonly messages: readonly string[];
  readonly result?: Result;
  readonly failure?: Failure;
}

/** Does one file's job in this process, and holds back what it says. It never throws. */
export async function outcomeOf(command: BatchCommand, job: Job, args: Arguments, host?: Host): Promise<Outcome> {
  const messages: string[] = [];
  const stream = { write: (line: unknown) => messages.push(String(line).slice(0, -1)) };
  try {
    return { messages, result: await command.runFile(job, args, new Terminal(stream, stream, host)) };
  } catch (error) {
    return { messages, failure: failureOf(error) };
  }
}
