import { expect } from "vitest";
import { write3dm } from "../../src/index";
import { entriesOf, rhino, withRhino } from "../support/rhino3dm";

export const utf8 = (text) => new TextEncoder().encode(text);
export const geometries = ({ model }) => Array.from(model.objects, ({ geometry }) => geometry);
export const messages = ({ warnings }) => warnings.map(({ message }) => message).join("\n");

export const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [i & 1, 2 * ((i >> 1) & 1), 3 * (i >> 2)]);
/** A box of 1 by 2 by 3, facing out. */
export const QUADS = ["0231", "4576", "0154", "2673", "0462", "1375"].map((quad) => [...quad].map(Number));
export const TRIANGLES = QUADS.flatMap(([a, b, c, d]) => [
  [a, b, c],
  [a, c, d],
]);

export const BOX_OBJ = [
  "o Box",
  ...CORNERS.map((corner) => `v ${corner.map((value) => value.toFixed(1)).join(" ")}`),
  ...QUADS.map((quad) => `f ${quad.map((i) => i + 1).join(" ")}`),
  "",
].join("\n");

export const BOX_STL = [
  "solid Box",
  ...TRIANGLES.flatMap((triangle) => [
    "facet normal 0 0 0\n outer loop",
    ...triangle.map((i) => `  vertex ${CORNERS[i].join(" ")}`),
    " endloop\nendfacet",
  ]),
  "endsolid Box\n",
].join("\n");

export function binaryStl({
  title = "solid",
  word = 0,
  facets = TRIANGLES.map((t) => t.flatMap((i) => CORNERS[i])),
} = {}) {
  const bytes = Buffer.alloc(84 + 50 * facets.length);
  bytes.write(title, "latin1");
  bytes.writeUInt32LE(facets.length, 80);
  for (const [i, facet] of facets.entries()) {
    for (const [k, value] of facet.entries()) bytes.writeFloatLE(value, 96 + 50 * i + 4 * k);
    bytes.writeUInt16LE(word, 132 + 50 * i);
  }
  return bytes;
}

export function boxPly(format = "ascii") {
  const header = `ply\nformat ${format} 1.0\nelement vertex 8\nproperty uchar x\nproperty uchar y\nproperty uchar z\nelement face 6\nproperty list uchar uchar vertex_indices\nend_header\n`;
  const rows = [...CORNERS, ...QUADS.map((quad) => [4, ...quad])];
  const body =
    format === "ascii" ? utf8(rows.map((row) => `${row.join(" ")}\n`).join("")) : Uint8Array.from(rows.flat());
  return Buffer.concat([utf8(header), body]);
}

/** Has rhino3dm confirm that every object is valid, and returns whether it finds each mesh closed. */
export function judged({ model }) {
  return withRhino(write3dm(model), (file) => {
    const all = entriesOf(file.objects()).map((object) => object.geometry());
    expect(all.map(({ isValid }) => isValid)).toEqual(Array(model.objects.size).fill(true));
    return all.filter((geometry) => geometry instanceof rhino.Mesh).map(({ isClosed }) => isClosed);
  });
}

/** Negative if the faces point inwards. */
export function signedVolume({ vertices, faces }) {
  let sum = 0;
  for (let i = 0; i < faces.length; i += 4) {
    for (const k of [1, 2]) {
      const [a, b, c] = [0, k, k + 1].map((j) => vertices.subarray(3 * faces[i + j]));
      for (let x = 0; x < 3; x++) sum += a[x] * (b[(x + 1) % 3] * c[(x + 2) % 3] - b[(x + 2) % 3] * c[(x + 1) % 3]);
    }
  }
  return sum / 6;
}
