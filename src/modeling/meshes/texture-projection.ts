import type { TextureMappingType } from "../../geometry/mesh/mapping-tag";
import { cross, type ON_2dPoint, type ON_3dPoint, type ON_3dVector, subtract } from "../../math/vector";
import type { ON_TextureMapping } from "../../model/tables/texture-mapping";

/** Gives the corners of a triangle, in the coordinates of a mapping's shape, their texture coordinates. */
export type Projection = (corners: ON_3dPoint[], mapping: ON_TextureMapping) => ON_2dPoint[];

/** Where each side of a box lies along a divided texture, for -x, +x, -y, +y, -z and +z. */
const BOX_STRIPS = [3, 1, 0, 2, 4, 5];

const toUnit = ([x, y]: ON_2dPoint | ON_3dPoint): ON_2dPoint => [(x + 1) / 2, (y + 1) / 2];
const normalOf = ([a, b, c]: ON_3dPoint[]): ON_3dVector => cross(subtract(b, a), subtract(c, a));

/** The side of a box that a triangle faces most, in the order of {@link BOX_STRIPS}. */
function sideOf(corners: ON_3dPoint[], capped: boolean): number {
  const normal = normalOf(corners);
  const x = Math.abs(normal[0]);
  const y = Math.abs(normal[1]);
  const z = Math.abs(normal[2]);
  const axis = capped && z > Math.max(x, y) ? 2 : Number(y > x);
  return 2 * axis + Number(normal[axis] >= 0);
}

function onSide([x, y, z]: ON_3dPoint, side: number): ON_2dPoint {
  return [[-y, y, x, -x, -x, x][side], side < 4 ? z : y];
}

/** The turns about z, from 0 to 1, or a little more where the triangle lies across the seam. */
function turnsOf(corners: ON_3dPoint[]): number[] {
  const turns = corners.map(([x, y]) => (Math.atan2(y, x) / (2 * Math.PI) + 1) % 1);
  return turns.map((turn) => (Math.max(...turns) - turn > 0.5 ? turn + 1 : turn));
}

export const PROJECTIONS: Partial<Record<TextureMappingType, Projection>> = {
  world: (corners) => corners.map(([x, y]) => [x, y]),
  "world-box": (corners) => corners.map((corner) => onSide(corner, sideOf(corners, true))),
  plane: (corners) => corners.map(toUnit),
  box(corners, { capped, textureSpace }) {
    const side = sideOf(corners, capped);
    const uvs = corners.map((corner) => toUnit(onSide(corner, side)));
    return textureSpace === "divided" ? uvs.map(([u, v]) => [(BOX_STRIPS[side] + u) / (capped ? 6 : 4), v]) : uvs;
  },
  cylinder(corners, mapping) {
    if (mapping.capped && sideOf(corners, true) >= 4) return PROJECTIONS.box?.(corners, mapping) ?? [];
    const width = mapping.textureSpace === "divided" ? 2 / 3 : 1;
    return turnsOf(corners).map((turn, i) => [width * turn, (corners[i][2] + 1) / 2]);
  },
  sphere: (corners) =>
    turnsOf(corners).map((turn, i) => {
      const [x, y, z] = corners[i];
      return [turn, Math.atan2(z, Math.hypot(x, y)) / Math.PI + 0.5];
    }),
};
