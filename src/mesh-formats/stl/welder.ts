/** Corners come a batch at a time, so that each loop stays small and its data in the cache. */
export const BATCH_CORNERS = 3 * 1024;

function hashOf(seed: number, x: number, y: number, z: number): number {
  let hash = Math.imul(seed ^ x, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ y, 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13) ^ z, 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/**
 * Makes one vertex of the corners that have the same place and colour. `firstEqual` does that for any data that is all
 * in memory; this keeps only the distinct corners, and works on the bits of floats, which are quicker to compare.
 */
export class Welder {
  count = 0;
  /** A hash table. A slot's low bits are a vertex number plus 1; its high bits are the hash's, to spare comparing. */
  #slots: Int32Array;
  readonly #hashes = new Int32Array(BATCH_CORNERS);
  readonly #found = new Int32Array(BATCH_CORNERS);
  /** So that no file can be made to fill one slot. */
  readonly #seed = (Math.random() * 2 ** 30) | 0;

  /** `bits` and `colors` receive the vertices, and have room for every corner. */
  constructor(
    readonly bits: Int32Array,
    readonly colors: Int32Array | undefined,
  ) {
    // A closed mesh has a sixth as many vertices as corners, and fills at most half of this.
    this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(bits.length / 9 + 3 * BATCH_CORNERS)));
  }

  /** The vertex of each of a batch of corners. The next call overwrites the result. */
  weld(corners: Int32Array, colors: Int32Array | undefined, size: number): Int32Array {
    if (this.count > 0.6 * this.#slots.length) this.#grow();
    this.#hash(corners, colors, size);
    this.#fetch(size);
    this.#find(corners, colors, size);
    return this.#found;
  }

  #hash(corners: Int32Array, colors: Int32Array | undefined, size: number): void {
    const hashes = this.#hashes;
    const seed = this.#seed;
    for (let i = 0, at = 0; i < size; i++, at += 3) {
      hashes[i] = hashOf(colors ? hashOf(seed, colors[i], 0, 0) : seed, corners[at], corners[at + 1], corners[at + 2]);
    }
  }

  /** A loop without branches lets the processor wait for many slots at once. */
  #fetch(size: number): void {
    const slots = this.#slots;
    const hashes = this.#hashes;
    const found = this.#found;
    const mask = slots.length - 1;
    for (let i = 0; i < size; i++) found[i] = slots[hashes[i] & mask];
  }

  #find(corners: Int32Array, cornerColors: Int32Array | undefined, size: number): void {
    const { bits, colors } = this;
    const slots = this.#slots;
    const hashes = this.#hashes;
    const found = this.#found;
    const mask = slots.length - 1;
    let { count } = this;
    for (let i = 0, at = 0; i < size; i++, at += 3) {
      const x = corners[at];
      const y = corners[at + 1];
      const z = corners[at + 2];
      const color = cornerColors ? cornerColors[i] : 0;
      const hash = hashes[i];
      let vertex = 0;
      for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
        const entry = slots[slot];
        if (entry === 0) {
          vertex = count++;
          slots[slot] = (hash & ~mask) | count;
          bits[3 * vertex] = x;
          bits[3 * vertex + 1] = y;
          bits[3 * vertex + 2] = z;
          if (colors) colors[vertex] = color;
          break;
        }
        if ((entry ^ hash) & ~mask) continue;
        vertex = (entry & mask) - 1;
        const isThere = bits[3 * vertex] === x && bits[3 * vertex + 1] === y && bits[3 * vertex + 2] === z;
        if (isThere && (!colors || colors[vertex] === color)) break;
      }
      found[i] = vertex;
    }
    this.count = count;
  }

  #grow(): void {
    const slots = new Int32Array(4 * this.#slots.length);
    const mask = slots.length - 1;
    for (let first = 0; first < this.count; first += BATCH_CORNERS) {
      const size = Math.min(BATCH_CORNERS, this.count - first);
      this.#hash(this.bits.subarray(3 * first), this.colors?.subarray(first), size);
      for (let i = 0; i < size; i++) {
        const hash = this.#hashes[i];
        let slot = hash & mask;
        while (slots[slot] !== 0) slot = (slot + 1) & mask;
        slots[slot] = (hash & ~mask) | (first + i + 1);
      }
    }
    this.#slots = slots;
  }
}
