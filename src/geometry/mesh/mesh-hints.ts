import type { Archive } from "../../archive/archive";
import { Typecode } from "../../archive/typecodes";
import { BoxBuilder, type ON_BoundingBox } from "../../math/bounding-box";
import { UNSET_POINT } from "../../math/vector";
import { isA } from "../../realms";

/** The bytes of an `ON_MeshCurvatureStats` after its version. */
const CURVATURE_STATS_BYTES = 60;

/**
 * What a file says about a mesh that openNURBS could also work out from it. The values are written back only while the
 * arrays still have the checksum that they were read with.
 */
export interface MeshHints {
  checksum: number;
  /** The boxes of the vertices, the normals and the texture coordinates. */
  floatBoxes: Float32Array;
  /** The box of the vertices, which files have from Rhino 6 on. */
  box: ON_BoundingBox | undefined;
  /** -1 if unknown. */
  closed: number;
  /** These three are 0 if unknown. */
  manifold: number;
  oriented: number;
  solid: number;
  /** One optional entry for each of the four kinds of curvature. */
  curvatureStats: (Uint8Array | undefined)[] | undefined;
}

/** Folds the CRC of one more array into a checksum. */
export function foldChecksum(checksum: number, crc: number): number {
  return (Math.imul(checksum, 0x01000193) + crc) | 0;
}

export function unknownHints(floatBoxes: Float32Array): MeshHints {
  return {
    checksum: 0,
    floatBoxes,
    box: undefined,
    closed: -1,
    manifold: 0,
    oriented: 0,
    solid: 0,
    curvatureStats: undefined,
  };
}

/** The hints of a new or edited mesh: the box of its vertices, and nothing else. */
export function freshHints(vertices: ArrayLike<number>): MeshHints {
  const hints = unknownHints(Float32Array.of(1, 1, 1, -1, -1, -1, 1, 1, 1, -1, -1, -1, 1, 1, -1, -1));
  hints.box = new BoxBuilder().addPoints(vertices).toBox();
  if (hints.box) {
    hints.floatBoxes.set(hints.box.min.map((value) => -floatCeiling(-value)));
    hints.floatBoxes.set(hints.box.max.map(floatCeiling), 3);
  }
  return hints;
}

/** The box that openNURBS holds after reading a mesh that stores none in double precision. */
export function impliedBox({ floatBoxes }: MeshHints, vertices: ArrayLike<number>): ON_BoundingBox {
  const [x, y, z, maxX, maxY, maxZ] = floatBoxes;
  const exact = isA(vertices, Float64Array) ? new BoxBuilder().addPoints(vertices).toBox() : undefined;
  const isSet = x <= maxX && y <= maxY && z <= maxZ;
  return exact ?? (isSet ? { min: [x, y, z], max: [maxX, maxY, maxZ] } : { min: UNSET_POINT, max: UNSET_POINT });
}

function floatCeiling(value: number): number {
  const rounded = Math.fround(value);
  return rounded >= value ? rounded : Math.fround(rounded + Math.abs(rounded) * 2 ** -23 + 2 ** -149);
}

export function curvatureStatsLayout(archive: Archive, hints: MeshHints): void {
  for (let kind = 0; kind < 4; kind++) {
    if (!archive.bool(hints.curvatureStats?.[kind] !== undefined)) continue;
    hints.curvatureStats ??= [undefined, undefined, undefined, undefined];
    const stats = hints.curvatureStats;
    archive.chunk(Typecode.anonymous, () => {
      archive.packedVersion(1, 1);
      stats[kind] = archive.bytes(CURVATURE_STATS_BYTES, stats[kind] as Uint8Array);
    });
  }
}
