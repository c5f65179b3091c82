import { ON_Point, ONX_Model, open3dm, read3dm, Typecode, write3dm, write3dmTo } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { everyClassFile } from "../support/every-class";
import { rawChunks, rawRecords } from "../support/raw-chunks";

const same = (a, b) => Buffer.compare(a, b) === 0;
const tablesOf = (bytes) => rawChunks(bytes).map(({ typecode }) => typecode);
const statedLength = (bytes) => Number(Buffer.from(bytes).readBigUInt64LE(bytes.length - 8));

function withStatedLength(bytes, length) {
  const copy = Buffer.from(bytes);
  copy.writeBigUInt64LE(BigInt(length), copy.length - 8);
  return copy;
}

async function piecesOf(model, options) {
  const pieces = [];
  await write3dmTo(model, { write: (bytes) => pieces.push(bytes) }, options);
  return pieces;
}

function pointsFile(count) {
  const model = new ONX_Model();
  for (let i = 0; i < count; i++) model.objects.add(new ON_Point({ location: [i, 0, 0] }));
  return write3dm(model);
}

describe("the plan of a write", () => {
  const bytes = everyClassFile(8);

  it("copies neighbouring records as one range, and splits it around an edited or removed one", async () => {
    const source = pointsFile(9);
    const size = rawRecords(source, Typecode.objectTable).map(({ start, end }) => end - start)[0];
    const model = read3dm(source);
    model.objects.byIndex(2).geometry.location = [7, 7, 7];
    model.objects.remove(model.objects.byIndex(6));
    const pieces = await piecesOf(model);
    const first = pieces.findIndex(({ length }) => length === 2 * size);
    // The last range ends with the table's end mark.
    expect(pieces.slice(first, first + 4).map(({ length }) => length)).toEqual([
      2 * size,
      size,
      3 * size,
      2 * size + 12,
    ]);
    const xs = Array.from(read3dm(Buffer.concat(pieces)).objects, ({ geometry }) => geometry.location[0]);
    expect(xs).toEqual([0, 1, 7, 3, 4, 5, 7, 8]);
  });

  it("keeps a wrong length in the end mark until the file changes its length or version", () => {
    const odd = withStatedLength(bytes, 12345);
    expect(same(write3dm(read3dm(odd)), odd)).toBe(true);
    const edited = read3dm(odd);
    edited.objects.add(new ON_Point());
    for (const output of [write3dm(edited), write3dm(read3dm(odd), { version: 7, allowLoss: true })]) {
      expect(statedLength(output)).toBe(output.length);
    }
  });

  it("keeps foreign bytes around an edited or converted model, and out of its stated length", async () => {
    const [before, after] = [Buffer.alloc(70, 1), Buffer.alloc(30, 2)];
    for (const version of [8, 7]) {
      const [bare, wrapped] = [bytes, Buffer.concat([before, bytes, after])].map((input) => read3dm(input));
      for (const model of [bare, wrapped]) model.layers.byIndex(0).name = "A longer name";
      const options = { version, allowLoss: true };
      const expected = Buffer.concat([before, write3dm(bare, options), after]);
      expect(same(write3dm(wrapped, options), expected)).toBe(true);
      expect(same(Buffer.concat(await piecesOf(wrapped, options)), expected)).toBe(true);
    }
  });

  it("adds a table that the source lacks only once it has an entry, and in its usual place", () => {
    const source = pointsFile(1);
    const { start, end } = rawChunks(source).find(({ typecode }) => typecode === Typecode.groupTable);
    const lacking = Buffer.concat([source.subarray(0, start), source.subarray(end)]);
    const model = read3dm(lacking);
    expect(same(write3dm(model), lacking)).toBe(true);
    model.groups.add({ name: "Group" });
    expect(tablesOf(write3dm(model))).toEqual(tablesOf(source));
  });

  it("keeps an odd order of tables, but for a conversion", () => {
    const source = pointsFile(1);
    const chunks = rawChunks(source).map(({ start, end }) => source.subarray(start, end));
    const at = tablesOf(source).indexOf(Typecode.layerTable);
    const odd = Buffer.concat([source.subarray(0, 32), ...chunks.toSpliced(at, 2, chunks[at + 1], chunks[at])]);
    expect(tablesOf(write3dm(read3dm(odd), { reencode: true }))).toEqual(tablesOf(odd));
    expect(tablesOf(write3dm(read3dm(odd), { version: 7 }))).toEqual(tablesOf(source));
  });

  it("refuses a loss before the sink gets a byte", async () => {
    const model = read3dm(bytes);
    model.layers.byIndex(0).description = "Needs Rhino 9";
    const pieces = [];
    const writing = write3dmTo(model, { write: (piece) => pieces.push(piece) });
    await expect(writing).rejects.toMatchObject({ code: "would-lose-data" });
    expect(pieces).toEqual([]);
  });

  it.each([8, 7])(
    "fetches what an opened model left in its source, for Rhino %i",
    { tags: "slow" },
    async (version) => {
      const source = pointsFile(12_000);
      const model = await open3dm(new Blob([source]));
      expect(same(Buffer.concat(await piecesOf(model, { version })), write3dm(read3dm(source), { version }))).toBe(
        true,
      );
    },
  );
});
