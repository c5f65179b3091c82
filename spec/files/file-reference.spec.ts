import { describe, expect, it } from "vitest";
import {
  memoryFileSystem,
  ON_BinaryArchiveReader,
  ON_BinaryArchiveWriter,
  ON_ContentHash,
  ON_FileReference,
  ON_SHA1_Hash,
} from "../../src/index";
import { archiveVectors, fromHex, toHex, vectors } from "../support/vectors";

const text = (value) => new TextEncoder().encode(value);

function throughArchive(reference, basePath) {
  const writer = new ON_BinaryArchiveWriter();
  reference.write(writer, basePath);
  return ON_FileReference.read(new ON_BinaryArchiveReader(writer.toBytes()));
}

describe("ON_FileReference", () => {
  const sample = new ON_FileReference({
    fullPath: "/a/b.3dm",
    relativePath: "./b.3dm",
    contentHash: ON_ContentHash.create({
      nameHash: ON_SHA1_Hash.stringHash("name").hash,
      byteCount: 3,
      sha1: ON_SHA1_Hash.stringHash("abc").hash,
      hashTime: 1700000100,
      modifiedTime: 1700000000,
    }),
  });

  it.each(archiveVectors("ON_FileReference"))(
    "has openNURBS's bytes in archive $archiveVersion",
    ({ archiveVersion, bytes }) => {
      const writer = new ON_BinaryArchiveWriter({ archiveVersion });
      sample.write(writer);
      expect(toHex(writer.toBytes())).toBe(bytes);
      expect(ON_FileReference.read(new ON_BinaryArchiveReader(fromHex(bytes), { archiveVersion }))).toStrictEqual(
        sample,
      );
    },
  );

  it.each([
    ...vectors.relativePath,
    { fullPath: "C:\\Jobs\\lib\\part.3dm", baseFile: "c:\\jobs\\house\\model.3dm", relativePath: "../lib/part.3dm" },
    { fullPath: "\\\\nas\\jobs\\part.3dm", baseFile: "\\\\NAS\\jobs\\a\\model.3dm", relativePath: "../part.3dm" },
    { fullPath: "D:\\jobs\\part.3dm", baseFile: "C:\\jobs\\model.3dm", relativePath: "D:/jobs/part.3dm" },
  ])("finds the way from $baseFile to $fullPath", ({ fullPath, baseFile, relativePath }) => {
    const folder = baseFile.replace(/[\\/]model\.3dm$/, "");
    for (const basePath of [baseFile, { file: baseFile }, folder, `${folder}/`, { folder }]) {
      const reference = new ON_FileReference({ fullPath, relativePath: "stale" });
      expect(throughArchive(reference, basePath).relativePath).toBe(relativePath);
      expect(reference.relativePath).toBe("stale");
      reference.setRelativePathFromBasePath(basePath);
      expect(reference.relativePath).toBe(relativePath);
    }
  });

  it("gets a full path from the base path when it is written without one", () => {
    const reference = ON_FileReference.fromFullPath("..\\lib\\part.3dm");
    expect(reference.isSet).toBe(false);
    expect(throughArchive(reference, "/a/b/model.3dm").fullPath).toBe("/a/lib/part.3dm");
  });

  it("keeps the embedded file id through an archive, and forgets the status", () => {
    const embeddedFileId = "5eed0000-0000-4000-8000-000000000001";
    const read = throughArchive(new ON_FileReference({ embeddedFileId, fullPathStatus: "full-path-valid" }));
    expect(read).toMatchObject({ embeddedFileId, fullPathStatus: "unknown" });
  });

  it("sets, updates and clears its content hash", () => {
    const file = { path: "/a/b.3dm", bytes: text("abc"), modifiedTime: 1000 };
    const files = memoryFileSystem([file]);
    const reference = ON_FileReference.fromFullPath(" \\a\\b.3dm ", files);
    expect(reference.fullPathStatus).toBe("full-path-valid");
    expect(reference.contentHash.equalContent(sample.contentHash)).toBe(true);
    expect(reference.contentHash.nameHash).toEqual(sample.fullPathHash);

    file.bytes = text("abcd");
    expect(reference.recentContentHash(files, 1).byteCount).toBe(3);
    expect(reference.recentContentHash(files).byteCount).toBe(4);
    expect([reference.recentContentHash(files, 1).byteCount, reference.contentHash.byteCount]).toEqual([4, 3]);
    expect([reference.updateContentHash(files), reference.contentHash.byteCount]).toEqual([true, 4]);

    reference.setFullPath("/a/gone.3dm");
    expect([reference.contentHash.isSet, reference.fullPathStatus]).toEqual([false, "unknown"]);
    expect([reference.updateContentHash(files), reference.fullPathStatus]).toEqual([false, "file-not-found"]);
  });

  it("orders paths without regard to case first", () => {
    const references = ["/B", "/a", "/A"].map((fullPath) => new ON_FileReference({ fullPath }));
    expect(references.sort(ON_FileReference.compare).map(({ fullPath }) => fullPath)).toEqual(["/A", "/a", "/B"]);
  });

  it("describes itself", () => {
    expect(sample.dump()).toContain(
      'Full path: "/a/b.3dm" (unknown)\nRelative path: "./b.3dm"\nContent hash: a9993e36',
    );
    expect(sample.dump()).toContain("Modified: 2023-11-14T22:13:20.000Z");
    expect(new ON_FileReference().dump()).toContain("Content hash: not set");
  });
});

describe("ON_ContentHash", () => {
  it("says how a file differs", () => {
    const file = { path: "a", bytes: text("abc"), modifiedTime: 1000 };
    const files = memoryFileSystem([file]);
    const hash = ON_ContentHash.fromFile("a", files);
    expect([hash.compareFile("a", files), hash.compareFile("b", files)]).toEqual(["equal", "missing"]);
    file.bytes = text("xyz");
    expect([hash.compareFile("a", files, { fast: true }), hash.compareFile("a", files)]).toEqual([
      "equal",
      "different",
    ]);
    file.modifiedTime = 2000;
    expect(hash.compareFile("a", files, { fast: true })).toBe("newer");
    file.modifiedTime = 500;
    expect(hash.compareFile("a", files)).toBe("older");
  });

  it("is set for empty contents, and distrusts a change after the hashing", () => {
    expect([new ON_ContentHash().isSet, ON_ContentHash.fromBuffer(text("")).isSet]).toEqual([false, true]);
    expect(ON_ContentHash.create({ hashTime: 5, modifiedTime: 6 }).modifiedTime).toBe(0);
  });
});
