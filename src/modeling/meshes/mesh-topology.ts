import { checkOptions } from "../../checks/options";
import { checkBoolean } from "../../checks/values";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { checkMesh, hasAllCorners } from "./mesh-parts";
import { firstAtPlace } from "./same-vertices";

/** How the faces of a mesh hang together. Each edge is two vertex indices, in the direction of its first face. */
export interface MeshTopology {
  /** True if it has faces and no naked edge. */
  isClosed: boolean;
  /** True if it has faces and no edge has more than two. */
  isManifold: boolean;
  /** True if it is manifold and neighbouring faces agree on which side is outside. */
  isOriented: boolean;
  /** True if it is closed, manifold and oriented, and so has a volume. */
  isSolid: boolean;
  /** All edges, each once. */
  edges: Uint32Array;
  /** The edges that have one face. */
  nakedEdges: Uint32Array;
  /** The edges that have more than two faces. */
  nonManifoldEdges: Uint32Array;
}

/** Options of {@link meshTopology}. */
export interface MeshTopologyOptions {
  /** Faces meet only where they share vertex indices. Default false: vertices at one place count as one. */
  byIndex?: boolean;
}

/** The place in `faces` of the corner after one. A side of a face goes by the place of the corner that it starts at. */
export function nextCorner(side: number): number {
  return (side & 3) === 3 ? side - 3 : side + 1;
}

/**
 * For each side of each face, the first side between the same two places, or -1 if it or its face has collapsed.
 * Sides are sorted into a bucket for their lower end, so the time is linear however many meet at a vertex.
 */
export function firstSides(faces: Uint32Array, places: Uint32Array): Int32Array {
  const count = places.length;
  const firsts = new Int32Array(faces.length).fill(-1);
  const heads = new Int32Array(count).fill(-1);
  const next = new Int32Array(faces.length);
  for (let at = faces.length - 4; at >= 0; at -= 4) {
    if (!hasAllCorners(faces, at, count)) continue;
    const [a, b, c, d] = [places[faces[at]], places[faces[at + 1]], places[faces[at + 2]], places[faces[at + 3]]];
    if (a === c || b === d || (a === b && c === d) || (b === c && d === a)) continue;
    for (let side = at + 3; side >= at; side--) {
      const from = places[faces[side]];
      const to = places[faces[nextCorner(side)]];
      if (from === to) continue;
      const low = Math.min(from, to);
      // Holds the higher end until the side's bucket has its turn.
      firsts[side] = Math.max(from, to);
      next[side] = heads[low];
      heads[low] = side;
    }
  }
  const seenFrom = new Int32Array(count).fill(-1);
  const seenAt = new Int32Array(count);
  for (let low = 0; low < count; low++) {
    for (let side = heads[low]; side >= 0; side = next[side]) {
      const high = firsts[side];
      if (seenFrom[high] !== low) seenAt[high] = side;
      seenFrom[high] = low;
      firsts[side] = seenAt[high];
    }
  }
  return firsts;
}

/** Tells whether a mesh is closed, manifold and oriented, and lists its edges. Collapsed faces do not count. */
export function meshTopology(mesh: ON_Mesh, options: MeshTopologyOptions = {}): MeshTopology {
  checkMesh(mesh);
  checkOptions(options, { byIndex: checkBoolean });
  const { faces } = mesh;
  const places = options.byIndex ? new Uint32Array(mesh.vertexCount).map((_, i) => i) : firstAtPlace(mesh.vertices);
  const firsts = firstSides(faces, places);
  const uses = new Uint8Array(faces.length);
  let agrees = true;
  for (let side = 0; side < firsts.length; side++) {
    const first = firsts[side];
    if (first < 0) continue;
    if (uses[first] < 3) uses[first]++;
    if (first !== side && places[faces[first]] === places[faces[side]]) agrees = false;
  }
  const edgesWith = (least: number, most: number): Uint32Array => {
    let count = 0;
    for (let side = 0; side < uses.length; side++) if (uses[side] >= least && uses[side] <= most) count += 2;
    const ends = new Uint32Array(count);
    for (let side = 0, at = 0; at < count; side++) {
      if (uses[side] < least || uses[side] > most) continue;
      ends[at++] = faces[side];
      ends[at++] = faces[nextCorner(side)];
    }
    return ends;
  };
  const [edges, nakedEdges, nonManifoldEdges] = [edgesWith(1, 3), edgesWith(1, 1), edgesWith(3, 3)];
  const isClosed = edges.length > 0 && nakedEdges.length === 0;
  const isManifold = edges.length > 0 && nonManifoldEdges.length === 0;
  const isOriented = isManifold && agrees;
  return { isClosed, isManifold, isOriented, isSolid: isClosed && isOriented, edges, nakedEdges, nonManifoldEdges };
}
