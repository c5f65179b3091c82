import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import {
  cropPointCloud,
  gatherPoints,
  modelFromPointCloud,
  modelFromScans,
  ON_PointCloud,
  read3dm,
  readE57,
  readLas,
  readPly,
  readPointText,
  readPtx,
  selectPoints,
  subsampleByVoxel,
  verify3dm,
  write3dm,
  write3dmTo,
  writeLas,
  writePly,
  writePointText,
} from "../../src/index";
import { read3dmFile, readScanFile } from "../../src/node/index";
import { mostPointsLike } from "../../src/point-clouds/model-from-scans";
import { cli, scratchFolder } from "../support/cli";
import { lasFile, rounded, TWO_SCAN_PTX, twoScanE57, valuesOf } from "./scan-files";
import { channelsOf, fullCloud, utf8 } from "./support";

/** Each point with its channels, in no order. */
const rowsOf = (cloud) => new TextDecoder().decode(writePointText(cloud)).split("\n").sort();

describe.each([
  ["PLY", writePly, (bytes, options) => readPly(bytes, options)],
  ["PTS", (cloud) => writePointText(cloud, { format: "pts" }), (bytes, options) => readPointText(bytes, options)],
  ["LAS", writeLas, (bytes, options) => (({ scans, origin }) => ({ ...scans[0], origin }))(readLas(bytes, options))],
])("cutting down %s while reading", (_, write, read) => {
  it("gives what cropping, thinning and moving the whole cloud gives", () => {
    const source = fullCloud(6000);
    source.points = source.points.map((value, i) => value + ((i * i) % 97) / 10);
    source.extraValues.set(
      "classification",
      source.values.map((i) => i % 3),
    );
    const bytes = write(source);
    const whole = read(bytes).cloud;
    const crop = { min: [2682995, -Infinity, 0], max: [2683018, Infinity, 415] };
    const cropped = cropPointCloud(whole, crop);
    expect(cropped.pointCount).toBeLessThan(5500);
    expect(rowsOf(read(bytes, { crop }).cloud)).toEqual(rowsOf(cropped));
    const expected = subsampleByVoxel(
      selectPoints(cropped, (_, i) => i % 2 === 0),
      0.9,
    );
    const { cloud, origin } = read(bytes, { crop, every: 2, voxelSize: 0.9, origin: [2683000, 1248000, 400] });
    cloud.points = cloud.points.map((value, i) => value + origin[i % 3]);
    expect(rowsOf(cloud)).toEqual(rowsOf(expected));
    expect(rowsOf(read(bytes, { voxelSize: 0.3 }).cloud)).toEqual(rowsOf(subsampleByVoxel(whole, 0.3)));
  });
});

it("takes the range of colours from the rows that a crop leaves out too", () => {
  const text = utf8("x,y,z,r,g,b\n0,0,0,200,0,0\n5,5,5,65535,60000,300\n6,6,6,40000,500,300\n");
  expect(readPointText(text, { crop: { min: [0, 0, 0], max: [1, 1, 1] } }).cloud.colors[0]).toBe(1);
});

it("keeps only the values that are asked for, and names those that are not there", () => {
  const las = lasFile({ edit: (point) => point.set([1, 0, 0, 0, 2, 3], 12) });
  expect(valuesOf(readLas(las, { values: ["user_data"] }).scans[0].cloud)).toEqual({ user_data: [3, 3, 3] });
  expect(readLas(las, { values: ["klass"] }).warnings[0].message).toMatch(
    /no values called "klass", only: "intensity"/,
  );
  expect(Object.keys(valuesOf(readE57(twoScanE57(), { values: ["timeStamp"] }).scans[0].cloud))).toEqual(["timeStamp"]);
  const { cloud } = readPtx(utf8(TWO_SCAN_PTX), { values: [] }).scans[0];
  expect([cloud.values, [...cloud.colors]]).toEqual([undefined, [10, 20, 30, 255]]);
});

describe("a big cloud in a 3dm file", () => {
  it("is written from its own arrays, in pieces, with right checksums", { tags: "slow" }, async () => {
    const numbers = (length) => new Float64Array(length).map((_, i) => i);
    const cloud = new ON_PointCloud({ points: numbers(1_800_000), extraValues: new Map([["time", numbers(600_000)]]) });
    const model = modelFromPointCloud(cloud);
    model.objects.add(fullCloud());
    const pieces = [];
    await write3dmTo(model, { write: (piece) => pieces.push(piece) });
    expect(Math.max(...pieces.map(({ length }) => length))).toBe(1 << 22);
    const file = Buffer.concat(pieces);
    expect(file.equals(write3dm(model))).toBe(true);
    expect(verify3dm(file).errors).toEqual([]);
    const [big, small] = [...read3dm(file).objects].map(({ geometry }) => geometry);
    expect([big.points.at(-1), big.extraValues.get("time").at(-1), small.pointCount]).toEqual([1_799_999, 599_999, 50]);
  });

  it("is split past what one object holds", () => {
    expect([mostPointsLike(new ON_PointCloud()), mostPointsLike(fullCloud())]).toEqual([83_333_333, 29_411_764]);
    const model = read3dm(
      write3dm(modelFromScans({ scans: [{ name: "Hall", cloud: fullCloud() }] }, { maxCloudPoints: 20 })),
    );
    expect([...model.objects].map(({ attributes, geometry }) => `${attributes.name}: ${geometry.pointCount}`)).toEqual([
      "Hall 1/3: 16",
      "Hall 2/3: 17",
      "Hall 3/3: 17",
    ]);
    expect(channelsOf(gatherPoints(model).cloud)).toEqual(channelsOf(fullCloud()));
  });
});

describe("3dm convert with scans", () => {
  function folderWithScans() {
    const folder = scratchFolder();
    writeFileSync(join(folder, "site.e57"), twoScanE57());
    writeFileSync(join(folder, "site.ptx"), TWO_SCAN_PTX);
    return (name) => join(folder, name);
  }
  const namesIn = async (path) => [...(await read3dmFile(path)).objects].map(({ attributes }) => attributes.name);

  it("makes a named cloud of each scan, and carries the unit and coordinate system on to LAS", async () => {
    const at = folderWithScans();
    expect((await cli("convert", at("site.e57"), at("a.3dm"))).stderr).toContain("Wrote 4 points in 2 clouds");
    expect(await namesIn(at("a.3dm"))).toEqual(["Hall & stairs", "Scan 2"]);
    await cli("convert", at("a.3dm"), at("a.las"));
    expect(await readScanFile(at("a.las"))).toMatchObject({ unit: "meters", coordinateSystem: "EPSG:2056" });
    await cli("convert", at("site.ptx"), at("b.3dm"), "--merge");
    expect(await namesIn(at("b.3dm"))).toEqual(["site"]);
  });

  it("crops and moves, and then claims no coordinate system", async () => {
    const at = folderWithScans();
    const { stderr } = await cli("convert", at("site.e57"), at("a.3dm"), "--crop", "50,50,500,500", "--origin", "auto");
    expect(stderr).toContain("The origin is at 97,200,307");
    await cli("convert", at("a.3dm"), at("a.las"));
    const { scans, coordinateSystem } = await readScanFile(at("a.las"));
    expect(rounded(scans[0].cloud.points)).toEqual([2, 1, 0, 0.5, 0, 0]);
    expect(coordinateSystem).toMatch(/^LOCAL_CS/);
  });

  it.each([
    ["--every", "1.5"],
    ["--voxel", "0"],
    ["--las-scale", "1"],
    ["--crop", "1,2,3"],
  ])("refuses %s %s", async (...flag) => {
    const at = folderWithScans();
    expect(await cli("convert", at("site.ptx"), at("a.3dm"), ...flag)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(flag[0]),
    });
  });
});
