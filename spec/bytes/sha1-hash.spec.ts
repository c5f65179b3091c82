import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import { ON_BinaryArchiveReader, ON_BinaryArchiveWriter, ON_Buffer, ON_SHA1, ON_SHA1_Hash } from "../../src/index";
import { pattern, projectRoot } from "../support/corpus";
import { archiveVectors, fromHex, toHex, vectors } from "../support/vectors";

const ABC = "a9993e364706816aba3e25717850c26c9cd0d89d";
const abc = ON_SHA1_Hash.stringHash("abc").hash;
const nodeSha1 = (bytes) => createHash("sha1").update(bytes).digest("hex");

describe("ON_SHA1_Hash", () => {
  it.each(vectors.stringHash)("hashes the string '$text' as openNURBS does", (vector) => {
    const { hash, byteCount } = ON_SHA1_Hash.stringHash(vector.text);
    expect({
      text: vector.text,
      byteCount,
      sha1: hash.toString(),
      toStringEx: hash.toStringEx(true),
      crc32: hash.crc32(),
      crc32From12345: hash.crc32(12345),
    }).toEqual(vector);
  });

  it.each(vectors.fileSystemPathHash)(
    "hashes the path '$path' as openNURBS does",
    ({ path, exactCase, ignoreCase }) => {
      expect(ON_SHA1_Hash.fileSystemPathHash(path, false).hex).toBe(exactCase);
      expect(ON_SHA1_Hash.fileSystemPathHash(path, true).hex).toBe(ignoreCase);
    },
  );

  it.each(archiveVectors("ON_SHA1_Hash"))(
    "has openNURBS's bytes in archive $archiveVersion",
    ({ archiveVersion, bytes }) => {
      const writer = new ON_BinaryArchiveWriter({ archiveVersion });
      abc.write(writer);
      expect(toHex(writer.toBytes())).toBe(bytes);
      expect(ON_SHA1_Hash.read(new ON_BinaryArchiveReader(fromHex(bytes), { archiveVersion }))).toEqual(abc);
    },
  );

  it("tells the two special values from a set one, and orders them", () => {
    const { zeroDigest, emptyContentHash } = ON_SHA1_Hash;
    const tests = (hash) => [
      hash.isSet,
      hash.isZeroDigest,
      hash.isEmptyContentHash,
      hash.isZeroDigestOrEmptyContentHash,
    ];
    expect(tests(zeroDigest)).toEqual([false, true, false, true]);
    expect(tests(emptyContentHash)).toEqual([false, false, true, true]);
    expect(tests(abc)).toEqual([true, false, false, false]);
    expect(zeroDigest.toStringEx()).toBe("ZeroSHA1");
    expect([emptyContentHash, abc, zeroDigest].sort(ON_SHA1_Hash.compare)).toEqual([zeroDigest, abc, emptyContentHash]);
  });

  it("parses spaces and hyphens only where each is allowed", () => {
    const texts = {
      leadingSpaces: `  ${ABC}`,
      interiorSpaces: ABC.replace(/(.{8})(?=.)/g, "$1 "),
      interiorHyphens: ABC.replace(/(.{8})(?=.)/g, "$1-"),
    };
    for (const option of Object.keys(texts)) {
      for (const [needs, text] of Object.entries(texts)) {
        expect(ON_SHA1_Hash.fromString(text, { [option]: true })?.hex).toBe(option === needs ? ABC : undefined);
      }
    }
    expect(ON_SHA1_Hash.fromString(`${ABC.toUpperCase()}, and more`)).toEqual(abc);
    for (const text of ["", ABC.slice(1), `${ABC}0`, `-${ABC}`]) {
      expect(ON_SHA1_Hash.fromString(text, { interiorHyphens: true })).toBeUndefined();
    }
  });

  it("hashes pieces, sources and views alike", () => {
    const bytes = pattern(2_500_000);
    const expected = { hash: ON_SHA1_Hash.fromString(nodeSha1(bytes)), byteCount: bytes.length };
    expect(ON_SHA1_Hash.fileContentHash([bytes.subarray(0, 7), bytes.subarray(7)])).toEqual(expected);
    expect(ON_SHA1_Hash.fileContentHash(new ON_Buffer(bytes))).toEqual(expected);
    expect(ON_SHA1_Hash.bufferContentHash(new DataView(bytes.buffer, 3, 50)).hex).toBe(nodeSha1(bytes.subarray(3, 53)));
  });

  it("bundles alone into at most 10 kB, without zlib or the archive", async () => {
    const { outputFiles, metafile } = await build({
      stdin: { contents: 'export { ON_SHA1_Hash } from "./src/index";', resolveDir: projectRoot },
      alias: { "#primitives": "./src/bytes/portable-primitives.ts" },
      absWorkingDir: projectRoot,
      tsconfigRaw: {},
      bundle: true,
      minify: true,
      format: "esm",
      metafile: true,
      write: false,
    });
    const used = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
      ([, input]) => input.bytesInOutput > 0,
    );
    expect(used.map(([path]) => path).filter((path) => /src\/archive\/|pako/.test(path))).toEqual([]);
    expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(10_000);
  });
});

describe("ON_SHA1", () => {
  it("goes on after a hash was taken, and starts again after a reset", () => {
    const bytes = pattern(300);
    const hasher = new ON_SHA1();
    expect(hasher.hash()).toEqual(ON_SHA1_Hash.emptyContentHash);
    for (let end = 1; end <= bytes.length; end++) {
      expect(hasher.accumulateBytes(bytes.subarray(end - 1, end)).hash().hex).toBe(nodeSha1(bytes.subarray(0, end)));
    }
    expect(hasher.byteCount).toBe(300);
    expect(hasher.reset().accumulateString("abc").hash()).toEqual(abc);
  });

  it("hashes values as their little-endian bytes, with -0 as 0", () => {
    const hasher = new ON_SHA1().accumulateBool(true).accumulateDoubles([-0, 0.5]).accumulateFloats([-0]);
    hasher.accumulateId("01234567-89ab-cdef-0123-456789abcdef").accumulateSubHash(abc);
    const bytes = `01${"00".repeat(14)}e03f0000000067452301ab89efcd0123456789abcdef${ABC}`;
    expect(hasher.hash().hex).toBe(nodeSha1(fromHex(bytes)));
  });
});
