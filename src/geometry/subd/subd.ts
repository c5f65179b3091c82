import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import { assignFields, unchecked } from "../../checks/fields";
import { checkByteList, checkList, checkNumber } from "../../checks/values";
import { type ON_MappingTag, unsetMappingTag } from "../mesh/mapping-tag";
import type { StoredLevels } from "./subd-records";
import { blankSettings, type SubDSettings } from "./subd-settings";

const FIELD_RULES = {
  vertexIds: checkList,
  edgeIds: checkList,
  faceIds: checkList,
  faceColors: checkByteList,
  faceMaterialChannels: checkList,
  texturePoints: checkList,
  stored: unchecked,
};

/**
 * A Catmull-Clark subdivision surface, given by its control net.
 *
 * Tags need not be kept in step by hand. An edge that has not exactly two faces is a crease, and a vertex's tag follows
 * from the number of its creases, except that a vertex with two may be a corner. Writing and evaluating apply these rules.
 */
export class ON_SubD extends ON_Object {
  override readonly type = "ON_SubD";
  /** `x y z` for each control point. */
  vertices: Float64Array = new Float64Array(0);
  /** A {@link SubDVertexTag} for each vertex. */
  vertexTags: Uint8Array = new Uint8Array(0);
  /** The indices of the start and end vertices of each edge. */
  edges: Uint32Array = new Uint32Array(0);
  /** A {@link SubDEdgeTag} for each edge. */
  edgeTags: Uint8Array = new Uint8Array(0);
  /** The sharpness at the start and end of each edge, from 0 to 4. Creases ignore it. It needs Rhino 8. */
  edgeSharpness: Float32Array = new Float32Array(0);
  /** Where each face starts in `faceEdges`, and then that array's length. */
  faceStarts: Uint32Array = new Uint32Array(1);
  /**
   * The edges around each face: twice the edge's index, plus 1 if the face runs along it backwards.
   * So `edges[faceEdges[i]]` is the vertex at corner `i`.
   */
  faceEdges: Uint32Array = new Uint32Array(0);
  /** The increasing numbers by which Rhino knows the vertices. Absent means 1, 2, 3 and so on. */
  vertexIds?: Uint32Array;
  /** The same for the edges. */
  edgeIds?: Uint32Array;
  /** The same for the faces. */
  faceIds?: Uint32Array;
  /** Red, green, blue and opacity for each face. Transparent white means that it has no colour of its own. */
  faceColors?: Uint8Array;
  /** For each face, its channel of the object's material, or 0 for the material itself. */
  faceMaterialChannels?: Uint32Array;
  /** `u v w` for each entry of `faceEdges`; NaN for a face that has none. */
  texturePoints?: Float64Array;
  /** The mapping that makes the texture coordinates. */
  mappingTag: ON_MappingTag = unsetMappingTag();
  /** @internal */
  settings: SubDSettings = blankSettings();
  /** @internal */
  stored?: StoredLevels;

  /** Takes the given arrays as they are. `subdFromArrays` and `subdFromMesh` work out the edges and tags for you. */
  constructor(fields?: Fields<ON_SubD>) {
    super();
    assignFields(this, fields, ON_SubD, FIELD_RULES);
  }

  /** The number of vertices. */
  get vertexCount(): number {
    return this.vertices.length / 3;
  }

  /** The number of edges. */
  get edgeCount(): number {
    return this.edges.length / 2;
  }

  /** The number of faces. */
  get faceCount(): number {
    return this.faceStarts.length - 1;
  }

  /** The indices of the vertices around a face. */
  faceVertices(face: number): number[] {
    checkNumber(face, "face");
    const { faceStarts } = this;
    return Array.from(
      this.faceEdges.subarray(faceStarts[face] ?? 0, faceStarts[face + 1] ?? 0),
      (end) => this.edges[end],
    );
  }

  /** @internal */
  override traits(): GeometryTraits<ON_SubD> {
    return {
      family: "other",
      typeCode: 0x40000,
      references: {},
      bookkeeping: { mappingTag: true, stored: true, settings: { symmetry: { id: true } } },
      mayHoldNaN: { texturePoints: true, stored: true },
    };
  }
}
