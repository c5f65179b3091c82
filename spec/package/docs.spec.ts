import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { checkout, compile, examplesIn, run, workFolder } from "./support";

const { full } = inject("places");
const inDocs = readdirSync(join(checkout, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...inDocs.map((name) => `docs/${name}`)];
const examples = pages.flatMap(examplesIn).map((example) => ({ ...example, name: example.place.replace(/\W/g, "-") }));

describe("the examples in the manual", () => {
  let built;
  let typeErrors;

  beforeAll(async () => {
    built = workFolder(full);
    for (const { name, code } of examples) writeFileSync(join(built, `${name}.ts`), code);
    const files = examples.map(({ name }) => `${name}.ts`);
    const options = { module: "node16", target: "es2023", types: ["node"], skipLibCheck: true };
    typeErrors = await compile(built, files, options).catch(({ message }) => message);
  });

  it("have no type errors", () => {
    expect(typeErrors).toBe("");
  });

  it.each(examples.filter(({ runs }) => runs))("$place runs", async ({ name }) => {
    const folder = workFolder(full);
    cpSync(join(checkout, "test-data"), join(folder, "test-data"), { recursive: true });
    await run(folder, "node", [join(built, `${name}.js`)], { TMPDIR: folder });
  });
});

const proseOf = (path) => readFileSync(path, "utf8").replace(/^ *```.*?^ *```/gms, "");
/** The anchors that GitHub gives to the headings of a page. */
const anchorsOf = (path) =>
  [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d_ -]/gu, "")
      .replaceAll(" ", "-"),
  );

it.each(pages)("the relative links of %s resolve", (page) => {
  const source = join(checkout, page);
  const links = [
    ...proseOf(source)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\((?!\w+:)([^)\s]+)/g),
  ].map(([, link]) => link);
  const broken = links.filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(source), path) : source;
    return !existsSync(target) || (anchor && target.endsWith(".md") && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});
