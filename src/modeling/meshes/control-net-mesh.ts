import { trusted } from "../../checks/fields";
import { checkOptions } from "../../checks/options";
import { oneOf } from "../../checks/values";
import { checkType } from "../../geometry/arguments";
import { ON_Mesh, type ON_MeshNgon } from "../../geometry/mesh/mesh";
import { meshVertexNormals } from "../../geometry/mesh/mesh-normals";
import type { ON_SubD } from "../../geometry/subd/subd";
import { joinedNetMesh, requireNet } from "../../geometry/subd/subd-control-mesh";
import { forEachCorner, SubDEdgeTag, SubDVertexTag } from "../../geometry/subd/subd-net";
import { consistentTags, cornerSectors } from "../../geometry/subd/subd-sectors";
import { add, cross, lerp, normalize, type ON_3dPoint, ORIGIN, pointAtIndex, scale, subtract } from "../../math/vector";
import { cornerTexture } from "./subd-texture";

/** Options of {@link subdControlNetMesh}. */
export interface ControlNetOptions {
  /**
   * Makes a mesh for shading, with normals. `"creases"` doubles the vertices along creases. `"faces"` gives each face
   * vertices and texture coordinates of its own, and cuts all faces into quads unless they all are quads.
   */
  splitAt?: "creases" | "faces";
}

/** For each vertex on a crease, the faces around it that get a copy of it, in groups that share one. */
function facesToPart(subd: ON_SubD): Map<number, number[][]> {
  const net = { ...subd, ...consistentTags(subd) };
  const { edges, faceEdges, vertexTags, edgeTags } = net;
  const sectors = cornerSectors(net);
  const groups = new Map<number, Map<number, number[]>>();
  const join = (vertex: number, group: number, face: number): void => {
    const around = groups.get(vertex) ?? new Map<number, number[]>();
    groups.set(vertex, around.set(group, [...(around.get(group) ?? []), face]));
  };
  const isDart = (vertex: number): boolean => vertexTags[vertex] === SubDVertexTag.dart;
  forEachCorner(net, (corner, _next, face) => {
    const end = faceEdges[corner];
    if (!isDart(edges[end]) && vertexTags[edges[end]] !== SubDVertexTag.smooth) join(edges[end], sectors[corner], face);
    // A dart has one sector, so only the two faces at its crease are parted.
    if (edgeTags[end >> 1] === SubDEdgeTag.crease)
      for (const vertex of [edges[end], edges[end ^ 1]].filter(isDart)) join(vertex, face, face);
  });
  const sorted = [...groups].sort(([a], [b]) => a - b);
  return new Map(sorted.map(([vertex, around]) => [vertex, [...around.values()].slice(isDart(vertex) ? 0 : 1)]));
}

function splitAtCreases(subd: ON_SubD): ON_Mesh {
  const mesh = joinedNetMesh(subd);
  const sidesOf = (face: number): number => subd.faceStarts[face + 1] - subd.faceStarts[face];
  const firsts = [0];
  for (let face = 0; face < subd.faceCount; face++) firsts.push(firsts[face] + (sidesOf(face) > 4 ? sidesOf(face) : 1));
  const copies: number[] = [];
  for (const [vertex, groups] of facesToPart(subd)) {
    for (const faces of groups) {
      const copy = mesh.vertexCount + copies.push(...pointAtIndex(subd.vertices, vertex)) / 3 - 1;
      for (const face of faces)
        for (let i = 4 * firsts[face]; i < 4 * firsts[face + 1]; i++)
          if (mesh.faces[i] === vertex) mesh.faces[i] = copy;
    }
  }
  const vertices = new Float64Array(mesh.vertices.length + copies.length);
  vertices.set(mesh.vertices);
  vertices.set(copies, mesh.vertices.length);
  mesh.vertices = vertices;
  for (const ngon of mesh.ngons) ngon.vertexIndices = ngon.faceIndices.map((face) => mesh.faces[4 * face]);
  return Object.assign(mesh, { normals: meshVertexNormals(mesh) });
}

const centerOf = (corners: ON_3dPoint[]): ON_3dPoint => scale(corners.reduce(add), 1 / corners.length);

/** The points of a face that is cut at its centre and at the middles of its edges. Only a quad's four pieces share theirs. */
function cutUp(corners: ON_3dPoint[]): ON_3dPoint[] {
  const center = centerOf(corners);
  const middles = corners.map((corner, i) => lerp(corner, corners[(i + 1) % corners.length], 0.5));
  if (corners.length === 4) return [center, ...corners.flatMap((corner, i) => [corner, middles[i]])];
  return corners.flatMap((corner, i) => [center, middles[(i || corners.length) - 1], corner, middles[i]]);
}

function normalOf(corners: ON_3dPoint[]): ON_3dPoint {
  const spokes = corners.map((corner) => subtract(corner, corners[0]));
  const normal = normalize(spokes.slice(2).reduce((sum, spoke, i) => add(sum, cross(spokes[i + 1], spoke)), ORIGIN));
  return normal.some(Boolean) ? normal : [0, 0, 1];
}

function splitAtFaces(subd: ON_SubD): ON_Mesh {
  requireNet(subd);
  const texture = cornerTexture(subd);
  const isCut = subd.faceStarts.some((start, face) => start !== 4 * face);
  const [vertices, normals, uv, faces]: number[][] = [[], [], [], []];
  const ngons: ON_MeshNgon[] = [];
  for (let face = 0; face < subd.faceCount; face++) {
    const corners = subd.faceVertices(face).map((vertex) => pointAtIndex(subd.vertices, vertex));
    const [points, normal, first] = [isCut ? cutUp(corners) : corners, normalOf(corners), vertices.length / 3];
    for (const point of points) {
      vertices.push(...point);
      normals.push(...normal);
    }
    const places = texture ? corners.map((_, i) => pointAtIndex(texture, subd.faceStarts[face] + i)) : [];
    for (const [u, v] of texture && isCut ? cutUp(places) : places) uv.push(u || 0, v || 0);
    if (isCut && corners.length === 4) {
      const ring = Array.from({ length: 8 }, (_, i) => first + 1 + i);
      ngons.push({ vertexIndices: ring, faceIndices: [0, 1, 2, 3].map((i) => faces.length / 4 + i) });
      for (let i = 0; i < 8; i += 2) faces.push(first, ring[(i + 7) % 8], ring[i], ring[i + 1]);
    } else for (const i of points.keys()) faces.push(first + i);
  }
  return new ON_Mesh(
    trusted({
      vertices: new Float64Array(vertices),
      faces: new Uint32Array(faces),
      normals: new Float32Array(normals),
      textureCoordinates: texture && new Float32Array(uv),
      ngons,
    }),
  );
}

/** A SubD's control net as a mesh. A face of more than four edges becomes an n-gon of triangles around its centre. */
export function subdControlNetMesh(subd: ON_SubD, options: ControlNetOptions = {}): ON_Mesh {
  checkType(subd, "subd", "ON_SubD");
  checkOptions(options, { splitAt: oneOf("creases", "faces") });
  if (!options.splitAt) return joinedNetMesh(subd);
  return options.splitAt === "creases" ? splitAtCreases(subd) : splitAtFaces(subd);
}
