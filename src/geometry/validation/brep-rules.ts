import { distance, intervalFraction, type ON_3dPoint, ZERO_TOLERANCE } from "../../math/vector";
import type { ON_Brep } from "../brep/brep";
import type { ON_BrepFace } from "../brep/face";
import type { ON_BrepEdge, ON_BrepTrim } from "../brep/topology";
import { isSegmented, type ON_Curve } from "../curves/curve";
import { isIncreasing } from "../nurbs/knots";
import type { ON_Surface } from "../surfaces/surface";
import { eachPart, indicesRule, linksRule, oppositeSide, SIDES } from "./brep-links";
import type { Problems } from "./problems";
import { endOf, trimRule, usedRange } from "./trim-rules";

/** How far trims may miss each other, as a share of their coordinates. */
const LOOP_TOLERANCE = 1e-10;
/** Boundaries on opposite sides are one seam if their ends differ by no more than this share of their length. */
const SEAM_TOLERANCE = 1e-4;

/** Each stage relies on those before it, and so runs only if they held. */
export function brepRule(brep: ON_Brep, problems: Problems): boolean {
  return [partsRule, indicesRule, linksRule, rangesRule, shapeRule].every((rule) => problems.apply(rule, brep));
}

function partsRule(brep: ON_Brep, problems: Problems): void {
  problems.need(brep.vertices.length, "empty");
  for (const list of ["trimCurves", "edgeCurves", "surfaces"] as const) {
    for (const [i, part] of brep[list].entries()) {
      if (!part) continue;
      problems.part(part, list === "trimCurves" ? 2 : 3, list, i);
      if (part.type === "ON_PolyCurve")
        problems.need(!part.segments.some(isSegmented), "bad-kind", list, i, "segments");
    }
  }
}

function rangesRule(brep: ON_Brep, problems: Problems): void {
  for (const list of ["edges", "trims"] as const) {
    eachPart(brep, list, problems, (use) => {
      const curve = brep[list === "edges" ? "edgeCurves" : "trimCurves"][use.curveIndex] as ON_Curve;
      const [start, end] = use.domain;
      problems.need(isIncreasing(usedRange(use, curve)), "bad-range", "curveDomain");
      // Reading replaces a domain that does not increase.
      const isInside = !(start < end) || (start >= curve.domain[0] && end <= curve.domain[1]);
      problems.need(list === "edges" || isInside, "bad-range", "domain");
    });
  }
}

/** An edge that uses all of an open curve is closed all the same if both ends lie within tolerance of its one vertex. */
function isClosedEdge({ edgeCurves, vertices }: ON_Brep, edge: ON_BrepEdge): boolean {
  const curve = edgeCurves[edge.curveIndex] as ON_Curve;
  if (usedRange(edge, curve).some((t, end) => t !== curve.domain[end])) return false;
  if (curve.isClosed) return true;
  const [first, last] = edge.vertexIndices;
  if (first !== last) return false;
  const { startPoint, endPoint } = curve;
  const { point, tolerance } = vertices[first];
  return (
    distance(startPoint, endPoint) <= edge.tolerance &&
    Math.max(distance(point, startPoint), distance(point, endPoint)) <= tolerance
  );
}

/** True if two boundaries of the outer loop face each other across the seam of a closed surface. */
function hasOpenSeam({ loops, trims, trimCurves, surfaces }: ON_Brep, face: ON_BrepFace): boolean {
  const onSides = loops[face.loopIndices[0]].trimIndices
    .map((i) => trims[i])
    .filter(({ kind, iso }) => kind === "boundary" && SIDES.includes(iso));
  // Each pair is found from its trim in the south or the east, along which the parameter rises.
  return onSides.some((trim) => {
    const along = SIDES.indexOf(trim.iso);
    if (along > 1) return false;
    const endsOf = (use: ON_BrepTrim): number[] =>
      [0, 1].map((end) => endOf(use, trimCurves[use.curveIndex] as ON_Curve, end)[0][along]);
    const [from, to] = endsOf(trim);
    const facesIt = (other: ON_BrepTrim): boolean =>
      other.iso === oppositeSide(trim) &&
      endsOf(other).every((t, end) => Math.abs(intervalFraction([to, from], t) - end) <= SEAM_TOLERANCE);
    return from < to && onSides.some(facesIt) && (surfaces[face.surfaceIndex] as ON_Surface).isClosed(along ? 0 : 1);
  });
}

function shapeRule(brep: ON_Brep, problems: Problems): void {
  // openNURBS takes a trim's own domain for its curve's here, even if the trim runs against the curve.
  const pointAt = (index: number, end: number): ON_3dPoint => {
    const trim = brep.trims[index];
    const curve = brep.trimCurves[trim.curveIndex] as ON_Curve;
    return curve.pointAt((isIncreasing(trim.domain) ? trim.domain : usedRange(trim, curve))[end]);
  };
  eachPart(brep, "edges", problems, (edge) =>
    problems.need(isClosedEdge(brep, edge) === (edge.vertexIndices[0] === edge.vertexIndices[1]), "closure"),
  );
  eachPart(brep, "trims", problems, (trim) => trimRule(brep, trim, problems));
  eachPart(brep, "loops", problems, ({ trimIndices }) => {
    for (const [n, trim] of trimIndices.entries()) {
      const end = pointAt(trimIndices.at(n - 1) as number, 1);
      const misses = (x: number, k: number): boolean =>
        Math.abs(x - end[k]) > Math.max(ZERO_TOLERANCE, LOOP_TOLERANCE * (Math.abs(x) + Math.abs(end[k])));
      problems.need(!pointAt(trim, 0).some(misses), "gap", "trimIndices", n);
    }
  });
  eachPart(brep, "faces", problems, (face) => problems.need(!hasOpenSeam(brep, face), "closure"));
}
