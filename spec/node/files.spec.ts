import {
  appendFileSync,
  chmodSync,
  chownSync,
  copyFileSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { ON_PointCloud, ONX_Model } from "opennurbs-ts";
import { read3dmFile, write3dmFile } from "opennurbs-ts/node";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/cli";
import { fixture, fixturePath } from "../support/corpus";
import { errorOf } from "../support/errors";
import { canLink, isWindows, NO_LINKS } from "../support/system";

function scratchCopy() {
  const folder = scratchFolder();
  const path = join(folder, "model.3dm");
  copyFileSync(fixturePath("blocks-library-v8.3dm"), path);
  return { folder, path };
}

test("saving over the source keeps its permissions and a link to it", async ({ skip }) => {
  skip(!canLink, NO_LINKS);
  const { folder, path } = scratchCopy();
  const link = join(folder, "link.3dm");
  chmodSync(path, 0o640);
  symlinkSync(path, link);
  const model = await read3dmFile(link);
  model.layers.byName("Wood").name = "Timber";
  await write3dmFile(link, model);
  expect((await read3dmFile(path)).layers.byName("Timber")).toBeDefined();
  // Windows knows only whether a file may be written.
  expect([lstatSync(link).isSymbolicLink(), statSync(path).mode & 0o777]).toEqual([true, isWindows ? 0o666 : 0o640]);
});

test("saving follows links to a file that does not exist yet, but not round a ring", async ({ skip }) => {
  skip(isWindows, "Windows takes .. out of a path before it follows the links in it");
  const folder = scratchFolder();
  mkdirSync(join(folder, "a/b"), { recursive: true });
  const links = { first: "short/second", short: "a/b", "a/b/second": "../made.3dm", ring: "ring" };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, name));
  await write3dmFile(join(folder, "first"), new ONX_Model());
  expect(readdirSync(join(folder, "a"))).toEqual(["b", "made.3dm"]);
  await expect(write3dmFile(join(folder, "ring"), new ONX_Model())).rejects.toMatchObject({ code: "io" });
  expect(Object.keys(links).filter((name) => !lstatSync(join(folder, name)).isSymbolicLink())).toEqual([]);
});

test("saving over another user's file keeps its owner", async ({ skip }) => {
  skip(process.getuid?.() !== 0, "only root can give a file away");
  const { path } = scratchCopy();
  chownSync(path, 1234, 4321);
  await write3dmFile(path, new ONX_Model());
  expect(statSync(path)).toMatchObject({ uid: 1234, gid: 4321 });
});

test("a save that stops half way leaves the old file and nothing else", async () => {
  const { folder, path } = scratchCopy();
  const controller = new AbortController();
  const onProgress = ({ done, total }) => done / total > 0.7 && controller.abort();
  const saving = write3dmFile(path, await read3dmFile(path), { version: 6, onProgress, signal: controller.signal });
  await expect(saving).rejects.toMatchObject({ code: "aborted" });
  expect(readdirSync(folder)).toEqual(["model.3dm"]);
  expect(Buffer.compare(readFileSync(path), fixture("blocks-library-v8.3dm"))).toBe(0);
});

/** The path of a file that is too big to be read at once. */
async function bigFile() {
  const path = join(scratchFolder(), "big.3dm");
  const made = new ONX_Model();
  for (let i = 0; i < 3; i++) made.objects.add(new ON_PointCloud({ points: new Float64Array(1_500_000).fill(i) }));
  await write3dmFile(path, made);
  return path;
}

test("a big file can be saved over itself, however its path was spelt", { tags: isWindows ? [] : "slow" }, async () => {
  const path = await bigFile();
  const model = await read3dmFile(isWindows ? path.toUpperCase() : path);
  model.layers.byIndex(0).name = "Saved";
  await write3dmFile(path, model);
  expect((await read3dmFile(path)).layers.byIndex(0).name).toBe("Saved");
});

test("a big file is read on demand, and can be saved over itself twice", { tags: "slow" }, async ({ skip }) => {
  skip(isWindows, "Windows cannot replace an open file, so the first save closes the model's source");
  const path = await bigFile();
  const model = await read3dmFile(path);
  for (const name of ["First", "Second name"]) {
    model.layers.byIndex(0).name = name;
    await write3dmFile(path, model);
  }
  const saved = await read3dmFile(path);
  expect([saved.layers.byIndex(0).name, saved.objects.byIndex(2).geometry.points.at(-1)]).toEqual(["Second name", 2]);
  appendFileSync(path, "changed in place");
  expect(errorOf(() => saved.objects.byIndex(0).geometry).code).toBe("io");
});

test("a file handle is read", async () => {
  const handle = await open(fixturePath("shapes-v8.3dm"));
  try {
    expect((await read3dmFile(handle)).objects.size).toBeGreaterThan(0);
  } finally {
    await handle.close();
  }
});

test("failures of the file system carry a code and the path", async () => {
  const folder = scratchFolder();
  await expect(read3dmFile(join(folder, "none.3dm"))).rejects.toMatchObject({
    code: "not-found",
    message: expect.stringContaining("none.3dm"),
  });
  await expect(read3dmFile(folder)).rejects.toMatchObject({ code: "io", message: expect.stringContaining("folder") });
  await expect(write3dmFile(join(folder, "no/such.3dm"), new ONX_Model())).rejects.toMatchObject({ code: "not-found" });
  await expect(write3dmFile(`${folder}/none/`, new ONX_Model())).rejects.toMatchObject({ code: "not-found" });
});
