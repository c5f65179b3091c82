// npm run api:freeze: writes api/releases/VERSION/, the API and the examples that every later release must keep.
// It takes them from this checkout, or from the built one whose folder is given.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { manifestOf, reportsOf } from "./build-reports.js";

const [root = "."] = process.argv.slice(2);
const { version } = manifestOf(root);
const folder = `api/releases/${version}`;
if (existsSync(folder)) {
  console.error(`${folder} exists. The API of a release is never written again.`);
  process.exit(1);
}

/** The code and the command lines of a page, under its name. */
function examplesOf(page) {
  const text = readFileSync(join(root, page), "utf8");
  const blocks = Array.from(text.matchAll(/^( *)```(?:ts|js|sh)\b.*?^\1```/gms), ([block]) => block);
  return blocks.length > 0 ? [`## ${page}`, ...blocks] : [];
}

const { reports } = await reportsOf(root);
const docs = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
const examples = ["README.md", ...docs.sort().map((name) => `docs/${name}`)].flatMap(examplesOf);

mkdirSync(folder, { recursive: true });
for (const [name, report] of reports) writeFileSync(`${folder}/${name}.txt`, report);
writeFileSync(`${folder}/examples.md`, `${[`# The examples in the manual of ${version}`, ...examples].join("\n\n")}\n`);
console.log(`Wrote ${folder}.`);
