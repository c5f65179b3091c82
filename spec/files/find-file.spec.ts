import { mkdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { memoryFileSystem, ON_ContentHash, ON_FileReference, read3dm } from "../../src/index";
import { nodeFileSystem } from "../../src/node/index";
import { scratchFolder } from "../support/cli";
import { fixture, fixturePath } from "../support/corpus";
import { errorOf } from "../support/errors";

const DEFAULT_ORDER = ["relative-path", "full-path", "content-match", "base-path", "most-recent"];
const text = (value) => new TextEncoder().encode(value);

/** Every list of up to five different preferences. */
const listsFrom = (items) => [
  [],
  ...items.flatMap((item) => listsFrom(items.filter((other) => other !== item)).map((rest) => [item, ...rest])),
];

function put(path, contents, time = 1000) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  utimesSync(path, time, time);
}

function tree() {
  const root = scratchFolder().replaceAll("\\", "/");
  const places = {
    "full-path": `${root}/old/part.3dm`,
    "relative-path": `${root}/lib/part.3dm`,
    "base-path": `${root}/job.v2/part.3dm`,
  };
  put(`${root}/job.v2/model`, "model");
  const reference = new ON_FileReference({
    fullPath: places["full-path"],
    relativePath: "..\\lib\\part.3dm",
    contentHash: ON_ContentHash.fromBuffer(text("right")),
  });
  return { root, places, reference, basePath: `${root}/job.v2/model` };
}

describe("findFile", () => {
  const [relative, full, base] = ["relative-path", "full-path", "base-path"];

  it.each([
    { present: [relative, full, base], matching: base, newest: full },
    { present: [relative, full, base], matching: full, newest: base },
    { present: [relative, full, base], matching: undefined, newest: relative },
    { present: [full, base], matching: base, newest: full },
    { present: [relative, base], matching: relative, newest: base },
    { present: [relative, full], matching: undefined, newest: full },
  ])("follows every order among $present", ({ present, matching, newest }) => {
    const { places, reference, basePath } = tree();
    for (const place of present)
      put(places[place], place === matching ? "right" : "wrong", place === newest ? 2000 : 1000);
    const winners = {
      ...Object.fromEntries(present.map((place) => [place, place])),
      "content-match": matching,
      "most-recent": newest,
    };
    const lists = listsFrom(DEFAULT_ORDER);
    expect(lists).toHaveLength(326);
    for (const preferences of lists) {
      const reason = [...preferences, ...DEFAULT_ORDER].find((preference) => winners[preference]);
      expect(reference.findFile(nodeFileSystem, { basePath, preferences })).toEqual({
        path: places[winners[reason]],
        reason,
      });
    }
  });

  it("gives a lone file's place as the reason, and finds no folder", () => {
    const { places, reference, basePath } = tree();
    for (const [reason, path] of Object.entries(places)) {
      put(path, "right");
      expect(reference.findFile(nodeFileSystem, { basePath, preferences: ["most-recent"] })).toEqual({ path, reason });
      rmSync(path);
      mkdirSync(path);
    }
    expect(reference.findFile(nodeFileSystem, { basePath })).toBeUndefined();
    expect(errorOf(() => reference.findFile(nodeFileSystem, { preferences: ["best"] })).code).toBe("invalid-argument");
  });

  it("takes a file or a folder as the base path, whatever its name looks like", () => {
    const { root, places, reference, basePath } = tree();
    put(places[relative], "right");
    for (const each of [basePath, `${root}/job.v2`, `${root}/job.v2/`, `${root}/job.v2/unsaved.3dm`]) {
      expect(reference.findFile(nodeFileSystem, { basePath: each })?.path).toBe(places[relative]);
    }
    expect(reference.findFile(nodeFileSystem)).toBeUndefined();
  });

  it("resolves paths from Windows on this machine", () => {
    const { root, basePath } = tree();
    put(join(root, "Maps/Cafe\u0301.JPG"), "x");
    put(join(root, "job.v2/Ёлка.png"), "x");
    const find = (fields) => new ON_FileReference(fields).findFile(nodeFileSystem, { basePath });
    const reasonOf = (fields) => nodeFileSystem.stat(find(fields).path) && find(fields).reason;
    expect(reasonOf({ fullPath: "Q:\\gone\\café.jpg", relativePath: "..\\maps\\café.jpg" })).toBe(relative);
    expect(reasonOf({ fullPath: "..\\MAPS\\café.jpg" })).toBe(relative);
    expect(reasonOf({ fullPath: "Q:\\gone\\ЁЛКА.PNG" })).toBe(base);
  });

  it("resolves shares and drives without their volume, and Unix paths on Windows", () => {
    const paths = ["/Volumes/jobs/A.png", "/Users/ann/B.png", "C:\\Job\\Maps\\C.png", "C:\\Job\\model.3dm"];
    const files = memoryFileSystem(paths.map((path) => ({ path, bytes: text("x") })));
    const find = (fields) => new ON_FileReference(fields).findFile(files, { basePath: "C:\\Job\\model.3dm" })?.path;
    expect(find({ fullPath: "\\\\nas\\jobs\\a.png" })).toBe(paths[0]);
    expect(find({ fullPath: "D:\\users\\Ann\\b.png" })).toBe(paths[1]);
    expect(find({ fullPath: "/home/bo/maps/c.png", relativePath: "./maps/c.png" })).toBe("C:/Job/Maps/C.png");
  });

  it("finds dropped files, whose paths are all relative", () => {
    const files = memoryFileSystem(["model.3dm", "Oak.jpg"].map((path) => ({ path, bytes: text("x") })));
    const found = ON_FileReference.fromFullPath("C:\\maps\\oak.jpg").findFile(files, { basePath: "model.3dm" });
    expect(found).toEqual({ path: "./Oak.jpg", reason: base });
  });

  it("updates the reference, and its content hash only when asked", () => {
    const { places, reference, basePath } = tree();
    const before = reference.clone();
    expect(reference.findFileAndUpdateReference(nodeFileSystem, { basePath })).toBeUndefined();
    expect(reference).toEqual(before);
    put(places[base], "changed");
    reference.findFileAndUpdateReference(nodeFileSystem, { basePath });
    expect(reference).toMatchObject({
      fullPath: places[base],
      relativePath: "./part.3dm",
      fullPathStatus: "full-path-valid",
      contentHash: before.contentHash,
    });
    reference.findFileAndUpdateReference(nodeFileSystem, { basePath, updateContentHash: true });
    expect(reference.contentHash).toMatchObject({ byteCount: 7, modifiedTime: 1000 });
  });

  it("finds the library of a linked block, with the contents that were hashed", () => {
    const [definition] = read3dm(fixture("blocks-linked-v8.3dm")).instanceDefinitions;
    const reference = Object.values(definition).find((value) => value instanceof ON_FileReference);
    const found = reference.findFile(nodeFileSystem, { basePath: fixturePath("blocks-linked-v8.3dm") });
    expect(found.reason).toBe(relative);
    expect(reference.contentHash.compareFile(found.path, nodeFileSystem)).toBe("equal");
  });
});
