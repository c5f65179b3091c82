import { meshTriangles, meshVertexNormals, ON_Mesh } from "opennurbs-ts";

/** Two wavy sheets of quads that meet at a crease, with every channel. Many vertices share a colour. */
export function wavyMesh(size = 6) {
  const [vertices, quads, colors, textureCoordinates] = [[], [], [], []];
  for (const sheet of [0, 1]) {
    for (let i = 0; i < size * size; i++) {
      const [x, y, n] = [i % size, Math.floor(i / size), vertices.length / 3];
      vertices.push(x + sheet * (size - 1), y, sheet ? x * Math.sin(y) : (size - 1 - x) * Math.cos(y));
      colors.push(40 * (x % 6), 200 * sheet, 7, 255 - 100 * (y % 2));
      textureCoordinates.push(x / size, (y + sheet / 2) / size);
      if (x < size - 1 && y < size - 1) quads.push(n, n + 1, n + size + 1, n + size);
    }
  }
  const mesh = ON_Mesh.fromArrays({ vertices: Float32Array.from(vertices), quads, colors, textureCoordinates });
  return Object.assign(mesh, { normals: meshVertexNormals(mesh) });
}

const WIDTHS = { vertices: 3, normals: 3, colors: 4, textureCoordinates: 2 };

/** All channels at each corner of each triangle of a {@link wavyMesh}, in an order that Draco's reordering leaves alone. */
export function cornersOf(mesh) {
  const at = (i) =>
    Object.entries(WIDTHS).flatMap(([name, width]) => [...(mesh[name]?.subarray(width * i, width * (i + 1)) ?? [])]);
  const keyOf = ([x, y]) => 1000 * Math.round(x) + Math.round(y);
  const indices = meshTriangles(mesh);
  const triangles = Array.from({ length: indices.length / 3 }, (_, n) => {
    const corners = [...indices.subarray(3 * n, 3 * n + 3)].map(at);
    const first = corners.map(keyOf).indexOf(Math.min(...corners.map(keyOf)));
    return [0, 1, 2].map((k) => corners[(first + k) % 3]);
  });
  return triangles.sort((a, b) => keyOf(a[0]) - keyOf(b[0]) || keyOf(a[1]) - keyOf(b[1]));
}
