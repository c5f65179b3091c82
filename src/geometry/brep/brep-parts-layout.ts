import type { Archive } from "../../archive/archive";
import { Typecode } from "../../archive/typecodes";
import { sameColor, UNSET_COLOR } from "../../math/color";
import { counted } from "../../math/enumeration";
import { type ON_Interval, UNSET_VALUE } from "../../math/vector";
import type { ON_Brep } from "./brep";
import { ON_BrepFace } from "./face";
import type {
  BrepCurveUse,
  BrepLoopType,
  BrepPart,
  BrepTrimIso,
  BrepTrimType,
  ON_BrepEdge,
  ON_BrepLoop,
  ON_BrepTrim,
  ON_BrepVertex,
} from "./topology";

const TRIM_TYPES = /* @__PURE__ */ counted<BrepTrimType>(
  "unknown",
  "boundary",
  "mated",
  "seam",
  "singular",
  "curve-on-surface",
  "point-on-surface",
  "slit",
);
const TRIM_ISOS = /* @__PURE__ */ counted<BrepTrimIso>(
  "none",
  "constant-u",
  "constant-v",
  "west",
  "south",
  "east",
  "north",
);
const LOOP_TYPES = /* @__PURE__ */ counted<BrepLoopType>(
  "unknown",
  "outer",
  "inner",
  "slit",
  "curve-on-surface",
  "point-on-surface",
);

/** From this version of openNURBS on, edges and trims have domains of their own. */
const OWN_DOMAINS_VERSION = 200206180;
const NO_INDICES: number[] = [];
const PAIR: readonly [number, number] = [0, 0];

// Each layout below builds its part in one object literal, which is what keeps decoding fast.
// When reading, the part that it is given is this one, whose values the reader ignores.
export const BLANK = { edgeIndices: NO_INDICES, trimIndices: NO_INDICES, vertexIndices: PAIR, legacyTolerance: PAIR };

/** A count and that many indices. */
export function indicesLayout(archive: Archive, indices: number[]): number[] {
  const count = archive.count(4, indices.length);
  const result: number[] = new Array(count);
  for (let i = 0; i < count; i++) result[i] = archive.int32(archive.reading ? 0 : indices[i]);
  return result;
}

function pairLayout(archive: Archive, pair: readonly [number, number]): [number, number] {
  return [archive.int32(pair[0]), archive.int32(pair[1])];
}

/** A part starts with its own index, which is -1 once it is deleted. */
function deletedLayout(archive: Archive, part: BrepPart, index: number): boolean {
  return archive.int32(part.deleted ? -1 : index) === -1;
}

function hasOwnDomains(archive: Archive): boolean {
  return archive.archiveVersion >= 3 && archive.openNurbsVersion >= OWN_DOMAINS_VERSION;
}

function domainLayout(archive: Archive, { domain }: BrepCurveUse, curveDomain: ON_Interval): ON_Interval {
  if (hasOwnDomains(archive)) return archive.interval(domain);
  if (!archive.reading && (domain[0] !== curveDomain[0] || domain[1] !== curveDomain[1])) {
    archive.lose("geometry", "the domain of an edge or a trim, which differs from that of its curve");
  }
  return curveDomain;
}

export function vertexLayout(archive: Archive, vertex: ON_BrepVertex, index: number): ON_BrepVertex {
  return {
    deleted: deletedLayout(archive, vertex, index),
    point: archive.point(vertex.point),
    edgeIndices: indicesLayout(archive, vertex.edgeIndices),
    tolerance: archive.double(vertex.tolerance),
  };
}

export function edgeLayout(archive: Archive, edge: ON_BrepEdge, index: number): ON_BrepEdge {
  const deleted = deletedLayout(archive, edge, index);
  const curveIndex = archive.int32(edge.curveIndex);
  const curveReversed = archive.intBool(edge.curveReversed);
  const curveDomain = archive.interval(edge.curveDomain);
  return {
    deleted,
    curveIndex,
    curveReversed,
    curveDomain,
    vertexIndices: pairLayout(archive, edge.vertexIndices),
    trimIndices: indicesLayout(archive, edge.trimIndices),
    tolerance: archive.double(edge.tolerance),
    domain: domainLayout(archive, edge, curveDomain),
  };
}

/** A trim's direction stands in the first of some bytes that are otherwise unused. */
function trimReversalLayout(archive: Archive, reversed: boolean): boolean {
  const isStored = hasOwnDomains(archive);
  const length = isStored ? 32 : 48;
  if (archive.reading) {
    const first = archive.uint8();
    archive.skip(length - 1);
    return isStored && first === 1;
  }
  if (reversed && !isStored) archive.fail("A file this old cannot hold a trim that runs against its curve.");
  archive.int32(reversed ? 1 : 0);
  for (let at = 4; at < length; at += 4) archive.int32(0);
  return reversed;
}

export function trimLayout(archive: Archive, trim: ON_BrepTrim, index: number): ON_BrepTrim {
  const deleted = deletedLayout(archive, trim, index);
  const curveIndex = archive.int32(trim.curveIndex);
  const curveDomain = archive.interval(trim.curveDomain);
  return {
    deleted,
    curveIndex,
    curveDomain,
    edgeIndex: archive.int32(trim.edgeIndex),
    vertexIndices: pairLayout(archive, trim.vertexIndices),
    edgeReversed: archive.intBool(trim.edgeReversed),
    kind: archive.enumeration(TRIM_TYPES, trim.kind),
    iso: archive.enumeration(TRIM_ISOS, trim.iso),
    loopIndex: archive.int32(trim.loopIndex),
    tolerance: archive.point2d(trim.tolerance),
    domain: domainLayout(archive, trim, curveDomain),
    curveReversed: trimReversalLayout(archive, trim.curveReversed),
    legacyTolerance: archive.point2d(trim.legacyTolerance ?? [UNSET_VALUE, UNSET_VALUE]),
  };
}

export function loopLayout(archive: Archive, loop: ON_BrepLoop, index: number): ON_BrepLoop {
  return {
    deleted: deletedLayout(archive, loop, index),
    trimIndices: indicesLayout(archive, loop.trimIndices),
    kind: archive.enumeration(LOOP_TYPES, loop.kind),
    faceIndex: archive.int32(loop.faceIndex),
  };
}

export function faceLayout(archive: Archive, face: ON_BrepFace, index: number): ON_BrepFace {
  face.deleted = deletedLayout(archive, face, index);
  face.loopIndices = indicesLayout(archive, face.loopIndices);
  face.surfaceIndex = archive.int32(face.surfaceIndex);
  face.reversed = archive.intBool(face.reversed);
  face.materialChannel = Math.max(0, archive.int32(face.materialChannel));
  return face;
}

/** One of a brep's arrays, in its chunk. */
export function arrayLayout<Item>(
  archive: Archive,
  owner: ON_Brep,
  slot: string,
  items: Item[],
  layout: (archive: Archive, item: Item, index: number) => Item,
  blank?: Item,
): Item[] {
  const body = (): Item[] => {
    archive.packedVersion(1, 0);
    const count = archive.count(4, items.length);
    const result: Item[] = [];
    for (let i = 0; i < count; i++) result.push(layout(archive, archive.reading ? (blank as Item) : items[i], i));
    return archive.reading ? result : items;
  };
  return archive.chunk(Typecode.anonymous, body, { owner, slot });
}

function facesLayout(archive: Archive, brep: ON_Brep): void {
  const minor = archive.packedVersion(1, archive.reading || archive.archiveVersion >= 70 ? 2 : 1);
  brep.faces = archive.array(
    brep.faces,
    () => new ON_BrepFace(),
    (face, index) => faceLayout(archive, face, index),
  );
  const { faces } = brep;
  if (minor >= 1) for (const face of faces) face.id = archive.uuid(face.id);
  const hasColors = faces.some((face) => face.color);
  if (minor < 2) {
    if (hasColors && !archive.reading) archive.lose("appearance", "the colours of single faces");
  } else if (archive.bool(hasColors)) {
    for (const face of faces) {
      const color = archive.color(face.color ?? UNSET_COLOR);
      if (archive.reading && !sameColor(color, UNSET_COLOR)) face.color = color;
    }
  }
}

/** The five chunks of vertices, edges, trims, loops and faces. */
export function partsLayout(archive: Archive, brep: ON_Brep): void {
  brep.vertices = arrayLayout(archive, brep, "vertices", brep.vertices, vertexLayout, BLANK as never);
  brep.edges = arrayLayout(archive, brep, "edges", brep.edges, edgeLayout, BLANK as never);
  brep.trims = arrayLayout(archive, brep, "trims", brep.trims, trimLayout, BLANK as never);
  brep.loops = arrayLayout(archive, brep, "loops", brep.loops, loopLayout, BLANK as never);
  archive.chunk(Typecode.anonymous, () => facesLayout(archive, brep), { owner: brep, slot: "faces" });
}
