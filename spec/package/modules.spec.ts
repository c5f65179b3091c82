import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { corpus } from "../support/corpus";
import { run, tool, workFolder } from "./support";

const { bare, full } = inject("places");
/** Keeps `require` from loading ES modules, as before Node 20.19. */
const OLD_NODE = process.features.require_module ? ["--no-experimental-require-module"] : [];
/** Makes Node load the ES modules that bundlers get. */
const MODULES = "--conditions=module";
const PORTABLE = "--conditions=opennurbs-portable";

describe("a class is the same class in every entry", () => {
  it.each([
    ["import", full, ["entries.cjs", "import"]],
    ["import of the ES modules", full, [MODULES, "entries.cjs", "import"]],
    ["require", full, ["entries.cjs", "require"]],
    // The program itself cannot require glTF-Transform or three.js there.
    ["require in an old Node", bare, [...OLD_NODE, "entries.cjs", "require", "core"]],
    ["require with portable compression", bare, [...OLD_NODE, PORTABLE, "entries.cjs", "require", "core"]],
  ])("through %s", async (_, project, words) => {
    expect(await run(workFolder(project, "entries.cjs"), "node", words)).toBe("done\n");
  });

  const mixed = `import("opennurbs-ts").then((on) => console.log(on.ON_Mesh === require("opennurbs-ts").ON_Mesh))`;

  it("between import and require, in any Node", async () => {
    expect(await run(bare, "node", ["--eval", mixed])).toBe("true\n");
    expect(await run(bare, "node", [...OLD_NODE, "--eval", mixed])).toBe("true\n");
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

describe("a bundle", () => {
  async function bundled(program) {
    const folder = workFolder(bare);
    writeFileSync(join(folder, "use.js"), program);
    await run(folder, tool("esbuild"), ["use.js", "--bundle", "--minify", "--outfile=bundle.cjs"]);
    return [readFileSync(join(folder, "bundle.cjs"), "utf8"), await run(folder, "node", ["bundle.cjs"])];
  }
  const ONLY_IN_MAKER = "needs two different points";

  it("has the static methods of a class that it imports, and of a subclass", async () => {
    const [code, output] = await bundled(`import { ON_LineCurve } from "opennurbs-ts";
      class Own extends ON_LineCurve {}
      console.log(Own.fromPoints([0, 0, 0], [3, 4, 0]).domain[1], Object.keys(ON_LineCurve).length);`);
    expect([code.includes(ONLY_IN_MAKER), output]).toEqual([true, "5 0\n"]);
  });

  it("leaves them out if it only reads and writes", async () => {
    const [code, output] = await bundled(`import { ONX_Model, read3dm, write3dm } from "opennurbs-ts";
      console.log(read3dm(write3dm(new ONX_Model())).archiveVersion);`);
    expect([code.includes(ONLY_IN_MAKER), output]).toEqual([false, "80\n"]);
  });
});

describe("the files for Node", () => {
  const evaluate = async (script, ...flags) =>
    JSON.parse(await run(workFolder(bare), "node", [...flags, "--eval", script]));

  it("load only the core to open a file, and the rest when it is used", async () => {
    const [opened, written] = await evaluate(`
      const { read3dm, write3dm } = require("opennurbs-ts");
      const loaded = () => Object.keys(require.cache).map((file) => path.basename(file));
      const model = read3dm(fs.readFileSync("model.3dm"));
      const opened = loaded();
      write3dm(model);
      console.log(JSON.stringify([opened, loaded()]));`);
    expect(opened).toEqual(["index.cjs", "chunk-core.cjs"]);
    expect(written).toContain("chunk-model-io.cjs");
  });

  it("leave the layouts beside a class out of the core, but none that listing the corpus needs", async () => {
    const [core, loaded] = await evaluate(`
      const { read3dm } = require("opennurbs-ts");
      for (const file of ${JSON.stringify(corpus.map(({ path }) => path))}) {
        const { layers, objects, lights } = read3dm(fs.readFileSync(file));
        for (const { id, attributes } of [...layers, ...objects, ...lights]);
      }
      const files = Object.keys(require.cache);
      console.log(JSON.stringify([fs.readFileSync(files[1], "utf8"), files.map((file) => path.basename(file))]));`);
    expect(["ON_Material=", "materialLayout("].map((code) => core.includes(code))).toEqual([true, false]);
    expect(loaded.filter((name) => name.startsWith("chunk-"))).toEqual(["chunk-core.cjs"]);
  });

  it("each load alone", async () => {
    const loaded = await evaluate(`
      const dist = path.dirname(require.resolve("opennurbs-ts"));
      const chunks = fs.readdirSync(dist).filter((name) => /^chunk-.*cjs$/.test(name));
      for (const name of chunks) {
        for (const file in require.cache) delete require.cache[file];
        require(path.join(dist, name));
      }
      console.log(JSON.stringify(chunks));`);
    expect(loaded).toContain("chunk-meshing.cjs");
  });

  it("export what the ES modules do, with the same names and lengths", async () => {
    const script = `import("opennurbs-ts").then((on) => console.log(JSON.stringify(
      Object.entries(on).map(([key, value]) => [key, typeof value, value.name, value.length]))))`;
    const exported = await evaluate(script);
    expect(exported).toEqual(await evaluate(script, MODULES));
    expect(exported.filter(([key, type, name]) => type === "function" && name !== key)).toEqual([]);
  });

  it("have source maps that lead to the readable module", async () => {
    const script = `try { require("opennurbs-ts").read3dm(new Uint8Array(64)); }
      catch (error) { console.log(JSON.stringify(error.stack)); }`;
    const [, file, line] = /\((.*start-section\.js):(\d+)/.exec(await evaluate(script, "--enable-source-maps"));
    expect(readFileSync(file, "utf8").split("\n")[line - 1]).toContain("This is not a 3dm file");
  });
});

it("reads, writes and recovers the corpus with the CommonJS files as with the ES modules", async () => {
  const folder = workFolder(bare, "round-trip.cjs");
  const results = async (how, ...flags) =>
    (await run(folder, "node", [...OLD_NODE, ...flags, "round-trip.cjs", how, ...corpus.map(({ path }) => path)]))
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  const [required, imported] = await Promise.all([results("require"), results("import", MODULES)]);
  expect(required).toEqual(imported);
  expect(required.filter(({ unchanged }) => unchanged).map(({ path }) => path)).toEqual(corpus.map(({ path }) => path));
});
