import type { Archive } from "../../archive/archive";
import type { Excerpt } from "../../archive/chunk-reader";
import type { ClassSet } from "../../archive/class-record";
import type { ON_Object } from "../../archive/object";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { openExcerpt, type Stored } from "../../archive/stored";
import { Typecode } from "../../archive/typecodes";
import { ON_Brep } from "../../geometry/brep/brep";
import { findBadIndex } from "../../geometry/brep/brep-indices";
import {
  BLANK,
  edgeLayout,
  faceLayout,
  loopLayout,
  trimLayout,
  vertexLayout,
} from "../../geometry/brep/brep-parts-layout";
import { ON_BrepFace } from "../../geometry/brep/face";
import { deferMesh } from "../../geometry/brep/stored-mesh";
import { curveClasses } from "../../geometry/curves/curve-classes";
import type { ON_Geometry } from "../../geometry/geometry";
import { surfaceClasses } from "../../geometry/surfaces/surface-classes";
import { runSteps } from "../../model/file/steps";
import { colorIfSet } from "../scene/colors";
import type { Sliced } from "../scene/slices";
import { drawnMesh } from "./mesh-record";
import { classRecord, ifPlain, type Wanted } from "./reading";

/** The chunks before the faces: two of curves, the surfaces, and the vertices, edges, trims and loops. */
const LISTS = 7;
/** The items that are read between two pauses. */
const STRETCH = 32;

function* itemsOf<T>(reader: ON_BinaryArchiveReader, read: (index: number) => T): Sliced<T[]> {
  const items: T[] = [];
  for (let count = reader.count(4); items.length < count; ) if (items.push(read(items.length)) % STRETCH === 0) yield;
  return items;
}

function* listOf<T>(list: Excerpt, read: (reader: ON_BinaryArchiveReader, index: number) => T): Sliced<T[]> {
  const reader = openExcerpt(list);
  reader.enterChunk(Typecode.anonymous);
  reader.packedVersion(1, 0);
  const items = yield* itemsOf(reader, (index) => {
    // Otherwise the whole chunk would be summed at its end.
    if (index % STRETCH === STRETCH - 1) reader.sumCrc();
    return read(reader, index);
  });
  reader.endChunk();
  return items;
}

function* readShape(brep: ON_Brep, lists: readonly Excerpt[]): Sliced<void> {
  const geometry = <T extends ON_Object>(list: Excerpt, classes: ClassSet<T>): Sliced<(T | undefined)[]> =>
    listOf(list, (reader) => (reader.int32() ? classes.readOptional(reader) : undefined));
  const parts = <T>(list: Excerpt, layout: (archive: Archive, part: T, index: number) => T): Sliced<T[]> =>
    listOf(list, (reader, index) => layout(reader, BLANK as T, index));
  brep.trimCurves = yield* geometry(lists[0], curveClasses);
  brep.edgeCurves = yield* geometry(lists[1], curveClasses);
  brep.surfaces = yield* geometry(lists[2], surfaceClasses);
  brep.vertices = yield* parts(lists[3], vertexLayout);
  brep.edges = yield* parts(lists[4], edgeLayout);
  brep.trims = yield* parts(lists[5], trimLayout);
  brep.loops = yield* parts(lists[6], loopLayout);
  const fault = findBadIndex(brep);
  if (fault) openExcerpt(lists[0]).fail(fault);
}

/** The layout of a brep from version 3 on. Its `lists` are only noted. */
function* facesOnly(reader: ON_BinaryArchiveReader, lists: Excerpt[]): Sliced<ON_Brep | undefined> {
  // Rhino 2 nests all parts in the faces, so none can be left out.
  if (reader.peekUint8() >> 4 === 2) return undefined;
  const minor = reader.packedVersion(3, 3);
  while (lists.length < LISTS) lists.push(reader.deferChunk());
  const brep = new ON_Brep();
  reader.enterChunk(Typecode.anonymous);
  const facesMinor = reader.packedVersion(1, 2);
  brep.faces = yield* itemsOf(reader, (index) => faceLayout(reader, new ON_BrepFace(), index));
  if (facesMinor >= 1) reader.skip(16 * brep.faces.length);
  if (facesMinor >= 2 && reader.bool()) for (const face of brep.faces) face.color = colorIfSet(reader.color());
  reader.endChunk();
  reader.boundingBox();
  if (minor >= 1) {
    reader.enterChunk(Typecode.anonymous);
    for (const [i, face] of brep.faces.entries()) {
      if (reader.bool()) face.storedRenderMesh = deferMesh(reader);
      if (i % STRETCH === STRETCH - 1) yield;
    }
    reader.endChunk();
    reader.passChunk();
  }
  if (minor >= 2) reader.skip(4);
  if (minor >= 3) reader.passChunk();
  return brep;
}

/** A brep whose stored meshes are all that is drawn has nothing but its faces. */
export function* drawnBrep(excerpt: Excerpt, wanted: Wanted): Sliced<ON_Brep | undefined> {
  const lists: Excerpt[] = [];
  const [brep] = yield* classRecord(excerpt, (reader) => facesOnly(reader, lists));
  if (!brep) return undefined;
  let needsShape = wanted.hasWires || !wanted.hasStoredMeshes;
  for (const { deleted, storedRenderMesh: stored } of wanted.hasStoredMeshes ? brep.faces : []) {
    if (deleted) continue;
    const mesh = stored && (yield* ifPlain(drawnMesh(stored.excerpt as Excerpt, wanted, false)));
    if (mesh) stored.hold(mesh);
    needsShape ||= !mesh?.faceCount;
    yield;
  }
  if (needsShape) yield* readShape(brep, lists);
  return brep;
}

/** The faces of a brep, for their colours and materials. */
export function storedFaces(geometry: Stored<ON_Geometry>): readonly ON_BrepFace[] {
  const { excerpt, isHeld } = geometry;
  const plain = excerpt && !isHeld && runSteps(ifPlain(classRecord(excerpt, (reader) => facesOnly(reader, []))));
  const [brep = geometry.peek()] = plain || [];
  return brep.type === "ON_Brep" ? brep.faces.filter(({ deleted }) => !deleted) : [];
}
