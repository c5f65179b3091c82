import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { expect, test } from "vitest";
import mainConfig from "../vitest.config";
import { projectRoot } from "./support/corpus";

const read = (path) => readFileSync(join(projectRoot, path), "utf8");

/** Knows `*`, `**` and `**` with a slash, which is all that the configurations use. */
function matches(path, glob) {
  const wildcards = { "**/": "(.*/)?", "**": ".*", "*": "[^/]*", ".": "\\." };
  return new RegExp(`^${glob.replace(/\*\*\/?|[*.]/g, (mark) => wildcards[mark])}$`).test(path);
}

const runs = ({ test: { include, exclude = [] } }, path) =>
  include.some((glob) => matches(path, glob)) && !exclude.some((glob) => matches(path, glob));

const ownConfigs = import.meta.glob("./**/vitest.config.ts", { eager: true, import: "default" });

test("every file of tests is in one suite", () => {
  const suites = [mainConfig({ mode: "test" }), ...Object.values(ownConfigs)];
  const files = ["spec", "src", "viewer", "scripts", "bench", "examples"]
    .flatMap((folder) => readdirSync(join(projectRoot, folder), { recursive: true }).map((name) => join(folder, name)))
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => /\.[cm]?[jt]sx?$/.test(path))
    // The programs of the package's specs are run by other tools, Jest among them.
    .filter((path) => !/^spec\/package\/.*programs\//.test(path))
    .filter((path) => /[.-](spec|test)s?\.\w+$/.test(path) || /^(describe|it|test)[.(]/m.test(read(path)));
  expect(files).toContain("spec/suites.spec.ts");
  expect(files.filter((path) => suites.filter((suite) => runs(suite, path)).length !== 1)).toEqual([]);
});

test("CI runs every suite, and the slow one leaves nothing out", () => {
  const { scripts } = JSON.parse(read("package.json"));
  const commands = Object.keys(scripts)
    .filter((name) => name.startsWith("test:"))
    .map((name) => `npm run ${name}`);
  expect(read(".ci/run").split("\n")).toEqual(expect.arrayContaining(["npm test", ...commands]));
  for (const path of Object.keys(ownConfigs)) expect(Object.values(scripts).join()).toContain(`spec${path.slice(1)}`);
  expect([scripts["test:slow"], mainConfig({ mode: "test" }).test.tagsFilter]).toEqual(["vitest run", undefined]);
});
