import fc from "fast-check";
import { expect, it } from "vitest";
import { ON_PointCloud, readPointText, writePointText } from "../../src/index";
import { FULL_STOP, scanNumber } from "../../src/point-clouds/io/scan-number";
import { textOf, utf8 } from "./support";

function scanned(text) {
  const target = new Float64Array(1);
  return scanNumber(utf8(`${text}\n`), 0, FULL_STOP, target, 0) === text.length ? target[0] : undefined;
}

const digits = (maxLength) =>
  fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 1, maxLength, size: "max" }).map((list) => list.join(""));
const doubles = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.integer().map((n) => n / 1000),
  fc.integer().map((n) => n / 777),
);

it("rounds any decimal as Number does", () => {
  const spelled = fc.tuple(
    fc.constantFrom("", "-", "+"),
    digits(12),
    digits(22),
    fc.constantFrom("", "", "e-7", "E+3", "e300", "e-320"),
  );
  fc.assert(
    fc.property(spelled, ([sign, whole, fraction, exponent]) => {
      const text = `${sign}${whole}.${fraction}${exponent}`;
      return Object.is(scanned(text), Number(text));
    }),
    { seed: 1, numRuns: 20000 },
  );
});

it("rounds at and next to a tie as Number does", () => {
  for (const whole of ["9007199254740993", "9007199254740995", "4503599627370496.5", "1125899906842624.125"]) {
    for (const text of [whole, `${whole}${whole.includes(".") ? "" : "."}00000001`])
      expect(scanned(text)).toBe(Number(text));
  }
});

it.each(["", "-", ".", "1e", "e5", "1.2.3", "--1"])("does not take %j for a number", (text) => {
  expect(scanned(text)).toBeUndefined();
});

it("writes numbers that read back exactly, or with the decimals asked for", () => {
  const points = new Float64Array([0, -0, 1e21, ...fc.sample(doubles, { seed: 2, numRuns: 6000 })]);
  const cloud = new ON_PointCloud({ points });
  expect(readPointText(writePointText(cloud)).cloud.points).toEqual(points);
  expect(readPointText(writePointText(cloud, { decimalMark: "," })).cloud.points).toEqual(points);
  const unsigned = (text) => text.replace(/^-(?=[0.]*$)/, "");
  for (const decimals of [0, 3, 12]) {
    const cells = textOf(writePointText(cloud, { format: "xyz", decimals }))
      .trim()
      .split(/\s/);
    expect(cells.map(unsigned)).toEqual([...points].map((value) => unsigned(value.toFixed(decimals))));
  }
});
