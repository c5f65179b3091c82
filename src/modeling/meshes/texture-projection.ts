import type { TextureMappingType } from "../../geometry/mesh/mapping-tag";
import type { ON_TextureMapping } from "../../model/tables/texture-mapping";

/**
 * Fills `uvs` with the texture coordinates of one face, whose `corners` are in the coordinates of a mapping's shape.
 * Both arrays are flat, so that a loop over faces can reuse them.
 */
export type Projection = (corners: Float64Array, mapping: ON_TextureMapping, uvs: Float64Array) => void;

/** Where each side of a box lies along a divided texture, for -x, +x, -y, +y, -z and +z. */
const BOX_STRIPS = [3, 1, 0, 2, 4, 5];

/** Fills `corners` with the points that the indices from `first` on stand for. */
export function pickCorners(corners: Float64Array, points: Float64Array, indices: Uint32Array, first: number): void {
  for (let i = 0, next = first; i < corners.length; i += 3) {
    const at = 3 * indices[next++];
    corners[i] = points[at];
    corners[i + 1] = points[at + 1];
    corners[i + 2] = points[at + 2];
  }
}

/** The side of a box that a face faces most, in the order of {@link BOX_STRIPS}. */
function sideOf(c: Float64Array, capped: boolean): number {
  const x = (c[4] - c[1]) * (c[8] - c[2]) - (c[5] - c[2]) * (c[7] - c[1]);
  const y = (c[5] - c[2]) * (c[6] - c[0]) - (c[3] - c[0]) * (c[8] - c[2]);
  const z = (c[3] - c[0]) * (c[7] - c[1]) - (c[4] - c[1]) * (c[6] - c[0]);
  if (capped && Math.abs(z) > Math.max(Math.abs(x), Math.abs(y))) return z >= 0 ? 5 : 4;
  if (Math.abs(y) > Math.abs(x)) return y >= 0 ? 3 : 2;
  return x >= 0 ? 1 : 0;
}

function onSide(corners: Float64Array, side: number, uvs: Float64Array): void {
  const across = side < 2 ? 1 : 0;
  const up = side < 4 ? 2 : 1;
  const sign = side === 0 || side === 3 || side === 4 ? -1 : 1;
  for (let i = 0, at = 0; i < uvs.length; i += 2, at += 3) {
    uvs[i] = sign * corners[at + across];
    uvs[i + 1] = corners[at + up];
  }
}

function toUnit(uvs: Float64Array): void {
  for (let i = 0; i < uvs.length; i++) uvs[i] = (uvs[i] + 1) / 2;
}

/** Makes each u the turns about z, from 0 to 1 or a little more where the face lies across the seam, times `width`. */
function putTurns(corners: Float64Array, width: number, uvs: Float64Array): void {
  let most = 0;
  for (let i = 0, at = 0; i < uvs.length; i += 2, at += 3) {
    uvs[i] = (Math.atan2(corners[at + 1], corners[at]) / (2 * Math.PI) + 1) % 1;
    most = Math.max(most, uvs[i]);
  }
  for (let i = 0; i < uvs.length; i += 2) uvs[i] = width * (most - uvs[i] > 0.5 ? uvs[i] + 1 : uvs[i]);
}

function box(corners: Float64Array, { capped, textureSpace }: ON_TextureMapping, uvs: Float64Array): void {
  const side = sideOf(corners, capped);
  onSide(corners, side, uvs);
  toUnit(uvs);
  if (textureSpace !== "divided") return;
  for (let i = 0; i < uvs.length; i += 2) uvs[i] = (BOX_STRIPS[side] + uvs[i]) / (capped ? 6 : 4);
}

export const PROJECTIONS: Partial<Record<TextureMappingType, Projection>> = {
  world: (corners, _, uvs) => onSide(corners, 5, uvs),
  "world-box": (corners, _, uvs) => onSide(corners, sideOf(corners, true), uvs),
  plane(corners, _, uvs) {
    onSide(corners, 5, uvs);
    toUnit(uvs);
  },
  box,
  cylinder(corners, mapping, uvs) {
    if (mapping.capped && sideOf(corners, true) >= 4) return box(corners, mapping, uvs);
    putTurns(corners, mapping.textureSpace === "divided" ? 2 / 3 : 1, uvs);
    for (let i = 1, at = 2; i < uvs.length; i += 2, at += 3) uvs[i] = (corners[at] + 1) / 2;
  },
  sphere(corners, _, uvs) {
    putTurns(corners, 1, uvs);
    for (let i = 1, at = 0; i < uvs.length; i += 2, at += 3)
      uvs[i] = Math.atan2(corners[at + 2], Math.hypot(corners[at], corners[at + 1])) / Math.PI + 0.5;
  },
};
