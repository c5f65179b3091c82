import { ON_Mesh } from "../../geometry/mesh/mesh";
import type { MeshImport } from "../mesh-import";

/** The triangles of one solid, each with three corners of its own. */
export interface Facets {
  readonly count: number;
  /** Little-endian floats. The corners of facet `i` are the nine from `start + i * stride`. */
  readonly view: DataView;
  readonly start: number;
  readonly stride: number;
  /** For each facet, the four bytes of its colour. */
  readonly colors?: Int32Array;
}

const NEGATIVE_ZERO = -(2 ** 31);
/** The bits of `MAX_COORDINATE`. Without their sign, those of infinity and NaN are larger too. */
const TOO_LARGE = 0x7f7fc99e;

/** Numbers the places of corners as they come. It works on the floats' bits, which are quicker to hash and compare. */
class VertexTable {
  readonly bits: Int32Array;
  readonly colors: Int32Array | undefined;
  count = 0;
  #slots: Int32Array;
  /** So that no file can be made to fill one slot. */
  readonly #seed = (Math.random() * 2 ** 32) | 0;

  constructor(facets: Facets, welds: boolean) {
    this.bits = new Int32Array(9 * facets.count);
    this.colors = facets.colors && new Int32Array(3 * facets.count);
    // A closed mesh has half as many vertices as triangles.
    this.#slots = new Int32Array(welds ? 2 ** Math.ceil(Math.log2(1.01 * facets.count + 16)) : 0);
  }

  append(x: number, y: number, z: number, color: number): number {
    const { bits, count } = this;
    bits[3 * count] = x;
    bits[3 * count + 1] = y;
    bits[3 * count + 2] = z;
    if (this.colors) this.colors[count] = color;
    return this.count++;
  }

  /** The slot that holds this vertex's number plus 1, or the empty one where it belongs. */
  #slotOf(x: number, y: number, z: number, color: number): number {
    const { bits, colors } = this;
    const slots = this.#slots;
    let hash = Math.imul(this.#seed ^ x, 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15) ^ y, 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13) ^ z, 0xc2b2ae35);
    hash = Math.imul(hash ^ (hash >>> 16) ^ color, 0x9e3779b1);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      slot &= slots.length - 1;
      const i = slots[slot] - 1;
      if (i < 0) return slot;
      if (bits[3 * i] === x && bits[3 * i + 1] === y && bits[3 * i + 2] === z && (!colors || colors[i] === color)) {
        return slot;
      }
    }
  }

  find(x: number, y: number, z: number, color: number): number {
    const slot = this.#slotOf(x, y, z, color);
    if (this.#slots[slot] > 0) return this.#slots[slot] - 1;
    const index = this.append(x, y, z, color);
    this.#slots[slot] = index + 1;
    if (this.count > 0.6 * this.#slots.length) this.#grow();
    return index;
  }

  #grow(): void {
    const { bits, colors } = this;
    this.#slots = new Int32Array(4 * this.#slots.length);
    for (let i = 0; i < this.count; i++) {
      this.#slots[this.#slotOf(bits[3 * i], bits[3 * i + 1], bits[3 * i + 2], colors ? colors[i] : 0)] = i + 1;
    }
  }
}

/** Makes a solid's mesh in one pass. `refuse` gets the offset of a number that no mesh can hold. */
export function facetMesh(
  target: MeshImport,
  facets: Facets,
  welds: boolean,
  refuse: (offset: number) => never,
): ON_Mesh | undefined {
  const { view, start, stride, count, colors } = facets;
  const table = new VertexTable(facets, welds);
  const faces = new Uint32Array(4 * count);
  const p = new Int32Array(9);
  let end = 0;
  for (let i = 0, at = start; i < count; i++, at += stride) {
    for (let k = 0; k < 9; k++) {
      const bits = view.getInt32(at + 4 * k, true);
      if ((bits & 0x7fffffff) > TOO_LARGE) refuse(at + 4 * k);
      p[k] = bits === NEGATIVE_ZERO ? 0 : bits;
    }
    if (
      (p[0] === p[3] && p[1] === p[4] && p[2] === p[5]) ||
      (p[3] === p[6] && p[4] === p[7] && p[5] === p[8]) ||
      (p[6] === p[0] && p[7] === p[1] && p[8] === p[2])
    ) {
      continue;
    }
    const color = colors ? colors[i] : 0;
    for (let k = 0; k < 9; k += 3) {
      faces[end++] = welds
        ? table.find(p[k], p[k + 1], p[k + 2], color)
        : table.append(p[k], p[k + 1], p[k + 2], color);
    }
    faces[end] = faces[end - 1];
    end++;
  }
  target.countCollapsed(count - end / 4);
  if (end === 0) return undefined;
  const trimmed = (values: Int32Array, length: number): ArrayBufferLike =>
    (length < values.length ? values.slice(0, length) : values).buffer;
  return Object.assign(new ON_Mesh(), {
    vertices: new Float32Array(trimmed(table.bits, 3 * table.count)),
    faces: end < faces.length ? faces.slice(0, end) : faces,
    colors: table.colors && new Uint8Array(trimmed(table.colors, table.count)),
  });
}
