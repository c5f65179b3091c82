// The examples that each release's manual gave, as api/releases/ keeps them, against the package of today.
import { copyFileSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { checkout, compile, examplesIn, run, workFolder } from "./support";

const { full } = inject("places");
/** The releases for which stand-ins.mjs makes all that the command lines name. Lines of others may be skipped. */
const WITH_ALL_FILES = ["1.0.0"];

/** The `3dm` lines of a page that need no shell and end by themselves. One with [optional] parts is given both ways. */
function commandsIn(page) {
  const lines = readFileSync(join(checkout, page), "utf8").match(/^3dm .*/gm) ?? [];
  const forms = lines
    .map((line) => line.replace(/ +#.*/, ""))
    .filter((line) => !/ [|<>] |^3dm view /.test(line))
    .flatMap((line) => [line.replace(/ \[.*?\]/g, ""), line.replace(/\[([^|\]]*).*?\]/g, "$1")]);
  return [...new Set(forms)];
}

describe.each(readdirSync(join(checkout, "api/releases")))("the manual of %s", (release) => {
  const page = `api/releases/${release}/examples.md`;
  const examples = examplesIn(page).map((example, i) => ({ ...example, name: `example-${i}` }));
  let built;
  let typeErrors;

  beforeAll(async () => {
    built = workFolder(full, "stand-ins.mjs");
    await run(built, "node", ["stand-ins.mjs"]);
    for (const { name, code } of examples) writeFileSync(join(built, `${name}.ts`), code);
    const files = examples.map(({ name }) => `${name}.ts`);
    const options = { module: "node16", target: "es2023", types: ["node"], skipLibCheck: true };
    typeErrors = await compile(built, files, options).catch(({ message }) => message);
  });

  it("has no type errors", () => {
    expect(typeErrors).toBe("");
  });

  it.each(examples.filter(({ runs }) => runs))("$place runs", async ({ name }) => {
    const folder = workFolder(full);
    cpSync(join(checkout, "test-data"), join(folder, "test-data"), { recursive: true });
    await run(folder, "node", [join(built, `${name}.js`)], { TMPDIR: folder });
  });

  it.for(commandsIn(page))("%s", async (line, { skip }) => {
    const folder = workFolder(full);
    const words = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
    const models = words.filter((word) => /^[\w-]+\.3dm(bak)?$/.test(word));
    for (const name of models) copyFileSync(join(built, "model.3dm"), join(folder, name));
    for (const name of ["linked.3dm", "survey.txt"]) copyFileSync(join(built, name), join(folder, name));
    cpSync(join(built, "model.3dm"), join(folder, "projects/model.3dm"));
    await run(folder, join(full, "node_modules/.bin/3dm"), words.slice(1)).catch((error) => {
      if (WITH_ALL_FILES.includes(release) || !/\[(io|not-found)\]/.test(error.message)) throw error;
      skip("Its flags are accepted, but it names something that has no stand-in.");
    });
    expect(words.filter((word) => /^[\w-]+\.[a-z]{3}$/.test(word) && !existsSync(join(folder, word)))).toEqual([]);
  });
});
