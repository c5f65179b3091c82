import { trusted } from "../../checks/fields";
import { OpenNurbsError } from "../../errors";
import { ON_Mesh, type ON_MeshNgon } from "../mesh/mesh";
import type { ON_SubD } from "./subd";
import { netFault } from "./subd-net";

/** Throws unless a SubD's arrays form a control net. */
export function requireNet(subd: ON_SubD): void {
  const fault = netFault(subd);
  if (fault) throw new OpenNurbsError("invalid-data", fault);
}

/** The control net with its vertices as they are, and one more in the centre of each face of more than four edges. */
export function joinedNetMesh(subd: ON_SubD): ON_Mesh {
  requireNet(subd);
  const vertices = Array.from(subd.vertices);
  const faces: number[] = [];
  const ngons: ON_MeshNgon[] = [];
  for (let face = 0; face < subd.faceCount; face++) {
    const corners = subd.faceVertices(face);
    if (corners.length <= 4) {
      faces.push(corners[0], corners[1], corners[2], corners[3] ?? corners[2]);
      continue;
    }
    const center = vertices.length / 3;
    for (let axis = 0; axis < 3; axis++) {
      vertices.push(corners.reduce((sum, vertex) => sum + vertices[3 * vertex + axis], 0) / corners.length);
    }
    ngons.push({ vertexIndices: corners, faceIndices: corners.map((_, i) => faces.length / 4 + i) });
    for (let i = 0; i < corners.length; i++) faces.push(corners[i], corners[(i + 1) % corners.length], center, center);
  }
  return new ON_Mesh(trusted({ vertices: new Float64Array(vertices), faces: new Uint32Array(faces), ngons }));
}
