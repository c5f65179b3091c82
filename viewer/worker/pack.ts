// Turns what `opennurbs-ts/three` makes into plain arrays that can be handed to the page.
import { transfer } from "comlink";
import type { ON_3dPoint } from "opennurbs-ts";
import {
  Box3,
  type BufferAttribute,
  type BufferGeometry,
  InstancedMesh,
  LineSegments,
  type Material,
  Matrix4,
  Mesh,
  type Object3D,
  Points,
  type Sphere,
  Texture,
  Vector3,
} from "three";
import type { Attribute, Dot, Drawn, Finish, ImageMap, Part, Update } from "../protocol";
import { type Drawable, runsOf } from "./runs";

function once<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => made.get(key) ?? (made.set(key, make(key)).get(key) as Value);
}

function finishOf(source: Material): Finish {
  const material = source.clone();
  const maps: Record<string, ImageMap> = {};
  for (const [slot, texture] of Object.entries(material)) {
    if (!(texture instanceof Texture)) continue;
    const { image, wrapS, wrapT, channel, flipY, colorSpace, magFilter } = texture as Texture<ImageBitmap>;
    maps[slot] = { image, wrapS, wrapT, channel, flipY, colorSpace, magFilter };
    Object.assign(material, { [slot]: null });
  }
  return { material: material.toJSON(), maps };
}

function centerOf(holder: InstancedMesh | BufferGeometry): ON_3dPoint {
  if (!holder.boundingSphere) holder.computeBoundingSphere();
  return (holder.boundingSphere as Sphere).center.toArray();
}

/** Grows the box of each object by its runs in a part. */
function addBoxes(boxes: Map<number, Box3>, node: Drawable, runs: Uint32Array): void {
  const { geometry, matrixWorld } = node;
  const [piece, point, matrix] = [new Box3(), new Vector3(), new Matrix4()];
  if (node instanceof InstancedMesh && !geometry.boundingBox) geometry.computeBoundingBox();
  for (let run = 0; run < runs.length; run += 3) {
    const box = boxes.get(runs[run]) ?? new Box3();
    boxes.set(runs[run], box);
    for (let i = runs[run + 1]; i < runs[run + 2]; i++) {
      if (node instanceof InstancedMesh) {
        node.getMatrixAt(i, matrix);
        box.union(piece.copy(geometry.boundingBox as Box3).applyMatrix4(matrix.premultiply(matrixWorld)));
      } else box.expandByPoint(point.fromBufferAttribute(geometry.attributes.position, i).applyMatrix4(matrixWorld));
    }
  }
}

export function pack(root: Object3D, dots: readonly Dot[], numberOf: (id: string) => number): Drawn {
  // A copy, since an array may be the model's own, and handing it over would empty it.
  const attributeOf = once(
    ({ array, itemSize, normalized }: BufferAttribute): Attribute => ({ array: array.slice(), itemSize, normalized }),
  );
  const sharedFinish = once(finishOf);
  const boxes = new Map(dots.map(({ object, point }) => [object, new Box3().setFromArray(point)]));
  const parts: Part[] = [];
  root.traverseVisible((node) => {
    if (!(node instanceof Mesh || node instanceof LineSegments || node instanceof Points)) return;
    const { geometry, material, matrixWorld, renderOrder } = node as Drawable;
    const runs = runsOf(node, numberOf);
    addBoxes(boxes, node, runs);
    const attributes = Object.entries(geometry.attributes) as [string, BufferAttribute][];
    parts.push({
      kind: node instanceof Mesh ? "triangles" : node instanceof Points ? "points" : "lines",
      attributes: Object.fromEntries(attributes.map(([name, attribute]) => [name, attributeOf(attribute)])),
      index: geometry.index ? attributeOf(geometry.index) : undefined,
      instances: node instanceof InstancedMesh ? attributeOf(node.instanceMatrix) : undefined,
      matrix: matrixWorld.elements,
      center: centerOf(node instanceof InstancedMesh ? node : geometry),
      finish: sharedFinish(material),
      renderOrder,
      runs,
    });
  });
  const sides = [...boxes.values()].flatMap(({ min, max }) => [...min, ...max]);
  return { parts, dots, objects: Uint32Array.from(boxes.keys()), boxes: Float64Array.from(sides) };
}

/** Marks the arrays of an update to be moved to the page, and not copied. */
export function handedOver(update: Update): Update {
  const parts = [update, ...update.details].flatMap(({ drawn }) => drawn.parts);
  const arrays = parts.flatMap(({ attributes, index, instances }) => [...Object.values(attributes), index, instances]);
  return transfer(update, [...new Set(arrays.flatMap((attribute) => attribute?.array.buffer ?? []))]);
}
