import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import { sha1HashLayout } from "../../archive/hash-layout";
import type { ON_SHA1_Hash } from "../../bytes/sha1-hash";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { mappingTagLayout, type ON_MappingTag } from "../mesh/mapping-tag";

/** The symmetry that Rhino keeps up while a SubD is edited. */
export interface SubDSymmetry {
  /** 1 reflection, 2 or 113 rotation, 3 both, 4 inversion, 5 cyclic. */
  kind: number;
  minor: number;
  inversionOrder: number;
  cyclicOrder: number;
  id: ON_UUID;
  motionMinor: number;
  /** Plane equations, lines and matrices; the kind says which. */
  motion: Float64Array;
  /** 1 if it moves with the object, 2 if it stays in the world. */
  coordinates: number;
  serialNumber: bigint;
  /** The hashes of the net when it was last symmetric, by which Rhino notices edits. */
  hashes: ON_SHA1_Hash[];
}

/** What a SubD stores after its levels, from Rhino 7 on. */
export interface SubDSettings {
  textureKind: number;
  symmetry?: SubDSymmetry;
  serialNumber: bigint;
  isSymmetric: boolean;
  packingId: ON_UUID;
  isPackingCurrent: boolean;
  /** Describes the net that the faces' texture rectangles were packed for. */
  packingHash?: { kind: number; counts: number[]; hashes: ON_SHA1_Hash[] };
}

export function blankSettings(): SubDSettings {
  return { textureKind: 0, serialNumber: 0n, isSymmetric: false, packingId: NIL_UUID, isPackingCurrent: false };
}

export function settingsLayout(archive: Archive, minor: number, settings: SubDSettings, tag: ON_MappingTag): void {
  if (minor < 1) return;
  fieldRun(archive, settings, "uint8", "textureKind");
  mappingTagLayout(archive, tag);
  if (minor >= 2) symmetryLayout(archive, settings);
  if (minor >= 3) settings.serialNumber = archive.uint64(settings.serialNumber);
  if (minor < 4) return;
  fieldRun(archive, settings, "bool", "isSymmetric");
  fieldRun(archive, settings, "uuid", "packingId");
  fieldRun(archive, settings, "bool", "isPackingCurrent");
  archive.versionedChunk({ major: 1, minor: 1, owner: settings, slot: "packing" }, () => {
    if (archive.bool(!settings.packingHash)) return;
    settings.packingHash ??= { kind: 0, counts: [], hashes: [] };
    const hash = settings.packingHash;
    fieldRun(archive, hash, "uint8", "kind");
    for (let i = 0; i < 3; i++) {
      hash.counts[i] = archive.uint32(hash.counts[i]);
      hash.hashes[i] = sha1HashLayout(archive, hash.hashes[i]);
    }
  });
}

function symmetryLayout(archive: Archive, settings: SubDSettings): void {
  archive.versionedChunk({ major: 1, minor: settings.symmetry?.minor ?? 4, owner: settings }, (minor) => {
    const kind = archive.uint8(settings.symmetry?.kind ?? 0);
    if (kind === 0 || (kind > 5 && kind !== 113)) return;
    // Reading fills in the other fields, and only those that the minor version has are written.
    settings.symmetry ??= {
      kind,
      minor: Math.min(minor, 4),
      coordinates: 1,
      hashes: [] as ON_SHA1_Hash[],
    } as SubDSymmetry;
    const { symmetry } = settings;
    fieldRun(archive, symmetry, "uint32", "inversionOrder", "cyclicOrder");
    fieldRun(archive, symmetry, "uuid", "id");
    archive.versionedChunk({ major: 1, minor: symmetry.motionMinor ?? 3, owner: symmetry }, (motionMinor) => {
      symmetry.motionMinor = Math.min(motionMinor, 3);
      const length = [6, 4, 6, 10, 16, 16][kind % 113] + (motionMinor >= 2 && [2, 4, 5].includes(kind) ? 4 : 0);
      symmetry.motion = archive.numbers(Float64Array, length, symmetry.motion);
    });
    if (minor >= 2) fieldRun(archive, symmetry, "uint8", "coordinates");
    if (minor >= 3) symmetry.serialNumber = archive.uint64(symmetry.serialNumber);
    if (minor >= 4) symmetry.hashes = [0, 1].map((i) => sha1HashLayout(archive, symmetry.hashes[i]));
  });
}
