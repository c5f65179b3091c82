import { createHash } from "node:crypto";
import { ON_Point, ON_PointCloud, ONX_Model, read3dm, write3dm, write3dmTo } from "opennurbs-ts";
import { beforeAll, describe, expect, it } from "vitest";
import { fixture } from "../support/corpus";
import { withRhino } from "../support/rhino3dm";

const MEGABYTE = 2 ** 20;
const digestOf = (bytes) => createHash("sha1").update(bytes).digest("hex");

/** Streams a model into a hash, and keeps only the sizes of the pieces. */
async function streamed(model, options) {
  const [hash, sizes] = [createHash("sha1"), []];
  const write = (bytes) => sizes.push(bytes.length) && hash.update(bytes);
  const length = await write3dmTo(model, { write }, options);
  return { length, sizes, digest: hash.digest("hex") };
}

/** Clouds are stored as they are, so 70 of a megabyte pass the 64 MB that a streaming write holds. */
function bigModel() {
  const model = new ONX_Model();
  const points = Float64Array.from({ length: 3 * Math.ceil(MEGABYTE / 24) }, (_, i) => i);
  for (let i = 0; i < 70; i++) model.objects.add(new ON_PointCloud({ points }), { name: `Cloud ${i}` });
  return model;
}

describe("streaming more encoded records than are held in memory", { tags: "slow" }, () => {
  let model;
  let whole;
  beforeAll(() => {
    model = bigModel();
    whole = write3dm(model);
  });

  it("gives the bytes of a write in one piece, in small batches", async () => {
    const { length, sizes, digest } = await streamed(model);
    expect(length).toBeGreaterThan(64 * MEGABYTE);
    expect([length, digest]).toEqual([whole.length, digestOf(whole)]);
    expect(Math.max(...sizes)).toBeLessThan(3 * MEGABYTE);
  });

  it("converts a big file to another version", async () => {
    const converted = write3dm(read3dm(whole), { version: 7 });
    expect((await streamed(read3dm(whole), { version: 7 })).digest).toBe(digestOf(converted));
    const seen = withRhino(converted, (file) => [file.archiveVersion, file.objects().count]);
    expect(seen).toEqual([70, 70]);
  });

  it("copies a big unedited table in bounded steps", async () => {
    const { sizes, digest } = await streamed(read3dm(whole));
    expect([digest, Math.max(...sizes)]).toEqual([digestOf(whole), 4 * MEGABYTE]);
  });

  it("fails if the model changes between measuring and output", async () => {
    const edited = bigModel();
    const write = () => edited.objects.size === 70 && edited.objects.add(new ON_Point());
    await expect(write3dmTo(edited, { write })).rejects.toMatchObject({
      code: "invalid-data",
      message: expect.stringMatching(/changed while it was being written/),
    });
  });
});

describe("a sink", () => {
  it.each([
    ["Uint8Array", (bytes) => new Uint8Array(bytes)],
    ["Buffer", (bytes) => Buffer.from(bytes)],
  ])("may overwrite what it is given without touching a borrowed %s", async (_, copyOf) => {
    const original = fixture("blocks-library-v8.3dm");
    const source = copyOf(original);
    const model = read3dm(source, { borrow: true });
    const shared = [];
    const write = (bytes) => shared.push(bytes.buffer === source.buffer) && bytes.fill(0);
    expect(await write3dmTo(model, { write })).toBe(original.length);
    expect(shared).not.toContain(true);
    expect([source, write3dm(model)].map(digestOf)).toEqual([original, original].map(digestOf));
  });
});
