import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll } from "vitest";
import { projectRoot } from "./corpus";

const OPTIONS = {
  absWorkingDir: projectRoot,
  bundle: true,
  platform: "node",
  external: ["@gltf-transform/*", "#arimo"],
  alias: { "#primitives": join(projectRoot, "src/node/native-primitives.ts") },
  logLevel: "error",
};

/** Bundles the command from the sources, for what needs a real process. It lasts as long as the calling suite. */
export function bundledProgram() {
  let folder;
  const path = () => join(folder, "3dm.cjs");
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "opennurbs-ts-"));
    buildSync({ ...OPTIONS, entryPoints: ["src/cli/main.ts"], outfile: path() });
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const run = (words, { nodeFlags = [], ...options } = {}) =>
    spawnSync(process.execPath, [...nodeFlags, path(), ...words], { encoding: "utf8", timeout: 200_000, ...options });
  return { path, run };
}

/** Writes a module that imports from "./src" as one file, which Node starts without compiling TypeScript. */
export function bundleScript(contents, outfile) {
  buildSync({ ...OPTIONS, stdin: { contents, resolveDir: projectRoot }, format: "esm", outfile });
  return outfile;
}
