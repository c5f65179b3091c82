import { objectsOfHit } from "opennurbs-ts/three";
import { type BufferGeometry, InstancedMesh, type Material, Mesh, type Object3D } from "three";

export type Drawable = Object3D & { geometry: BufferGeometry; material: Material };

/** Where the stretch ends that starts at `start`, found in few tests. */
function endOfStretch(start: number, count: number, isInside: (element: number) => boolean): number {
  let step = 1;
  while (start + step < count && isInside(start + step)) step *= 2;
  let [last, end] = [start + (step >> 1), Math.min(count, start + step)];
  while (end - last > 1) {
    const middle = (last + end) >> 1;
    if (isInside(middle)) last = middle;
    else end = middle;
  }
  return end;
}

function verticesOf(corners: ArrayLike<number>, from: number, to: number): [start: number, end: number] {
  let [least, most] = [Infinity, 0];
  for (let i = 3 * from; i < 3 * to; i++) {
    least = Math.min(least, corners[i]);
    most = Math.max(most, corners[i]);
  }
  return [least, most + 1];
}

/** Which vertices of a merged part, or which of its instances, belong to which top-level object. */
export function runsOf(node: Drawable, numberOf: (id: string) => number): Uint32Array {
  const { index, attributes } = node.geometry;
  const isInstanced = node instanceof InstancedMesh;
  const corners = !isInstanced && node instanceof Mesh ? index?.array : undefined;
  const count = isInstanced ? node.count : corners ? corners.length / 3 : attributes.position.count;
  const key = isInstanced ? "instanceId" : corners ? "faceIndex" : "index";
  const pathAt = (element: number): { id: string }[] => objectsOfHit({ object: node, [key]: element });
  const runs: number[] = [];
  for (let start = 0, end = 0; start < count; start = end) {
    const path = pathAt(start);
    end = endOfStretch(start, count, (element) => pathAt(element).every(({ id }, i) => id === path[i]?.id));
    runs.push(numberOf(path[0].id), ...(corners ? verticesOf(corners, start, end) : [start, end]));
  }
  return Uint32Array.from(runs);
}
