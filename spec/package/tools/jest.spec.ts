import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { bare, expected, installed, logOf, PROJECTS, programFolder } from "./support";

describe.each(["node", "jsdom"])("Jest in the environment %s", (environment) => {
  function jest(folder, file) {
    // Jest starts from the nearest package.json.
    writeFileSync(join(folder, "package.json"), "{}");
    const words = [`--env=${environment}`, `--cacheDirectory=${join(folder, "cache")}`, "--no-watchman", file];
    return logOf(folder, installed(".bin/jest"), words);
  }

  it.each(PROJECTS)("runs every entry with the optional peers $peers", async ({ project }) => {
    const folder = programFolder(project);
    await jest(folder, "entries.test.cjs");
    const outcome = JSON.parse(readFileSync(join(folder, "outcome.json"), "utf8"));
    expect(outcome).toEqual(expected(project, { hasFiles: true }));
  });

  it("takes values of another realm", async () => {
    expect(await jest(programFolder(bare), "realms.test.cjs")).toMatch(/Tests: +4 passed, 4 total/);
  });

  it("names three.js where it is missing", async () => {
    const folder = programFolder(bare);
    writeFileSync(join(folder, "three.test.cjs"), 'require("opennurbs-ts/three");');
    await expect(jest(folder, "three.test.cjs")).rejects.toThrow("Cannot find module 'three'");
  });
});
