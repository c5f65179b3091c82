import { execFileSync } from "node:child_process";
import { ON_BinaryArchiveReader, OpenNurbsError, read3dm, Typecode } from "opennurbs-ts";
import { read3dmFile } from "opennurbs-ts/node";
import { describe, expect, it } from "vitest";
import { classFixtures, corpus, fixturePath, projectRoot, setAside } from "./support/corpus";
import { differences } from "./support/differences";
import { summarize } from "./support/summarize";

const RENDERER_ID = "16592d58-4a2f-401d-bf5e-3b87741c1b1b";

/** The plug-in tables that the bytes hold, found without the model. */
function userTablesIn(bytes) {
  const reader = new ON_BinaryArchiveReader(bytes);
  reader.startSection();
  const tables = [];
  while (reader.peekChunk().typecode !== Typecode.endOfFile) {
    if (reader.peekChunk().typecode !== Typecode.userTable) reader.skipChunk();
    else {
      reader.chunk(Typecode.userTable, () => {
        tables.push({
          pluginId: reader.chunk(Typecode.userTableId, () => reader.uuid()),
          bytes: reader.skipChunk().value,
        });
      });
    }
  }
  return tables;
}

/**
 * The exceptions, both in the field `userTables`, where openNURBS reports what the file does not hold:
 * - to every model without a renderer table it adds an empty one of 171 bytes;
 * - it drops the tables of Rhino 2 and 3 files, which we keep.
 */
function withoutRepairs(expected, bytes) {
  if (!expected.userTables) return expected;
  const stored = userTablesIn(bytes);
  if (expected.archiveVersion < 4) return { ...expected, userTables: stored };
  if (stored.some(({ pluginId }) => pluginId === RENDERER_ID)) return expected;
  return {
    ...expected,
    userTables: expected.userTables.filter(({ pluginId, bytes }) => pluginId !== RENDERER_ID || bytes !== 171),
  };
}

function expectMatch(file) {
  const bytes = file.bytes();
  const summary = JSON.parse(JSON.stringify(summarize(read3dm(bytes))));
  expect(differences(withoutRepairs(file.expected(), bytes), summary)).toEqual([]);
}

describe("the corpus", () => {
  it.each([...new Set([...corpus, ...classFixtures])])("$name matches what openNURBS reads", expectMatch);
});

describe.skipIf(setAside.length === 0)("the files of CORPUS_DIR that the other suites leave out", () => {
  const ofKind = (wanted) => setAside.filter(({ kind }) => kind === wanted);

  it.each(ofKind("sound"))("$name is large, and matches what openNURBS reads", expectMatch);

  it.each(ofKind("Rhino 1"))("$name is refused as a Rhino 1 file", (file) => {
    expect(() => read3dm(file.bytes())).toThrow(expect.objectContaining({ code: "unsupported-version" }));
  });

  it.each([...ofKind("refused"), ...ofKind("huge")])("$name ($kind) is listed, or gets a clear error", async (file) => {
    const list = async () => Array.from((await read3dmFile(file.path)).objects, ({ id }) => id);
    expect(await list().catch((error) => error)).toBeOneOf([expect.any(Array), expect.any(OpenNurbsError)]);
  });
});

describe("the summarize script", { tags: "slow" }, () => {
  it("prints one line of JSON for each file, or its error", () => {
    const files = ["shapes-v8.3dm", "vectors.json", "plugin-data-v5.3dm"].map(fixturePath);
    const output = execFileSync(process.execPath, ["--import", "tsx", "spec/support/summarize-files.ts", ...files], {
      cwd: projectRoot,
      encoding: "utf8",
    });
    expect(
      output
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { archiveVersion: 80 },
      { error: expect.stringContaining("not a 3dm file") },
      { archiveVersion: 50 },
    ]);
  });
});
