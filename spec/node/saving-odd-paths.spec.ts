import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { embedFile, ONX_Model, write3dm } from "opennurbs-ts";
import { extractEmbeddedFiles, write3dmFile } from "opennurbs-ts/node";
import { expect, test } from "vitest";
import { withTemporaryPath } from "../../src/node/temporary-files";
import { scratchFolder } from "../support/cli";

const model = new ONX_Model();
embedFile(model, "a.png", Uint8Array.of(1, 2, 3));

test("a file: URL is saved to, with its escapes undone", async () => {
  const path = join(scratchFolder(), "a b#.3dm");
  await write3dmFile(pathToFileURL(path), model);
  expect(readFileSync(path).equals(write3dm(model))).toBe(true);
});

test("what names no file is refused, and leaves none", async () => {
  const folder = scratchFolder();
  const codeOf = (path) => write3dmFile(path, model).catch(({ code }) => code);
  expect(await codeOf(join(folder, "a\0b"))).toBe("invalid-argument");
  expect(await codeOf(new URL("data:,a"))).toBe("invalid-argument");
  expect(await codeOf(join(folder, "new") + sep)).toBe("not-found");
  expect(await codeOf(folder)).toBe("io");
  expect(readdirSync(folder)).toEqual([]);
});

test("extracting names the folder or the file that is in its way, and leaves no temporary file", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "file"), "");
  mkdirSync(join(folder, "a.png"));
  await expect(extractEmbeddedFiles(model, join(folder, "file"))).rejects.toThrow("Cannot use the folder");
  await expect(extractEmbeddedFiles(model, folder, { overwrite: true })).rejects.toThrow(
    `Cannot write ${join(folder, "a.png")}`,
  );
  expect(readdirSync(folder).sort()).toEqual(["a.png", "file"]);
});

test("saves that overlap share one listener, which removes all their files when the process ends", async () => {
  const [folder, before] = [scratchFolder(), process.listeners("exit")];
  await withTemporaryPath(folder, (first) =>
    withTemporaryPath(folder, async (second) => {
      for (const path of [first, second]) writeFileSync(path, "");
      const added = process.listeners("exit").filter((listener) => !before.includes(listener));
      expect([added.length, readdirSync(folder).length]).toEqual([1, 2]);
      added[0]();
      expect(readdirSync(folder)).toEqual([]);
    }),
  );
  expect(process.listeners("exit")).toEqual(before);
});
