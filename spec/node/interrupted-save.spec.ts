import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/cli";
import { fixture } from "../support/corpus";
import { bundledProgram, bundleScript } from "../support/program";
import { isWindows } from "../support/system";

const original = fixture("point-clouds-v8.3dm");

function oldFile() {
  const folder = scratchFolder();
  const path = join(folder, "model.3dm");
  writeFileSync(path, original);
  return { folder, path };
}

const start = (script, path) =>
  spawn(process.execPath, [bundleScript(script, join(scratchFolder(), "save.mjs")), path]);

test("a save that is killed half way leaves the old file whole", async () => {
  const { folder, path } = oldFile();
  const script = `
    import { writeSync } from "node:fs";
    import { read3dmFile, write3dmFile } from "./src/node/index.ts";
    const model = await read3dmFile(process.argv[2]);
    model.layers.byIndex(0).name = "Renamed";
    await write3dmFile(process.argv[2], model, {
      onProgress({ done, total }) {
        if (done / total < 0.75) return;
        writeSync(1, "writing");
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60000);
      },
    });`;
  const child = start(script, path);
  child.stdout.once("data", () => child.kill("SIGKILL"));
  expect(await once(child, "close")).toEqual([null, "SIGKILL"]);
  expect(Buffer.compare(readFileSync(path), original)).toBe(0);
  const [temporary] = readdirSync(folder).filter((name) => name.endsWith(".tmp"));
  expect(readFileSync(join(folder, temporary)).length).toBeGreaterThan(0);
});

const program = bundledProgram();

test("a save that runs out of room leaves the old file and nothing else", async ({ skip }) => {
  skip(isWindows, "Windows has no limit on the size of a process's files");
  const { folder, path } = oldFile();
  const command = [process.execPath, program.path(), "convert", path, path, "--rhino", "7"];
  const child = spawn("sh", ["-c", 'ulimit -f 40 && exec "$@"', "sh", ...command]);
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  expect([await once(child, "close"), stderr]).toEqual([[1, null], expect.stringMatching(/Cannot write .*\[io\]/)]);
  expect([readdirSync(folder), Buffer.compare(readFileSync(path), original)]).toEqual([["model.3dm"], 0]);
});

test.for([
  ["SIGHUP", "", [null, "SIGHUP"]],
  ["SIGINT", "", [null, "SIGINT"]],
  ["SIGTERM", 'process.once("SIGTERM", () => process.exit(3));', [3, null]],
  ["SIGHUP", 'process.once("SIGHUP", () => {});', [0, null]],
])(
  "%s during a save leaves no temporary file, and the program's own listener decides: %s",
  async ([signal, listener, end], { skip }) => {
    skip(isWindows, "on Windows, a signal from a program ends the process at once");
    const { folder, path } = oldFile();
    const script = `
    import { writeByRename } from "./src/node/write-by-rename.ts";
    ${listener}
    await writeByRename(process.argv[2], async ({ write }) => {
      await write(Uint8Array.of(1));
      process.kill(process.pid, "${signal}");
      await new Promise((resolve) => setTimeout(resolve, 200));
    });`;
    const child = start(script, path);
    expect(await once(child, "close")).toEqual(end);
    expect([readdirSync(folder), readFileSync(path).length]).toEqual([
      ["model.3dm"],
      end[0] === 0 ? 1 : original.length,
    ]);
  },
);
