import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, it } from "vitest";
import { chosenFolder, hasShared, isWanted, modelsUnder, sharedRoot } from "./real-files/folder.js";
import { survey } from "./real-files/survey.js";

export { hasShared, sharedRoot };
export const projectRoot = fileURLToPath(new URL("../..", import.meta.url));

export const fixturePath = (name) => join(projectRoot, "test-data", name);
export const fixture = (name) => new Uint8Array(readFileSync(fixturePath(name)));

/** The bytes that the made files call pattern(n). */
export const pattern = (length) => Uint8Array.from({ length }, (_, i) => (i * 7 + (i >> 8)) & 255);

/** Some suites mesh, draw or convert all of a file several times, which takes minutes beyond this size. */
const MAX_CORPUS_BYTES = 20e6;

const withContents = ({ path, name, kind, reportPath = path.replace(/\.3dm$/, ".json") }) => ({
  path,
  name,
  kind,
  bytes: () => new Uint8Array(readFileSync(path)),
  expected: () => JSON.parse(readFileSync(reportPath, "utf8")),
});

const folder = chosenFolder();
const chosen = folder ? survey(folder, isWanted) : [];
const fits = ({ kind, size }) => kind === "sound" && size <= MAX_CORPUS_BYTES;

/** The fixtures that rhino3dm wrote, which hold every class between them. */
export const classFixtures = modelsUnder(fixturePath("classes")).map(({ path, name }) =>
  withContents({ path, name: `classes/${name}` }),
);

const known = hasShared
  ? modelsUnder(join(sharedRoot, "corpus")).filter(({ name }) => !/\bV1\b/.test(name))
  : modelsUnder(fixturePath(""), false);

// A poly-edge has no shape to draw, measure or move.
const shaped = classFixtures.filter(({ name }) => !name.includes("poly-edge"));

/** Our fixtures, and every sound real file from Rhino 2 on that is at hand. */
export const corpus = [...[...known, ...chosen.filter(fits)].map(withContents), ...shaped].filter(isWanted);

/** The files of CORPUS_DIR that the corpus leaves out, each with its `kind`. spec/corpus.spec.ts checks them. */
export const setAside = chosen.filter((file) => !fits(file)).map(withContents);

/** A suite that needs particular real files, and says so when it is skipped. */
export function describeShared(name, body) {
  if (hasShared) return describe(name, body);
  return describe.skip(`${name} (skipped: needs particular files that are not published with the project)`, body);
}

/** A test of each real file whose name matches, which says that it was skipped if there is none. */
export function itEachNamed(names) {
  const files = corpus.filter(({ name }) => names.test(name));
  if (files.length > 0) return it.each(files);
  return (title) => it.skip(`${title.replace("$name", names.source)} (skipped: there is no such file)`);
}
