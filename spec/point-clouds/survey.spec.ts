import { describe, expect, it } from "vitest";
import { ON_PointCloud, readPly, readPointText, readPointTextStream, writePly } from "../../src/index";
import { errorOf } from "../support/errors";
import { codesOf, utf8 } from "./support";

const read = (text, options) => readPointText(utf8(text), options);
const pointsOf = (text, options) => [...read(text, options).cloud.points];
const ambiguous = (flag) => ({ code: "ambiguous", message: expect.stringContaining(flag) });
const POINTS = [0, 1, 2, 3, 4].map((i) => [5412352.421 + 7 * i, 512357.902 - 3 * i, 230.543 + i]);
/** Rows of the five points, each after and before some other cells. */
const rows = (before, after = () => []) => POINTS.map((p, i) => [...before(i), ...p, ...after(i)].join()).join("\n");

describe("columns that number the points", () => {
  it.each([
    ["a number repeats", (i) => [[101, 102, 103, 102, 105][i]]],
    ["a new run starts", (i) => [[101, 102, 103, 1, 2][i]]],
    ["there are two", (i) => [i, 1001 + i]],
    ["some are names", (i) => [i === 2 ? "CP1" : 100 + i]],
  ])("are no coordinates when %s", (_, ids) => {
    expect(pointsOf(rows(ids))).toEqual(POINTS.flat());
  });

  it.each([
    ["in no order", rows((i) => [[7, 3, 12, 5, 1][i]]), "skip,x,y,z"],
    ["printed as floats", rows((i) => [`${101 + i}.0`]), "skip,x,y,z"],
    ["two, printed as floats", rows((i) => [`${i}.0`, `${1001 + i}.0`]), "skip,skip,x,y,z"],
    ["a row and a column in floats", rows((i) => [`${i >> 1}.0e+00`, `${i & 1}.0e+00`]), "skip,skip,x,y,z"],
    ["floats that repeat", rows((i) => [`${1 + (i >> 1)}.0`]), "skip,x,y,z"],
    ["a whole number and a float", rows((i) => [i, `${1001 + i}.0`]), "skip,skip,x,y,z"],
    ["floats before whole heights", "1.0,10.5,20.5,0.0\n2.0,11.5,21.5,0.0\n3.0,9.5,22.5,0.0", "skip,x,y,z"],
    ["all alike", rows(() => [1]), "skip,x,y,z"],
    ["a row and a column", rows((i) => [i >> 1, i & 1]), "skip,skip,x,y,z"],
    ["three indices", rows((i) => [0, i >> 1, i & 1]), "skip,skip,skip,x,y,z"],
    ["after a count", `5\n${rows((i) => [i + 1])}`, "skip,x,y,z"],
    ["in tens before whole coordinates", "10 50 60 9\n20 51 62 8\n30 49 61 9\n40 53 60 7", "skip,x,y,z"],
    ["in runs before whole x and y", "101 50 60 9.5\n102 51 62 8.5\n205 49 61 9.1\n310 53 60 7.2", "skip,x,y,z"],
    ["before whole heights", "101,10.5,20.5,3\n107,11.5,21.5,4", "skip,x,y,z"],
    ["before whole coordinates", "101 10 20 3\n102 15 25 4\n103 19 22 4", "skip,x,y,z"],
  ])("are asked about when they are %s", (_, text, columns) => {
    expect(errorOf(() => read(text))).toMatchObject(ambiguous(`--columns ${columns} `));
  });

  it.each([
    "0 0 1.5 7\n1 0 1.25 9\n0 1 1.5 8\n1 1 1.75 9",
    "0 0 1.5 0.1 0.2 0.3\n1 0 2.5 0.4 0.5 0.6",
    "0 0 1 0.6 0.0 0.8\n1 0 2 0.0 0.6 0.8",
    "0.0 0.0 1.5 0.3\n1.0 0.0 1.25 0.4\n0.0 1.0 1.5 0.2",
    "2.0 0.5 1.5 0.3\n2.0 0.6 1.25 0.4\n2.0 0.7 1.5 0.2",
    "0 0.5 1.5 255 0 9\n1 0.5 2.5 0 200 9",
  ])("are not seen in the whole coordinates of %j", (text) => {
    expect(pointsOf(text).slice(3, 6)).toEqual(text.split("\n")[1].split(" ").slice(0, 3).map(Number));
  });
});

describe("several names for an axis", () => {
  it.each([
    ["Latitude,Longitude,Easting,Northing,Elevation", [3, 4, 5]],
    ["Lon,Lat,E,N,Height,Elevation", [3, 4, 6]],
    ["N,Lat,Lon,Altitude", [3, 2, 4]],
    ["N,Easting,Northing,Ellipsoidal height,Ortho height", [2, 3, 5]],
    ["X [deg],Y [deg],UTM_E,UTM_N,H,Elev_m", [3, 4, 6]],
    ["X_m,X,Y,Z", [2, 3, 4]],
  ])("are ranked in %s", (header, point) => {
    expect(pointsOf(`${header}\n${header.split(",").map((_, i) => i + 1)}`)).toEqual(point);
  });

  it.each(["Longitude,Northing,Z,Code", "Easting,Northing,Z,Easting", "E,N,h,H"])("are asked about in %s", (header) => {
    expect(errorOf(() => read(`${header}\n1,2,3,4`))).toMatchObject(ambiguous("--columns"));
  });
});

describe("a row that holds a point", () => {
  it.each([
    ["without a text code", "GND"],
    ["without a numeric code", 100],
  ])("is read when it comes first, %s", (_, code) => {
    const text = rows(
      (i) => [i < 2 ? `CP${i}` : 100 + i],
      (i) => (i < 2 ? [] : [code]),
    );
    expect(pointsOf(`Job 12\n${text}`)).toEqual(POINTS.flat());
  });

  it("is refused, and not dropped, when its numbers stand in other columns", () => {
    expect(errorOf(() => read("control point 1.5 2.5 3.5\n4.5 5 6\n7.5 8 9"))).toMatchObject({
      code: "corrupt",
      line: 1,
    });
  });

  it("is refused if it has the other decimal mark, and a number that may be grouped", () => {
    const text = "x;y;z\n5412352.421;512357.902;230.543\n5.412.367,041;512.348,392;230,963\n5.412.374,3;1,5;2,5";
    expect(errorOf(() => read(text))).toMatchObject({ line: 2, message: expect.stringContaining('"230.543"') });
  });

  it("is kept with a text among numeric codes, also far down", () => {
    const result = read(`x,y,z,code\n${"1,2,3,100\n".repeat(1100)}4,5,6,TREE\n`);
    expect([result.cloud.pointCount, result.cloud.values.at(-1)]).toEqual([1101, Number.NaN]);
    expect(result.warnings).toMatchObject([{ code: "missing-values", line: 1102 }]);
  });
});

describe("what comes after the first thousand rows", () => {
  const late = (first, last, header = "x,y,z,r,g,b\n") =>
    `${header}${`1.5,2,3,${first}\n`.repeat(1100)}4,5,6,${last}\n`;
  const lastColor = (text, options) => [...read(text, options).cloud.colors.subarray(-4, -1)];

  it.each(["0,0,0", "200,100,50"])("makes colours that start with %s 16-bit", (first) => {
    expect(lastColor(late(first, "65535,32768,0"))).toEqual([255, 128, 0]);
  });

  it("is a bad row if one number is above 255, unless the range is given", () => {
    const text = `${late("9,9,9", "2555,0,0")}7,8,9,1,2,3\n`;
    expect(errorOf(() => read(text))).toMatchObject({ line: 1102, message: expect.stringContaining("--color-range") });
    const { cloud, skippedRows } = read(text, { skipBadRows: true });
    expect([skippedRows, ...cloud.points.subarray(-6), ...cloud.colors.subarray(-4)]).toEqual([
      1, 1.5, 2, 3, 7, 8, 9, 1, 2, 3, 255,
    ]);
    expect(lastColor(late("9,9,9", "2570,0,0"), { colorRange: 65535 })).toEqual([10, 0, 0]);
  });

  it.each([
    ["0,0,0", "0.6,0,0.8"],
    ["0,0,1", "255,128,0"],
  ])("is asked about if unnamed columns go from %s to %s", (first, last) => {
    expect(errorOf(() => read(late(first, last, "")))).toMatchObject(ambiguous("--columns"));
  });
});

it.each(["SUM1", "Total 2", "Sum-3"])("a point named %s is no row of totals", (name) => {
  expect(pointsOf(`A,1.5,2.5,3.5\n${name},4.5,5.5,6.5\nB,7.5,8.5,9.5\nTotal,13.5,16.5,19.5`)).toHaveLength(9);
});

describe("units", () => {
  it.each([
    ["X [m],Y [m],Z [m]\n1,2,3", "meters"],
    ["X (mm) Y (mm) Z (mm)\n1 2 3", "millimeters"],
    ["Easting_ft;Northing_ft;Elev_ft\n1;2;3", "feet"],
    ["Xcm,Ycm,Zcm\n1,2,3", "centimeters"],
    ["id,x,y,z\n-,in,in,in\n7,1,2,3", "inches"],
    ["# Units: metres\n1 2 3", "meters"],
    ["# Linear unit: US survey foot, angles in degrees\n1 2 3", "feet"],
    ["Units,in\nx,y,z\n1,2,3", "inches"],
    ["# Units: 0.1 mm\n1 2 3", undefined],
    ["E (US survey ft),N (US survey ft),Z\n1,2,3", "feet"],
    ["X (m),Y (m),Z (m n. m.)\n1,2,3", "meters"],
    ["X (in feet),Y (in feet),Z (in feet)\n1,2,3", "feet"],
    ["X [0.1 mm],Y [0.1 mm],Z [0.1 mm]\n1,2,3", undefined],
    ["X (1000 m),Y (1000 m),Z (m)\n1,2,3", undefined],
    ["Lon,Lat,Height [m]\n1,2,3", undefined],
    ["x,y,z,range [mm]\n1,2,3,4", undefined],
  ])("of %j are %s", (text, unit) => {
    const result = read(text);
    expect([result.unit, ...result.cloud.points]).toEqual([unit, 1, 2, 3]);
  });

  it.each(["Elevation (ft NAVD88)", "Elevation (ft) MSL", "Z [feet a.s.l.]", "Z (NAVD 88, ft)"])(
    "are found in %s",
    (name) => {
      expect(pointsOf(`X (m);Y (m);${name}\n1;2;10`)).toEqual([1, 2, 3.048]);
    },
  );

  it.each([
    "Units: feet (horizontal), meters (vertical)",
    "Units: meters (vertical) feet (horizontal)",
    "Units: horizontal ft; vertical m",
    "Units: X/Y in feet and Z in metres",
    "Horizontal units: feet\n# Vertical units: meters",
    "XY_units=ft\n# Z_units=m",
    "Units: feet\n# Elevation unit: m",
  ])("are found for each direction in %j", (note) => {
    const { unit, cloud } = read(`# ${note}\nx,y,z\n1,2,3.048`);
    expect([unit, ...cloud.points]).toEqual(["feet", 1, 2, expect.closeTo(10, 12)]);
  });

  it.each(["Units: feet, meters", "Units: horizontal feet vertical meters", "Units: ft\n# Units: m"])(
    "are not guessed from %j",
    (note) => {
      const result = read(`# ${note}\nx,y,z\n1,2,3`);
      expect([result.unit, ...result.cloud.points, ...codesOf(result)]).toEqual([undefined, 1, 2, 3, "assumed-unit"]);
    },
  );

  it("that differ are converted to those of x", () => {
    const result = read("X [m],Y [m],Z [mm]\n1,2,3000");
    expect([result.unit, ...result.cloud.points, ...codesOf(result)]).toEqual(["meters", 1, 2, 3, "assumed-unit"]);
  });
});

describe("an ESRI grid", () => {
  const HEADER = "ncols 2\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\nNODATA_value -1\n";

  it.each([
    `${HEADER}1.5 -1\n3 4\n`,
    `${HEADER}1,5\n-1.0 3 4`.replaceAll("\n", "\r\n"),
    "\ufeffNCOLS\t2\nNROWS 2\nXLLCENTER 105\nYLLCENTER 205\nDX 10\nDY 10\n 1.5 -9999\n 3 4\n",
  ])("gives the centres of the cells that have a height, in %j", (text) => {
    expect(pointsOf(text)).toEqual([105, 215, 1.5, 105, 205, 3, 115, 205, 4]);
  });

  it.each([
    [`${HEADER}1 2\n3`, { code: "truncated" }],
    [`${HEADER}1 2\n3 4\n5`, { code: "corrupt", line: 9 }],
    [`${HEADER}1 2\nx 4`, { code: "corrupt", line: 8 }],
    [
      `${HEADER.replace("cellsize 10\n", "")}1 2 3 4`,
      { code: "corrupt", message: expect.stringContaining("cellsize") },
    ],
    ["DSAA\n3 2\n0 1\n0 1\n0 9\n1 2 3\n4 5 6", { code: "unsupported-format" }],
  ])("is refused as %j", (text, error) => {
    expect(errorOf(() => read(text))).toMatchObject(error);
  });

  it("may have a row longer than a window", async () => {
    const text = `${HEADER.replace("ncols 2\nnrows 2", "ncols 200000\nnrows 1")}${"123.25 ".repeat(200000)}`;
    const { cloud } = await readPointTextStream([utf8(text)]);
    expect([cloud.pointCount, cloud.points.every((n, i) => i % 3 < 2 || n === 123.25)]).toEqual([200000, true]);
  });
});

describe("PLY", () => {
  const warningsOf = (x, options) => {
    const codes = [];
    const cloud = new ON_PointCloud({ points: Float64Array.of(x, 0, 0) });
    writePly(cloud, { precision: "single", ...options, onWarning: ({ code }) => codes.push(code) });
    return codes;
  };

  it("warns when single precision moves a point by more than the tolerance", () => {
    expect(warningsOf(5412408.304)).toEqual(["precision-lost"]);
    expect([warningsOf(12.304), warningsOf(5412408.304, { tolerance: 1 })]).toEqual([[], []]);
  });

  it.each([
    ["ascii", "1 2 3 1\n4 5 6 False\n"],
    ["binary_little_endian", "\x01\x02\x03\x01\x04\x05\x06\x00"],
  ])("is read with a bool property, in %s", (format, body) => {
    const properties = ["uchar x", "uchar y", "uchar z", "bool valid"].map((property) => `property ${property}\n`);
    const { cloud } = readPly(
      utf8(`ply\nformat ${format} 1.0\nelement vertex 2\n${properties.join("")}end_header\n${body}`),
    );
    expect([cloud.valuesName, ...cloud.values]).toEqual(["valid", 1, 0]);
  });
});
