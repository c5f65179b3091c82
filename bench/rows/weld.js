import { loadOurs, loadRhino } from "../libraries.js";

const SIDE = 700;

/** A terrain of nearly a million triangles, each with vertices of its own, as an STL file has them. */
function looseTriangles() {
  const vertices = new Float32Array(18 * SIDE * SIDE);
  for (let i = 0, at = 0; i < SIDE * SIDE; i++) {
    for (const corner of [0, 1, 3, 0, 3, 2]) {
      const [x, y] = [(i % SIDE) + (corner & 1), Math.floor(i / SIDE) + (corner >> 1)];
      vertices.set([x, y, 5 * Math.sin(x / 37) * Math.cos(y / 53)], at);
      at += 3;
    }
  }
  return { vertices, triangles: new Uint32Array(vertices.length / 3).map((_, i) => i) };
}

export const weldRow = {
  name: "weld",
  title: "Weld 1 million loose triangles, and tell whether they are closed",
  target: 1,
  ours: {
    async load() {
      const library = await loadOurs();
      return { ...library, mesh: library.ON_Mesh.fromArrays(looseTriangles()) };
    },
    run({ weldMesh, meshTopology, mesh }) {
      const welded = weldMesh(mesh);
      return [welded.vertexCount, meshTopology(welded).isClosed];
    },
  },
  peer: {
    async load() {
      const { vertices, triangles } = looseTriangles();
      const data = { attributes: { position: { itemSize: 3, array: vertices } }, index: { array: triangles } };
      return (await loadRhino()).Mesh.createFromThreejsJSON({ data });
    },
    run(mesh) {
      const welded = mesh.duplicate();
      const vertices = welded.vertices();
      vertices.combineIdentical(false, false);
      const answers = [vertices.count, welded.isClosed];
      vertices.delete();
      welded.delete();
      return answers;
    },
  },
};
