import { CORNERS, TRIANGLES } from "./support";

const floats = (values) => new Uint8Array(Float32Array.from(values).buffer);
export const BOX_BUFFER = Buffer.concat([
  floats(CORNERS.flat()),
  floats(CORNERS.flatMap(() => [0.25, 0.125])),
  Uint8Array.from(TRIANGLES.flat()),
]);

/** The JSON of a box that one node shows. */
export const boxGltf = (changes = {}) => ({
  asset: { version: "2.0" },
  buffers: [{ byteLength: 196, uri: `data:application/octet-stream;base64,${BOX_BUFFER.toString("base64")}` }],
  bufferViews: [{ buffer: 0, byteLength: 196 }],
  accessors: [
    { bufferView: 0, componentType: 5126, count: 8, type: "VEC3" },
    { bufferView: 0, byteOffset: 96, componentType: 5126, count: 8, type: "VEC2" },
    { bufferView: 0, byteOffset: 160, componentType: 5121, count: 36, type: "SCALAR" },
  ],
  materials: [{ name: "Paint", pbrMetallicRoughness: { baseColorFactor: [1, 0.214041, 0, 1], roughnessFactor: 0.5 } }],
  meshes: [{ name: "Box", primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 }, indices: 2, material: 0 }] }],
  nodes: [{ mesh: 0 }],
  scenes: [{ nodes: [0] }],
  ...changes,
});
