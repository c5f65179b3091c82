import type { Archive } from "../../archive/archive";
import type { ClassCodec, ClassSet } from "../../archive/class-record";
import { type ON_Object, takeUserData } from "../../archive/object";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { rewriting } from "../../archive/rewriting";
import { Stored } from "../../archive/stored";
import { deepEqual } from "../../archive/structural";
import { Typecode } from "../../archive/typecodes";
import { builtInUserData, OPENNURBS_4_ID } from "../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import type { ON_UUID } from "../../bytes/uuid";
import { UNSET_BOX } from "../../math/bounding-box";
import { curveClasses } from "../curves/curve-classes";
import { SKIPS_MESHES } from "../object-context";
import { surfaceClasses } from "../surfaces/surface-classes";
import { type BrepSummary, ON_Brep, SUMMARY } from "./brep";
import { findBadIndex } from "./brep-indices";
import { arrayLayout, partsLayout } from "./brep-parts-layout";
import { readLegacyBrep } from "./legacy-brep";
import { regionTopologyLayout } from "./region-layout";
import { faceMeshesLayout } from "./stored-mesh";

const REGIONS_USER_DATA_ID: ON_UUID = "7fe23d63-e536-43f1-98e2-c807a2625aff";

type StoredSummary = Omit<BrepSummary, "source">;
const UNKNOWN_SUMMARY: StoredSummary = { box: UNSET_BOX, orientation: 0 };

function geometryLayout<T extends ON_Object>(
  archive: Archive,
  brep: ON_Brep,
  slot: string,
  items: (T | undefined)[],
  classes: ClassSet<T>,
): (T | undefined)[] {
  return arrayLayout(archive, brep, slot, items, (_, item) =>
    archive.intBool(item !== undefined) ? classes.layoutOptional(archive, item) : undefined,
  );
}

function hasRegions({ regionTopology, faces }: ON_Brep): boolean {
  return faces.length > 0 && regionTopology?.faceSides.length === 2 * faces.length;
}

function brepLayout(archive: Archive, brep: ON_Brep, summary: StoredSummary): StoredSummary {
  const minor = archive.packedVersion(3, archive.reading || archive.archiveVersion > 50 ? 3 : 2);
  brep.trimCurves = geometryLayout(archive, brep, "trimCurves", brep.trimCurves, curveClasses);
  brep.edgeCurves = geometryLayout(archive, brep, "edgeCurves", brep.edgeCurves, curveClasses);
  brep.surfaces = geometryLayout(archive, brep, "surfaces", brep.surfaces, surfaceClasses);
  partsLayout(archive, brep);
  const fault = findBadIndex(brep);
  if (fault) archive.fail(fault);
  const box = archive.boundingBox(summary.box);
  if (minor >= 1) {
    for (const slot of ["storedRenderMesh", "storedAnalysisMesh"] as const) {
      if (archive.reading && archive.context.get(SKIPS_MESHES)) archive.skipChunk();
      else archive.chunk(Typecode.anonymous, () => faceMeshesLayout(archive, brep.faces, slot), { owner: brep, slot });
    }
  }
  const orientation = minor >= 2 ? archive.int32(summary.orientation) : 0;
  if (minor >= 3) {
    archive.versionedChunk({ major: 1, minor: 1, owner: brep, slot: "regions" }, () => {
      if (!archive.bool(hasRegions(brep))) return;
      brep.regionTopology = regionTopologyLayout(archive, brep.faces.length, brep.regionTopology);
    });
  }
  // The first releases that stored the orientation left it uninitialised.
  return { box, orientation: archive.openNurbsVersion < 20021002 ? 0 : orientation };
}

function readBrep(reader: ON_BinaryArchiveReader): ON_Brep {
  const start = reader.position;
  const brep = new ON_Brep();
  const isLegacy = reader.peekUint8() >> 4 === 2;
  const { box, orientation } = isLegacy ? readLegacyBrep(reader, brep) : brepLayout(reader, brep, UNKNOWN_SUMMARY);
  brep[SUMMARY] = { box, orientation, source: new Stored(brepCodec, reader.excerpt(start, reader.position)) };
  rewriting?.fresh.add(brep);
  return brep;
}

/** All that decides a brep's box and which way it faces. */
function shapeOf({ trimCurves, edgeCurves, surfaces, edges, trims, loops, faces }: ON_Brep): unknown {
  const faceShapes = faces.map((face) => [face.deleted, face.reversed, face.surfaceIndex, face.loopIndices]);
  return [faceShapes, surfaces, edgeCurves, trimCurves, edges, trims, loops];
}

/** What the file stores about a brep, unless its shape has changed since. */
export function currentSummary(brep: ON_Brep): StoredSummary | undefined {
  const summary = brep[SUMMARY];
  const isCurrent = summary && (rewriting?.fresh.has(brep) || deepEqual(shapeOf(brep), shapeOf(summary.source.peek())));
  return isCurrent ? summary : undefined;
}

function writeBrep(writer: ON_BinaryArchiveWriter, brep: ON_Brep): void {
  // Rhino trusts a stored summary, and works out one that is not stored.
  brepLayout(writer, brep, currentSummary(brep) ?? UNKNOWN_SUMMARY);
}

export const BREP_CLASS_ID = "60b5dbc5-e660-11d3-bfe4-0010830122f0";

const brepCodec: ClassCodec<ON_Brep> = {
  classIds: [
    BREP_CLASS_ID,
    "f06fc243-a32a-4608-9dd8-a7d2c4ce2a36",
    "0705fdef-3e2a-11d4-800e-0010830122f0",
    "2d4cfedb-3e2a-11d4-800e-0010830122f0",
  ],
  types: ["ON_Brep"],
  blank: () => new ON_Brep(),
  read: readBrep,
  write: writeBrep,
  afterRead(brep) {
    const item = takeUserData(brep, REGIONS_USER_DATA_ID);
    brep.regionTopology ??= item?.read((reader) => regionTopologyLayout(reader, brep.faces.length));
  },
  extraUserData(brep, writer) {
    if (writer.archiveVersion > 50 || !hasRegions(brep)) return [];
    const fill = (contents: Archive): unknown => regionTopologyLayout(contents, brep.faces.length, brep.regionTopology);
    return [builtInUserData(writer, REGIONS_USER_DATA_ID, OPENNURBS_4_ID, fill)];
  },
};

export const brepCodecs: readonly ClassCodec<ON_Brep>[] = [brepCodec];
