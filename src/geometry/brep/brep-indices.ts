import type { ON_Brep } from "./brep";

/** Describes the first index that points outside its array. A single index may be -1; one in a list may not. */
export function findBadIndex(brep: ON_Brep): string | undefined {
  const { vertices, edges, trims, loops, faces } = brep;
  let fault: string | undefined;
  let kind = "vertex";
  let i = 0;
  const check = (index: number, target: string, { length }: readonly unknown[], least = -1): void => {
    if (!(index >= least && index < length))
      fault ??= `The brep's ${kind} ${i} refers to ${target} ${index} of ${length}.`;
  };
  const checkAll = (indices: readonly number[], target: string, items: readonly unknown[], least = 0): void => {
    for (let n = 0; n < indices.length; n++) check(indices[n], target, items, least);
  };
  for (; i < vertices.length; i++) checkAll(vertices[i].edgeIndices, "edge", edges);
  for (kind = "edge", i = 0; i < edges.length; i++) {
    check(edges[i].curveIndex, "curve", brep.edgeCurves);
    checkAll(edges[i].vertexIndices, "vertex", vertices, -1);
    checkAll(edges[i].trimIndices, "trim", trims);
  }
  for (kind = "trim", i = 0; i < trims.length; i++) {
    check(trims[i].curveIndex, "curve", brep.trimCurves);
    checkAll(trims[i].vertexIndices, "vertex", vertices, -1);
    check(trims[i].edgeIndex, "edge", edges);
    check(trims[i].loopIndex, "loop", loops);
  }
  for (kind = "loop", i = 0; i < loops.length; i++) {
    checkAll(loops[i].trimIndices, "trim", trims);
    check(loops[i].faceIndex, "face", faces);
  }
  for (kind = "face", i = 0; i < faces.length; i++) {
    checkAll(faces[i].loopIndices, "loop", loops);
    check(faces[i].surfaceIndex, "surface", brep.surfaces);
  }
  return fault;
}
