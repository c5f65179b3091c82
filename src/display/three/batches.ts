import { InstancedMesh, type Object3D } from "three";
import { ON_Xform } from "../../math/xform";
import { memo } from "../../scene/memo";
import type { Finish } from "../scene/finishes";
import { depthInOrder } from "../scene/shape";
import type { Sliced } from "../scene/slices";
import { setOwners } from "./hits";
import { mergedPart, mergedVertexCount, middleOf, type Placed } from "./merged-part";
import { attach, keepsRightAngles, matrixOf, place, type ThreeObjects } from "./three-objects";

/** A part with more vertices is split, so that what is out of sight can be left out of a frame or a raycast. */
const MAX_PART_VERTICES = 1 << 18;
/** From so many vertices on, a shape or all the copies of one are worth a draw call of their own. */
const OWN_CALL_VERTICES = 1 << 16;
const INSTANCED_VERTICES = 1 << 14;
/** The vertices that copies of blocks may add, which is about 250 MB. Past that, they share a geometry instead. */
const MAX_COPIED_VERTICES = 10_000_000;
/** Objects further apart are not merged, which keeps single precision within 0.01 of a unit. */
const CELL_SIZE = 2 ** 17;
/** With more plain colours than this on a layer, the colours move into the vertices. */
const MAX_PLAIN_COLORS = 8;

function* grouped<Key>(all: readonly Placed[], keyOf: (placed: Placed) => Key): Sliced<Map<Key, Placed[]>> {
  const groups = new Map<Key, Placed[]>();
  for (const placed of all) {
    const key = keyOf(placed);
    if (!groups.get(key)?.push(placed)) groups.set(key, [placed]);
    yield;
  }
  return groups;
}

/** Turns the shapes of a layer into as few objects as is sensible. */
export class Batches {
  readonly #objects: ThreeObjects;
  #copied = 0;
  #finishCount = 0;
  readonly #numberOf = memo((_finish: Finish) => this.#finishCount++);
  readonly #colorless = memo((_key: string, finish: Finish): Finish => {
    return { ...finish, name: "vertex colours", color: [1, 1, 1], usesVertexColors: true };
  });
  readonly #withoutColor = memo((finish: Finish, kind: string) =>
    this.#colorless(JSON.stringify([kind, { ...finish, name: 0, color: 0 }]), finish),
  );

  constructor(objects: ThreeObjects) {
    this.#objects = objects;
  }

  *add(layer: Object3D, all: readonly Placed[]): Sliced<void> {
    const [x, y, z] = all[0]?.middle ?? [0, 0, 0];
    const cell = (offset: number): number => Math.round(offset / CELL_SIZE);
    const batchOf = ({ shape, finish, order, middle }: Placed): string =>
      `${this.#numberOf(finish)} ${order + depthInOrder(shape)} ${cell(middle[0] - x)} ${cell(middle[1] - y)} ${cell(middle[2] - z)}`;
    const taken = new Set<Placed>();
    const colors = new Set<Finish>();
    for (const [shape, copies] of yield* grouped(all, ({ shape }) => shape)) {
      const count = mergedVertexCount(shape);
      const isMany = shape.kind === "triangles" && copies.length > 1 && count * copies.length >= INSTANCED_VERTICES;
      const keyOf = (one: Placed): string =>
        keepsRightAngles(one.xform) ? `${batchOf(one)} ${one.xform.determinant < 0}` : "";
      for (const [key, alike] of isMany ? yield* grouped(copies, keyOf) : []) {
        if (!key || alike.length < 2 || count * alike.length < INSTANCED_VERTICES) continue;
        attach(layer, yield* this.#instanced(alike));
        for (const one of alike) taken.add(one);
      }
      for (const one of copies) {
        if (taken.has(one)) continue;
        if (copies.length > 1) this.#copied += count;
        if (count >= OWN_CALL_VERTICES || (copies.length > 1 && this.#copied > MAX_COPIED_VERTICES)) {
          attach(layer, yield* this.#alone(one));
          taken.add(one);
        } else if (one.finish.isPlain) colors.add(one.finish);
        yield;
      }
    }
    const rest: Placed[] = [];
    for (const one of all) {
      const { shape, finish } = one;
      const isTinted = colors.size > MAX_PLAIN_COLORS && finish.isPlain;
      if (!taken.has(one))
        rest.push(isTinted ? { ...one, finish: this.#withoutColor(finish, shape.kind), tint: finish.color } : one);
      yield;
    }
    for (const batch of (yield* grouped(rest, batchOf)).values()) yield* this.#addMerged(layer, batch);
  }

  *#addMerged(layer: Object3D, batch: readonly Placed[]): Sliced<void> {
    const [{ shape, order }] = batch;
    for (let from = 0, to = 0; from < batch.length; from = to) {
      for (let count = 0; to < batch.length && count < MAX_PART_VERTICES; to++)
        count += mergedVertexCount(batch[to].shape);
      const part = yield* mergedPart(batch.slice(from, to), this.#objects.materialOf(batch[0], order));
      part.renderOrder = order + depthInOrder(shape);
      attach(layer, part);
    }
  }

  *#alone(placed: Placed): Sliced<Object3D> {
    const { center, xform, order, path } = placed;
    const part = yield* this.#objects.partOf(placed, center, order);
    setOwners(part, [path]);
    return place(part, xform.multiply(ON_Xform.translation(center)));
  }

  *#instanced(copies: readonly Placed[]): Sliced<Object3D> {
    const [{ shape, center, order, xform }] = copies;
    const geometry = yield* this.#objects.geometryOf(shape, center);
    const mesh = new InstancedMesh(geometry, this.#objects.materialOf(copies[0], order), copies.length);
    // three.js turns triangles over by the matrix of the whole, and not by that of each copy.
    const whole = ON_Xform.fromAxes([Math.sign(xform.determinant), 0, 0], [0, 1, 0], [0, 0, 1], middleOf(copies));
    const [back, fromCenter] = [whole.inverse() as ON_Xform, ON_Xform.translation(center)];
    for (const [i, copy] of copies.entries()) {
      mesh.setMatrixAt(i, matrixOf(back.multiply(copy.xform).multiply(fromCenter)));
      yield;
    }
    mesh.renderOrder = order + depthInOrder(shape);
    setOwners(
      mesh,
      copies.map(({ path }) => path),
      copies.map((_, i) => i + 1),
    );
    return place(mesh, whole);
  }
}
