import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as on from "opennurbs-ts";
import { describe, expect, test } from "vitest";
import { loadFonts } from "../../src/typesetting/fonts/index";
import { cli, scratchFolder } from "../support/cli";
import { errorOf } from "../support/errors";
import { everyClassModel } from "../support/every-class";
import { chunkTreeOf, descendantsOf, encodeTree } from "../support/fuzz/chunk-tree";
import { fuzz } from "../support/fuzz/fuzz";
import { fileOf } from "../support/shapes";

const { read3dm, write3dm, verify3dm, Typecode } = on;
const DEEP = 100_000;
const codesOf = (bytes, options) => [...new Set(verify3dm(bytes, options).errors.map(({ code }) => code))];

test("seeded mutations end in a model or in our own error", { tags: "slow" }, async () => {
  const { faults, counts } = await fuzz({ seed: 1, cases: 1500 });
  expect(faults).toEqual([]);
  expect(counts["3dm, repaired"].decoded + counts["3dm, repaired"]["refused by a decoder"]).toBeGreaterThan(650);
});

test("so do they when they are meshed, measured, validated, exported and transformed", { tags: "slow" }, async () => {
  const { faults, counts } = await fuzz({ seed: 1, cases: 150, jobs: true });
  expect(faults).toEqual([]);
  expect(counts.jobs.decoded).toBeGreaterThan(60);
});

/** Nests a chunk `depth` times inside itself, in the place of `inner`. Children's bytes are in no parent's CRC. */
function nested(outer, inner, depth) {
  const at = inner.bytes.byteOffset - outer.bytes.byteOffset;
  const [head, tail] = [outer.bytes.subarray(0, at), outer.bytes.subarray(at + inner.bytes.length)];
  const bytes = Buffer.concat([...Array(depth).fill(head), inner.bytes, ...Array(depth).fill(tail)]);
  for (let node = inner.parent; node !== outer.parent; node = node.parent) {
    const place = node.bytes.byteOffset - outer.bytes.byteOffset + 4;
    for (let level = 0; level < depth; level++) {
      const added = (depth - 1 - level) * (head.length + tail.length);
      bytes.writeUInt32LE(node.bytes.length - 12 + added, level * head.length + place);
    }
  }
  return bytes;
}

/** Deepens the last two chunks of a type in a file, of which the second must lie in the first. */
function deepened(file, typecode, depth) {
  const tree = chunkTreeOf(file);
  const [outer, inner] = descendantsOf(tree)
    .filter((part) => part.typecode === typecode)
    .slice(-2);
  return encodeTree(tree, new Map([[outer, nested(outer, inner, depth)]]));
}

describe("nesting", () => {
  const polycurve = fileOf([on.ON_PolyCurve.fromSegments([on.ON_LineCurve.fromPoints([0, 0, 0], [1, 2, 3])])]);

  test("polycurves past maxChunkDepth are refused, and the limit can be raised", () => {
    const bytes = deepened(polycurve, Typecode.class, DEEP / 10);
    expect(errorOf(() => read3dm(bytes).objects.byIndex(0).geometry).code).toBe("limit-exceeded");
    expect(codesOf(bytes)).toEqual(["limit-exceeded"]);
    expect(read3dm(bytes, { recover: true }).objects.size).toBe(0);
    const model = read3dm(deepened(polycurve, Typecode.class, 150), { limits: { maxChunkDepth: 400 } });
    expect(on.tightBoundingBox(model.objects).max).toEqual([1, 2, 3]);
  });

  test("dictionaries past maxChunkDepth are refused", () => {
    const point = new on.ON_Point();
    on.setUserDictionary(
      point,
      new on.ON_ArchivableDictionary({ inner: new on.ON_ArchivableDictionary({ on: true }) }),
    );
    const bytes = deepened(fileOf([point]), Typecode.dictionary, DEEP / 10);
    expect(errorOf(() => on.getUserDictionary(read3dm(bytes).objects.byIndex(0).geometry)).code).toBe("limit-exceeded");
  });
});

test.each(["ON_DetailView", "ON_ClippingPlaneSurface"])(
  "an %s in a later layout is passed over by pictures",
  (type) => {
    const { geometry } = [...everyClassModel().objects].find(({ storedType }) => storedType === type);
    const tree = chunkTreeOf(fileOf([geometry]));
    const table = tree.parts.find(({ typecode }) => typecode === Typecode.objectTable);
    const data = descendantsOf(table).find(({ typecode }) => typecode === Typecode.classData);
    const version = descendantsOf(data).find(({ parts }) => !parts);
    const model = read3dm(encodeTree(tree, new Map([[version, Buffer.from(version.bytes).fill(0x70, 0, 1)]])));
    const object = model.objects.byIndex(0);
    expect([object.storedType, object.peekGeometry().type]).toEqual([type, "OpaqueObject"]);
    for (const view of [undefined, "Top"])
      expect(new TextDecoder().decode(on.writeSvg(model, { view }))).toContain("</svg>");
  },
);

describe("deflate bombs", () => {
  /** A file of bitmaps that each inflate to 16 MiB, or claim to inflate to `claimed`. */
  function bombs(count, claimed) {
    const model = new on.ONX_Model();
    model.bitmaps.add(new on.ON_EmbeddedBitmap({ filePath: "bomb.png", bytes: new Uint8Array(1 << 24) }));
    const tree = chunkTreeOf(write3dm(model, { compressionLevel: 9 }));
    const record = descendantsOf(tree).find(({ typecode }) => typecode === Typecode.bitmapRecord);
    const buffer = descendantsOf(record).find((part) => part.summed?.length === 9);
    if (!claimed) return encodeTree(tree, new Map([[record, Buffer.concat(Array(count).fill(record.bytes))]]));
    const padded = Buffer.concat([buffer.bytes, Buffer.alloc(claimed / 1000)]);
    padded.writeUInt32LE(claimed, 0);
    padded.writeUInt32LE(padded.length - 21, 13);
    padded.writeUInt32LE(on.crc32(padded.subarray(21, -4)), padded.length - 4);
    return encodeTree(tree, new Map([[buffer, padded]]));
  }

  test.each([
    [3e9, "maxInflatedBytes"],
    [2e9, "maxInflationRatio"],
  ])("one of %i bytes is refused by %s before it is inflated", { tags: "slow" }, (claimed, limit) => {
    const error = errorOf(() => read3dm(bombs(1, claimed)).bitmaps.size);
    expect(error).toMatchObject({ code: "limit-exceeded", message: expect.stringContaining(limit) });
  });

  test("many moderate ones are refused together, and the limit can be raised", { tags: "slow" }, () => {
    const bytes = bombs(40);
    expect(codesOf(bytes)).toEqual(["limit-exceeded"]);
    expect(codesOf(bytes, { limits: { maxInflationRatio: Infinity } })).toEqual([]);
  });
});

describe("blocks and layers", () => {
  /** Each block places the one before it `width` times, a little turned so that no two boxes are the same. */
  function chain(depth, width, angle = 1, leaf = new on.ON_Point({ location: [1, 0, 0] })) {
    const model = new on.ONX_Model();
    let shapes = [leaf];
    for (let level = 0; level < depth; level++) {
      const memberIds = shapes.map((shape) => model.objects.add(shape, { mode: "definition-member" }).id);
      const { id: definitionId } = model.instanceDefinitions.add({ name: `${level}`, memberIds });
      const turn = (i) => on.ON_Xform.rotation((angle * i) / (level + 2), [i, 1, level]);
      shapes = Array.from({ length: width }, (_, i) => new on.ON_InstanceRef({ definitionId, xform: turn(i) }));
    }
    model.objects.add(shapes[0]);
    return write3dm(model);
  }

  test("a chain of 100,000 blocks is checked, and refused where it would be expanded", { tags: "slow" }, () => {
    const bytes = chain(DEEP, 1);
    const model = read3dm(bytes);
    expect([codesOf(bytes), on.findBlockCycles(model)]).toEqual([[], []]);
    const top = model.objects.byIndex(DEEP);
    for (const job of [() => [...on.walkScene(model, { objects: [top] })], () => on.tightBoundingBox(top, { model })])
      expect(errorOf(job)).toMatchObject({ code: "limit-exceeded", message: expect.stringContaining("maxBlockDepth") });
    model.limits.maxBlockDepth = Infinity;
    expect([...on.walkScene(model, { objects: [top] })]).toHaveLength(1);
    expect(on.tightBoundingBox(top, { model }).max).toEqual([1, 0, 0]);
  });

  test("a trillion leaves are walked lazily, and refused by jobs that need them all", { tags: "slow" }, () => {
    const model = read3dm(chain(13, 10));
    expect(on.walkScene(model).next().value.instances).toHaveLength(13);
    const top = model.objects.byIndex(model.objects.size - 1);
    for (const job of [() => on.writeObj(model), () => on.tightBoundingBox(top, { model })])
      expect(errorOf(job)).toMatchObject({
        code: "limit-exceeded",
        message: expect.stringContaining("maxBlockExpansion"),
      });
  });

  test("a million texts are not laid out for a box", async () => {
    const model = read3dm(chain(7, 10, 0, new on.ON_Text()));
    const top = model.objects.byIndex(model.objects.size - 1);
    const fonts = await loadFonts();
    expect(errorOf(() => on.tightBoundingBox(top, { model, fonts })).message).toContain("annotations to lay out");
  });

  test("a chain of 100,000 layers is checked, listed and walked", { tags: "slow" }, () => {
    const made = new on.ONX_Model();
    let parentId = on.NIL_UUID;
    for (let i = 0; i < DEEP; i++) parentId = made.layers.add({ name: "a", parentId }).id;
    for (let i = 1; i <= 10_000; i++) made.objects.add(new on.ON_Point(), { layerIndex: DEEP - i });
    const bytes = write3dm(made);
    const model = read3dm(bytes);
    expect([codesOf(bytes), on.modelInfo(model).layers.at(-1).depth]).toEqual([[], DEEP - 1]);
    expect([...on.walkScene(model)]).toHaveLength(10_000);
  });
});

test.each(["__proto__", "constructor", "toString"])("%s is an ordinary key and name", async (key) => {
  const made = new on.ONX_Model();
  made.layers.add({ name: key });
  made.instanceDefinitions.add({ name: key });
  made.userStrings.set(key, "document");
  const { attributes } = made.objects.add(new on.ON_Point(), { name: key });
  attributes.userStrings.set(key, "object");
  on.setUserDictionary(attributes, new on.ON_ArchivableDictionary({ [key]: 7 }));
  const path = join(scratchFolder(), "keys.3dm");
  writeFileSync(path, write3dm(made));

  const model = read3dm(write3dm(made, { version: 5 }));
  const copy = model.objects.byName(key).attributes.clone();
  expect([model.userStrings.get(key), copy.userStrings.get(key), on.getUserDictionary(copy).get(key)]).toEqual([
    "document",
    "object",
    7,
  ]);
  const info = JSON.parse((await cli("info", path, "--json")).stdout);
  expect([info.layers[0], info.blocks[0], info.largestObjects[0]].map(({ name }) => name)).toEqual([key, key, key]);

  const { cloud } = on.readPointText(new TextEncoder().encode(`x,y,z,${key}\n1,2,3,4\n`));
  for (const each of [cloud, on.readPly(on.writePly(cloud)).cloud]) {
    expect([...each.points]).toEqual([1, 2, 3]);
    expect(new TextDecoder().decode(on.writePointText(each))).toMatch(new RegExp(`${key}\\s+1,2,3,4`));
  }
});
