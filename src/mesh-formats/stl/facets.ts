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

const NEGATIVE_ZERO = -0x80000000;
/** The bits of `MAX_COORDINATE`. Without their sign, those of infinity and NaN are larger too. */
const LARGEST_BITS = 0x7f7fc99e;
/** Corners are copied and then welded a batch at a time, so that both loops stay small and in the cache. */
const BATCH_SIZE = 1024;

/** Copies the corners of some facets as bits, with one kind of zero. Returns the offset of a bad number, or -1. */
function copyCorners({ view, start, stride }: Facets, first: number, end: number, out: Int32Array, to: number): number {
  for (let i = first, next = to; i < end; i++) {
    for (let at = start + i * stride, stop = at + 36; at < stop; at += 4) {
      const bits = view.getInt32(at, true);
      if ((bits & 0x7fffffff) > LARGEST_BITS) return at;
      out[next++] = bits === NEGATIVE_ZERO ? 0 : bits;
    }
  }
  return -1;
}

function samePlace(bits: Int32Array, a: number, b: number): boolean {
  return bits[a] === bits[b] && bits[a + 1] === bits[b + 1] && bits[a + 2] === bits[b + 2];
}

/** A mesh in the making. It works on the floats' bits, which are quicker to hash and compare. */
class FacetMesh {
  readonly bits: Int32Array;
  readonly colors: Int32Array | undefined;
  readonly faces: Uint32Array;
  vertexCount = 0;
  faceCount = 0;
  /** A hash table of vertex numbers plus 1, if corners are welded. */
  #slots: Int32Array | undefined;
  /** So that no file can be made to fill one slot. */
  readonly #seed = (Math.random() * 2 ** 30) | 0;

  constructor(
    readonly facets: Facets,
    welds: boolean,
  ) {
    this.bits = new Int32Array(9 * facets.count);
    this.colors = facets.colors && new Int32Array(3 * facets.count);
    this.faces = new Uint32Array(4 * facets.count);
    // A closed mesh has half as many vertices as triangles.
    if (welds) this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(facets.count + 8 * BATCH_SIZE)));
  }

  /** Takes in facets whose corners were copied to just after the vertices so far. */
  take(first: number, end: number): void {
    const { bits, colors, faces } = this;
    const slots = this.#slots;
    let count = this.vertexCount;
    let face = 4 * this.faceCount;
    for (let i = first, at = 3 * count; i < end; i++, at += 9) {
      if (samePlace(bits, at, at + 3) || samePlace(bits, at + 3, at + 6) || samePlace(bits, at + 6, at)) continue;
      const color = this.facets.colors ? this.facets.colors[i] : 0;
      for (let from = at; from < at + 9; from += 3) {
        if (slots) {
          const slot = this.#slotOf(slots, from, color);
          if (slots[slot] > 0) {
            faces[face++] = slots[slot] - 1;
            continue;
          }
          slots[slot] = count + 1;
        }
        if (3 * count < from) for (let k = 0; k < 3; k++) bits[3 * count + k] = bits[from + k];
        if (colors) colors[count] = color;
        faces[face++] = count++;
      }
      faces[face] = faces[face - 1];
      face++;
    }
    this.vertexCount = count;
    this.faceCount = face / 4;
    if (slots && count > 0.6 * slots.length) this.#grow(4 * slots.length);
  }

  /** The slot of the vertex that equals the corner at `at`, or the empty one where it belongs. */
  #slotOf(slots: Int32Array, at: number, color: number): number {
    const { bits, colors } = this;
    let hash = Math.imul(this.#seed ^ bits[at], 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15) ^ bits[at + 1], 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13) ^ bits[at + 2], 0xc2b2ae35);
    hash = Math.imul(hash ^ (hash >>> 16) ^ color, 0x9e3779b1);
    const mask = slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const i = slots[slot] - 1;
      if (i < 0 || (samePlace(bits, 3 * i, at) && (!colors || colors[i] === color))) return slot;
    }
  }

  #grow(size: number): void {
    const slots = new Int32Array(size);
    for (let i = 0; i < this.vertexCount; i++) slots[this.#slotOf(slots, 3 * i, this.colors?.[i] ?? 0)] = i + 1;
    this.#slots = slots;
  }
}

/** Makes a solid's mesh. `refuse` gets the offset of a number that no mesh can hold. */
export function facetMesh(
  target: MeshImport,
  facets: Facets,
  welds: boolean,
  refuse: (offset: number) => never,
): ON_Mesh | undefined {
  const made = new FacetMesh(facets, welds);
  for (let first = 0; first < facets.count; first += BATCH_SIZE) {
    const end = Math.min(facets.count, first + BATCH_SIZE);
    const fault = copyCorners(facets, first, end, made.bits, 3 * made.vertexCount);
    if (fault >= 0) refuse(fault);
    made.take(first, end);
  }
  target.countCollapsed(facets.count - made.faceCount);
  if (made.faceCount === 0) return undefined;
  const trimmed = (values: Int32Array | Uint32Array, length: number): ArrayBufferLike =>
    (length < values.length ? values.slice(0, length) : values).buffer;
  return Object.assign(new ON_Mesh(), {
    vertices: new Float32Array(trimmed(made.bits, 3 * made.vertexCount)),
    faces: new Uint32Array(trimmed(made.faces, 4 * made.faceCount)),
    colors: made.colors && new Uint8Array(trimmed(made.colors, made.vertexCount)),
  });
}
