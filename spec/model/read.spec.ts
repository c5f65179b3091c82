import { readFileSync } from "node:fs";
import { join } from "node:path";
import { open3dm, read3dm, storeRenderMeshes, write3dm, write3dmTo } from "opennurbs-ts";
import { describe, expect, test } from "vitest";
import { describeShared, fixture, sharedRoot } from "../support/corpus";
import { errorOf } from "../support/errors";

const text = (string) => new TextEncoder().encode(string);
const library = fixture("blocks-library-v8.3dm");
const withVersion = (version) =>
  Buffer.concat([library.subarray(0, 24), text(version.padStart(8)), library.subarray(32)]);

describe("bad input", () => {
  test.each([
    ["nothing", new Uint8Array(0), "empty", /empty/],
    ["an HTML page", text("\n<!DOCTYPE html><title>404</title>"), "not-3dm", /HTML/],
    [
      "a Git LFS pointer",
      text("version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 1\n"),
      "not-3dm",
      /Git LFS/,
    ],
    ["a ZIP that holds a model", Buffer.concat([text("PK\u0003\u0004"), library]), "not-3dm", /ZIP/],
    ["noise", new Uint8Array(100).fill(7), "not-3dm", /does not start with/],
    ["a future version", withVersion("120"), "unsupported-version", /120/],
    ["a path", "model.3dm", "invalid-argument", /Uint8Array/],
  ])("%s", (_name, input, code, message) => {
    expect(errorOf(() => read3dm(input))).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test("a file cut at any length is called cut short", () => {
    for (let length = 1; length < library.length; length += length < 400 ? 1 : 97) {
      expect(errorOf(() => read3dm(library.subarray(0, length))).code).toBe("truncated");
    }
    expect(errorOf(() => read3dm(library.subarray(0, -1))).code).toBe("truncated");
  });

  test("damage in a record is reported with its place when that record is decoded", () => {
    const damaged = Buffer.from(library);
    const at = damaged.indexOf(Buffer.from("shank", "utf16le"));
    damaged[at] ^= 1;
    const model = read3dm(damaged);
    const error = errorOf(() => model.objects.byIndex(0).attributes);
    expect(error).toMatchObject({ code: "bad-crc", chunkPath: ["objectTable", "objectRecord", "objectAttributes"] });
    expect(at - error.offset).toBeLessThan(50);
    expect(model.objects.byIndex(1).attributes.name).toBe("axis");
  });
});

describeShared("Rhino 1", () => {
  test("is refused by name", () => {
    const error = errorOf(() => read3dm(readFileSync(join(sharedRoot, "corpus/opennurbs/V1/v1_three_points.3dm"))));
    expect(error).toMatchObject({ code: "unsupported-version", message: expect.stringContaining("Rhino 1") });
  });
});

test("an ArrayBuffer and a view into a larger buffer are read alike", () => {
  const padded = new Uint8Array(library.length + 9);
  padded.set(library, 5);
  for (const input of [library.buffer, padded.subarray(5, -4)])
    expect(write3dm(read3dm(input, { borrow: true }))).toEqual(library);
});

test("foreign bytes around a model, and an unknown table, travel through an edit", () => {
  const endMark = library.length - 20;
  const table = Uint8Array.of(0x77, 0, 0, 0x10, 3, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3);
  const input = Buffer.concat([
    text("OLE junk"),
    library.subarray(0, endMark),
    table,
    library.subarray(endMark),
    text("tail"),
  ]);
  const model = read3dm(input);
  expect(model.warnings.map(({ code }) => code)).toEqual(["bytes-before-header", "unknown-table", "bytes-after-end"]);
  expect(Buffer.compare(write3dm(model), input)).toBe(0);
  model.layers.byName("Wood").name = "Timber";
  const output = Buffer.from(write3dm(model));
  expect([output.indexOf("OLE junk"), output.includes(table), output.subarray(-4).toString()]).toEqual([
    0,
    true,
    "tail",
  ]);
  expect(errorOf(() => write3dm(model, { version: 5 })).losses).toContainEqual({
    kind: "unknown",
    subject: "the file",
    message: expect.stringContaining("0x10000077"),
  });
});

test("a Rhino 9 file is edited as one, and converts to Rhino 8", () => {
  const model = read3dm(withVersion("90"));
  model.layers.byName("Wood").name = "Timber";
  expect(read3dm(write3dm(model))).toMatchObject({ archiveVersion: 90 });
  expect(read3dm(write3dm(model, { version: 8 })).layers.byName("Timber::Parts")).toBeDefined();
  expect(errorOf(() => write3dm(read3dm(library), { version: 9 })).code).toBe("unsupported-version");
});

describe("an asynchronous source", () => {
  const big = (() => {
    const model = read3dm(fixture("point-clouds-v8.3dm"));
    const { geometry } = model.objects.byIndex(3);
    for (let i = 0; i < 100; i++) model.objects.add(geometry, { name: `copy ${i}` });
    return write3dm(model);
  })();

  async function streamed(model, options) {
    const chunks = [];
    const length = await write3dmTo(model, { write: async (bytes) => chunks.push(bytes) }, options);
    expect(length).toBe(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
    return Buffer.concat(chunks);
  }

  test("gives its objects when they are awaited, and saves what bytes in memory would", async () => {
    const [model, twin] = [await open3dm(new Blob([big])), read3dm(big)];
    expect(errorOf(() => model.objects.byIndex(0).geometry).code).toBe("not-loaded");
    expect((await model.objects.byIndex(0).load()).geometry.type).toBe("ON_PointCloud");
    for (const each of [model, twin]) {
      for await (const object of each.objects) if (object.attributes.name === "copy 7") object.geometry.points[0] = 42;
      each.layers.byIndex(0).name = "Scans";
    }
    for (const options of [{}, { version: 6 }])
      expect(Buffer.compare(await streamed(model, options), write3dm(twin, options))).toBe(0);
  });

  test("reports progress and can be aborted", async () => {
    const fractions = [];
    await streamed(read3dm(big), { onProgress: ({ done, total }) => fractions.push(done / total) });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
    await expect(open3dm(new Blob([big]), { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "aborted" });
    await expect(streamed(read3dm(big), { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "aborted" });
  });
});

test("JSON.stringify gives an object's own values, never the bytes of its file", () => {
  const model = read3dm(library);
  const shank = model.objects.byName("shank");
  expect(JSON.parse(JSON.stringify(shank))).toMatchObject({
    id: shank.id,
    attributes: { name: "shank" },
    geometry: { type: "ON_Brep" },
  });
  const { userData } = read3dm(fixture("plugin-data-v8.3dm")).objects.byIndex(0).geometry;
  storeRenderMeshes(model);
  // "3D", with which every file starts.
  expect(JSON.stringify([userData, ...read3dm(write3dm(model)).objects])).not.toContain('"0":51,"1":68');
});
