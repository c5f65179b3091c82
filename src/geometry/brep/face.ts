import type { Fields } from "../../archive/object";
import type { Stored } from "../../archive/stored";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { assignFields } from "../../checks/fields";
import { checkColor } from "../../checks/values";
import type { ON_Color } from "../../math/color";
import type { ON_Mesh } from "../mesh/mesh";
import { storeMesh } from "./stored-mesh";
import type { BrepPart } from "./topology";

/** The part of a surface that lies inside some loops. */
export class ON_BrepFace implements BrepPart {
  /** True for a face that was removed and only keeps its place. */
  deleted = false;
  /** Its loops, the outer one first. */
  loopIndices: number[] = [];
  /** Its surface in `surfaces`, or -1. */
  surfaceIndex = -1;
  /** True if it faces against the normal of its surface. */
  reversed = false;
  /** Which channel of the object's material it shows; 0 for the material itself. */
  materialChannel = 0;
  /** An id that an application gave it, or the nil id. */
  id: ON_UUID = NIL_UUID;
  /** Its own colour, which files hold from Rhino 7 on. */
  color: ON_Color | undefined = undefined;
  /** @internal */
  storedRenderMesh: Stored<ON_Mesh> | undefined = undefined;
  /** @internal */
  storedAnalysisMesh: Stored<ON_Mesh> | undefined = undefined;

  /** Makes a face with the given fields. */
  constructor(fields?: Fields<ON_BrepFace>) {
    assignFields(this, fields, ON_BrepFace, { color: checkColor });
  }

  /** The mesh that Rhino draws, if one is stored. It is decoded on first use. */
  get renderMesh(): ON_Mesh | undefined {
    return this.storedRenderMesh?.value;
  }

  set renderMesh(mesh: ON_Mesh | undefined) {
    this.storedRenderMesh = storeMesh(mesh, this.storedRenderMesh);
  }

  /** The mesh of Rhino's analysis modes, if one is stored. It is decoded on first use. */
  get analysisMesh(): ON_Mesh | undefined {
    return this.storedAnalysisMesh?.value;
  }

  set analysisMesh(mesh: ON_Mesh | undefined) {
    this.storedAnalysisMesh = storeMesh(mesh, this.storedAnalysisMesh);
  }
}
