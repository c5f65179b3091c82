import { type ChildProcess, fork } from "node:child_process";
import { failureOf, plainFailure } from "../failure";
import type { Job } from "./inputs";
import type { Outcome } from "./outcome";

/** What a worker is asked to do. */
export interface Request {
  /** The name of the command. */
  readonly name: string;
  readonly flags: readonly string[];
  readonly job: Job;
}

/** Enough of what a dying Node prints to hold the cause. */
const MAX_LAST_WORDS = 1 << 14;

/**
 * Another process that does one job at a time, and is replaced if it dies. A thread would take the whole batch along
 * when memory runs out, and could not remove its temporary file on Ctrl-C.
 */
export class WorkerProcess {
  readonly #program: string;
  #child: ChildProcess | undefined;
  #settle: ((outcome: Outcome) => void) | undefined;

  constructor(program: string) {
    this.#program = program;
  }

  run(request: Request): Promise<Outcome> {
    const outcome = new Promise<Outcome>((resolve) => {
      this.#settle = resolve;
      this.#child ??= this.#start();
      // A process that cannot be reached is reported when it closes.
      this.#child.send?.(request, () => {});
    });
    // Short of memory, starting a process throws.
    return outcome.catch((error) => ({ messages: [], failure: failureOf(error) }));
  }

  stop(): void {
    if (this.#child?.connected) this.#child.disconnect();
    this.#child = undefined;
  }

  #start(): ChildProcess {
    const child = fork(this.#program, ["--worker"], {
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    let lastWords = "";
    const fail = (how: string): void => {
      if (this.#child !== child) return;
      this.#child = undefined;
      const cause = lastWords.includes("out of memory") ? "ran out of memory" : how;
      this.#settle?.({ messages: [], failure: plainFailure("crashed", `The process that worked on it ${cause}.`) });
    };
    child.stderr?.on("data", (text) => {
      lastWords = (lastWords + text).slice(-MAX_LAST_WORDS);
    });
    child.on("message", (outcome: Outcome) => this.#settle?.(outcome));
    child.on("error", ({ message }) => fail(`could not start: ${message}`));
    child.on("close", (code, signal) => fail(signal ? `was ended by ${signal}` : `ended with the code ${code}`));
    return child;
  }
}
