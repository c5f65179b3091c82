import { describe, expect, it } from "vitest";
import { run, workFolder } from "../support";
import { bare, binaryIn, expected, full, PROJECTS, programFolder, QUIET } from "./support";

const RUNTIMES = {
  Node: ["node"],
  Bun: [binaryIn("@oven", "bin/bun"), "--no-install"],
  Deno: [binaryIn("@deno", "deno"), "run", "--cached-only", "--no-prompt", "--allow-read", "--allow-write"],
};

describe.each(Object.entries(RUNTIMES))("%s", (_, [program, ...flags]) => {
  const output = async (project, file) =>
    JSON.parse(await run(programFolder(project), program, [...flags, file], QUIET));

  describe.each(PROJECTS)("with the optional peers $peers", ({ project }) => {
    it.each(["server.js", "server.cjs"])("runs every entry, and overwrites a file, in %s", async (file) => {
      expect(await output(project, file)).toEqual(expected(project, { hasFiles: true }));
    });
  });

  it("gives the same classes to import and require", async () => {
    expect(await output(bare, "mixed.cjs")).toEqual([]);
  });

  it("runs a job that asks for the free memory", async () => {
    expect(await output(bare, "big-job.js")).toBe(true);
  });

  it.each(["three.js", "three.cjs"])("names three.js where %s misses it", async (file) => {
    const folder = workFolder(bare, `tools/programs/${file}`);
    await expect(run(folder, program, [...flags, `tools/programs/${file}`], QUIET)).rejects.toThrow(/['"]three['"]/);
  });
});

it("runs every entry by require in a Node that cannot require ES modules", async () => {
  const flags = process.features.require_module ? ["--no-experimental-require-module"] : [];
  const output = await run(programFolder(full), "node", [...flags, "server.cjs"]);
  expect(JSON.parse(output)).toEqual(expected(full, { hasFiles: true }));
});
