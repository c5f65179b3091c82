import { indexList } from "../bytes/number-list";

/** At a fan with more seams than this, vertices are repeated, since searching them would take quadratic time. */
const MAX_SEARCHED = 32;

/** The vertices of a mesh whose corners index positions and other channels apart. */
export interface SplitVertices {
  /** For each vertex, its position. */
  positions: Int32Array;
  /** For each vertex, a corner that uses it. Empty if there are no seams to tell apart. */
  firstCorners: Int32Array;
  /** For each corner, its vertex. */
  corners: Int32Array;
}

/** The positions that the corners use, in order, and for each corner its place among them. */
function usedPositions(corners: Int32Array): [used: Int32Array, places: Int32Array] {
  let least = Infinity;
  let most = -1;
  for (let i = 0; i < corners.length; i++) {
    if (corners[i] < least) least = corners[i];
    if (corners[i] > most) most = corners[i];
  }
  if (most < 0 || most - least > 16 * corners.length) {
    const used = Int32Array.from(new Set(corners)).sort();
    const places = new Map(Array.from(used, (position, i) => [position, i]));
    return [used, corners.map((position) => places.get(position) as number)];
  }
  const table = new Int32Array(most - least + 1);
  for (let i = 0; i < corners.length; i++) table[corners[i] - least] = 1;
  const used = new Int32Array(table.length);
  let count = 0;
  for (let i = 0; i < table.length; i++) {
    if (table[i] === 0) continue;
    used[count] = least + i;
    table[i] = count++;
  }
  if (count === most + 1) return [used, corners];
  const places = new Int32Array(corners.length);
  for (let i = 0; i < corners.length; i++) places[i] = table[corners[i] - least];
  return [used.subarray(0, count), places];
}

/** Gives each used position a vertex, in the file's order, and appends one more wherever corners differ in a seam. */
export function splitVertices(positionIndices: Int32Array, seams: readonly Int32Array[]): SplitVertices {
  const [used, places] = usedPositions(positionIndices);
  if (seams.length === 0) return { positions: used, firstCorners: new Int32Array(0), corners: places };
  const [firsts, next] = [indexList(), indexList()];
  firsts.pad(used.length, -1);
  next.pad(used.length, -1);
  const agree = (a: number, b: number): boolean => {
    for (let k = 0; k < seams.length; k++) if (seams[k][a] !== seams[k][b]) return false;
    return true;
  };
  const corners = new Int32Array(places.length);
  for (let corner = 0; corner < corners.length; corner++) {
    const head = places[corner];
    if (firsts.values[head] < 0) firsts.values[head] = corner;
    let vertex = head;
    for (let steps = 0; vertex >= 0 && !agree(firsts.values[vertex], corner); steps++) {
      vertex = steps < MAX_SEARCHED ? next.values[vertex] : -1;
    }
    if (vertex < 0) {
      vertex = firsts.length;
      firsts.push(corner);
      next.push(next.values[head]);
      next.values[head] = vertex;
    }
    corners[corner] = vertex;
  }
  const firstCorners = firsts.view();
  return { positions: firstCorners.map((corner) => positionIndices[corner]), firstCorners, corners };
}
