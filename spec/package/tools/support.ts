import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject } from "vitest";
import { withRhino } from "../../support/rhino3dm";
import { checkout, run, workFolder } from "../support";
import { onePointLaz } from "./one-point-laz";

export const { root, bare, full } = inject("places");
export const PROJECTS = [
  { peers: "absent", project: bare },
  { peers: "present", project: full },
];

/** Switches off telemetry, crash reports, checks for updates, and Next.js's mending of lockfiles from the registry. */
export const QUIET = {
  DO_NOT_TRACK: "1",
  DENO_NO_UPDATE_CHECK: "1",
  DENO_DIR: join(root, "deno-cache"),
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0",
  NEXT_TELEMETRY_DISABLED: "1",
  NEXT_IGNORE_INCORRECT_LOCKFILE: "1",
  NO_COLOR: "1",
};

export const installed = (path) => join(root, "node_modules", path);

/** The binary of Bun or Deno, in the package that npm chose for this machine. */
export const binaryIn = (scope, path) => join(installed(scope), readdirSync(installed(scope)).sort()[0], path);

/** As `run`, but it also returns what went to standard error. */
export const logOf = (cwd, program, words) => run(cwd, "sh", ["-c", '"$0" "$@" 2>&1', program, ...words], QUIET);

const SAMPLE = readFileSync(join(checkout, "test-data/shapes-v8.3dm"));

/** A new folder in a project, with the programs and what they read. */
export function programFolder(project) {
  const folder = workFolder(project);
  cpSync(new URL("programs", import.meta.url), folder, { recursive: true });
  writeFileSync(join(folder, "sample.cjs"), `module.exports = "${SAMPLE.toString("base64")}";`);
  writeFileSync(join(folder, "point.laz"), onePointLaz());
  if (project === bare) {
    writeFileSync(join(folder, "three.js"), "export const three = undefined;");
    writeFileSync(join(folder, "three.cjs"), "exports.three = undefined;");
  }
  return folder;
}

const objectCount = withRhino(SAMPLE, (file) => file.objects().count);
const advice = (name) => expect.stringContaining(`run "npm install ${name}"`);

/** What programs/uses.cjs must give in a page, or with `hasFiles` on a server. */
export function expected(project, { hasFiles = false } = {}) {
  const hasPeers = project === full;
  return {
    index: { objectCount, unchanged: true, name: "Tür 門", text: "Größe 5 €", fromBlob: objectCount, png: "PNG" },
    fonts: { contours: 3 },
    gltf: { magic: "glTF", triangles: 12, name: "Tür 門", meshes: 1 },
    rhino3dm: { objectCount, isModel: true, draco: hasPeers && hasFiles ? 1 : advice("draco3d") },
    ...(hasPeers && { three: { triangles: 12, loaded: 12, error: "not-3dm" } }),
    ...(hasFiles && {
      node: {
        isModel: true,
        overwritten: "Tür 門",
        missing: "not-found",
        draco: hasPeers ? 1 : advice("draco3d"),
        laz: hasPeers ? [1, 2, 3] : advice("laz-perf"),
      },
    }),
  };
}
