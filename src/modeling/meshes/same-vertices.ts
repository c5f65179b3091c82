/** Some numbers for each vertex. */
export interface VertexData {
  values: ArrayLike<number>;
  width: number;
}

/** Cells are this many tolerances wide, so that most points are near no wall and need one look-up. */
const CELL_TOLERANCES = 16;

const number = /* @__PURE__ */ new Float64Array(1);
const words = /* @__PURE__ */ new Int32Array(/* @__PURE__ */ (() => number.buffer)());

function mix(hash: number, value: number): number {
  // Adding 0 makes the two zeros one.
  number[0] = value + 0;
  const low = Math.imul(hash ^ words[0], 0x9e3779b1);
  const high = Math.imul(low ^ (low >>> 15) ^ words[1], 0x85ebca6b);
  return high ^ (high >>> 13);
}

/** A hash table that is at most half full, and a seed, so that no file can be made to fill one slot. */
function emptyTable(count: number): [table: Int32Array, seed: number] {
  return [new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 2))).fill(-1), (Math.random() * 2 ** 32) | 0];
}

function areEqual(data: readonly VertexData[], a: number, b: number): boolean {
  for (const { values, width } of data) {
    for (let k = 0; k < width; k++) if (values[a * width + k] !== values[b * width + k]) return false;
  }
  return true;
}

/** For each vertex, the first one that has the very same data. */
export function firstEqual(count: number, data: readonly VertexData[]): Uint32Array {
  const firsts = new Uint32Array(count);
  const [table, seed] = emptyTable(count);
  const mask = table.length - 1;
  for (let i = 0; i < count; i++) {
    let hash = seed;
    for (const { values, width } of data) {
      for (let k = i * width; k < (i + 1) * width; k++) {
        // NaN equals nothing, so all of them in one slot would take quadratic time.
        hash = mix(hash, Number.isNaN(values[k]) ? i : values[k]);
      }
    }
    let slot = hash & mask;
    while (table[slot] >= 0 && !areEqual(data, table[slot], i)) slot = (slot + 1) & mask;
    if (table[slot] < 0) table[slot] = i;
    firsts[i] = table[slot];
  }
  return firsts;
}

/** For each vertex, the first one within `tolerance` that stays where it is. So none moves further than that. */
export function firstAtPlace(vertices: ArrayLike<number>, tolerance = 0): Uint32Array {
  const count = vertices.length / 3;
  const firsts = firstEqual(count, [{ values: vertices, width: 3 }]);
  if (tolerance === 0) return firsts;
  const [heads, seed] = emptyTable(count);
  const next = new Int32Array(count);
  const cellOf = (value: number): number => Math.round(value / (CELL_TOLERANCES * tolerance));
  const slotOf = (x: number, y: number, z: number): number => mix(mix(mix(seed, x), y), z) & (heads.length - 1);
  for (let i = 0; i < count; i++) {
    const x = vertices[3 * i];
    const y = vertices[3 * i + 1];
    const z = vertices[3 * i + 2];
    if (firsts[i] < i || !Number.isFinite(cellOf(x) + cellOf(y) + cellOf(z))) {
      firsts[i] = firsts[firsts[i]];
      continue;
    }
    let walls = 0;
    for (let k = 0; k < 3; k++) {
      if (cellOf(vertices[3 * i + k] - tolerance) !== cellOf(vertices[3 * i + k] + tolerance)) walls |= 1 << k;
    }
    for (let corner = 0; corner <= walls; corner++) {
      if (corner & ~walls) continue;
      const slot = slotOf(
        cellOf(corner & 1 ? x + tolerance : x - tolerance),
        cellOf(corner & 2 ? y + tolerance : y - tolerance),
        cellOf(corner & 4 ? z + tolerance : z - tolerance),
      );
      for (let j = heads[slot]; j >= 0; j = next[j]) {
        const square = (vertices[3 * j] - x) ** 2 + (vertices[3 * j + 1] - y) ** 2 + (vertices[3 * j + 2] - z) ** 2;
        if (j < firsts[i] && square <= tolerance * tolerance) firsts[i] = j;
      }
    }
    if (firsts[i] < i) continue;
    const slot = slotOf(cellOf(x), cellOf(y), cellOf(z));
    next[i] = heads[slot];
    heads[slot] = i;
  }
  return firsts;
}
