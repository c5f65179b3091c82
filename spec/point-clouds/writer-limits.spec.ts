import { ON_PointCloud, readLas, writeLas, writePly, writePointText } from "opennurbs-ts";
import { expect, test } from "vitest";
import { errorOf } from "../support/errors";

function cloudWith(values = {}, fields = {}) {
  const cloud = new ON_PointCloud({ points: Float64Array.of(0, 0, 0, 2, 4.26, 6), ...fields });
  for (const [name, pair] of Object.entries(values)) cloud.extraValues.set(name, Float64Array.from(pair));
  return cloud;
}

test.each([writeLas, writePly, writePointText])("writer %# names a point that is not finite", (write) => {
  const cloud = cloudWith();
  cloud.points[5] = Infinity;
  expect(errorOf(() => write(cloud)).message).toBe("The point with index 1 has the coordinate Infinity.");
});

test.each([
  [{ format: "txt" }, "must be csv, xyz or pts, not txt"],
  [{ separator: ",", decimalMark: "," }, "cannot both be a comma"],
  [{ decimals: -1 }, "from 0 to 20, not -1"],
  [{ decimals: 21 }, "from 0 to 20, not 21"],
  [{ decimals: 1.5 }, "from 0 to 20, not 1.5"],
])("text refuses %j", (options, words) => {
  expect(errorOf(() => writePointText(cloudWith(), options)).message).toContain(words);
});

test("LAS counts in the steps that it is given, from the middle", () => {
  const bytes = Buffer.from(writeLas(cloudWith(), { scale: 0.25 }));
  expect([0, 1, 2, 3, 4, 5].map((k) => bytes.readDoubleLE(131 + 8 * k))).toEqual([0.25, 0.25, 0.25, 1, 2, 3]);
  const second = bytes.readUInt32LE(96) + bytes.readUInt16LE(105);
  expect([0, 4, 8].map((at) => bytes.readInt32LE(second + at))).toEqual([4, 9, 12]);
});

test("LAS takes point format 8 for colours with near infrared", () => {
  const colors = Uint8Array.of(1, 2, 3, 255, 4, 5, 6, 255);
  const bytes = Buffer.from(writeLas(cloudWith({ near_infrared: [700, 800] }, { colors })));
  const second = bytes.readUInt32LE(96) + 38;
  expect([bytes[104], bytes.readUInt16LE(105)]).toEqual([8, 38]);
  expect([30, 32, 34, 36].map((at) => bytes.readUInt16LE(second + at))).toEqual([4 * 257, 5 * 257, 6 * 257, 800]);
});

test("LAS cuts a long name between letters, and says so", () => {
  const codes = [];
  const bytes = writeLas(cloudWith({ [`a${"ü".repeat(20)}`]: [1.5, 2] }), {
    onWarning: ({ code }) => codes.push(code),
  });
  expect([...readLas(bytes).scans[0].cloud.extraValues.get(`a${"ü".repeat(15)}`)]).toEqual([1.5, 2]);
  expect(codes).toEqual(["changed-value"]);
});

test("LAS refuses more sets of values than a record can describe", () => {
  const many = Object.fromEntries(Array.from({ length: 342 }, (_, i) => [`v${i}`, [1, 2]]));
  expect(errorOf(() => writeLas(cloudWith(many))).code).toBe("limit-exceeded");
});
