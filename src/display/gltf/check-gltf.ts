// glTF-Transform trusts its input: it allocates by any count, and reads on past the end of a buffer view.
import { Accessor, type GLTF } from "@gltf-transform/core";
import { OpenNurbsError } from "../../errors";

/** The accessors of a file may overlap or be sparse, and so hold more than its buffers do, but not without bound. */
const MAX_EXPANSION = 32;
const SPARE_BYTES = 1 << 26;
/** What an instance counts for, since each becomes an object. Its own 12 bytes or more make room for it. */
const INSTANCE_BYTES = 64;

const roomFor = (buffers: readonly Uint8Array[]): number =>
  SPARE_BYTES + MAX_EXPANSION * buffers.reduce((sum, { length }) => sum + length, 0);

export function gltfFault(place: string, fault: string): never {
  throw new OpenNurbsError("corrupt", `The glTF file's ${place} ${fault}.`);
}

function whole(value: unknown, place: string): number {
  return Number.isSafeInteger(value) && Number(value) >= 0 ? Number(value) : gltfFault(place, "is not a whole number");
}

function entry<T>(list: readonly T[] | undefined, index: unknown, place: string): T {
  return list?.[whole(index, place)] ?? gltfFault(place, `is ${index}, which does not exist`);
}

function checkAccessors({ accessors = [], bufferViews = [] }: GLTF.IGLTF, buffers: readonly Uint8Array[]): void {
  for (const [i, { buffer, byteOffset = 0, byteLength }] of bufferViews.entries()) {
    const place = `bufferViews[${i}]`;
    const end = whole(byteOffset, `${place}.byteOffset`) + whole(byteLength, `${place}.byteLength`);
    const { length } = entry(buffers, buffer, `${place}.buffer`);
    if (end > length) gltfFault(place, `ends at offset ${end} of a buffer of ${length} bytes`);
  }
  const fits = (part: { bufferView?: number; byteOffset?: number }, count: number, size: number, at: string): void => {
    const { byteLength, byteStride = size } = entry(bufferViews, part.bufferView, `${at}.bufferView`);
    if (whole(byteStride, `${at}'s stride`) < size) gltfFault(at, "has values that overlap");
    const end = whole(part.byteOffset ?? 0, `${at}.byteOffset`) + (whole(count, `${at}.count`) - 1) * byteStride + size;
    if (end > byteLength) gltfFault(at, `ends at offset ${end} of a buffer view of ${byteLength} bytes`);
  };
  let room = roomFor(buffers);
  for (const [i, accessor] of accessors.entries()) {
    const { count, type, componentType, sparse } = accessor;
    const place = `accessors[${i}]`;
    const size = Accessor.getElementSize(type) * Accessor.getComponentSize(componentType);
    if (accessor.bufferView !== undefined) fits(accessor, count, size, place);
    if (sparse) {
      fits(sparse.indices, sparse.count, Accessor.getComponentSize(sparse.indices.componentType), `${place}.sparse`);
      fits(sparse.values, sparse.count, size, `${place}.sparse`);
    }
    room -= whole(count, `${place}.count`) * size;
    if (room < 0)
      throw new OpenNurbsError("limit-exceeded", `The glTF file's ${place} is far larger than its buffers.`);
  }
}

function checkNodes({ nodes = [], meshes, scenes = [] }: GLTF.IGLTF): void {
  const children = new Set<number>();
  for (const [i, node] of nodes.entries()) {
    if (node.mesh !== undefined) entry(meshes, node.mesh, `nodes[${i}].mesh`);
    for (const [key, size] of Object.entries({ matrix: 16, translation: 3, rotation: 4, scale: 3 })) {
      const values = node[key as "matrix"];
      if (values !== undefined && !(values?.length === size && values.every(Number.isFinite))) {
        gltfFault(`nodes[${i}].${key}`, `is not ${size} numbers`);
      }
    }
    for (const child of node.children ?? []) {
      entry(nodes, child, `nodes[${i}].children`);
      if (children.has(child)) gltfFault(`nodes[${child}]`, "has two parents");
      children.add(child);
    }
  }
  const reached = new Set([...nodes.keys()].filter((i) => !children.has(i)));
  for (const i of reached) for (const child of nodes[i].children ?? []) reached.add(child);
  if (reached.size < nodes.length) {
    gltfFault(`nodes[${nodes.findIndex((_, i) => !reached.has(i))}]`, "is in a circle of parents");
  }
  for (const [i, scene] of scenes.entries())
    for (const node of scene.nodes ?? []) entry(nodes, node, `scenes[${i}].nodes`);
}

/** Checks the sizes and references on which geometry depends, and names the place of the first fault. */
export function checkGltf(json: GLTF.IGLTF, buffers: readonly Uint8Array[]): void {
  checkAccessors(json, buffers);
  checkNodes(json);
  // One accessor may be drawn any number of times.
  let room = roomFor(buffers);
  const draw = (accessor: unknown, size: number, place: string): void => {
    room -= size * entry(json.accessors, accessor, place).count;
    if (room < 0)
      throw new OpenNurbsError("limit-exceeded", `The glTF file's ${place} draws far more than its buffers hold.`);
  };
  for (const [i, { extensions }] of json.nodes?.entries() ?? []) {
    const [first] = Object.values(Object(extensions?.EXT_mesh_gpu_instancing).attributes ?? {});
    if (first !== undefined) draw(first, INSTANCE_BYTES, `nodes[${i}].extensions`);
  }
  for (const [i, { primitives }] of json.meshes?.entries() ?? []) {
    for (const [k, { attributes, indices, material }] of primitives.entries()) {
      const place = `meshes[${i}].primitives[${k}]`;
      for (const index of Object.values(attributes)) entry(json.accessors, index, `${place}.attributes`);
      if (indices !== undefined) entry(json.accessors, indices, `${place}.indices`);
      if (attributes.POSITION !== undefined) draw(indices ?? attributes.POSITION, 1, place);
      if (material !== undefined) entry(json.materials, material, `${place}.material`);
    }
  }
}
