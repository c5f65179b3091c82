// Whether the parts of a brep name each other as they should. Nothing here evaluates a curve.
import type { ON_Brep } from "../brep/brep";
import type { BrepPart, ON_BrepTrim } from "../brep/topology";
import type { Problems } from "./problems";

type PartList = "vertices" | "edges" | "trims" | "loops" | "faces";

/** The fields of a part that hold indices, and the list that each points into. */
const LINKS: Record<PartList, Record<string, keyof ON_Brep & string>> = {
  vertices: { edgeIndices: "edges" },
  edges: { curveIndex: "edgeCurves", vertexIndices: "vertices", trimIndices: "trims" },
  trims: { curveIndex: "trimCurves", vertexIndices: "vertices", edgeIndex: "edges", loopIndex: "loops" },
  loops: { trimIndices: "trims", faceIndex: "faces" },
  faces: { loopIndices: "loops", surfaceIndex: "surfaces" },
};

/** The sides of a surface, each two places from its opposite. */
export const SIDES: readonly unknown[] = ["south", "east", "north", "west"];

export function oppositeSide({ iso }: ON_BrepTrim): unknown {
  return SIDES[SIDES.indexOf(iso) ^ 2];
}

/** Reading numbers the trims anew, which brings a deleted one back. */
function isDeleted(part: BrepPart, list: string): boolean {
  return part.deleted && list !== "trims";
}

/** Applies a rule to each part in a list that is not deleted. */
export function eachPart<List extends PartList>(
  brep: ON_Brep,
  list: List,
  problems: Problems,
  rule: (part: ON_Brep[List][number], index: number) => unknown,
): void {
  for (const [i, part] of brep[list].entries())
    if (!isDeleted(part, list)) problems.apply(() => rule(part, i), part, list, i);
}

/** A part names only parts that are there. One that is deleted names none, and a singular trim names no edge. */
export function indicesRule(brep: ON_Brep, problems: Problems): void {
  for (const list of Object.keys(LINKS) as PartList[]) {
    for (const [field, target] of Object.entries(LINKS[list])) {
      const targets = brep[target] as (BrepPart | undefined)[];
      for (const [i, part] of (brep[list] as ON_BrepTrim[]).entries()) {
        const namesNone = isDeleted(part, list) || (field === "edgeIndex" && part.kind === "singular");
        const fits = (index: number): unknown =>
          namesNone ? index === -1 : targets[index] && !isDeleted(targets[index], target);
        const value = part[field as keyof ON_BrepTrim] as number | number[];
        if (!(typeof value === "number" ? fits(value) : value.every(fits)))
          problems.need(false, namesNone ? "bad-topology" : "bad-index", list, i, field);
      }
    }
  }
}

/** True if no index repeats, and each part names its owner. */
function areOwned(indices: number[], namesOwner: (index: number) => boolean): boolean {
  return new Set(indices).size === indices.length && indices.every(namesOwner);
}

function trimKindFits({ edges, trims, loops }: ON_Brep, trim: ON_BrepTrim): boolean {
  const { kind, loopIndex, vertexIndices } = trim;
  const loopKind = loops[loopIndex].kind;
  const isOnSide = SIDES.includes(trim.iso);
  if (kind === "singular") return isOnSide && vertexIndices[0] === vertexIndices[1];
  const mates = edges[trim.edgeIndex].trimIndices.map((i) => trims[i]).filter((other) => other !== trim);
  const inLoop = mates.filter((other) => other.loopIndex === loopIndex);
  if (kind === "boundary") return mates.length === 0;
  if (kind === "mated") return mates.length > 1 || mates.length > inLoop.length;
  const seams = inLoop.filter((other) => other.kind === "seam");
  const isPaired = seams.length === 1 && isOnSide && seams[0].iso === oppositeSide(trim);
  return kind === "seam" && isPaired && (loopKind === "outer" || mates.length > 1);
}

/** Needs {@link indicesRule} to hold. */
export function linksRule(brep: ON_Brep, problems: Problems): void {
  const { vertices, edges, trims, loops } = brep;
  const link = (holds: boolean, field: string): boolean => problems.need(holds, "bad-topology", field);
  const tolerances = (...values: number[]): boolean =>
    problems.need(!values.some((value) => value < 0), "bad-number", "tolerance");
  eachPart(brep, "vertices", problems, ({ edgeIndices, tolerance }, i) => {
    // An edge may be listed once for each of its ends that is here.
    const sorted = edgeIndices.toSorted((a, b) => a - b);
    const endsHere = (edge: number): number => edges[edge].vertexIndices.filter((vertex) => vertex === i).length;
    link(
      sorted.every((edge, n) => sorted[n - endsHere(edge)] !== edge),
      "edgeIndices",
    );
    tolerances(tolerance);
  });
  eachPart(brep, "edges", problems, ({ vertexIndices, trimIndices, tolerance }, i) => {
    link(
      vertexIndices.every((vertex) => vertices[vertex].edgeIndices.includes(i)),
      "vertexIndices",
    );
    link(
      areOwned(trimIndices, (trim) => trims[trim].edgeIndex === i),
      "trimIndices",
    );
    tolerances(tolerance);
  });
  eachPart(brep, "trims", problems, (trim, i) => {
    const edge = edges[trim.edgeIndex];
    const endsWithEdge = (vertex: number, end: number): boolean =>
      vertex === edge.vertexIndices[trim.edgeReversed ? 1 - end : end];
    link(!edge || edge.trimIndices.includes(i), "edgeIndex");
    link(!edge || trim.vertexIndices.every(endsWithEdge), "vertexIndices");
    problems.need(trimKindFits(brep, trim), "bad-kind");
    tolerances(...trim.tolerance);
  });
  eachPart(brep, "loops", problems, ({ trimIndices }, i) => {
    const isChained = (trim: number, n: number): boolean =>
      trims[trim].vertexIndices[0] === trims[trimIndices.at(n - 1) as number].vertexIndices[1];
    problems.need(trimIndices.length, "empty");
    link(areOwned(trimIndices, (trim) => trims[trim].loopIndex === i) && trimIndices.every(isChained), "trimIndices");
  });
  eachPart(brep, "faces", problems, ({ loopIndices }, i) => {
    problems.need(loopIndices.length, "empty");
    link(
      areOwned(loopIndices, (loop) => loops[loop].faceIndex === i),
      "loopIndices",
    );
    // No slit loop can pass: its trims must be seams off the sides, and every seam must lie on a side.
    for (const [n, loop] of loopIndices.entries())
      problems.need(loops[loop].kind === (n ? "inner" : "outer"), "bad-kind", "loopIndices", n);
  });
}
