import type { ON_3dPoint } from "../../math/vector";
import { srgbToLinear } from "./colors";
import type { Shape } from "./shape";

/** Positions as offsets from `center`, which keeps their precision far from the origin. */
export function offsetsFrom(
  center: ON_3dPoint,
  { positions }: Pick<Shape, "positions">,
  factor = 1,
): Float32Array<ArrayBuffer> {
  const offsets = new Float32Array(positions.length);
  const [x, y, z] = center;
  for (let i = 0; i < offsets.length; i += 3) {
    offsets[i] = (positions[i] - x) * factor;
    offsets[i + 1] = (positions[i + 1] - y) * factor;
    offsets[i + 2] = (positions[i + 2] - z) * factor;
  }
  return offsets;
}

let linearTable: Uint16Array | undefined;

/** Red, green and blue in linear light, in 16 bits since 8 would band the dark tones. Rhino ignores the opacity. */
export function linearColors(colors: Uint8Array): Uint16Array<ArrayBuffer> {
  linearTable ??= new Uint16Array(256).map((_, i) => Math.round(65535 * srgbToLinear(i / 255)));
  const table = linearTable;
  const linear = new Uint16Array((colors.length / 4) * 3);
  for (let i = 0; i < linear.length; i++) linear[i] = table[colors[i + Math.floor(i / 3)]];
  return linear;
}

/** A copy of the indices in the smaller type that holds them. Its largest value is reserved. */
export function compactIndices({
  indices,
  positions,
}: Pick<Shape, "indices" | "positions">): Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer> | undefined {
  return indices && (positions.length / 3 < 65535 ? new Uint16Array(indices) : new Uint32Array(indices));
}

/** A copy of a mesh's own texture coordinates, with 0 for any that is not a number. */
export function finiteUvs({ uvs = new Float32Array(0) }: Pick<Shape, "uvs">): Float32Array<ArrayBuffer> {
  return uvs.map((value) => (Number.isFinite(value) ? value : 0));
}
