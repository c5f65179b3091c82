import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll } from "vitest";
import { projectRoot } from "./corpus";

/** Bundles the command from the sources, for what needs a real process. It is removed after the calling suite. */
export function bundledProgram() {
  const folder = mkdtempSync(join(tmpdir(), "opennurbs-ts-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = join(folder, "3dm.cjs");
  buildSync({
    entryPoints: [join(projectRoot, "src/cli/main.ts")],
    bundle: true,
    platform: "node",
    external: ["@gltf-transform/*", "#arimo"],
    alias: { "#primitives": join(projectRoot, "src/node/native-primitives.ts") },
    logLevel: "error",
    outfile: path,
  });
  const run = (words, { nodeFlags = [], ...options } = {}) =>
    spawnSync(process.execPath, [...nodeFlags, path, ...words], { encoding: "utf8", timeout: 200_000, ...options });
  return { path, run };
}
