import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { onTestFinished } from "vitest";
import { runCli } from "../../src/cli/run";
import { Terminal } from "../../src/cli/terminal";

/** Runs `3dm` in this process, and returns its exit code and what it wrote. */
export async function cli(...words) {
  const result = { code: -1, stdout: "", stderr: "" };
  const stream = (name) => ({ write: (text) => (result[name] += text) });
  result.code = await runCli(words, new Terminal(stream("stdout"), stream("stderr")));
  return result;
}

/** Runs `3dm` in this process with bytes on standard input. `stdout` is bytes too. */
export async function piped(input, words, { isTTY = false } = {}) {
  const [chunks, errors] = [[], []];
  const host = { input: () => Readable.from([input.subarray(0, 7), input.subarray(7)]) };
  const output = { isTTY, write: (data) => chunks.push(Buffer.from(data)) };
  const code = await runCli(words, new Terminal(output, { write: (text) => errors.push(text) }, host));
  return { code, stdout: Buffer.concat(chunks), stderr: errors.join("") };
}

/** A new folder that is removed when the running test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "opennurbs-ts-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}
