import type { Archive } from "../../archive/archive";
import { findUserData, takeUserData } from "../../archive/object";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { builtInUserData, type ON_UserData, OPENNURBS_4_ID } from "../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import type { ON_Mesh, ON_MeshNgon } from "./mesh";
import { ngonFault } from "./mesh-validation";

const LEGACY_NGONS_ID = "31f55aa3-71fb-49f5-a975-757584d937ff";

function indicesLayout(archive: Archive, count: number, indices: readonly number[] = []): number[] {
  const result: number[] = [];
  for (let i = 0; i < count; i++) result.push(archive.int32(indices[i] ?? -1));
  return result;
}

/** Lays out the n-gons of a mesh from Rhino 6 on. Reading leaves out those that point outside the mesh. */
export function ngonsLayout(archive: Archive, mesh: ON_Mesh): void {
  archive.versionedChunk({ major: 1, minor: 0, owner: mesh, slot: "ngons" }, () => {
    for (let i = 0, count = archive.count(4, mesh.ngons.length); i < count; i++) {
      const given: ON_MeshNgon | undefined = mesh.ngons[i];
      const vertexCount = archive.count(4, given?.vertexIndices.length);
      if (vertexCount === 0) continue;
      const faceCount = archive.count(4, given?.faceIndices.length);
      const ngon = {
        vertexIndices: indicesLayout(archive, vertexCount, given?.vertexIndices),
        faceIndices: indicesLayout(archive, faceCount, given?.faceIndices),
      };
      if (!archive.reading) continue;
      const fault = ngonFault(ngon, mesh.vertexCount, mesh.faceCount);
      if (fault) archive.warn("repaired", `An n-gon was left out. ${fault}`);
      else mesh.ngons.push(ngon);
    }
  });
}

/** Turns the n-gon user data of Rhino 4 and 5 into n-gons. A list that no longer fits the mesh stays user data. */
export function takeLegacyNgons(mesh: ON_Mesh, reader: ON_BinaryArchiveReader): void {
  const item = findUserData(mesh, LEGACY_NGONS_ID);
  if (!item || reader.archiveVersion >= 60) return;
  const { vertexCount, faceCount } = mesh;
  const ngons: ON_MeshNgon[] = [];
  const countsFit = item.read((contents) =>
    contents.versionedChunk({ major: 1, minor: 1 }, (minor) => {
      const count = contents.count(4);
      for (let i = 0; i < count; i++) {
        const size = contents.int32();
        const vertexIndices = indicesLayout(contents, size);
        const faceIndices = indicesLayout(contents, size).filter((index) => index !== -1);
        if (size > 0) ngons.push({ vertexIndices, faceIndices });
      }
      const [faces, vertices] = count > 0 && minor >= 1 ? [contents.int32(), contents.int32()] : [0, 0];
      return (faces === 0 && vertices === 0) || (faces === faceCount && vertices === vertexCount);
    }),
  );
  if (!countsFit || ngons.length === 0 || ngons.some((ngon) => ngonFault(ngon, vertexCount, faceCount))) return;
  takeUserData(mesh, LEGACY_NGONS_ID);
  mesh.ngons = ngons;
  mesh.ngonHeader = { copyCount: item.copyCount, xform: item.xform };
}

/** The n-gons as the user data of Rhino 4 and 5, which has room for one face for each corner. */
export function legacyNgonData(mesh: ON_Mesh, writer: ON_BinaryArchiveWriter): ON_UserData[] {
  const ngons = mesh.ngons.filter((ngon) => ngon.faceIndices.length <= ngon.vertexIndices.length);
  if (ngons.length < mesh.ngons.length) writer.lose("geometry", "n-gons that have more faces than corners");
  if (ngons.length === 0) return [];
  const item = builtInUserData(writer, LEGACY_NGONS_ID, OPENNURBS_4_ID, (contents) =>
    contents.versionedChunk({ major: 1, minor: 1 }, () => {
      contents.int32(ngons.length);
      for (const { vertexIndices, faceIndices } of ngons) {
        const size = contents.int32(vertexIndices.length);
        indicesLayout(contents, size, vertexIndices);
        indicesLayout(contents, size, faceIndices);
      }
      contents.int32(mesh.faceCount);
      contents.int32(mesh.vertexCount);
    }),
  );
  return [Object.assign(item, mesh.ngonHeader)];
}
