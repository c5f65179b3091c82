import { backwardness, ID, isCollapsed, NODE_SIZE, ORIGINAL, POINT } from "./face-nodes";
import type { FaceTriangles } from "./face-triangles";
import { inStretches, type Stages } from "./stages";

/** Two shared points that should be one: that with the id `gone` moves to `point`, where `kept` is. */
export interface Weld {
  readonly kept: number;
  readonly gone: number;
  readonly point: Float64Array;
}

/** The triangles of a face that have a corner at either point. */
function* trianglesAt({ corners, sideCount, nodes: { data } }: FaceTriangles, { kept, gone }: Weld): Stages<number[]> {
  const found = new Set<number>();
  yield* inStretches(sideCount, 1, (from, to) => {
    for (let side = from; side < to; side++) {
      const id = data[corners[side] + ID];
      if (id === kept || id === gone) found.add(side - (side % 3));
    }
  });
  return [...found].filter((first) => !isCollapsed(data, corners[first], corners[first + 1], corners[first + 2]));
}

/** True if a vertex has sides to both points but no triangle with them, or a face would lose all that it has there. */
function wouldPinch(faces: readonly FaceTriangles[], around: readonly number[][], { kept, gone }: Weld): boolean {
  const [besideKept, besideGone, between] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const [i, { corners, nodes }] of faces.entries()) {
    let staying = 0;
    for (const first of around[i]) {
      const own = [...corners.subarray(first, first + 3)];
      const ids = own.map((node) => nodes.data[node + ID]);
      const set = !ids.includes(gone) ? besideKept : ids.includes(kept) ? between : besideGone;
      if (set !== between) staying++;
      for (const [k, id] of ids.entries())
        if (id !== kept && id !== gone) set.add(id >= 0 ? `${id}` : `${i} ${nodes.data[own[k] + ORIGINAL]}`);
    }
    if (around[i].length > 0 && staying === 0) return true;
  }
  return between.size === 0 || [...besideKept].some((key) => besideGone.has(key) && !between.has(key));
}

function countBackward(faces: readonly FaceTriangles[], around: readonly number[][]): number {
  return faces.flatMap(({ corners, nodes }, i) =>
    around[i].filter((first) => backwardness(nodes.data, corners[first], corners[first + 1], corners[first + 2]) > 0),
  ).length;
}

/**
 * Joins two points in all the faces of an object, which leaves out the triangles between them. It does so only if fewer
 * triangles then face backwards, and the mesh stays a manifold.
 */
export function* weldPoints(faces: readonly FaceTriangles[], weld: Weld): Stages<boolean> {
  const around: number[][] = [];
  for (const face of faces) around.push(yield* trianglesAt(face, weld));
  if (wouldPinch(faces, around, weld)) return false;
  const before = countBackward(faces, around);
  const undo: (() => void)[] = [];
  for (const { data, end } of faces.map(({ nodes }) => nodes)) {
    for (let node = 0; node < end; node += NODE_SIZE) {
      if (data[node + ID] !== weld.gone) continue;
      const old = data.slice(node, node + NODE_SIZE);
      undo.push(() => data.set(old, node));
      data[node + ID] = weld.kept;
      data.set(weld.point, node + POINT);
    }
  }
  if (countBackward(faces, around) >= before) {
    for (const step of undo) step();
    return false;
  }
  for (const [i, face] of faces.entries()) for (const first of around[i]) face.doubt(first);
  return true;
}
