import type { ByteSource } from "../bytes/byte-source";
import { joinBytes } from "../bytes/join-bytes";
import { OpenNurbsError } from "../errors";
import { openFileSource } from "../node/file-source";
import { ioError } from "../node/io-error";
import { type FileContents, writeByRename } from "../node/write-by-rename";
import { isA } from "../realms";
import type { Arguments } from "./arguments";
import type { Command } from "./command";
import { UsageError } from "./syntax";
import type { Terminal } from "./terminal";

/** In the place of a file, standard input or standard output. */
export const STANDARD = "-";

/** What messages call a file that is read. */
export const inputName = (path: string): string => (path === STANDARD ? "standard input" : path);
/** What messages call a file that is written. */
export const outputName = (path: string): string => (path === STANDARD ? "standard output" : path);

/** Checks each `-` of a command line before any work, and keeps standard output for the file that goes there. */
export function claimStreams(command: Command, args: Arguments, terminal: Terminal): void {
  const dashes = args.roles.filter((_, i) => args.operands[i] === STANDARD);
  if (dashes.includes("DIR")) throw new UsageError('DIR is a folder, and cannot be "-".');
  if (dashes.filter((role) => role !== "OUT").length > 1)
    throw new UsageError('Only one input can be "-", as standard input is read once.');
  if (!dashes.includes("OUT")) return;
  if (terminal.isInteractive && !command.writesText?.(args))
    throw new UsageError("Binary data is not written to a terminal. Redirect standard output, or name a file.");
  terminal.keepOutputForFile();
}

/** Standard input, as it arrives. */
export async function* inputChunks({ input }: Terminal): AsyncGenerator<Uint8Array, void> {
  const stream = input?.();
  if (!stream || stream.isTTY) throw new UsageError('"-" reads standard input: pipe or redirect a file into it.');
  try {
    yield* stream;
  } catch (error) {
    throw ioError(error, "read", inputName(STANDARD));
  }
}

/** All of standard input. */
export async function inputBytes(terminal: Terminal): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of inputChunks(terminal)) chunks.push(chunk);
  return joinBytes(chunks);
}

/** The bytes of standard input or of a small file, or a source that reads a big one on demand. */
export async function openInput(path: string, terminal: Terminal): Promise<Uint8Array | ByteSource> {
  return path === STANDARD ? inputBytes(terminal) : openFileSource(path);
}

/** The same fault, with the name of the file that has it. */
export function inFile(path: string, error: OpenNurbsError): OpenNurbsError {
  return new OpenNurbsError(error.code, `${inputName(path)}: ${error.message}`, error);
}

/** Writes to standard output, or to a file by rename. */
export async function writeOutput(path: string, contents: FileContents, terminal: Terminal): Promise<void> {
  if (path !== STANDARD) return writeByRename(path, contents);
  const write = (bytes: Uint8Array): Promise<void> => terminal.writeBytes(bytes);
  if (typeof contents === "function") await contents({ write });
  else for await (const bytes of isA(contents, Uint8Array) ? [contents] : contents) await write(bytes);
}
