import { checkOptions } from "../../checks/options";
import { checkIterable, checkList, checkNumbers, listOf } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { indexFault } from "../mesh/mesh-validation";
import { ON_SubD } from "./subd";
import { netFault, SubDEdgeTag, SubDVertexTag } from "./subd-net";
import { consistentTags } from "./subd-sectors";

/** What {@link subdFromArrays} takes. */
export interface SubDArrays {
  /** `x y z` for each control point. */
  vertices: ArrayLike<number>;
  /** For each face, three or more vertex indices, anticlockwise seen from outside. */
  faces: Iterable<ArrayLike<number>>;
  /** The edges that are creases, by their two vertices. Boundary edges always are. */
  creases?: Iterable<readonly [from: number, to: number]>;
  /** Edges that are rounded tightly: two vertices, and the sharpness from 0 to 4 at the first and, if it differs, the second. */
  sharpEdges?: Iterable<readonly [from: number, to: number, sharpness: number, endSharpness?: number]>;
  /** Vertices between two creases that the surface passes through. Those with more creases always are corners. */
  corners?: Iterable<number>;
}

function refuse(fault: string | undefined): void {
  if (fault) throw new OpenNurbsError("invalid-argument", fault);
}

/** Makes a SubD from control points and faces, working out its edges and tags. */
export function subdFromArrays(arrays: SubDArrays): ON_SubD {
  checkOptions(
    arrays,
    {
      vertices: checkNumbers,
      faces: checkIterable,
      creases: checkIterable,
      sharpEdges: checkIterable,
      corners: checkIterable,
    },
    ["vertices", "faces"],
    "arrays",
  );
  const { vertices, faces, creases = [], sharpEdges = [], corners = [] } = arrays;
  const vertexCount = Math.ceil(vertices.length / 3);
  const edges: number[] = [];
  const faceEdges: number[] = [];
  const faceStarts = [0];
  /** The edge end at the first of two vertices. */
  const ends = new Map<number, number>();
  for (const face of listOf(faces, "faces", checkList)) {
    refuse(indexFault(face, vertexCount, "vertices"));
    if (new Set(Array.from(face)).size !== face.length || face.length < 3) {
      refuse(`Face ${faceStarts.length - 1} needs three or more vertices, all different.`);
    }
    for (let i = 0; i < face.length; i++) {
      const [from, to] = [face[i], face[(i + 1) % face.length]];
      const end = ends.get(from * vertexCount + to) ?? edges.push(from, to) - 2;
      ends.set(from * vertexCount + to, end).set(to * vertexCount + from, end ^ 1);
      faceEdges.push(end);
    }
    faceStarts.push(faceEdges.length);
  }
  if (new Set(edges).size !== vertexCount) refuse("Every vertex of a SubD must belong to a face.");
  const subd = new ON_SubD({
    vertices: new Float64Array(vertices),
    vertexTags: new Uint8Array(vertexCount),
    edges: new Uint32Array(edges),
    edgeTags: new Uint8Array(edges.length / 2),
    edgeSharpness: new Float32Array(edges.length),
    faceStarts: new Uint32Array(faceStarts),
    faceEdges: new Uint32Array(faceEdges),
  });
  const endAt = (from: number, to: number): number => {
    const end = ends.get(from * vertexCount + to) ?? -1;
    if (edges[end] !== from) refuse(`No edge joins the vertices ${from} and ${to}.`);
    return end;
  };
  for (const [from, to] of listOf(creases, "creases", checkList))
    subd.edgeTags[endAt(from, to) >> 1] = SubDEdgeTag.crease;
  for (const [from, to, sharpness, endSharpness = sharpness] of listOf(sharpEdges, "sharpEdges", checkList)) {
    subd.edgeSharpness[endAt(from, to)] = sharpness;
    subd.edgeSharpness[endAt(to, from)] = endSharpness;
  }
  const cornerList = [...corners];
  for (const vertex of cornerList) subd.vertexTags[vertex] = SubDVertexTag.corner;
  refuse(netFault(subd));
  Object.assign(subd, consistentTags(subd));
  const misplaced = cornerList.find((vertex) => subd.vertexTags[vertex] !== SubDVertexTag.corner);
  if (misplaced !== undefined) refuse(`Vertex ${misplaced} cannot be a corner, because two creases must meet there.`);
  return subd;
}
