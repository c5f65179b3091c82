// For releases without SubDs, a SubD is stored as a mesh that carries it in user data, with hashes of the mesh's arrays.
import { type ClassCodec, defineStandIn } from "../../archive/class-record";
import { sha1HashLayout } from "../../archive/hash-layout";
import { copyAttachments, findUserData, takeUserData } from "../../archive/object";
import { builtInUserData, OPENNURBS_6_ID } from "../../archive/user-data";
import { ON_SHA1_Hash } from "../../bytes/sha1-hash";
import type { ON_Mesh } from "../mesh/mesh";
import { MESH_CLASS_ID, meshCodec } from "../mesh/mesh-codec";
import type { ON_SubD } from "./subd";
import { readSubD, subdFault, writeSubD } from "./subd-codec";
import { joinedNetMesh } from "./subd-control-mesh";

const PROXY_ID = "2868b9cd-28ae-4ea7-8073-bd390b3e97c8";
const PROXY_VERSION = { major: 1, minor: 1 };

function hashesOf({ faces, vertices }: ON_Mesh): ON_SHA1_Hash[] {
  return [faces, new Float32Array(vertices)].map((values) => ON_SHA1_Hash.bufferContentHash(values));
}

/** The SubD that a mesh stands for, with the mesh's other user data; or undefined if there is none or the mesh was edited. */
export function subdOfProxy(mesh: ON_Mesh): ON_SubD | undefined {
  const item = findUserData(mesh, PROXY_ID);
  if (!item?.xform.isIdentity) return undefined;
  const subd = item.read((reader) =>
    reader.versionedChunk(PROXY_VERSION, () => {
      if (!reader.bool()) return undefined;
      const candidate = readSubD(reader);
      // The counts of faces and vertices, which the hashes cover.
      reader.skip(8);
      const matches = hashesOf(mesh).map((hash) => sha1HashLayout(reader, hash).equals(hash));
      return matches.includes(false) ? undefined : candidate;
    }),
  );
  if (!subd) return undefined;
  takeUserData(mesh, PROXY_ID);
  copyAttachments(mesh, subd);
  return subd;
}

/** Writes a SubD for Rhino 5 and earlier. They show its control net, and later releases get the SubD back. */
export const subdProxyCodec: ClassCodec<ON_SubD> = /* @__PURE__ */ defineStandIn<ON_SubD>("ON_SubD", MESH_CLASS_ID, {
  write(writer, subd) {
    const fault = subdFault(subd);
    if (fault) writer.fail(fault);
    // One that came from such a file was a mesh there already.
    if ((subd.stored?.archiveVersion ?? 60) >= 60) {
      writer.lose("geometry", "a SubD's smooth surface: releases before Rhino 6 show its control net as a mesh");
    }
    meshCodec.write(writer, joinedNetMesh(subd));
  },
  extraUserData(subd, writer) {
    const mesh = joinedNetMesh(subd);
    const proxy = builtInUserData(writer, PROXY_ID, OPENNURBS_6_ID, (contents) =>
      contents.versionedChunk(PROXY_VERSION, () => {
        contents.bool(true);
        writeSubD(contents, subd);
        contents.int32(mesh.faceCount);
        contents.int32(mesh.vertexCount);
        for (const hash of hashesOf(mesh)) sha1HashLayout(contents, hash);
      }),
    );
    return [...(meshCodec.extraUserData?.(mesh, writer) ?? []), proxy];
  },
});
