import { describe, expect, it } from "vitest";
import { ON_PointCloud, readLas, readLasStream, writeLas } from "../../src/index";
import { errorOf } from "../support/errors";
import { COLOR_AT, inPieces, lasFile, rounded, valuesOf } from "./scan-files";
import { codesOf, fullCloud } from "./support";

const cloudOf = (bytes, options) => readLas(bytes, options).scans[0].cloud;
const wkt = (text) => ["LASF_Projection", 2112, Buffer.from(`${text}\0`)];
const geoKeys = (...pairs) => [
  "LASF_Projection",
  34735,
  Buffer.from(Uint16Array.of(1, 1, 0, pairs.length, ...pairs.flatMap(([key, value]) => [key, 0, 1, value])).buffer),
];

describe("reading LAS", () => {
  it.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10])("reads every field of point format %i", (format) => {
    const isOld = format < 6;
    const hasTime = format !== 0 && format !== 2;
    const hasInfrared = format === 8 || format === 10;
    const edit = (point, i) => {
      if (i === 0) return;
      point.writeUInt16LE(40000, 12);
      point.set(isOld ? [0b01_011_010, 0b101_00110, 256 - 12, 9, 77] : [0x32, 0b01_10_0101, 6, 9, 0, 0, 77], 14);
      if (!isOld) point.writeInt16LE(-2000, 18);
      if (hasTime) point.writeDoubleLE(1234.5, isOld ? 20 : 22);
      if (COLOR_AT[format]) point.set([0, 200, 255, 255, 10, 10], COLOR_AT[format]);
      if (hasInfrared) point.writeUInt16LE(555, 36);
    };
    const cloud = cloudOf(lasFile({ minor: [0, 1, 2, 2, 3, 3][format] ?? 4, format, count: 2, edit }));
    expect(rounded(cloud.points)).toEqual([1000, 2000, 3, 1000.01, 1999.98, 3.001]);
    expect(cloud.colors && [...cloud.colors]).toEqual(COLOR_AT[format] && [0, 0, 0, 255, 200, 255, 10, 255]);
    const expected = {
      ...{ intensity: 40000, classification: 6, return_number: 2, number_of_returns: 3, scan_angle: -12 },
      ...{ user_data: 9, point_source_id: 77, synthetic: 1, withheld: 1, scan_direction: 1 },
      ...(hasTime && { gps_time: 1234.5 }),
      ...(!isOld && { scanner_channel: 2 }),
      ...(hasInfrared && { near_infrared: 555 }),
    };
    expect(valuesOf(cloud)).toEqual(
      Object.fromEntries(Object.entries(expected).map(([name, value]) => [name, [0, value]])),
    );
    expect(cloud.valuesName).toBe("intensity");
  });

  it("settles the range of colours by the whole file, even if a crop leaves the bright ones out", () => {
    const file = (last) =>
      lasFile({ format: 7, count: 5000, edit: (point, i) => point.writeUInt16LE(i < 4999 ? 200 : last, 30) });
    expect(cloudOf(file(255)).colors[0]).toBe(200);
    expect([...cloudOf(file(65535)).colors.subarray(0, 4)]).toEqual([0, 0, 0, 255]);
    expect(codesOf(readLas(file(255)))).toEqual(["assumed-color-range"]);
    expect(cloudOf(file(65535), { crop: { min: [0, 0, 0], max: [1001, 3000, 9] } }).colors[0]).toBe(0);
  });

  it("reads extra bytes with their scale, offset and mark for no value, from several records", () => {
    const [height, pair] = [Buffer.alloc(192), Buffer.alloc(192)];
    height.set([4, 1 | 8 | 16, ...Buffer.from("height")], 2);
    height.writeBigInt64LE(-1n, 40);
    height.writeDoubleLE(0.5, 112);
    height.writeDoubleLE(10, 136);
    pair.set([11, 0, ...Buffer.from("pair")], 2);
    const records = [height, pair].map((bytes) => ["LASF_Spec", 4, bytes]);
    const edit = (point, i) => point.set([...(i === 1 ? [255, 255] : [i, 0]), i, 0], 30);
    const result = readLas(lasFile({ extra: 5, records, edit }));
    expect(valuesOf(result.scans[0].cloud)).toEqual({
      height: [10, Number.NaN, 11],
      pair_1: [0, 1, 2],
      pair_2: [0, 0, 0],
    });
    expect(result.warnings[0].message).toMatch(/1 extra byte /);
  });

  it.each([
    ['PROJCS["a",GEOGCS["b",UNIT["degree",0.017]],UNIT["foot",0.3048]]', "feet", []],
    [
      'PROJCRS["a [1]",CONVERSION["c",PARAMETER["e",5,LENGTHUNIT["foot",0.3048]]],AXIS["x",east,LENGTHUNIT["metre",1]]]',
      "meters",
      [],
    ],
    [
      'PROJCS["a",UNIT["Foot_US",0.304800609601219]]',
      { unit: "custom", metersPerUnit: 1200 / 3937, customName: "US survey feet" },
      [],
    ],
    ['GEOGCS["b",UNIT["degree",0.017]]', undefined, ["no-unit"]],
    ['COMPD_CS["c",PROJCS["a",UNIT["metre",1]],VERT_CS["v",UNIT["foot",0.3048]]]', "meters", ["no-unit"]],
  ])("takes the unit of %s", (text, unit, codes) => {
    for (const place of ["records", "late"]) {
      const result = readLas(lasFile({ [place]: [wkt(text)] }));
      expect([result.coordinateSystem, result.unit, codesOf(result)]).toEqual([text, unit, codes]);
    }
  });

  it("reads GeoTIFF keys", () => {
    const records = [geoKeys([1024, 1], [3072, 2994], [3076, 9002], [4096, 5703])];
    expect(readLas(lasFile({ minor: 2, format: 0, records }))).toMatchObject({
      coordinateSystem: "EPSG:2994+5703",
      unit: "feet",
    });
  });

  it("reads the same from a stream and a blob, with progress, and can be aborted", async () => {
    const file = lasFile({ count: 80_000, late: [["other", 1, Buffer.alloc(99)], wkt('LOCAL_CS["a",UNIT["m",1]]')] });
    const whole = readLas(file);
    for (const input of [inPieces(file, 70_001), new Blob([file]), new Blob([file]).stream()]) {
      const shares = [];
      const onProgress = ({ done, total }) => shares.push(done / total);
      const { scans, unit } = await readLasStream(input, { byteLength: file.length, onProgress });
      expect(Buffer.from(scans[0].cloud.points.buffer).equals(Buffer.from(whole.scans[0].cloud.points.buffer))).toBe(
        true,
      );
      expect([unit, shares.length, shares[0], shares.at(-1)]).toEqual(["meters", 5, 0, 1]);
    }
    expect(errorOf(() => readLas(file, { signal: AbortSignal.abort() })).code).toBe("aborted");
  });

  it("refuses a cut or damaged file, with the offset", async () => {
    const file = lasFile();
    const changed = (at, ...bytes) =>
      Buffer.concat([file.subarray(0, at), Buffer.from(bytes), file.subarray(at + bytes.length)]);
    const faultOf = (bytes) => (({ code, offset }) => [code, offset])(errorOf(() => readLas(bytes)));
    expect(faultOf(file.subarray(0, 0))).toEqual(["empty", undefined]);
    for (const length of [3, 300, 464]) {
      expect(faultOf(file.subarray(0, length))).toEqual(["truncated", length]);
      await expect(readLasStream([file.subarray(0, length)])).rejects.toMatchObject({
        code: "truncated",
        offset: length,
      });
    }
    expect(faultOf(changed(0, 80))).toEqual(["unsupported-format", 0]);
    expect(faultOf(changed(24, 2))).toEqual(["unsupported-version", 24]);
    expect(faultOf(changed(104, 11))).toEqual(["corrupt", 104]);
    expect(faultOf(changed(105, 29))).toEqual(["corrupt", 105]);
    expect(faultOf(changed(137, 255, 127))).toEqual(["corrupt", 131]);
    expect(faultOf(changed(253, 1))).toEqual(["truncated", file.length]);
    expect(codesOf(readLas(changed(247, 2)))).toEqual(["count-mismatch"]);
    expect(errorOf(() => readLas(changed(104, 128 + 6))).message).toContain("npm install laz-perf");
  });
});

describe("writing LAS", () => {
  it("lays out the header and a point as LAS 1.4 does", () => {
    const extraValues = new Map(
      Object.entries({ Classification: 6, "Return Number": 2, scan_angle: -12, gps_time: 1e9, withheld: 1 }).map(
        ([name, value]) => [name, Float64Array.of(value)],
      ),
    );
    const cloud = new ON_PointCloud({
      points: Float64Array.of(10.25, -20, 3),
      colors: Uint8Array.of(1, 2, 255, 255),
      values: Float64Array.of(500),
      extraValues,
    });
    const file = Buffer.from(writeLas(cloud));
    expect([file.length, file[6], file[24], file[25], file.readUInt32LE(96), file[104], file[105]]).toEqual([
      411, 17, 1, 4, 375, 7, 36,
    ]);
    expect([107, 247, 255, 263].map((at) => file.readUInt32LE(at))).toEqual([0, 1, 0, 1]);
    expect([131, 155, 179, 187, 195].map((at) => file.readDoubleLE(at))).toEqual([0.001, 10, 10.25, 10.25, -20]);
    const point = file.subarray(375);
    expect([
      point.readInt32LE(0),
      point.readUInt16LE(12),
      ...point.subarray(14, 17),
      point.readInt16LE(18),
      point.readDoubleLE(22),
    ]).toEqual([250, 500, 0x12, 4, 6, -2000, 1e9]);
    expect([...point.subarray(30)]).toEqual([1, 1, 2, 2, 255, 255]);
  });

  it("keeps normals and other values in extra bytes, and says what changes", () => {
    const cloud = fullCloud();
    cloud.extraValues.set(
      "classification",
      cloud.values.map((i) => i + 0.5),
    );
    cloud.extraValues.set(
      "intensity",
      cloud.values.map((i) => i / 49),
    );
    const warnings = [];
    const back = cloudOf(writeLas(cloud, { onWarning: (warning) => warnings.push(warning) }));
    expect(codesOf({ warnings })).toEqual(["precision-lost", "left-out", "changed-value"]);
    expect(Math.max(...back.points.map((value, i) => Math.abs(value - cloud.points[i])))).toBeLessThan(1e-8);
    expect(back.normals).toEqual(cloud.normals);
    expect([back.values[0], back.values[49]]).toEqual([0, 65535]);
    for (const name of ["classification", "__proto__"])
      expect(rounded(back.extraValues.get(name))).toEqual(rounded(cloud.extraValues.get(name)));
  });

  it.each([
    { coordinateSystem: "EPSG:2056+5728", unit: "meters" },
    { coordinateSystem: "EPSG:4326" },
    { coordinateSystem: `PROJCS["${"long".repeat(20_000)}",UNIT["foot",0.3048]]`, unit: "feet" },
    { unit: "millimeters" },
  ])("keeps the coordinate system and the unit %#", (placing) => {
    expect(readLas(writeLas(fullCloud(2), placing))).toMatchObject(placing);
  });

  it("writes no points, and refuses a scale that cannot reach", () => {
    expect(cloudOf(writeLas(new ON_PointCloud())).pointCount).toBe(0);
    expect(errorOf(() => writeLas(fullCloud(), { scale: 1e-10 })).message).toMatch(/too fine/);
  });
});
