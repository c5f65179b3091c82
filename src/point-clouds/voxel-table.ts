import { OpenNurbsError } from "../errors";

/** Mixes the low 32 bits of a whole number, as MurmurHash3 does last. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** The index of one point for each occupied cube of a grid. An open hash table, as a Map stops at 16 million entries. */
export class VoxelTable {
  #table: Int32Array;
  #filled = 0;

  constructor(
    readonly size: number,
    expected = 1000,
  ) {
    this.#table = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * expected + 1))).fill(-1);
  }

  /** The slot of the cube around a point. */
  slotOf(points: Float64Array, index: number): number {
    const { size } = this;
    const table = this.#table;
    const x = Math.floor(points[3 * index] / size);
    const y = Math.floor(points[3 * index + 1] / size);
    const z = Math.floor(points[3 * index + 2] / size);
    if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < 2 ** 53)) {
      throw new OpenNurbsError("invalid-argument", `Point ${index} has no place in a grid of size ${size}.`);
    }
    const mask = table.length - 1;
    for (let slot = scramble(scramble(scramble(x) ^ y) ^ z) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * table[slot];
      if (at < 0) return slot;
      const isSame =
        Math.floor(points[at] / size) === x &&
        Math.floor(points[at + 1] / size) === y &&
        Math.floor(points[at + 2] / size) === z;
      if (isSame) return slot;
    }
  }

  /** The point that a slot holds, or -1. */
  indexIn(slot: number): number {
    return this.#table[slot];
  }

  /** Gives a slot to a point. Slots that were found before no longer hold. */
  put(slot: number, points: Float64Array, index: number): void {
    const table = this.#table;
    if (table[slot] < 0) this.#filled++;
    table[slot] = index;
    if (1.5 * this.#filled < table.length) return;
    this.#table = new Int32Array(2 * table.length).fill(-1);
    for (const held of table) if (held >= 0) this.#table[this.slotOf(points, held)] = held;
  }

  /** The square of a point's distance from the centre of its cube, in cubes. */
  offCenter(points: Float64Array, index: number): number {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      const place = points[3 * index + axis] / this.size;
      sum += (place - Math.floor(place) - 0.5) ** 2;
    }
    return sum;
  }
}
