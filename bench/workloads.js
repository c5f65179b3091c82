// Makes one workload, as FOLDER/NAME: node bench/workloads.js NAME FOLDER
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { brepFromMesh, modelFromPointCloud, ON_Mesh, ON_PointCloud, ONX_Model, write3dm, writePly } from "opennurbs-ts";
import { loadRhino } from "./libraries.js";
import { rhinoMeshFile, yUpGridMesh } from "./rows/mesh.js";
import { MESH_FILE_MAKERS } from "./rows/mesh-files.js";

const OBJECTS = 100_000;
const LAYERS = 20;
const FACES = 10_000;
const POINTS = 2_000_000;

/** A scan far from the origin, with full-precision coordinates, normals and colours. */
function scan() {
  const points = new Float64Array(3 * POINTS);
  const normals = new Float64Array(3 * POINTS);
  const colors = new Uint8Array(4 * POINTS);
  for (let i = 0; i < POINTS; i++) {
    const [cos, sin, radius] = [Math.cos(0.618 * i), Math.sin(0.618 * i), Math.sqrt(i) / 7];
    points.set([2683000 + radius * cos, 1248000 + radius * sin, 408 + Math.sin(radius)], 3 * i);
    normals.set([0.8 * cos, 0.8 * sin, 0.6], 3 * i);
    colors.set([i & 255, (7 * i) & 255, (13 * i) & 255, 255], 4 * i);
  }
  return new ON_PointCloud({ points, normals, colors });
}

/** The scan as LAS 1.2 in point format 3, as @loaders.gl/las reads no 1.4. It has returns and times, as an aerial one does. */
function las() {
  const { points, colors } = scan();
  const [start, size, offsets] = [227, 34, [2683000, 1248000, 0]];
  const file = Buffer.alloc(start + size * POINTS);
  file.write("LASF");
  file.set([1, 2], 24);
  file.writeUInt16LE(start, 94);
  file.writeUInt32LE(start, 96);
  file.set([3, size], 104);
  file.writeUInt32LE(POINTS, 107);
  for (const [axis, offset] of offsets.entries()) {
    file.writeDoubleLE(0.001, 131 + 8 * axis);
    file.writeDoubleLE(offset, 155 + 8 * axis);
  }
  for (let i = 0, at = start; i < POINTS; i++, at += size) {
    for (let k = 0; k < 3; k++) {
      file.writeInt32LE(Math.round(1000 * (points[3 * i + k] - offsets[k])), at + 4 * k);
      file.writeUInt16LE(257 * colors[4 * i + k], at + 28 + 2 * k);
    }
    file.writeUInt16LE(i % 4096, at + 12);
    file.set([17 + (i % 2), 1 + (i % 6)], at + 14);
    file.writeDoubleLE(1000 + i / 1e5, at + 20);
  }
  return file;
}

async function manyObjects() {
  const rhino = await loadRhino();
  const file = new rhino.File3dm();
  for (let i = 0; i < LAYERS; i++) file.layers().addLayer(`Layer ${i}`, { r: 10 * i, g: 0, b: 0, a: 255 });
  const objects = file.objects();
  for (let i = 0; i < OBJECTS; i++) {
    const attributes = new rhino.ObjectAttributes();
    attributes.name = `Part ${i}`;
    attributes.layerIndex = i % LAYERS;
    attributes.setUserString("code", `C-${i % 977}`);
    attributes.setUserString("supplier", "Example Ltd");
    if (i % 2 === 0) objects.addPoint([i, i % 100, 0], attributes);
    else objects.addLine([i, 0, 0], [i, 1, i % 7], attributes);
    attributes.delete();
  }
  return file.toByteArray();
}

/** One brep of a triangle for each half of a hilly grid's cells, saved without meshes. */
function manyFaces() {
  const side = Math.ceil(Math.sqrt(FACES / 2)) + 1;
  const [vertices, triangles] = [[], []];
  for (let i = 0; i < side * side; i++) {
    vertices.push(i % side, Math.floor(i / side), Math.sin(i));
    if (i % side > 0 && i >= side) triangles.push(i - side - 1, i - side, i, i - side - 1, i, i - 1);
  }
  const model = new ONX_Model();
  model.objects.add(brepFromMesh(ON_Mesh.fromArrays({ vertices, triangles: triangles.slice(0, 3 * FACES) })));
  return write3dm(model);
}

const MAKERS = {
  ...MESH_FILE_MAKERS,
  objects: manyObjects,
  faces: manyFaces,
  mesh: async () => rhinoMeshFile(await loadRhino(), yUpGridMesh()),
  cloud: () => write3dm(modelFromPointCloud(scan())),
  binaryPly: () => writePly(scan()),
  las,
  textPly: () => writePly(scan(), { ascii: true }),
};

const [name, path] = [process.argv[2], join(process.argv[3], process.argv[2])];
writeFileSync(path, await MAKERS[name]());
