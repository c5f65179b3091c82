import type { ON_BoundingBox } from "../../math/bounding-box";
import type { UnknownValue } from "../../math/enumeration";
import { intervalAt, intervalFraction, type ON_3dPoint, type ON_Interval } from "../../math/vector";

/** What vertices, edges, trims, loops and faces have in common. */
export interface BrepPart {
  /** True for a part that was removed and only keeps its place, so that the indices of the others hold. */
  deleted: boolean;
}

/** A point of a brep at which edges end. */
export interface ON_BrepVertex extends BrepPart {
  /** Where it is. */
  point: ON_3dPoint;
  /** The edges that end here. A closed edge is listed twice. */
  edgeIndices: number[];
  /** How far the ends of its edges and trims may lie from it. Negative if that is not known. */
  tolerance: number;
}

/** An edge or a trim: a stretch of one of the brep's curves, with a direction and a domain of its own. */
export interface BrepCurveUse extends BrepPart {
  /** Its curve in `edgeCurves` or `trimCurves`, or -1. */
  curveIndex: number;
  /** The increasing range of the curve that it uses. */
  curveDomain: ON_Interval;
  /** True if it runs against its curve. */
  curveReversed: boolean;
  /** Its own increasing range of parameters. */
  domain: ON_Interval;
  /** The vertices at its start and its end. */
  vertexIndices: readonly [start: number, end: number];
}

/** A curve in space along which faces end or meet. */
export interface ON_BrepEdge extends BrepCurveUse {
  /** The trims that run along it. */
  trimIndices: number[];
  /** How far those trims may lie from it in space. Negative if that is not known. */
  tolerance: number;
}

/**
 * What a trim meets: nothing (`boundary`), another loop (`mated`), or its own loop (`seam`).
 * A `singular` trim runs along a side of the surface that is one point, and has no edge.
 */
export type BrepTrimType =
  | "unknown"
  | "boundary"
  | "mated"
  | "seam"
  | "singular"
  | "curve-on-surface"
  | "point-on-surface"
  | "slit"
  | UnknownValue;

/** Whether a trim keeps one surface parameter constant: inside the domain, or along one of its sides. */
export type BrepTrimIso = "none" | "constant-u" | "constant-v" | "west" | "south" | "east" | "north" | UnknownValue;

/** A piece of a loop: a 2D curve in the parameters of a face's surface, with the face on its left. */
export interface ON_BrepTrim extends BrepCurveUse {
  /** The edge that it runs along, or -1 for a singular trim. */
  edgeIndex: number;
  /** True if it runs against its edge. */
  edgeReversed: boolean;
  /** What it meets. */
  kind: BrepTrimType;
  /** Whether it keeps a surface parameter constant. */
  iso: BrepTrimIso;
  /** The loop that it belongs to. */
  loopIndex: number;
  /** Its accuracy in each surface parameter. Negative if that is not known. */
  tolerance: readonly [u: number, v: number];
  /** @internal */
  legacyTolerance?: readonly [inParameters: number, inSpace: number];
}

/** The role of a loop: `outer` runs anticlockwise around its face and `inner` clockwise around a hole. */
export type BrepLoopType =
  "unknown" | "outer" | "inner" | "slit" | "curve-on-surface" | "point-on-surface" | UnknownValue;

/** A closed chain of trims. */
export interface ON_BrepLoop extends BrepPart {
  /** Its trims, in order. */
  trimIndices: number[];
  /** Its role. */
  kind: BrepLoopType;
  /** The face that it bounds. */
  faceIndex: number;
}

/** One of the two sides of a face. */
export interface ON_BrepFaceSide {
  /** The region on this side, or -1. */
  regionIndex: number;
  /** The face. */
  faceIndex: number;
  /** 1 if the normal of the face's surface points into the region, and -1 if it points out of it. */
  surfaceDirection: number;
}

/** A connected part of space that a brep's faces bound. */
export interface ON_BrepRegion {
  /** Whether it is enclosed, or is the space around the brep. */
  kind: "infinite" | "bounded" | UnknownValue;
  /** The face sides that look into it. */
  faceSideIndices: number[];
  /** A box around it. */
  boundingBox: ON_BoundingBox;
}

/** How a brep's faces divide space. */
export interface ON_BrepRegionTopology {
  /** Two for each face, in the order of the faces. */
  faceSides: ON_BrepFaceSide[];
  /** The regions. */
  regions: ON_BrepRegion[];
}

/** The parameter of the curve of an edge or a trim at one of its own parameters. */
export function curveParameterOf({ domain, curveDomain, curveReversed }: BrepCurveUse, t: number): number {
  if (!curveReversed && domain[0] === curveDomain[0] && domain[1] === curveDomain[1]) return t;
  const fraction = intervalFraction(domain, t);
  return intervalAt(curveDomain, curveReversed ? 1 - fraction : fraction);
}
