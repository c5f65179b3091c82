import type { FileLocation, Warning } from "../errors";
import type { ProgressOptions } from "../progress";

/** Standard output or standard error, or a test's stand-in. */
export interface OutputStream {
  write(data: string | Uint8Array): unknown;
  once?(event: "drain", listener: () => void): unknown;
  readonly isTTY?: boolean;
}

/** What else a command may need of its process. */
export interface Host {
  /** Opens standard input. */
  readonly input?: () => AsyncIterable<Uint8Array> & { readonly isTTY?: boolean };
  /** The script that is running, which workers run too. Without it, a batch stays in this process. */
  readonly program?: string;
}

const PROGRESS_DELAY_MS = 300;
const PROGRESS_INTERVAL_MS = 100;
const BATCH_LENGTH = 1 << 16;
/** Deeper lines are not indented further, so that a long chain does not make the output quadratic. */
const MAX_INDENT = 40;
const CLEAR_LINE = "\r\u001b[K";
/** Control characters, line separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Writes control characters as `\uXXXX`, so that text from a file cannot drive the terminal or forge a line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export const indent = (depth: number): string => "  ".repeat(Math.min(depth, MAX_INDENT));

/** Says where a fault is, as a suffix for its message. */
export function describeLocation({ offset, chunkPath }: FileLocation): string {
  const parts = [
    offset === undefined ? "" : `at byte ${offset}`,
    chunkPath?.length ? `in ${chunkPath.slice(-8).join(" > ")}` : "",
  ];
  return parts.some(Boolean) ? ` (${parts.filter(Boolean).join(", ")})` : "";
}

/** Writes, and waits while the stream is full. */
function send(stream: OutputStream, data: string | Uint8Array): Promise<void> {
  const isFull = stream.write(data) === false;
  return new Promise((resolve) => (isFull && stream.once ? stream.once("drain", resolve) : resolve()));
}

/** Where a command writes. Each call is one line, and everything in it is made printable. */
export class Terminal implements Host {
  readonly input: Host["input"];
  readonly program: Host["program"];
  /** How the process ends if the reader of standard output stops early, or if that cannot be written. */
  readonly exitCodes = { cutShort: 0, failed: 1 };
  readonly #standardOutput: OutputStream;
  readonly #errors: OutputStream;
  readonly #decoder = new TextDecoder();
  /** Where lines of data go. */
  #output: OutputStream;
  #showsProgress = false;

  constructor(output: OutputStream, errors: OutputStream, host: Host = {}) {
    this.#standardOutput = output;
    this.#output = output;
    this.#errors = errors;
    this.input = host.input;
    this.program = host.program;
  }

  /** True if a person reads standard output. */
  get isInteractive(): boolean {
    return this.#standardOutput.isTTY === true;
  }

  /** Sends lines of data to standard error from now on, as a file takes standard output. */
  keepOutputForFile(): void {
    this.#output = this.#errors;
  }

  /** A piece of a file, to standard output. A person gets printable text. */
  writeBytes(bytes: Uint8Array): Promise<void> {
    if (!this.isInteractive) return send(this.#standardOutput, bytes);
    this.clearProgress();
    const text = this.#decoder.decode(bytes, { stream: true });
    return send(this.#standardOutput, text.replace(/[^\t\n]+/g, printable));
  }

  /** A line of data, to standard output. */
  print(line = ""): void {
    this.clearProgress();
    this.#output.write(`${printable(line)}\n`);
  }

  /** Any number of lines of data, in few writes, and no faster than they are read. */
  async printLines(lines: Iterable<string>): Promise<void> {
    this.clearProgress();
    const output = this.#output;
    let text = "";
    try {
      for (const line of lines) {
        text += `${printable(line)}\n`;
        if (text.length < BATCH_LENGTH) continue;
        const sent = send(output, text);
        text = "";
        await sent;
      }
    } finally {
      output.write(text);
    }
  }

  /** A value as JSON, to standard output. */
  printJson(value: unknown): void {
    for (const line of JSON.stringify(value, undefined, 2).split("\n")) this.print(line);
  }

  /** A line for the person, to standard error. */
  say(line: string): void {
    this.clearProgress();
    this.#errors.write(`${printable(line)}\n`);
  }

  warn(warning: Warning): void {
    this.say(`warning: ${warning.message}${describeLocation(warning)}`);
  }

  /** Options for a long operation: it shows its progress on a terminal once it takes a while. */
  progress(label: string): ProgressOptions {
    if (!this.#errors.isTTY) return {};
    let due = Date.now() + PROGRESS_DELAY_MS;
    return {
      onProgress: ({ done, total }) => {
        if (Date.now() < due) return;
        due = Date.now() + PROGRESS_INTERVAL_MS;
        this.#errors.write(`${CLEAR_LINE}${printable(label)} ${total > 0 ? Math.floor((100 * done) / total) : 0}%`);
        this.#showsProgress = true;
      },
    };
  }

  clearProgress(): void {
    if (this.#showsProgress) this.#errors.write(CLEAR_LINE);
    this.#showsProgress = false;
  }
}
