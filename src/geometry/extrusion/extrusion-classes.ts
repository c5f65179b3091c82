import type { Archive } from "../../archive/archive";
import { type ClassCodec, defineClass, defineStandIn } from "../../archive/class-record";
import { takeUserData } from "../../archive/object";
import { Stored, storedChunk } from "../../archive/stored";
import { builtInUserData, type ON_UserData, OPENNURBS_5_ID } from "../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { BREP_CLASS_ID, brepCodecs } from "../brep/brep-classes";
import { deferMesh } from "../brep/stored-mesh";
import { curveClasses } from "../curves/curve-classes";
import type { ON_Mesh } from "../mesh/mesh";
import { meshClasses } from "../mesh/mesh-classes";
import { SKIPS_MESHES } from "../object-context";
import { ANALYSIS_MESH_ID, cachedMesh, ON_Extrusion, RENDER_MESH_ID, setCachedMesh } from "./extrusion";
import { brepOfShape, hasShape } from "./extrusion-brep";

/** The user data in which Rhino 5 keeps the render mesh, the analysis mesh and a third, unused one. */
const MESHES_USER_DATA_ID: ON_UUID = "a8130a3e-e4f3-4cb0-bb8a-f10a473912d0";

function meshCacheLayout(archive: Archive, extrusion: ON_Extrusion): void {
  const items = extrusion.cachedMeshes;
  archive.versionedChunk({ major: 1, minor: 0, owner: extrusion, slot: "meshes" }, () => {
    for (let i = 0; archive.bool(i < items.length); i++) {
      items[i] ??= { id: NIL_UUID, mesh: new Stored<ON_Mesh>(meshClasses, undefined) };
      const item = items[i];
      archive.versionedChunk({ major: 1, minor: 0, owner: item }, () => {
        item.id = archive.uuid(item.id);
        item.mesh = storedChunk<ON_Mesh>(archive, meshClasses, item.mesh);
      });
    }
  });
}

function mitersLayout(archive: Archive, extrusion: ON_Extrusion): void {
  const { miterNormals, unusedMiterNormals: unused } = extrusion;
  const [hasStart, hasEnd] = miterNormals.map((normal) => archive.bool(normal !== undefined));
  const [start, end] = unused.map((normal, i) => archive.point(miterNormals[i] ?? normal));
  extrusion.miterNormals = [hasStart ? start : undefined, hasEnd ? end : undefined];
  extrusion.unusedMiterNormals = [hasStart ? unused[0] : start, hasEnd ? unused[1] : end];
}

function extrusionLayout(archive: Archive, extrusion: ON_Extrusion): void {
  const newest = archive.reading || archive.archiveVersion >= 60 ? 3 : 2;
  archive.versionedChunk({ major: 1, minor: newest, owner: extrusion }, (minor) => {
    extrusion.profile = curveClasses.layoutOptional(archive, extrusion.profile);
    extrusion.path = [archive.point(extrusion.path[0]), archive.point(extrusion.path[1])];
    extrusion.pathRange = archive.interval(extrusion.pathRange);
    extrusion.up = archive.point(extrusion.up);
    mitersLayout(archive, extrusion);
    extrusion.pathDomain = archive.interval(extrusion.pathDomain);
    extrusion.transposed = archive.bool(extrusion.transposed);
    if (minor >= 1) extrusion.profileCount = archive.int32(extrusion.profileCount);
    if (minor >= 2) extrusion.caps = [archive.bool(extrusion.caps[0]), archive.bool(extrusion.caps[1])];
    else if (extrusion.profiles[0]?.isClosed) extrusion.caps = [true, true];
    if (minor < 3) return;
    if (archive.reading && archive.context.get(SKIPS_MESHES)) archive.skipChunk();
    else meshCacheLayout(archive, extrusion);
  });
}

function takeMeshesUserData(extrusion: ON_Extrusion): void {
  takeUserData(extrusion, MESHES_USER_DATA_ID)?.read((reader) => {
    const [render, analysis] = [0, 1, 2].map(() => deferMesh(reader));
    if (analysis) setCachedMesh(extrusion, ANALYSIS_MESH_ID, analysis);
    if (render) setCachedMesh(extrusion, RENDER_MESH_ID, render);
  });
}

/** Rhino makes any other stored mesh again, so it is no loss. */
function meshesUserData(extrusion: ON_Extrusion, writer: ON_BinaryArchiveWriter): ON_UserData[] {
  if (writer.archiveVersion >= 60) return [];
  const meshes = [cachedMesh(extrusion, RENDER_MESH_ID), cachedMesh(extrusion, ANALYSIS_MESH_ID), undefined];
  const fill = (contents: ON_BinaryArchiveWriter): void => {
    for (const mesh of meshes) {
      if (mesh) mesh.write(contents);
      else meshClasses.write(contents, undefined);
    }
  };
  return meshes.some(Boolean) ? [builtInUserData(writer, MESHES_USER_DATA_ID, OPENNURBS_5_ID, fill)] : [];
}

export const extrusionCodecs: readonly ClassCodec<ON_Extrusion>[] = [
  /* @__PURE__ */ defineClass(ON_Extrusion, ["36f53175-72b8-4d47-bf1f-b4e6fc24f4b9"], extrusionLayout, {
    writes: (_, writer) => writer.archiveVersion >= 5,
    afterRead: takeMeshesUserData,
    extraUserData: meshesUserData,
  }),
  // Rhino 4 has no extrusions. It meshes the brep by itself.
  /* @__PURE__ */ defineStandIn<ON_Extrusion>("ON_Extrusion", BREP_CLASS_ID, {
    writes: hasShape,
    write: (writer, extrusion) => brepCodecs[0].write(writer, brepOfShape(extrusion)),
  }),
];
