import { checkOptions } from "../../checks/options";
import { checkBoolean, checkInteger } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkType } from "../../geometry/arguments";
import { ON_Brep } from "../../geometry/brep/brep";
import { ON_BrepFace } from "../../geometry/brep/face";

/** Options of {@link brepFromFace}. */
export interface BrepFromFaceOptions {
  /** Whether the face keeps its stored meshes. Default true. */
  keepMeshes?: boolean;
}

/** The items of an array that some indices name, each once, and the new index for each old one. */
class Selection<T> {
  readonly items: NonNullable<T>[] = [];
  private readonly places = new Map<number, number>();

  constructor(all: readonly T[], indices: readonly number[], what: string) {
    for (const index of indices) {
      if (index < 0 || this.places.has(index)) continue;
      const item = all[index];
      if (!item) throw new OpenNurbsError("invalid-data", `The face refers to the missing ${what} ${index}.`);
      this.places.set(index, this.items.push(item) - 1);
    }
  }

  readonly placeOf = (index: number): number => this.places.get(index) ?? -1;

  placesOf(indices: readonly number[]): number[] {
    return indices.map(this.placeOf).filter((place) => place >= 0);
  }
}

/** One face of a brep as a new brep, with its trims, its direction and its colour. */
export function brepFromFace(brep: ON_Brep, faceIndex: number, options: BrepFromFaceOptions = {}): ON_Brep {
  checkType(brep, "brep", "ON_Brep");
  checkInteger(faceIndex, "faceIndex", 0, brep.faces.length - 1);
  checkOptions(options, { keepMeshes: checkBoolean });
  const face = brep.faces[faceIndex];
  const surface = brep.surfaces[face.surfaceIndex];
  if (face.deleted || !surface)
    throw new OpenNurbsError("not-found", `Face ${faceIndex} is deleted or has no surface.`);
  const loops = new Selection(brep.loops, face.loopIndices, "loop");
  const trims = new Selection(
    brep.trims,
    loops.items.flatMap((loop) => loop.trimIndices),
    "trim",
  );
  const edges = new Selection(
    brep.edges,
    trims.items.map((trim) => trim.edgeIndex),
    "edge",
  );
  const vertices = new Selection(
    brep.vertices,
    [...edges.items, ...trims.items].flatMap((use) => use.vertexIndices),
    "vertex",
  );
  const trimCurves = new Selection(
    brep.trimCurves,
    trims.items.map((trim) => trim.curveIndex),
    "trim curve",
  );
  const edgeCurves = new Selection(
    brep.edgeCurves,
    edges.items.map((edge) => edge.curveIndex),
    "edge curve",
  );
  const ends = ([start, end]: readonly number[]): [number, number] => [vertices.placeOf(start), vertices.placeOf(end)];
  const own = Object.assign(new ON_BrepFace(), face, {
    surfaceIndex: 0,
    loopIndices: loops.placesOf(face.loopIndices),
  });
  if (options.keepMeshes === false) own.renderMesh = own.analysisMesh = undefined;
  const single = new ON_Brep({
    surfaces: [surface],
    trimCurves: trimCurves.items,
    edgeCurves: edgeCurves.items,
    vertices: vertices.items.map((vertex) => ({ ...vertex, edgeIndices: edges.placesOf(vertex.edgeIndices) })),
    edges: edges.items.map((edge) => ({
      ...edge,
      curveIndex: edgeCurves.placeOf(edge.curveIndex),
      vertexIndices: ends(edge.vertexIndices),
      trimIndices: trims.placesOf(edge.trimIndices),
    })),
    trims: trims.items.map((trim) => ({
      ...trim,
      curveIndex: trimCurves.placeOf(trim.curveIndex),
      vertexIndices: ends(trim.vertexIndices),
      edgeIndex: edges.placeOf(trim.edgeIndex),
      loopIndex: loops.placeOf(trim.loopIndex),
    })),
    loops: loops.items.map((loop) => ({ ...loop, faceIndex: 0, trimIndices: trims.placesOf(loop.trimIndices) })),
    faces: [own],
  });
  for (const trim of single.trims) {
    if (trim.kind === "mated" && single.edges[trim.edgeIndex]?.trimIndices.length === 1) trim.kind = "boundary";
  }
  return single.clone();
}
