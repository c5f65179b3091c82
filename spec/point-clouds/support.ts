import { ON_PointCloud } from "../../src/index";

export const utf8 = (text) => new TextEncoder().encode(text);
export const textOf = (bytes) => new TextDecoder().decode(bytes);
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** A cloud at survey coordinates with every kind of channel. Its values are the points' indices. */
export function fullCloud(count = 50) {
  const numbers = (width, at) =>
    Float64Array.from({ length: width * count }, (_, i) => at(Math.floor(i / width), i % width));
  return new ON_PointCloud({
    points: numbers(3, (i, axis) => [2683000, 1248000, 400][axis] + Math.sin(i + axis) * 10),
    normals: numbers(3, (i, axis) => [Math.cos(i), Math.sin(i), 0][axis]),
    colors: new Uint8Array(numbers(4, (i, part) => (i * [3, 5, 7, 11][part]) & 255)),
    values: numbers(1, (i) => i),
    valuesName: "Scan Angle",
    extraValues: new Map([["__proto__", numbers(1, (i) => -i / 3)]]),
  });
}

/** What a point file can hold of a cloud. */
export function channelsOf({ points, normals, colors, values, valuesName, extraValues }) {
  return { points, normals, colors, values, valuesName, extraValues: [...extraValues] };
}

export function sumOf(points) {
  return [0, 1, 2].map((axis) => points.reduce((sum, value, i) => (i % 3 === axis ? sum + value : sum), 0));
}
