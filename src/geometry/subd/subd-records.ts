// A SubD as a file holds it: one record for each vertex, edge and face, which name each other by their place in the level.
import type { Archive } from "../../archive/archive";
import { Payload } from "../../archive/payload";
import { type ON_BoundingBox, UNSET_BOX } from "../../math/bounding-box";
import { type ON_2dPoint, type ON_3dPoint, ORIGIN } from "../../math/vector";

/** An optional field from Rhino 7 on, known by its position. An empty one is not set. */
export type Addition = Uint8Array | Payload | undefined;

/** A record's number in its level, times `LINK_STEP`, plus flags whose lowest bit is a direction. */
export type Link = number;
export const LINK_STEP = 256;

/** A vertex, an edge or a face. Each kind uses only some of the fields. */
export interface ComponentRecord {
  id: number;
  level: number;
  /** The point of the next subdivision, which files cache before Rhino 7. */
  savedPoint: ON_3dPoint | undefined;
  /** An obsolete vector, a group id and the link to the next symmetric component. */
  commonAdditions: Addition[];
  tag: number;
  point: ON_3dPoint;
  sectorCoefficients: ON_2dPoint;
  startSharpness: number;
  levelZeroFaceId: number;
  /** An edge's vertices, or the edges of a vertex or a face. */
  links: Link[];
  faces: Link[];
  additions: Addition[];
}

export interface LevelRecord {
  index: number;
  box: ON_BoundingBox;
  /** The number of the first record. */
  first: number;
  /** The vertices, the edges and the faces. */
  components: ComponentRecord[][];
}

/** The levels as they were read, coarsest first. The last is the control net. They are frozen and shared by copies. */
export interface StoredLevels {
  readonly maxIds: number[];
  readonly levels: LevelRecord[];
  readonly archiveVersion: number;
}

const CHUNK_MARK = 254;
const END_MARK = 255;
const SMALLEST_RECORD_BYTES = 20;
const LIMIT_POINT_BYTES = 101;

export function blankComponent(): ComponentRecord {
  return {
    id: 0,
    level: 0,
    savedPoint: undefined,
    commonAdditions: [],
    tag: 0,
    point: ORIGIN,
    sectorCoefficients: [0, 0],
    startSharpness: 0,
    levelZeroFaceId: 0,
    links: [],
    faces: [],
    additions: [],
  };
}

export function blankLevel(): LevelRecord {
  return { index: 0, box: UNSET_BOX, first: 1, components: [[], [], []] };
}

export function levelLayout(archive: Archive, level: LevelRecord): LevelRecord {
  archive.versionedChunk({ major: 1, minor: 1, owner: level }, (minor) => {
    level.index = archive.uint16(level.index);
    // The kind of subdivision, and the valences that are ordinary for it.
    for (let i = 0; i < 3; i++) archive.uint8(4);
    level.box = archive.boundingBox(level.box);
    level.first = archive.uint32(level.first);
    let number = level.first;
    const ends = level.components.map((records) => (number = archive.uint32(number + records.length)));
    number = level.first;
    level.components.forEach((records, kind) => {
      if (archive.reading && (ends[kind] - number) * SMALLEST_RECORD_BYTES > archive.remaining) {
        archive.fail(`A SubD's ${ends[kind] - number} components do not fit in the bytes that are left.`);
      }
      for (let i = 0; number < ends[kind]; i++, number++) {
        if (archive.uint32(number) !== number) archive.fail("The components of a SubD are out of order.");
        records[i] ??= blankComponent();
        componentLayout(archive, records[i], kind);
      }
    });
    // Whether a mesh follows, which none ever has.
    if (minor >= 1) archive.uint8(0);
  });
  return level;
}

function componentLayout(archive: Archive, record: ComponentRecord, kind: number): void {
  const hasAdditions = archive.archiveVersion >= 70;
  record.id = archive.uint32(record.id);
  record.level = archive.uint16(record.level);
  if (hasAdditions) additionsLayout(archive, record.commonAdditions);
  else {
    if (archive.uint8(record.savedPoint ? 4 : 0)) record.savedPoint = archive.point(record.savedPoint ?? ORIGIN);
    // A displacement that was never used.
    if (archive.uint8(0)) archive.point(ORIGIN);
  }
  // Each list's length is stored twice.
  if (kind === 0) {
    record.tag = archive.uint8(record.tag);
    record.point = archive.point(record.point);
    archive.uint16(record.links.length);
    archive.uint16(record.faces.length);
    // Cached limit points, which openNURBS too discards on reading.
    if (archive.uint8(0) && archive.reading) archive.skip(archive.count(LIMIT_POINT_BYTES) * LIMIT_POINT_BYTES);
  } else if (kind === 1) {
    record.tag = archive.uint8(record.tag);
    archive.uint16(record.faces.length);
    record.sectorCoefficients = archive.point2d(record.sectorCoefficients);
    record.startSharpness = archive.double(record.startSharpness);
  } else {
    record.levelZeroFaceId = archive.uint32(record.levelZeroFaceId);
    // The id of a parent face, which is no longer used.
    archive.uint32(0);
    archive.uint16(record.links.length);
  }
  linksLayout(archive, record.links);
  if (kind < 2) linksLayout(archive, record.faces);
  // Rhino 7 has no place for an edge's first addition, its end sharpness.
  if (hasAdditions) additionsLayout(archive, kind === 1 && archive.archiveVersion < 80 ? [] : record.additions);
  else archive.uint8(0);
}

function linksLayout(archive: Archive, links: Link[]): void {
  for (let i = 0, count = archive.uint16(links.length); i < count; i++) {
    const link = links[i] ?? 0;
    links[i] = archive.uint32(Math.floor(link / LINK_STEP)) * LINK_STEP + archive.uint8(link % LINK_STEP);
  }
}

function additionsLayout(archive: Archive, additions: Addition[]): void {
  if (archive.reading) {
    for (let size = archive.uint8(); size !== END_MARK; size = archive.uint8()) {
      additions.push(size === CHUNK_MARK ? Payload.read(archive) : size > 0 ? archive.bytes(size) : undefined);
    }
    return;
  }
  for (const addition of additions) {
    archive.uint8(addition instanceof Payload ? CHUNK_MARK : (addition?.length ?? 0));
    if (addition instanceof Payload) addition.write(archive);
    else if (addition) archive.append(addition);
  }
  archive.uint8(END_MARK);
}
