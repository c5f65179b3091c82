import { createLazPerf } from "laz-perf";
import { describe, expect, it } from "vitest";
import { modelFromPointCloud, ON_PointCloud, readPointText, write3dm, write3dmTo, writeLas } from "../../src/index";
import { codesOf } from "./support";

describe("saving a long array asynchronously", () => {
  const save = async (edit) => {
    const model = modelFromPointCloud(new ON_PointCloud({ points: new Float64Array(600_000).fill(1) }));
    const whole = write3dm(model);
    const pieces = [];
    const write = (bytes) => pieces.push(bytes) === 1 && edit([...model.objects][0].geometry.points);
    await write3dmTo(model, { write });
    return Buffer.concat(pieces).length === whole.length;
  };

  it("fails if it is edited meanwhile, as its CRC would be wrong", async () => {
    expect(await save(() => {})).toBe(true);
    await expect(save((points) => points.fill(2, -1))).rejects.toThrow("changed while it was being written");
  });
});

describe("a slip among colours, while cropping or thinning", () => {
  const rows = (color) => Array.from({ length: 3000 }, (_, i) => `${i}.25,0.25,0.25,${color}`);
  const read = (lines, options) =>
    readPointText(Buffer.from(["x,y,z,r,g,b", ...lines].join("\n")), { skipBadRows: true, ...options });

  it("does not darken colours that run to 1", () => {
    const lines = [...rows("0.5,1.0,0.2"), "1.5,0.5,0.5,300,1.0,0.2"];
    for (const options of [{}, { every: 2 }, { crop: { min: [0, 0, 0], max: [9, 9, 9] } }])
      expect([...read(lines, options).cloud.colors.subarray(0, 4)]).toEqual([128, 255, 51, 255]);
  });

  it("tells of a cube that the bad row took", () => {
    const result = read([...rows("10,20,30"), "1.5,0.5,0.5,300,20,30"], { voxelSize: 1 });
    expect(result.cloud.pointCount).toBe(2999);
    expect(codesOf(result)).toContain("left-out");
  });
});

describe("written LAS", () => {
  it("is read by laz-perf", async () => {
    const points = [2683001.25, 1248002.5, 408.125, 2683101.5, 1247902.75, -3.5];
    const colors = Uint8Array.of(1, 2, 3, 255, 250, 128, 0, 255);
    const cloud = new ON_PointCloud({
      points: Float64Array.from(points),
      colors,
      values: Float64Array.of(7, 40000),
      valuesName: "intensity",
    });
    const bytes = writeLas(cloud, { coordinateSystem: "EPSG:2056", unit: "meters" });
    const laz = await createLazPerf();
    const [file, record] = [laz._malloc(bytes.length), laz._malloc(64)];
    laz.HEAPU8.set(bytes, file);
    const reader = new laz.LASZip();
    reader.open(file, bytes.length);
    expect([reader.getCount(), reader.getPointFormat(), reader.getPointLength()]).toEqual([2, 7, 36]);
    // laz-perf gives records as they are stored. The places are those of the LAS 1.4 specification.
    const header = Buffer.from(bytes);
    const read = [0, 1].map(() => {
      reader.getPoint(record);
      const point = Buffer.from(laz.HEAPU8.slice(record, record + 36));
      const place = [0, 1, 2].map(
        (k) => point.readInt32LE(4 * k) * header.readDoubleLE(131 + 8 * k) + header.readDoubleLE(155 + 8 * k),
      );
      return [...place, point.readUInt16LE(12), ...[30, 32, 34].map((at) => point.readUInt16LE(at) / 257)];
    });
    reader.delete();
    expect(read).toEqual([
      [...points.slice(0, 3), 7, 1, 2, 3],
      [...points.slice(3), 40000, 250, 128, 0],
    ]);
  });
});
