import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { allocating } from "../../src/bytes/memory";
import { errorOf } from "../support/errors";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

test("jobs that do not fit a 256 MB heap and 3.5 GB of addresses are refused", { tags: "slow" }, ({ skip }) => {
  skip(process.platform !== "linux", "only Linux enforces a limit on addresses");
  const folder = mkdtempSync(pathOf("../../node_modules/.memory-"));
  const outfile = join(folder, "jobs.mjs");
  try {
    buildSync({
      entryPoints: [pathOf("../support/small-memory.ts")],
      outfile,
      bundle: true,
      format: "esm",
      platform: "node",
    });
    const script = 'ulimit -c 0; ulimit -t 60; ulimit -v 3500000; exec "$0" --max-old-space-size=256 "$1"';
    const outcomes = JSON.parse(execFileSync("sh", ["-c", script, process.execPath, outfile], { encoding: "utf8" }));
    expect(Object.keys(outcomes).length).toBeGreaterThan(15);
    for (const [name, outcome] of Object.entries(outcomes))
      expect(outcome, name).toBe(name.startsWith("fits") ? "done" : "limit-exceeded");
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test("the garbage of earlier jobs does not count against the next", { tags: "slow" }, () => {
  const contents = `import { checkMemory } from "./memory";
    import { freeMemory } from "#primitives";
    const { heap } = freeMemory();
    (() => Array.from({ length: 5e5 }, (_, i) => ({ i, list: [i] })).length)();
    console.log(freeMemory().heap < heap - 2e7);
    checkMemory("A job", { heap: heap - 1e7 });`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: pathOf("../../src/bytes") },
    alias: { "#primitives": pathOf("../../src/node/native-primitives.ts") },
    bundle: true,
    format: "esm",
    platform: "node",
    write: false,
  });
  const options = { input: outputFiles[0].text, encoding: "utf8" };
  expect(execFileSync(process.execPath, ["--input-type=module"], options)).toBe("true\n");
});

test("a failed allocation is limit-exceeded, and no other RangeError is", () => {
  expect(errorOf(() => allocating(() => new Float64Array(2 ** 50))).code).toBe("limit-exceeded");
  expect(errorOf(() => allocating(() => "x".repeat(2 ** 40))).code).toBe("limit-exceeded");
  expect(() => allocating(() => (1).toFixed(200))).toThrow(RangeError);
});
