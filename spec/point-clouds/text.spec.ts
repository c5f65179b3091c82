import { describe, expect, it } from "vitest";
import { readPointText, readPointTextStream, writePointText } from "../../src/index";
import { errorOf } from "../support/errors";
import { channelsOf, codesOf, fullCloud, textOf, utf8 } from "./support";

const read = (text, options) => readPointText(utf8(text), options);
const TWO_POINTS = [1.5, -2, 3, 4000.25, 5, 6.5];

describe("reading", () => {
  it.each([
    "1.5 -2 3\r4000.25\t 5   6.5\r",
    "1,5 -2 3\n4000,25 5 6,5",
    "1,5\t-2\t3\n4.000,25\t5\t6,5",
    "1.5, -2, 3,\n4000.25, 5, 6.5,\n",
    '"1,5","-2","3"\n"4000,25","5","6,5"',
    'x,y,z\n1.5,−2,3\n"4,000.25",5,6.5',
    "sep=;\nY [m];X [m];Z [m]\nm;m;m\n-2;1,5;3\n;;\n5;4'000,25;6,5\n\u001a",
    "# made 2024 01 02\n# z y x\n3 -2 1.5\n// second\n6.5 5 4000.25",
    "Scan 2024 01 02\n1.5 -2 3\n4000.25 5 6.5",
    "Point,Northing,Easting,Elevation,Description\n1,-2,1.5,3,wall, north\n2,5,4000.25,6.5",
    'x,y,z,note\n1.5,-2,3,"two\nlines, ""quoted"""\n4000.25,5,6.5,',
    ",x,y,z\n0,1.5,-2,3\n1,4000.25,5,6.5",
    '"x" "y" "z"\n"1" 1.5 -2 3\n"2" 4000.25 5 6.5',
    "101 1.5 -2.0 3.0 big tree\n105 4000.25 5.0 6.5 kerb",
    "name,x,y,z\nSummit,1.5,-2,3\nTotal station,4000.25,5,6.5\nTotal,4001.75,3,9.5",
    "```csv\n１．５,-2,3\n4000.25,5,6.5\n```",
    "A1|1.5|-2|3\nA2|4000.25|5|6.5",
    "0. {1.5, -2, 3}\n1. {4000.25, 5, 6.5}",
    "1\n1.5 -2 3\n1\n4000.25 5 6.5",
    "x y z\n1.5 -2 3\nx y z\n4.00025E+03 +5 6.5",
  ])("finds the same two points in %j", (text) => {
    const { cloud } = read(text);
    expect([[...cloud.points], cloud.values, cloud.colors]).toEqual([TWO_POINTS, undefined, undefined]);
  });

  it("decodes UTF-16 in both byte orders, and Windows-1252", () => {
    const text = "x;y;z;Größe €\r\n1,5;-2;3;1\r\n4000,25;5;6,5;2\r\n";
    const wide = Buffer.from(`\ufeff${text}`, "utf16le");
    for (const bytes of [
      wide,
      wide.subarray(2),
      Buffer.from(wide).swap16(),
      Buffer.from(text.replace("€", "\x80"), "latin1"),
    ]) {
      const { cloud } = readPointText(bytes);
      expect([[...cloud.points], cloud.valuesName]).toEqual([TWO_POINTS, "Größe €"]);
    }
  });

  it.each([
    ["1.5 2 3 0.25", "x, y, z, intensity."],
    ["1.5 2 3 0.6 0 0.8 255 0 9", "x, y, z, nx, ny, nz, red, green, blue."],
    ["1.5 2 3 255 0 0 0 0 1", "x, y, z, red, green, blue, nx, ny, nz."],
    ["1.5 2 3 10 20 30 0.5", "x, y, z, red, green, blue, intensity."],
    ["1.5 2 3 0.1 0.2 0.3", "x, y, z, red, green, blue."],
    ["1\n1.5 2 3 40 10 20 30", "x, y, z, intensity, red, green, blue."],
  ])("says what it takes the columns of %j for", (text, columns) => {
    expect(read(text).warnings[0]).toMatchObject({
      code: "assumed-columns",
      message: expect.stringContaining(columns),
    });
  });

  it.each([
    ["1.5 2 3 40 10 20 30\n1.5 2 3 41 11 21 31", "columns", { columns: ["x", "y", "z", "i", "r", "g", "b"] }, 1.5],
    ["1 10 20 30\n2 11 22 33\n3 12 24 36", "columns", { columns: ["skip", "x", "y", "z"] }, 10],
    ["x,y,depth\n1,2,3", "columns", { columns: ["y", "x", "z"] }, 2],
    ["x,y,z,x,y,z\n1,2,3,4,5,6", "columns", { columns: ["_", "_", "_", "x", "y", "z"] }, 4],
    ["1,234\t5,678\t9,012", "decimalMark", { decimalMark: "." }, 1234],
  ])("calls %j ambiguous, and names the %s option", (text, option, options, x) => {
    expect(errorOf(() => read(text))).toMatchObject({ code: "ambiguous", message: expect.stringContaining(option) });
    expect(read(text, options).cloud.points[0]).toBe(x);
  });

  it.each([
    ["1,two,3\n4,5,6\n7,8,9", 1],
    ["1 2\n4 5 6\n7 8 9", 1],
    ["x,y,z\r\n\r\n1,,3\r\n4,5,6\r\n7,8,9", 3],
    ["x,y,z\n4,5,6\n1,5,2,3\n7,8,9", 3],
    ["x,y,z,note\n4,5,6,a\n1,5,2,3,b\n7,8,9,c", 3],
    ["x,y,z,r,g,b\n4,5,6,9,9,9\n1,2,3,300,0,0\n7,8,9,9,9,9", 3],
    ['x,y,z,note\n1,2,3,"open\n4,5,6,a\n7,8,9,"b"', 2],
    ["4,5,6\n#N/A,2,3\n7,8,9", 2],
    ["4,5,6\n7,8,9\n1,2,inf", 3],
  ])("refuses %j at line %i, or skips that row", (text, line) => {
    expect(errorOf(() => read(text))).toMatchObject({ code: "corrupt", line });
    const { cloud, skippedRows, warnings } = read(text, { skipBadRows: true });
    expect([[...cloud.points], skippedRows]).toEqual([[4, 5, 6, 7, 8, 9], 1]);
    expect(warnings).toContainEqual(expect.objectContaining({ code: "bad-row", line }));
  });

  it("keeps a row whose value is missing", () => {
    const result = read("x,y,z,t\n1,2,3,\n4,5,6,7");
    expect([[...result.cloud.values], codesOf(result)]).toEqual([[Number.NaN, 7], ["missing-values"]]);
  });

  it.each([
    ["", "empty"],
    ["4000000000\n1 2 3\n", "truncated"],
    ["<!DOCTYPE html>", "unsupported-format"],
    ["1,2,3 255,0,0\n4,5,6 255,0,0", "unsupported-format"],
  ])("refuses %j as %s", (text, code) => {
    expect(errorOf(() => read(text)).code).toBe(code);
  });

  it("refuses an endless line", () => {
    expect(errorOf(() => read("1".repeat(3e6))).code).toBe("limit-exceeded");
  });

  it("counts lines across the windows of a stream", async () => {
    const bytes = Buffer.from(`\ufeff${"1,2,3\r\n".repeat(400000)}4,five,6\r\n`, "utf16le");
    const chunks = [bytes.subarray(0, 1), bytes.subarray(1, 999999), bytes.subarray(999999)];
    await expect(readPointTextStream(chunks)).rejects.toMatchObject({ line: 400001 });
  });
});

describe("writing", () => {
  const NAMES = [
    "=1+1",
    "+a",
    "-a",
    "@a",
    "a;=b",
    "a,b",
    "a =b",
    "a -b",
    'q"',
    "a\r\n=b",
    "\t=a",
    "x",
    "R",
    "id",
    "",
    "7",
    "scalar_a",
    "50%",
  ];

  it.each([",", ";", "\t", " "])("keeps every channel and its name with %j, and starts no formula", (separator) => {
    const cloud = fullCloud();
    for (const name of NAMES) cloud.extraValues.set(name, cloud.values);
    cloud.extraValues.set("gaps", new Float64Array(50).fill(Number.NaN));
    const bytes = writePointText(cloud, { separator });
    expect(textOf(bytes).split("\n")[0]).not.toMatch(/(^|[,;\t "\r])[=+\-@]/);
    const result = readPointText(bytes);
    expect([channelsOf(result.cloud), result.warnings]).toEqual([channelsOf(cloud), []]);
  });

  it.each(["xyz", "pts"])("writes %s that reads back without options", (format) => {
    const cloud = Object.assign(fullCloud(), { valuesName: "intensity", extraValues: new Map() });
    for (let i = 3; i < cloud.colors.length; i += 4) cloud.colors[i] = 255;
    expect(channelsOf(readPointText(writePointText(cloud, { format })).cloud)).toEqual(channelsOf(cloud));
  });

  it("says what PTS has no place for", () => {
    const messages = [];
    writePointText(fullCloud(), { format: "pts", onWarning: ({ message }) => messages.push(message) });
    expect(messages[0]).toBe('PTS has no place for alpha, "__proto__".');
  });

  it("writes the columns that are asked for, and refuses one that the cloud lacks", () => {
    const options = { columns: ["z", "r", "scan angle"], decimals: 2, decimalMark: "," };
    expect(textOf(writePointText(fullCloud(1), options))).toBe("z;red;Scan Angle\n409,09;0;0,00\n");
    expect(errorOf(() => writePointText(fullCloud(), { columns: ["x", "time"] })).code).toBe("invalid-argument");
  });
});
