import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import type { Stored } from "../../archive/stored";
import { assignFields, checkObject } from "../../checks/fields";
import { checkNumber } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import type { ON_BoundingBox } from "../../math/bounding-box";
import { type ON_2dPoint, type ON_3dPoint, type ON_3dVector, scale } from "../../math/vector";
import type { ON_Curve } from "../curves/curve";
import type { ON_Surface } from "../surfaces/surface";
import type { ON_BrepFace } from "./face";
import {
  type BrepCurveUse,
  curveParameterOf,
  type ON_BrepEdge,
  type ON_BrepLoop,
  type ON_BrepRegionTopology,
  type ON_BrepTrim,
  type ON_BrepVertex,
} from "./topology";

/** What a file stores about a brep's shape as a whole. It holds only while the shape is that of `source`. */
export interface BrepSummary {
  readonly box: ON_BoundingBox;
  /** 0 not known, 1 a solid that faces outward, 2 one that faces inward, 3 no solid. */
  readonly orientation: number;
  readonly source: Stored<ON_Brep>;
}

/** The key of a brep's {@link BrepSummary}: a symbol, so that comparing breps passes it over. */
export const SUMMARY: unique symbol = Symbol("summary");

/**
 * Trimmed surfaces joined along edges: what Rhino calls a surface or a polysurface.
 * Its parts refer to each other by their places in its arrays.
 */
export class ON_Brep extends ON_Object {
  override readonly type = "ON_Brep";
  /** The 2D curves that trims use. Files may leave places empty. */
  trimCurves: (ON_Curve | undefined)[] = [];
  /** The 3D curves that edges use. Files may leave places empty. */
  edgeCurves: (ON_Curve | undefined)[] = [];
  /** The surfaces that faces use. Files may leave places empty. */
  surfaces: (ON_Surface | undefined)[] = [];
  /** The vertices. */
  vertices: ON_BrepVertex[] = [];
  /** The edges. */
  edges: ON_BrepEdge[] = [];
  /** The trims of all loops. */
  trims: ON_BrepTrim[] = [];
  /** The loops of all faces. */
  loops: ON_BrepLoop[] = [];
  /** The faces. */
  faces: ON_BrepFace[] = [];
  /** How the faces divide space, if Rhino worked that out. It is not written once the number of faces has changed. */
  regionTopology: ON_BrepRegionTopology | undefined = undefined;
  /** @internal */
  declare [SUMMARY]?: BrepSummary;

  /** Takes the arrays as they are. `brepFromTopology` works out the links between the parts for you. */
  constructor(fields?: Fields<ON_Brep>) {
    super();
    assignFields(this, fields, ON_Brep, { regionTopology: checkObject });
  }

  /** True if it is closed: every edge joins exactly two trims, whose faces agree on which side is outside. */
  get isSolid(): boolean {
    const { edges, trims, loops, faces } = this;
    const runsAgainstEdge = (trim: ON_BrepTrim | undefined): boolean =>
      trim?.edgeReversed !== faces[loops[trim?.loopIndex ?? -1]?.faceIndex]?.reversed;
    const isJoined = (trimIndex: number): boolean => {
      const { kind, edgeIndex } = trims[trimIndex] ?? {};
      if (kind !== "mated" && kind !== "seam") return kind === "singular";
      const mates = edges[edgeIndex]?.trimIndices;
      return mates?.length === 2 && runsAgainstEdge(trims[mates[0]]) !== runsAgainstEdge(trims[mates[1]]);
    };
    const someAndAll = (indices: number[] | undefined, test: (index: number) => boolean): boolean =>
      indices !== undefined && indices.length > 0 && indices.every(test);
    const isClosedLoop = (loopIndex: number): boolean => someAndAll(loops[loopIndex]?.trimIndices, isJoined);
    return faces.length > 0 && faces.every((face) => face.deleted || someAndAll(face.loopIndices, isClosedLoop));
  }

  /** The point of an edge at a parameter of its own domain. */
  edgePointAt(edgeIndex: number, t: number): ON_3dPoint {
    checkNumber(edgeIndex, "edgeIndex");
    checkNumber(t, "t");
    const edge = this.edges[edgeIndex];
    return curveOf(this.edgeCurves, edge, "edge", edgeIndex).pointAt(curveParameterOf(edge, t));
  }

  /** The unit tangent of an edge, in the edge's direction, at a parameter of its own domain. */
  edgeTangentAt(edgeIndex: number, t: number): ON_3dVector {
    checkNumber(edgeIndex, "edgeIndex");
    checkNumber(t, "t");
    const edge = this.edges[edgeIndex];
    const tangent = curveOf(this.edgeCurves, edge, "edge", edgeIndex).tangentAt(curveParameterOf(edge, t));
    return edge.curveReversed ? scale(tangent, -1) : tangent;
  }

  /** The surface parameters of a trim at a parameter of its own domain. */
  trimPointAt(trimIndex: number, t: number): ON_2dPoint {
    checkNumber(trimIndex, "trimIndex");
    checkNumber(t, "t");
    const trim = this.trims[trimIndex];
    const [u, v] = curveOf(this.trimCurves, trim, "trim", trimIndex).pointAt(curveParameterOf(trim, t));
    return [u, v];
  }

  /** The point of a face's surface, whether or not it lies inside the face's loops. */
  facePointAt(faceIndex: number, u: number, v: number): ON_3dPoint {
    checkNumber(faceIndex, "faceIndex");
    return surfaceOf(this, faceIndex).pointAt(u, v);
  }

  /** The unit normal of a face: that of its surface, turned around if the face is reversed. */
  faceNormalAt(faceIndex: number, u: number, v: number): ON_3dVector {
    checkNumber(faceIndex, "faceIndex");
    const normal = surfaceOf(this, faceIndex).normalAt(u, v);
    return this.faces[faceIndex].reversed ? scale(normal, -1) : normal;
  }

  /** @internal */
  override traits(): GeometryTraits<ON_Brep> {
    return {
      family: "other",
      typeCode: 0x10,
      references: {},
      bookkeeping: {
        regionTopology: true,
        vertices: { tolerance: true },
        edges: { tolerance: true },
        trims: { tolerance: true, legacyTolerance: true },
        faces: { id: true, storedRenderMesh: true, storedAnalysisMesh: true },
      },
    };
  }
}

function missing(what: string): never {
  throw new OpenNurbsError("not-found", `The brep has no ${what}.`);
}

function curveOf(curves: ON_Brep["edgeCurves"], use: BrepCurveUse | undefined, kind: string, index: number): ON_Curve {
  return curves[use?.curveIndex ?? -1] ?? missing(`curve for ${kind} ${index}`);
}

function surfaceOf(brep: ON_Brep, faceIndex: number): ON_Surface {
  return brep.surfaces[brep.faces[faceIndex]?.surfaceIndex] ?? missing(`surface for face ${faceIndex}`);
}
