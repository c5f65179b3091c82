import { NIL_UUID, type ON_UUID } from "../bytes/uuid";
import type { ON_2dPoint } from "../math/vector";
import type { Archive } from "./archive";

/** A count, then that many ids. */
export function idArrayLayout(archive: Archive, ids: readonly ON_UUID[]): ON_UUID[] {
  return archive.array(
    ids,
    () => NIL_UUID,
    (id) => archive.uuid(id),
  );
}

/** A count, then that many indices. */
export function indexArrayLayout(archive: Archive, indices: readonly number[]): number[] {
  return archive.array(indices, Number, (index) => archive.int32(index));
}

/** A count, then that many 2D points. */
export function point2dArrayLayout(archive: Archive, points: readonly ON_2dPoint[]): ON_2dPoint[] {
  const blank = (): ON_2dPoint => [0, 0];
  return archive.array(points, blank, (point) => archive.point2d(point));
}

/** An `ON_UuidList`: an array of ids in a chunk. */
export function idListLayout(archive: Archive, ids: readonly ON_UUID[], owner?: object, slot?: string): ON_UUID[] {
  return archive.versionedChunk({ major: 1, minor: 0, owner, slot }, () => idArrayLayout(archive, ids));
}
