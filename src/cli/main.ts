#!/usr/bin/env node
import nodeModule from "node:module";

// From Node 22.8. It covers only what is loaded after the call, so the imports below are dynamic.
(nodeModule as { enableCompileCache?(): unknown }).enableCompileCache?.();

async function main(program: string, words: string[]): Promise<void> {
  if (words[0] === "--worker" && process.send) return (await import("./batch/worker")).serveJobs();
  const [{ runCli }, { Terminal }] = await Promise.all([import("./run"), import("./terminal")]);
  const terminal = new Terminal(process.stdout, process.stderr, { input: () => process.stdin, program });
  process.stdout.on("error", ({ code, message }: NodeJS.ErrnoException) => {
    // A reader such as `head` may close the pipe early.
    if (code === "EPIPE") process.exit(process.exitCode || terminal.exitCodes.cutShort);
    terminal.say(`3dm: Cannot write standard output: ${message}. [io]`);
    process.exit(terminal.exitCodes.failed);
  });
  process.exitCode = await runCli(words, terminal);
}

main(process.argv[1], process.argv.slice(2));
