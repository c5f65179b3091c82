import { loadOurs } from "../libraries.js";

const SIDE = 1001;
const TRIANGLES = 2 * (SIDE - 1) ** 2;

/** A wavy terrain of 2 million triangles. */
function terrain() {
  const points = Array.from({ length: SIDE * SIDE }, (_, i) => {
    const [x, y] = [i % SIDE, Math.floor(i / SIDE)];
    return [x / 7, y / 7, 5 * Math.sin(x / 37) * Math.cos(y / 53)];
  });
  const triangles = Array.from({ length: TRIANGLES }, (_, i) => {
    const first = (i >> 1) + Math.floor((i >> 1) / (SIDE - 1));
    return i & 1 ? [first, first + SIDE + 1, first + SIDE] : [first, first + 1, first + SIDE + 1];
  });
  return { points, triangles };
}

const spelled = (point) => point.map((value) => value.toFixed(6)).join(" ");

function obj() {
  const { points, triangles } = terrain();
  const faces = triangles.map(([a, b, c]) => `f ${a + 1} ${b + 1} ${c + 1}\n`);
  return points.map((point) => `v ${spelled(point)}\n`).join("") + faces.join("");
}

function textStl() {
  const { points, triangles } = terrain();
  const lines = points.map((point) => `vertex ${spelled(point)}\n`);
  const facets = triangles.map(
    ([a, b, c]) => `facet normal 0 0 1\nouter loop\n${lines[a]}${lines[b]}${lines[c]}endloop\nendfacet\n`,
  );
  return `solid terrain\n${facets.join("")}endsolid terrain\n`;
}

function binaryStl() {
  const { points, triangles } = terrain();
  const bytes = Buffer.alloc(84 + 50 * TRIANGLES);
  bytes.writeUInt32LE(TRIANGLES, 80);
  for (const [i, corners] of triangles.entries()) {
    for (let k = 0; k < 9; k++) bytes.writeFloatLE(points[corners[Math.floor(k / 3)]][k % 3], 96 + 50 * i + 4 * k);
  }
  return bytes;
}

function facesPly() {
  const { points, triangles } = terrain();
  const header =
    `ply\nformat binary_little_endian 1.0\nelement vertex ${points.length}\n` +
    "property float x\nproperty float y\nproperty float z\n" +
    `element face ${TRIANGLES}\nproperty list uchar int vertex_indices\nend_header\n`;
  const faces = Buffer.alloc(13 * TRIANGLES, 3);
  for (const [i, corners] of triangles.entries()) {
    for (let k = 0; k < 3; k++) faces.writeInt32LE(corners[k], 13 * i + 1 + 4 * k);
  }
  return Buffer.concat([Buffer.from(header), new Uint8Array(Float32Array.from(points.flat()).buffer), faces]);
}

export const MESH_FILE_MAKERS = { obj, textStl, binaryStl, facesPly };

/** The number of corners, and the sum of their coordinates in single precision. */
function summary(vertices, count, indexOf) {
  let sum = 0;
  for (let i = 0; i < count; i++) for (let k = 0; k < 3; k++) sum += Math.fround(vertices[3 * indexOf(i) + k]);
  return [count, sum];
}

function row(name, what, input, reader, loader, options) {
  return {
    name,
    title: `Read 2 million triangles as ${what}, against ${loader}`,
    target: 2,
    input,
    ours: {
      load: loadOurs,
      run: (library, [bytes]) => library[reader](bytes, options).model.objects.byIndex(0).geometry,
      summarize: ({ vertices, faces, faceCount }) =>
        summary(vertices, 3 * faceCount, (i) => faces[i + Math.floor(i / 3)]),
    },
    peer: {
      load: () => import(`three/examples/jsm/loaders/${loader}.js`),
      run: (module, [bytes]) =>
        new module[loader]().parse(input === "obj" ? new TextDecoder().decode(bytes) : bytes.buffer),
      summarize(result) {
        const { index, attributes } = result.children?.[0].geometry ?? result;
        return summary(attributes.position.array, (index ?? attributes.position).count, (i) => index?.array[i] ?? i);
      },
    },
  };
}

export const meshFileRows = [
  row("read-obj", "OBJ", "obj", "readObj", "OBJLoader"),
  row("read-ply-mesh", "binary PLY", "facesPly", "readPlyMesh", "PLYLoader"),
  row("read-text-stl", "text STL", "textStl", "readStl", "STLLoader"),
  row("read-stl", "binary STL, which only we weld", "binaryStl", "readStl", "STLLoader"),
  row("read-loose-stl", "binary STL, not welded", "binaryStl", "readStl", "STLLoader", { weld: false }),
];
