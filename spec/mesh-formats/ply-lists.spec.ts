import { readPlyMesh } from "opennurbs-ts";
import { expect, test } from "vitest";
import { geometries, utf8 } from "./support";

const header = (format) => `ply
format ${format} 1.0
element vertex 3
property uchar x
property list uchar uchar neighbours
property uchar y
property uchar z
element face 1
property list uchar uchar flags
property list uchar uchar vertex_indices
end_header
`;
const ROWS = [
  [1, 0, 2, 3],
  [4, 1, 99, 5, 6],
  [7, 3, 99, 99, 99, 8, 0],
  [2, 99, 99, 3, 2, 0, 1],
];

test.each([
  ["text", utf8(`${header("ascii")}${ROWS.map((row) => row.join(" ")).join("\n")}\n`)],
  ["binary", Uint8Array.from([...utf8(header("binary_little_endian")), ...ROWS.flat()])],
])("lists of any length that a mesh has no use for are passed over in %s", (_, bytes) => {
  const [mesh] = geometries(readPlyMesh(bytes));
  expect([...mesh.vertices]).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 0]);
  expect([...mesh.faces]).toEqual([2, 0, 1, 1]);
});
