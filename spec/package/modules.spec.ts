import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { corpus } from "../support/corpus";
import { run, tool, workFolder } from "./support";

const { bare, full } = inject("places");
/** Makes Node load the CommonJS files, as it does before 20.19. */
const OLD_NODE = process.features.require_module ? ["--no-experimental-require-module"] : [];
const PORTABLE = "--conditions=opennurbs-portable";

describe("a class is the same class in every entry", () => {
  it.each([
    ["import", full, ["entries.cjs", "import"]],
    ["require", full, ["entries.cjs", "require"]],
    // Neither glTF-Transform nor three.js can be required there.
    ["require in an old Node", bare, [...OLD_NODE, "entries.cjs", "require", "core"]],
    ["require with portable compression", bare, [...OLD_NODE, PORTABLE, "entries.cjs", "require", "core"]],
  ])("through %s", async (_, project, words) => {
    expect(await run(workFolder(project, "entries.cjs"), "node", words)).toBe("done\n");
  });

  const mixed = `import("opennurbs-ts").then((on) => console.log(on.ON_Mesh === require("opennurbs-ts").ON_Mesh))`;

  it.skipIf(!process.features.require_module)("between import and require, from Node 20.19", async () => {
    expect(await run(bare, "node", ["--eval", mixed])).toBe("true\n");
  });

  it.each([0, 2, 10, 50])("through require, %i turns after an import() began", async (turns) => {
    const script = `(async () => {
      const importing = import("opennurbs-ts");
      for (let i = 0; i < ${turns}; i++) await new Promise(setImmediate);
      const { ONX_Model } = require("opennurbs-ts");
      new (await importing).ONX_Model();
      console.log((await require("opennurbs-ts/node").read3dmFile("model.3dm")) instanceof ONX_Model);
    })()`;
    expect(await run(workFolder(bare), "node", ["--eval", script])).toBe("true\n");
  });

  it("between import and require in a browser bundle, which also loads in Node", async () => {
    const folder = workFolder(bare);
    writeFileSync(join(folder, "mixed.cjs"), mixed);
    await run(folder, tool("esbuild"), ["mixed.cjs", "--bundle", "--outfile=bundle.cjs"]);
    expect(await run(folder, "node", ["bundle.cjs"])).toBe("true\n");
  });
});

it("reads, writes and recovers the corpus with the CommonJS files as with the ES modules", async () => {
  const folder = workFolder(bare, "round-trip.cjs");
  const results = async (how) =>
    (await run(folder, "node", [...OLD_NODE, "round-trip.cjs", how, ...corpus.map(({ path }) => path)]))
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  const [required, imported] = await Promise.all([results("require"), results("import")]);
  expect(required).toEqual(imported);
  expect(required.filter(({ unchanged }) => unchanged).map(({ path }) => path)).toEqual(corpus.map(({ path }) => path));
});
