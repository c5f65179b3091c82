import { ON_Mesh } from "../../geometry/mesh/mesh";
import type { MeshImport } from "../mesh-import";
import { BATCH_CORNERS, Welder } from "./welder";

/** The triangles of one solid, each with three corners of its own. */
export interface Facets {
  readonly count: number;
  /** Little-endian floats. The corners of facet `i` are the nine from `start + i * stride`. */
  readonly view: DataView;
  readonly start: number;
  readonly stride: number;
  /** For each facet, the four bytes of its colour. */
  readonly colors?: Int32Array;
  /** The colours of all facets, if one of these has any. Asking batch by batch spares a pass over the file. */
  readonly findColors: (first: number, end: number) => Int32Array | undefined;
}

/** The bits of `MAX_COORDINATE`. Without their sign, those of infinity and NaN are larger too. */
const LARGEST_BITS = 0x7f7fc99e;

/** The bits of a coordinate, with one kind of zero. */
function bitsAt(view: DataView, at: number, refuse: (offset: number) => never): number {
  const bits = view.getInt32(at, true);
  const size = bits & 0x7fffffff;
  if (size > LARGEST_BITS) refuse(at);
  return size === 0 ? 0 : bits;
}

/** Copies the corners of those facets from `first` to `end` that have not collapsed, and returns how many corners. */
function copyCorners(
  { view, start, stride, colors }: Facets,
  first: number,
  end: number,
  bits: Int32Array,
  cornerColors: Int32Array | undefined,
  refuse: (offset: number) => never,
): number {
  let count = 0;
  for (let i = first, at = start + first * stride; i < end; i++, at += stride) {
    const ax = bitsAt(view, at, refuse);
    const ay = bitsAt(view, at + 4, refuse);
    const az = bitsAt(view, at + 8, refuse);
    const bx = bitsAt(view, at + 12, refuse);
    const by = bitsAt(view, at + 16, refuse);
    const bz = bitsAt(view, at + 20, refuse);
    const cx = bitsAt(view, at + 24, refuse);
    const cy = bitsAt(view, at + 28, refuse);
    const cz = bitsAt(view, at + 32, refuse);
    if (((ax ^ bx) | (ay ^ by) | (az ^ bz)) === 0) continue;
    if (((bx ^ cx) | (by ^ cy) | (bz ^ cz)) === 0) continue;
    if (((cx ^ ax) | (cy ^ ay) | (cz ^ az)) === 0) continue;
    const to = 3 * count;
    bits[to] = ax;
    bits[to + 1] = ay;
    bits[to + 2] = az;
    bits[to + 3] = bx;
    bits[to + 4] = by;
    bits[to + 5] = bz;
    bits[to + 6] = cx;
    bits[to + 7] = cy;
    bits[to + 8] = cz;
    if (colors && cornerColors) cornerColors[count] = cornerColors[count + 1] = cornerColors[count + 2] = colors[i];
    count += 3;
  }
  return count;
}

/** Adds the faces of `size` corners from `first` on. Without `vertices`, each corner is its own vertex. */
function putFaces(faces: Uint32Array, first: number, size: number, vertices: Int32Array | undefined): void {
  for (let i = 0, at = 4 * Math.floor(first / 3); i < size; i += 3, at += 4) {
    faces[at] = vertices ? vertices[i] : first + i;
    faces[at + 1] = vertices ? vertices[i + 1] : first + i + 1;
    faces[at + 2] = faces[at + 3] = vertices ? vertices[i + 2] : first + i + 2;
  }
}

/** Makes a solid's mesh. `refuse` gets the offset of a number that no mesh can hold. */
export function facetMesh(
  target: MeshImport,
  facets: Facets,
  welds: boolean,
  refuse: (offset: number) => never,
): ON_Mesh | undefined {
  const { count } = facets;
  const bits = new Int32Array(9 * count);
  const colors = facets.colors && new Int32Array(3 * count);
  const faces = new Uint32Array(4 * count);
  const welder = welds ? new Welder(bits, colors) : undefined;
  let corners = 0;
  for (let first = 0; first < count; first += BATCH_CORNERS / 3) {
    const end = Math.min(count, first + BATCH_CORNERS / 3);
    const found = colors ? undefined : facets.findColors(first, end);
    if (found) return facetMesh(target, { ...facets, colors: found }, welds, refuse);
    // Each batch lands just after the vertices so far, and welding closes it up.
    const vertexCount = welder?.count ?? corners;
    const [batch, batchColors] = [bits.subarray(3 * vertexCount), colors?.subarray(vertexCount)];
    const size = copyCorners(facets, first, end, batch, batchColors, refuse);
    putFaces(faces, corners, size, welder?.weld(batch, batchColors, size));
    corners += size;
  }
  target.countCollapsed(count - corners / 3);
  if (corners === 0) return undefined;
  const vertexCount = welder?.count ?? corners;
  const trimmed = (values: Int32Array | Uint32Array, length: number): ArrayBufferLike =>
    (length < values.length ? values.slice(0, length) : values).buffer;
  return Object.assign(new ON_Mesh(), {
    vertices: new Float32Array(trimmed(bits, 3 * vertexCount)),
    faces: new Uint32Array(trimmed(faces, (4 * corners) / 3)),
    colors: colors && new Uint8Array(trimmed(colors, vertexCount)),
  });
}
