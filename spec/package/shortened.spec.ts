import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, it } from "vitest";
import { parse, propertyOf, walk } from "../../scripts/build/syntax.js";
import { corpus } from "../support/corpus";
import { checkout, run, tool, workFolder } from "./support";

const { bare } = inject("places");
const MAX_FILE_BYTES = 1_000_000;

it("gives the same results, prints and messages built as from its sources", async () => {
  const folder = workFolder(bare, "outcomes.mjs");
  const bundling = ["src/index.ts", "--bundle", "--platform=node", "--format=esm", `--outfile=${folder}/sources.mjs`];
  await run(checkout, tool("esbuild"), bundling);
  const paths = corpus.map(({ path }) => path).filter((path, i) => i % 3 === 0 && statSync(path).size < MAX_FILE_BYTES);
  const outcomes = async (specifier, ...flags) =>
    (await run(folder, "node", [...flags, "outcomes.mjs", specifier, ...paths])).split("\n");
  const [expected, ...built] = await Promise.all([
    outcomes("./sources.mjs"),
    outcomes("opennurbs-ts"),
    outcomes("opennurbs-ts", "--conditions=module"),
  ]);
  expect(expected.length).toBeGreaterThan(paths.length);
  for (const lines of built) expect(lines).toEqual(expected);
});

it("shortens no name that its declarations have", () => {
  const dist = join(bare, "node_modules/opennurbs-ts/dist");
  const read = (name) => readFileSync(join(dist, name), "utf8");
  const declared = new Set();
  for (const name of readdirSync(dist).filter((name) => name.endsWith(".d.ts")))
    walk(parse(name, read(name)).program, (node) => void declared.add(propertyOf(node)?.name));
  const shortened = Object.keys(JSON.parse(read("short-names.json")));
  expect(declared).toContain("versionedChunk");
  expect(shortened).toContain("enterChunk");
  expect(shortened.filter((name) => declared.has(name))).toEqual([]);
});
