import { availableParallelism } from "node:os";
import { counted } from "../../point-clouds/result";
import type { Arguments } from "../arguments";
import type { Failure } from "../failure";
import { inputName, STANDARD } from "../streams";
import { type Flags, UsageError } from "../syntax";
import type { Terminal } from "../terminal";
import type { Job } from "./inputs";
import { type BatchCommand, type Outcome, outcomeOf } from "./outcome";

/** The flags of every command that takes many files. */
export const BATCH_FLAGS: Flags = {
  jobs: { value: "N", help: "work on this many files at once (default: one for each core)" },
};

/** What a command makes of its files, which it hears of in their order. */
export interface BatchReport<Result> {
  /** Prints a result. False counts the file as failed. */
  // biome-ignore lint/suspicious/noConfusingVoidType: most results cannot be failures
  onResult(job: Job, result: Result): Promise<boolean | void> | boolean | void;
  /** Hears of a failure, after it has been told. */
  onFailure?(job: Job, failure: Failure): Promise<void>;
  /** Prints the last data, and may return more for the summary. */
  // biome-ignore lint/suspicious/noConfusingVoidType: most commands have nothing to add
  onEnd?(): string | void;
}

/** The summary names no more of the files that failed. */
const MAX_NAMED = 20;

export function jobsFlag(args: Arguments): number {
  const count = args.number("jobs") ?? availableParallelism();
  if (!Number.isInteger(count) || count < 1) throw new UsageError(`--jobs needs a whole number above 0, not ${count}.`);
  return count;
}

/** Starts the jobs in order, each as soon as a worker is free. */
async function startJobs(
  command: BatchCommand,
  jobs: readonly Job[],
  args: Arguments,
  terminal: Terminal,
): Promise<Promise<Outcome>[]> {
  const { program, input } = terminal;
  const { WorkerProcess } = await import("./worker-process");
  const settlers: ((outcome: Outcome) => void)[] = [];
  const outcomes = jobs.map(() => new Promise<Outcome>((resolve) => settlers.push(resolve)));
  const { flagWords: flags } = args;
  let next = 0;
  const work = async (): Promise<void> => {
    const worker = program === undefined ? undefined : new WorkerProcess(program);
    while (next < jobs.length) {
      const [job, settle] = [jobs[next++], settlers.pop() as (outcome: Outcome) => void];
      if (job.failure) settle({ messages: [], failure: job.failure });
      else if (worker && !isOwnStream(job.path)) settle(await worker.run({ name: command.name, flags, job }));
      else settle(await outcomeOf(command, job, args, { input }));
    }
    worker?.stop();
  };
  // Taken from the end, so that no outcome is held once it has been printed.
  settlers.reverse();
  for (let left = Math.min(jobsFlag(args), program ? jobs.length : 1); left > 0; left--) work();
  return outcomes;
}

/** Standard input, and what a shell gives for `<(...)`: another process has other descriptors. */
const isOwnStream = (path: string): boolean => path === STANDARD || /^\/(dev|proc\/self)\/(fd\/|stdin$)/.test(path);

/** Does a command's job for many files, going on after any that fails, and ends with a summary. Returns the exit code. */
export async function runBatch<Result>(
  command: BatchCommand<Result>,
  jobs: readonly Job[],
  args: Arguments,
  terminal: Terminal,
  report: BatchReport<Result>,
): Promise<1 | 2 | undefined> {
  const outcomes = (await startJobs(command, jobs, args, terminal)).reverse();
  const { onProgress } = terminal.progress(`Working on ${counted(jobs.length, "file")}`);
  const failed: string[] = [];
  let misused = 0;
  for (const [done, job] of jobs.entries()) {
    onProgress?.({ done, total: jobs.length });
    const { messages, result, failure } = (await outcomes.pop()) as Outcome<Result>;
    const name = inputName(job.path);
    for (const line of messages) terminal.say(`${name}: ${line}`);
    if (failure) {
      const [first, ...rest] = failure.lines;
      const isNamed = first.startsWith(`${name}: `) || first.startsWith(`Cannot read ${name}: `);
      for (const line of [`3dm ${command.name}: ${isNamed ? "" : `${name}: `}${first}`, ...rest]) terminal.say(line);
      await report.onFailure?.(job, failure);
      if (failure.code === "usage") misused++;
    }
    if (failure || (await report.onResult(job, result as Result)) === false) failed.push(name);
    // A batch that its reader cuts short has not passed.
    terminal.exitCodes.cutShort = failed.length > 0 || done + 1 < jobs.length ? 1 : 0;
  }
  const more = report.onEnd?.();
  for (const name of failed.slice(0, MAX_NAMED)) terminal.say(`failed: ${name}`);
  if (failed.length > MAX_NAMED) terminal.say(`failed: ${failed.length - MAX_NAMED} more`);
  const counts = `${jobs.length - failed.length} ok, ${failed.length} failed`;
  terminal.say(`${counted(jobs.length, "file")}: ${counts}.${more ? ` ${more}` : ""}`);
  return failed.length === 0 ? undefined : misused === jobs.length ? 2 : 1;
}
