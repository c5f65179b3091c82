#!/usr/bin/env node
import nodeModule from "node:module";

// From Node 22.8. It covers only what is loaded after the call, so the imports below are dynamic.
(nodeModule as { enableCompileCache?(): unknown }).enableCompileCache?.();

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

Promise.all([import("./run"), import("./terminal")]).then(async ([{ runCli }, { Terminal }]) => {
  process.exitCode = await runCli(process.argv.slice(2), new Terminal(process.stdout, process.stderr));
});
