import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { createLazPerf } from "laz-perf";
import { describe, expect, it } from "vitest";
import { OpenNurbsError, readE57, readE57Stream, readLas, readPtx, readPtxStream, writeLas } from "../../src/index";
import { readScanFile } from "../../src/node/index";
import { describeShared, sharedRoot } from "../support/corpus";
import { errorOf } from "../support/errors";
import { e57File, inPieces, rounded, sealPages, TWO_SCAN_PTX, twoScanE57, valuesOf } from "./scan-files";
import { codesOf, fullCloud, sumOf, utf8 } from "./support";

const pointsOf = ({ scans }) => scans.map(({ name, cloud }) => [name, rounded(cloud.points)]);

describe("E57", () => {
  it("gives each scan in its pose, without invalid points, from any kind of input", async () => {
    const file = twoScanE57();
    for (const result of [
      readE57(file),
      await readE57Stream(inPieces(file, 100)),
      await readE57Stream(new Blob([file])),
    ]) {
      expect(pointsOf(result)).toEqual([
        ["Hall & stairs", [99, 201, 307, 97.5, 200, 307]],
        ["Scan 2", [0, 2, 0, 0, 0, 3]],
      ]);
      const { cloud } = result.scans[0];
      expect(rounded(cloud.normals)).toEqual([0, 1, 0, 0, 0, 1]);
      expect([...cloud.colors]).toEqual([255, 0, 0, 255, 0, 128, 0, 255]);
      expect(valuesOf(cloud)).toEqual({ intensity: [0.25, Number.NaN], timeStamp: [5, -(2 ** 40)] });
      expect(result).toMatchObject({ unit: "meters", coordinateSystem: "EPSG:2056" });
      expect(result.warnings.map(({ message }) => message)).toEqual(["Scan 1: Left out: 1 invalid point."]);
    }
  });

  it.each([1, 7, 31, 32, 33, 47, 52])("unpacks numbers of %i bits", (bits) => {
    const values = Array.from({ length: 40 }, (_, i) => Math.floor(((i * 0.618) % 1) * 2 ** bits) - 1);
    const field = { values, range: [-1, 2 ** bits - 2] };
    const { cloud } = readE57(e57File([{ fields: { cartesianX: field, cartesianY: values, cartesianZ: field } }]))
      .scans[0];
    expect([...cloud.points]).toEqual(values.flatMap((value) => [value, value, value]));
  });

  it("merges scans, and moves them to one origin", () => {
    const moved = readE57(twoScanE57(), { origin: "auto", crop: { min: [-1, 1, -1], max: [999, 999, 999] } });
    expect([moved.origin, pointsOf(moved)[0][1].slice(0, 3)]).toEqual([
      [0, 2, 0],
      [99, 199, 307],
    ]);
    const merged = readE57(twoScanE57(), { merge: true });
    expect(merged.scans.map(({ cloud }) => cloud.pointCount)).toEqual([4]);
    expect(codesOf(merged)).toContain("channels-differ");
  });

  it("names the page whose checksum is wrong, and the end of a cut file", async () => {
    const values = Array.from({ length: 100 }, (_, i) => i);
    const file = e57File([{ fields: { cartesianX: values, cartesianY: values, cartesianZ: values } }]);
    for (let offset = 0; offset < file.length; offset += 1024) {
      const damaged = Buffer.from(file);
      damaged[offset + 500] ^= 1;
      expect(errorOf(() => readE57(damaged))).toMatchObject({ code: "bad-crc", offset });
    }
    expect(errorOf(() => readE57(file.subarray(0, 2000)))).toMatchObject({ code: "truncated", offset: 2000 });
    await expect(readE57Stream([file.subarray(0, 2000)])).rejects.toMatchObject({ code: "truncated", offset: 2000 });
  });
});

describe("PTX", () => {
  it.each([
    ["as it is", TWO_SCAN_PTX],
    [
      "with a mark, Windows line endings and decimal commas",
      `\ufeff${TWO_SCAN_PTX.replaceAll("\n", "\r\n").replaceAll(".", ",")}`,
    ],
  ])("gives each scan in its pose, without empty returns: %s", async (_, text) => {
    for (const result of [readPtx(utf8(text)), await readPtxStream(inPieces(utf8(text), 7))]) {
      expect(pointsOf(result)).toEqual([
        ["Scan 1", [98, 201, 303]],
        ["Scan 2", [4, 5, 6]],
      ]);
      expect([...result.scans[0].cloud.colors]).toEqual([10, 20, 30, 255]);
      expect(result.scans.map(({ cloud }) => cloud.values[0])).toEqual([0.25, 0.75]);
    }
  });

  it("refuses a bad row and a cut file with the line and offset, unless told to go on", () => {
    const bad = utf8(TWO_SCAN_PTX.replace("1 2 3", "1 x 3"));
    expect(errorOf(() => readPtx(bad))).toMatchObject({
      code: "corrupt",
      line: 12,
      offset: TWO_SCAN_PTX.indexOf("1 2 3"),
    });
    expect(readPtx(bad, { skipBadRows: true }).skippedRows).toBe(1);
    const cut = utf8(TWO_SCAN_PTX.replace("4 5 6 0.75\n", ""));
    expect(errorOf(() => readPtx(cut))).toMatchObject({ code: "truncated", offset: cut.length });
    expect(codesOf(readPtx(cut, { skipBadRows: true }))).toContain("count-mismatch");
  });
});

/** Every outcome must be finite points, or our own error with an offset. Both must occur. */
function fuzz(file, read, { runs = 400, reach = file.length, mend = (bytes) => bytes } = {}) {
  const outcomes = new Set();
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255, 45, 48, 57));
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(reach - 1)), byte), { minLength: 1, maxLength: 4 });
  const property = fc.property(
    edits,
    fc.option(fc.integer({ min: 1, max: file.length }), { freq: 2 }),
    (changes, length) => {
      const bytes = Buffer.from(file);
      for (const [at, value] of changes) bytes[at] = value;
      try {
        const { scans } = read(mend(bytes).subarray(0, length ?? file.length));
        expect(scans.every(({ cloud }) => cloud.points.every(Number.isFinite))).toBe(true);
        outcomes.add("read");
      } catch (error) {
        if (!(error instanceof OpenNurbsError) || !(error.offset >= 0 || error.code === "empty")) throw error;
        outcomes.add("refused");
      }
    },
  );
  fc.assert(property, { seed: 57, numRuns: runs });
  expect(outcomes.size).toBe(2);
}

describe("damaged scanner files", { tags: "slow" }, () => {
  it("LAS", () => fuzz(writeLas(fullCloud(3), { coordinateSystem: "EPSG:2056" }), readLas, { runs: 1500 }));
  it("E57, with right checksums", () => fuzz(twoScanE57(), readE57, { runs: 800, mend: sealPages }));
  it("PTX", () => fuzz(utf8(TWO_SCAN_PTX), readPtx));
});

describeShared("other programs' scans", () => {
  const pathOf = (name) => join(sharedRoot, "scans", name);

  it("have their points", async () => {
    for (const [name, { points, sum }] of Object.entries(JSON.parse(readFileSync(pathOf("expected.json"), "utf8")))) {
      const { cloud } = (await readScanFile(pathOf(name), { merge: true })).scans[0];
      expect(cloud.pointCount, name).toBe(points);
      for (const [axis, value] of sumOf(cloud.points).entries()) expect(value, name).toBeCloseTo(sum[axis], 4);
    }
  });

  it("read the same from LAZ as from LAS, and after writing", async () => {
    const [plain, packed] = await Promise.all(["simple.las", "simple.laz"].map((name) => readScanFile(pathOf(name))));
    expect(packed).toEqual(plain);
    const [{ cloud }] = plain.scans;
    const back = readLas(writeLas(cloud)).scans[0].cloud;
    expect([rounded(back.points), back.colors]).toEqual([rounded(cloud.points), cloud.colors]);
    expect({
      ...valuesOf(back),
      scan_angle: back.extraValues.get("scan_angle").map((angle) => Math.round(angle) + 0),
    }).toEqual({
      ...valuesOf(cloud),
      scan_angle: cloud.extraValues.get("scan_angle"),
    });
  });

  it("are refused as LAZ if damaged", async () => {
    const lazPerf = await createLazPerf();
    const file = readFileSync(pathOf("simple.laz"));
    const read = (bytes) => readLas(bytes, { lazPerf });
    expect(errorOf(() => read(Buffer.from(file).fill(7, 2000, 2010)))).toMatchObject({ code: "corrupt", offset: 341 });
    expect(errorOf(() => read(file.subarray(0, 9000)))).toMatchObject({ code: "truncated", offset: 9000 });
    fuzz(file, read, { runs: 150, reach: 400 });
  });
});
