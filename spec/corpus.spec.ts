import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ON_BinaryArchiveReader, read3dm, Typecode } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { corpus, describeShared, fixturePath, hasShared, projectRoot, sharedRoot } from "./support/corpus";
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
  const stored = userTablesIn(bytes);
  if (expected.archiveVersion < 4) return { ...expected, userTables: stored };
  if (stored.some(({ pluginId }) => pluginId === RENDERER_ID)) return expected;
  return {
    ...expected,
    userTables: expected.userTables.filter(({ pluginId, bytes }) => pluginId !== RENDERER_ID || bytes !== 171),
  };
}

describeShared("the corpus", () => {
  it.each(corpus)("$name matches what openNURBS reads", async (file) => {
    const { differences } = await import(pathToFileURL(join(sharedRoot, "tools/compare.mjs")).href);
    const bytes = file.bytes();
    const summary = JSON.parse(JSON.stringify(summarize(read3dm(bytes))));
    expect(differences(withoutRepairs(file.expected(), bytes), summary)).toEqual([]);
    expect(summary.objects.flatMap((object) => object.fault ?? [])).toEqual([]);
  });
});

/** Strings, booleans, nulls and whole numbers, which need no tolerance. */
function plainFields(value) {
  if (Array.isArray(value)) return value.map(plainFields);
  if (typeof value === "number") return Number.isInteger(value) ? expect.closeTo(value, 5) : expect.any(Number);
  if (typeof value !== "object" || value === null) return value;
  const { innerBox, outerBox, ...fields } = value;
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, plainFields(field)]));
}

describe("the made files, without the comparison tool", () => {
  it.each(corpus.filter(({ name }) => !hasShared || name.startsWith("made")))(
    "$name matches in its plain fields",
    (file) => {
      const bytes = file.bytes();
      expect(summarize(read3dm(bytes))).toMatchObject(plainFields(withoutRepairs(file.expected(), bytes)));
    },
  );
});

describe("the summarize script", () => {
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
