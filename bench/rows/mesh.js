import { loadOurs, loadRhino, sumOf, withFile } from "../libraries.js";

const SIDE = 1000;
const LARGEST_SIZE_RATIO = 1.1;

/** A wavy terrain of a million vertices with normals, and two million triangles. */
function gridMesh() {
  const vertices = new Float32Array(3 * SIDE * SIDE);
  const normals = new Float32Array(3 * SIDE * SIDE);
  const triangles = new Uint32Array(6 * (SIDE - 1) ** 2);
  for (let i = 0, at = 0; i < SIDE * SIDE; i++) {
    const [column, row] = [i % SIDE, Math.floor(i / SIDE)];
    const [u, v] = [column / 37, row / 53];
    const [slopeX, slopeY] = [(5 / 37) * Math.cos(u) * Math.cos(v), (-5 / 53) * Math.sin(u) * Math.sin(v)];
    const length = Math.hypot(slopeX, slopeY, 1);
    vertices.set([column, row, 5 * Math.sin(u) * Math.cos(v)], 3 * i);
    normals.set([-slopeX / length, -slopeY / length, 1 / length], 3 * i);
    if (column === SIDE - 1 || row === SIDE - 1) continue;
    triangles.set([i, i + 1, i + SIDE + 1, i, i + SIDE + 1, i + SIDE], at);
    at += 6;
  }
  return { vertices, normals, triangles };
}

/** The same mesh with Y up, which `createFromThreejsJSON` turns back. */
export function yUpGridMesh() {
  const mesh = gridMesh();
  for (const vectors of [mesh.vertices, mesh.normals]) {
    for (let i = 0; i < vectors.length; i += 3) vectors.set([vectors[i + 2], -vectors[i + 1]], i + 1);
  }
  return mesh;
}

/** rhino3dm's only way to take arrays in bulk. */
export function rhinoMeshFile(rhino, { vertices, normals, triangles }) {
  const attributes = { position: { itemSize: 3, array: vertices }, normal: { itemSize: 3, array: normals } };
  const mesh = rhino.Mesh.createFromThreejsJSON({ data: { attributes, index: { array: triangles } } });
  const file = new rhino.File3dm();
  file.objects().addMesh(mesh, null);
  const bytes = file.toByteArray();
  mesh.delete();
  file.delete();
  return bytes;
}

/** rhino3dm's fastest way to hand arrays over. */
function rhinoArrays(rhino, bytes) {
  return withFile(rhino, bytes, (file) => {
    const object = file.objects().get(0);
    const mesh = object.geometry();
    const { position, normal, index } = mesh.toThreejsBuffers(false);
    mesh.delete();
    object.delete();
    return [position, normal, index];
  });
}

/** Rounded, because turning the mesh leaves rounding errors in the peer's normals. */
const summarize = (arrays) => arrays.map((numbers) => [numbers.length, sumOf(numbers).toFixed(3)]);

const readMesh = {
  name: "read-mesh",
  title: "A mesh of 1 million vertices, to typed arrays",
  target: 4,
  input: "mesh",
  hasFloor: true,
  ours: {
    load: loadOurs,
    summarize,
    run({ read3dm, meshTriangles }, [bytes]) {
      const mesh = read3dm(bytes).objects.byIndex(0).geometry;
      return [mesh.vertices, mesh.normals, meshTriangles(mesh)];
    },
  },
  peer: { load: loadRhino, summarize, run: (rhino, [bytes]) => rhinoArrays(rhino, bytes) },
};

/** Both files are read back by rhino3dm. */
const summarizeFile = async (bytes) => ({
  size: bytes.length,
  arrays: summarize(rhinoArrays(await loadRhino(), bytes)),
});

const writeMesh = {
  name: "write-mesh",
  title: "Write a new mesh of 1 million vertices",
  target: 4,
  ours: {
    load: async () => ({ ...(await loadOurs()), arrays: gridMesh() }),
    summarize: summarizeFile,
    run({ ONX_Model, ON_Mesh, write3dm, arrays }) {
      const model = new ONX_Model();
      model.objects.add(ON_Mesh.fromArrays(arrays));
      return write3dm(model);
    },
  },
  peer: {
    load: async () => ({ rhino: await loadRhino(), arrays: yUpGridMesh() }),
    summarize: summarizeFile,
    run: ({ rhino, arrays }) => rhinoMeshFile(rhino, arrays),
  },
  compared: ({ arrays }) => arrays,
  remark: (ours, peer) => ({
    text: `Our file is ${((100 * ours.size) / peer.size).toFixed(1)}% of the size of rhino3dm's.`,
    aims: { [`at most ${LARGEST_SIZE_RATIO} times the size`]: ours.size <= LARGEST_SIZE_RATIO * peer.size },
  }),
};

export const meshRows = [readMesh, writeMesh];
