// Release 1.0.0 as a peer. A row gives `peer: { load: loadRelease, run }` and `needsRelease: true`.
// It is built with our node_modules, which is why delaunator and @kninnug/constrainautor are still among them.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const COMMIT = "c459fe6";
const ROOT = fileURLToPath(new URL("..", import.meta.url));
const FOLDER = join(ROOT, ".release");
const BUILT = join(FOLDER, "built");

/** Builds the release from the history, unless that is done. Returns why it cannot, if it cannot. */
export function buildRelease() {
  if (existsSync(BUILT)) return undefined;
  const archive = spawnSync("git", ["archive", COMMIT, "--", ".", ":!test-data", ":!spec"], {
    cwd: ROOT,
    maxBuffer: 2 ** 28,
  });
  if (archive.status !== 0) return `the history lacks release 1.0.0 (commit ${COMMIT})`;
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  execFileSync("tar", ["-x"], { cwd: FOLDER, input: archive.stdout });
  symlinkSync(join(ROOT, "node_modules"), join(FOLDER, "node_modules"), "junction");
  const tsup = join(ROOT, "node_modules/tsup/dist/cli-default.js");
  execFileSync(process.execPath, [tsup, "--no-dts", "--silent"], { cwd: FOLDER, stdio: "inherit" });
  // The linter would take it for a second root.
  rmSync(join(FOLDER, "biome.json"), { force: true });
  writeFileSync(BUILT, COMMIT);
  return undefined;
}

export const loadRelease = () => import(pathToFileURL(join(FOLDER, "dist/index.js")).href);
