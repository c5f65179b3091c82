import type { ClassCodec } from "../../archive/class-record";
import { ATTACHMENTS } from "../../archive/object";
import { ON_Mesh } from "./mesh";
import { legacyDoubleData, takeLegacyDoubles } from "./mesh-doubles";
import { legacyNgonData, takeLegacyNgons } from "./mesh-ngons";
import { readMesh } from "./read-mesh";
import { writeMesh } from "./write-mesh";

export const MESH_CLASS_ID = "4ed7d4e4-e947-11d3-bfe5-0010830122f0";

/** Reads and writes a mesh, with the fields that are user data before Rhino 6. */
export const meshCodec: ClassCodec<ON_Mesh> = {
  classIds: [MESH_CLASS_ID],
  types: ["ON_Mesh"],
  blank: () => new ON_Mesh(),
  read: readMesh,
  write: writeMesh,
  afterRead(mesh, reader) {
    if (!mesh[ATTACHMENTS]) return;
    takeLegacyDoubles(mesh, reader);
    takeLegacyNgons(mesh, reader);
  },
  extraUserData: (mesh, writer) =>
    writer.archiveVersion < 60 ? [...legacyDoubleData(mesh, writer), ...legacyNgonData(mesh, writer)] : [],
};
