import { createHash } from "node:crypto";
import { ON_Mesh, read3dm, write3dm } from "../../src/index";

const hashOf = ({ array }) => `${array.constructor.name} ${createHash("sha1").update(array).digest("hex")}`;

/** All that a program can see of a three.js object and of what it holds. */
export function described(object) {
  const { type, name, visible, userData, renderOrder, geometry, material } = object;
  const attributes = geometry && { ...geometry.attributes, ...(geometry.index && { index: geometry.index }) };
  return {
    ...{ type, name, visible, userData, renderOrder },
    place: object.matrixWorld.toArray().map((value) => value + 0),
    arrays: attributes && Object.entries(attributes).map(([key, attribute]) => `${key} ${hashOf(attribute)}`),
    material: material && [material.type, material.name, material.color.getHex(), material.vertexColors],
    children: object.children.map(described),
  };
}

/** A model whose geometry has all been through the ordinary decoders. */
export function decoded(bytes) {
  const model = read3dm(bytes);
  for (const object of model.objects) void object.geometry;
  return model;
}

export const reread = (model, options) => read3dm(write3dm(model, options));

/** A hilly sheet of `side` by `side` vertices. */
export function terrain(side, arrays = {}) {
  const vertices = new Float64Array(3 * side * side);
  const quads = [];
  for (let i = 0; i < side * side; i++) {
    vertices.set([(i % side) / 3, Math.floor(i / side), Math.sin(i)], 3 * i);
    if (i % side > 0 && i >= side) quads.push(i - side - 1, i - side, i, i - 1);
  }
  return ON_Mesh.fromArrays({ vertices, quads, ...arrays });
}

/** The parts that a renderer would make a draw call for. */
export function drawCalls(root) {
  const parts = [];
  root.traverseVisible((object) => object.geometry && parts.push(object));
  return parts;
}
