import { cross, dot, length, normalize, type ON_3dVector, pointAtIndex, subtract } from "../../math/vector";
import { type InPasses, type Pass, runPasses } from "./passes";
import { forEachCorner, SubDEdgeTag, type SubDNet, SubDVertexTag } from "./subd-net";

/** A net whose tags fit its topology, with all that subdividing it needs. */
export interface WeightedNet extends SubDNet {
  /** For each end of each edge, openNURBS's sector coefficient: 0 unless the edge is smooth and the vertex is not. */
  weights: Float64Array;
}

const TAG_BY_CREASES = [1, 4, 2];
/** Corner angles count in steps of five degrees. */
const ANGLE_STEPS = 72;

/** The tags that the topology and the creases call for. */
export function consistentTags(net: SubDNet): Pick<SubDNet, "vertexTags" | "edgeTags"> {
  const faceCounts = new Uint32Array(net.edgeTags.length);
  for (const end of net.faceEdges) faceCounts[end >> 1]++;
  const creases = new Uint32Array(net.vertexTags.length);
  const edgeTags = net.edgeTags.map((tag, edge) => {
    if (tag !== SubDEdgeTag.crease && faceCounts[edge] === 2) return SubDEdgeTag.smooth;
    // An edge of more than two faces pins its vertices.
    for (let end = 0; end < 2; end++) creases[net.edges[2 * edge + end]] += faceCounts[edge] > 2 ? 3 : 1;
    return SubDEdgeTag.crease;
  });
  const isOnFace = new Uint8Array(creases.length);
  for (const end of net.faceEdges) isOnFace[net.edges[end]] = 1;
  const vertexTags = net.vertexTags.map((tag, vertex) => {
    const count = creases[vertex];
    const isCorner = count > 2 || (count === 2 ? tag === SubDVertexTag.corner : !isOnFace[vertex]);
    return isCorner ? SubDVertexTag.corner : TAG_BY_CREASES[count];
  });
  return { vertexTags, edgeTags };
}

/** For each corner, one corner that stands for its sector: the fan of faces around a vertex that no crease divides. */
export function cornerSectors(net: SubDNet): Uint32Array {
  return runPasses(sectorPasses(net));
}

/** The same, in passes. */
export function sectorPasses({ edges, edgeTags, faceStarts, faceEdges }: SubDNet): InPasses<Uint32Array> {
  const sectors = new Uint32Array(faceEdges.length);
  const rootOf = (corner: number): number => {
    let at = corner;
    while (sectors[at] !== at) at = sectors[at] = sectors[sectors[at]];
    return at;
  };
  const cornerAtEnd = new Int32Array(edges.length).fill(-1);
  const join = (end: number, corner: number): void => {
    if (cornerAtEnd[end] < 0) cornerAtEnd[end] = corner;
    else sectors[rootOf(corner)] = rootOf(cornerAtEnd[end]);
  };
  const joinCorners = (from: number, to: number): void => {
    for (let face = from; face < to; face++) {
      const start = faceStarts[face];
      const stop = faceStarts[face + 1];
      for (let corner = start; corner < stop; corner++) sectors[corner] = corner;
      for (let corner = start; corner < stop; corner++) {
        const end = faceEdges[corner];
        if (edgeTags[end >> 1] === SubDEdgeTag.crease) continue;
        join(end, corner);
        join(end ^ 1, corner + 1 < stop ? corner + 1 : start);
      }
    }
  };
  const findRoots = (from: number, to: number): void => {
    for (let corner = from; corner < to; corner++) sectors[corner] = rootOf(corner);
  };
  return [
    sectors,
    [
      [faceStarts.length - 1, joinCorners],
      [sectors.length, findRoots],
    ],
  ];
}

/** Makes a net's tags consistent and works out its sector coefficients. The other arrays are shared. */
export function weightedNet(source: SubDNet): WeightedNet {
  return runPasses(weightingPasses(source));
}

/** The same, in passes. */
export function weightingPasses(source: SubDNet): InPasses<WeightedNet> {
  const { vertices, edges, edgeSharpness, faceStarts, faceEdges } = source;
  const weights = new Float64Array(edges.length);
  const net = { vertices, edges, edgeSharpness, faceStarts, faceEdges, weights, ...consistentTags(source) };
  const [sectors, passes] = sectorPasses(net);
  const faceCounts = new Uint32Array(sectors.length);
  const countFaces = (from: number, to: number): void => {
    for (let corner = from; corner < to; corner++) faceCounts[sectors[corner]]++;
  };
  const forEachEnd = (tag: number, visit: (end: number, sector: number) => void): Pass => [
    faceStarts.length - 1,
    (from, to) =>
      forEachCorner({ faceStarts: faceStarts.subarray(from, to + 1) }, (corner, next) => {
        if (net.edgeTags[faceEdges[corner] >> 1] !== tag) return;
        visit(faceEdges[corner], sectors[corner]);
        visit(faceEdges[corner] ^ 1, sectors[next]);
      }),
  ];
  const sides = new Map<number, ON_3dVector[]>();
  const findSides = forEachEnd(SubDEdgeTag.crease, (end, sector) => {
    if (net.vertexTags[edges[end]] !== SubDVertexTag.corner) return;
    const side = normalize(subtract(pointAtIndex(vertices, edges[end ^ 1]), pointAtIndex(vertices, edges[end])));
    sides.set(sector, [side, sides.get(sector)?.[0] ?? side]);
  });
  const weigh = forEachEnd(SubDEdgeTag.smooth, (end, sector) => {
    const tag = net.vertexTags[edges[end]];
    if (tag === SubDVertexTag.smooth) return;
    const bounds = sides.get(sector);
    const angle = bounds ? cornerAngle(bounds[0], bounds[1]) : tag === SubDVertexTag.crease ? Math.PI : 2 * Math.PI;
    weights[end] = sectorCoefficient(angle / faceCounts[sector]);
  });
  return [net, [...passes, [sectors.length, countFaces], findSides, weigh]];
}

// openNURBS calls a SubD invalid unless its coefficients equal its own bit for bit, so both functions round as it does.

function cornerAngle(first: ON_3dVector, second: ON_3dVector): number {
  const [sin, cos] = [length(cross(first, second)), dot(first, second)];
  const angle = sin >= 0.999 ? Math.PI / 2 : cos <= -0.999 ? Math.PI : Math.atan2(sin, cos);
  const steps = Math.max(1, Math.round((angle * ANGLE_STEPS) / (2 * Math.PI))) || 1;
  if (steps === 30) return (5 * Math.PI) / 6;
  return [6, 9, 12, 18, 24, 36].includes(steps)
    ? (2 * Math.PI) / (ANGLE_STEPS / steps)
    : steps * ((2 * Math.PI) / ANGLE_STEPS);
}

function sectorCoefficient(anglePerFace: number): number {
  const cos = Math.cos(anglePerFace);
  const nearestHalf = Math.round(2 * cos) / 2;
  const coefficient = 0.5 + (Math.abs(cos - nearestHalf) <= 1e-6 ? nearestHalf : cos) / 3;
  return Math.min(5 / 6, Math.max(1 / 6, coefficient));
}
