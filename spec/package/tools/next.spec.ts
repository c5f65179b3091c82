import { spawn } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { describe, expect, it, onTestFinished } from "vitest";
import { chromiumPath, needingChromium } from "../../support/browser";
import { userEnvironment } from "../support";
import { outcomeAt } from "./browser";
import { expected, installed, logOf, PROJECTS, programFolder, QUIET } from "./support";

const next = installed(".bin/next");

/** Starts the built application, and returns its address. */
async function start(cwd) {
  const options = { cwd, env: { ...userEnvironment, ...QUIET }, stdio: ["ignore", "pipe", "inherit"] };
  const server = spawn(next, ["start", "--hostname", "127.0.0.1", "--port", "0"], options);
  onTestFinished(() => void server.kill());
  for await (const line of createInterface(server.stdout)) {
    const url = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
    if (url) return url;
  }
  throw new Error("Next.js ended before it served anything.");
}

describe.skipIf(!chromiumPath).each([
  { bundler: "its default bundler", flags: [] },
  { bundler: "webpack", flags: ["--webpack"] },
])(needingChromium("Next.js with $bundler"), ({ flags }) => {
  it.each(PROJECTS)("runs a server and a client component, with the optional peers $peers", async ({ project }) => {
    const folder = programFolder(project);
    cpSync(join(folder, "next"), folder, { recursive: true });
    expect(await logOf(folder, next, ["build", ...flags])).not.toMatch(/warning|critical|not found/i);
    const { outcome } = await outcomeAt(await start(folder));
    expect(outcome).toEqual({ server: expected(project, { hasFiles: true }), client: expected(project) });
  });
});
