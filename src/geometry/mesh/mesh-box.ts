import type { BoxBuilder } from "../../math/bounding-box";
import type { ON_Xform } from "../../math/xform";
import type { ON_Mesh } from "./mesh";

/** Adds a mesh's vertices, as mapped by `xform`, to a box. The result is exact. */
export function addMeshToBox(box: BoxBuilder, mesh: ON_Mesh, xform: ON_Xform | undefined, _tolerance?: number): void {
  box.addPoints(mesh.vertices, xform?.elements);
}
