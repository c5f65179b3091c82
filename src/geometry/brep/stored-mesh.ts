import type { Archive } from "../../archive/archive";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { chunkLengthSize } from "../../archive/setup";
import { Stored } from "../../archive/stored";
import { checkType } from "../arguments";
import type { ON_Mesh } from "../mesh/mesh";
import { meshClasses } from "../mesh/mesh-classes";

/** Holds a mesh, in the place of `old` if there is one. */
export function storeMesh(mesh: ON_Mesh | undefined, old?: Stored<ON_Mesh>): Stored<ON_Mesh> | undefined {
  if (mesh !== undefined) checkType(mesh, "A stored mesh", "ON_Mesh");
  old?.release();
  return mesh && Stored.of<ON_Mesh>(meshClasses, mesh);
}

/** Passes over the class record of a mesh, or of no object, without decoding it. */
export function deferMesh(reader: ON_BinaryArchiveReader): Stored<ON_Mesh> | undefined {
  const record = reader.deferChunk();
  // The record of no object is two headers, a nil id and its CRC.
  const emptyLength = 2 * (4 + chunkLengthSize(reader.archiveVersion)) + 20;
  return record.end - record.start > emptyLength ? new Stored<ON_Mesh>(meshClasses, record) : undefined;
}

/** For each face, a flag and then its mesh of one kind if it has one. */
export function faceMeshesLayout<Kind extends "storedRenderMesh" | "storedAnalysisMesh">(
  archive: Archive,
  faces: readonly Record<Kind, Stored<ON_Mesh> | undefined>[],
  kind: Kind,
): void {
  for (const face of faces) {
    if (!archive.bool(face[kind] !== undefined)) continue;
    if (archive.reading) face[kind] = deferMesh(archive);
    else face[kind]?.write(archive);
  }
}
