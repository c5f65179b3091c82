import { PLYLoader } from "three/examples/jsm/loaders/PLYLoader.js";
import { describe, expect, it } from "vitest";
import { ON_PointCloud, readPly, readPlyStream, writePly, writePlyChunks } from "../../src/index";
import { fixture } from "../support/corpus";
import { errorOf } from "../support/errors";
import { channelsOf, codesOf, fullCloud, textOf, utf8 } from "./support";

const XYZ = "property float x\nproperty float y\nproperty float z\n";
const ascii = (properties, rows, count = rows.length) =>
  utf8(`ply\nformat ascii 1.0\nelement vertex ${count}\n${XYZ}${properties}end_header\n${rows.join("\n")}`);
const three = (type, names) => names.map((name) => `property ${type} ${name}\n`).join("");

describe.each([{ ascii: true }, { ascii: false }])("writing with %o", (options) => {
  it("keeps every channel and its name", () => {
    const cloud = fullCloud();
    for (const name of ["a\nend_header\nb", "a_b", "a b", "x", "", "\\u0041", "Höhe".repeat(300)])
      cloud.extraValues.set(name, cloud.values);
    const bytes = writePly(cloud, options);
    expect(textOf(bytes).split("end_header")).toHaveLength(2);
    expect(channelsOf(readPly(bytes).cloud)).toEqual(channelsOf(cloud));
    expect(Buffer.concat([...writePlyChunks(cloud, options)]).equals(bytes)).toBe(true);
  });

  it.each(["double", "single"])("gives what PLYLoader reads, in %s precision", (precision) => {
    const cloud = fullCloud();
    const loader = new PLYLoader();
    loader.setCustomPropertyNameMapping({ angle: ["scalar_Scan_Angle"], bytes: ["red", "green", "blue", "alpha"] });
    const { attributes } = loader.parse(writePly(cloud, { ...options, precision }).buffer);
    const stored = (numbers) => [...numbers].map((value) => (precision === "single" ? Math.fround(value) : value));
    expect([...attributes.position.array]).toEqual(stored(cloud.points));
    expect([...attributes.normal.array]).toEqual(stored(cloud.normals));
    expect([...attributes.angle.array]).toEqual([...cloud.values]);
    expect([...attributes.bytes.array]).toEqual([...cloud.colors]);
    expect(attributes.color.count).toBe(50);
  });

  it("streams a file of several windows, cut anywhere, with progress", { tags: "slow" }, async () => {
    const cloud = fullCloud(30000);
    const bytes = writePly(cloud, options);
    const chunks = Array.from({ length: Math.ceil(bytes.length / 4099) }, (_, i) =>
      bytes.subarray(4099 * i, 4099 * (i + 1)),
    );
    const seen = [];
    const streamed = await readPlyStream(chunks, { onProgress: ({ done }) => seen.push(done) });
    expect(Buffer.from(writePly(streamed.cloud, options)).equals(bytes)).toBe(true);
    expect(Buffer.from(writePly(readPly(bytes).cloud, options)).equals(bytes)).toBe(true);
    expect(seen.at(-1)).toBe(bytes.length);
    await expect(readPlyStream(chunks.slice(0, 100), { skipBadRows: true })).rejects.toMatchObject({
      code: "truncated",
    });
    await expect(readPlyStream(chunks, { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "aborted" });
  });
});

it("writes only the properties that the cloud has, and no unset normals", () => {
  const warnings = [];
  const cloud = new ON_PointCloud({
    points: Float64Array.of(1, 2, 3.5),
    normals: new Float64Array(3).fill(-1.23432101234321e308),
  });
  const text = textOf(writePly(cloud, { ascii: true, onWarning: (warning) => warnings.push(warning.code) }));
  expect(text).toBe(
    `ply\nformat ascii 1.0\nelement vertex 1\n${XYZ.replaceAll("float", "double")}end_header\n1 2 3.5\n`,
  );
  expect(warnings).toEqual(["unset-normals"]);
});

describe("reading", () => {
  it.each(["-inf", "-1.#INF00", "-1.23432101234321e+308"])("takes normals of %s for none", (unset) => {
    const result = readPly(ascii(three("float", ["nx", "ny", "nz"]), [`1 2 3 ${unset} ${unset} ${unset}`]));
    expect([result.cloud.normals, codesOf(result)]).toEqual([undefined, ["unset-normals"]]);
  });

  it.each([
    ["float", "1 0.5 0", [255, 128, 0, 255]],
    ["float", "255 128 0", [255, 128, 0, 255]],
    ["ushort", "65535 32896 0", [255, 128, 0, 255]],
    ["uchar", "1 1 0", [1, 1, 0, 255]],
  ])("scales %s colours of %s", (type, color, expected) => {
    const bytes = ascii(three(type, ["diffuse_red", "diffuse_green", "diffuse_blue"]), [`1 2 3 ${color}`]);
    expect([...readPly(bytes).cloud.colors]).toEqual(expected);
  });

  it("passes over lists among the vertices' properties, and says so", () => {
    const header =
      "element vertex 2\nproperty int8 z\nproperty list uchar uchar near\nproperty uint8 y\nproperty int16 x\nend_header\n";
    const text = utf8(`ply\nformat ascii 1.0\n${header}-3 2 9 9 2 1\n6 0 5 4\n`);
    const binary = Uint8Array.of(
      ...utf8(`ply\nformat binary_big_endian 1.0\n${header}`),
      253,
      2,
      9,
      9,
      2,
      0,
      1,
      6,
      0,
      5,
      0,
      4,
    );
    for (const { cloud, warnings } of [readPly(text), readPly(binary)]) {
      expect([...cloud.points]).toEqual([1, 2, -3, 4, 5, 6]);
      expect(warnings[0].message).toContain('"near"');
    }
  });

  it("refuses a bad row by its line, or skips and counts it", () => {
    const bytes = ascii("", ["1.0 2.0 3.0", "4 5", "nan 1 1", "7 8 9"]);
    expect(errorOf(() => readPly(bytes))).toMatchObject({ code: "corrupt", line: 9 });
    const { cloud, skippedRows } = readPly(bytes, { skipBadRows: true });
    expect([[...cloud.points], skippedRows]).toEqual([[1, 2, 3, 7, 8, 9], 2]);
  });

  it("says when there are more rows than declared", () => {
    expect(codesOf(readPly(ascii("", ["1 2 3", "4 5 6"], 1)))).toEqual(["count-mismatch"]);
  });

  it("does not trust the count of a stream of unknown size", async () => {
    const stream = new Blob([fixture("points/cut-short.ply")]).stream();
    await expect(readPlyStream(stream)).rejects.toMatchObject({ code: "truncated" });
  });

  it.each([
    ["", "empty"],
    ["<html>", "unsupported-format"],
    ["ply\nformat ascii 1.0\n", "truncated"],
    ["ply\nformat ascii 1.0\nelement face 0\nend_header\n", "not-found"],
    ["ply\nformat ascii 1.0\nelement vertex -1\n", "corrupt"],
  ])("refuses %j as %s", (text, code) => {
    expect(errorOf(() => readPly(utf8(text))).code).toBe(code);
  });
});
