import { copyAttachments } from "../../archive/object";
import { deepClone } from "../../archive/structural";
import { allocating, checkMemory } from "../../bytes/memory";
import { trusted } from "../../checks/fields";
import { checkInteger } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkType } from "../../geometry/arguments";
import { ON_SubD } from "../../geometry/subd/subd";
import { requireNet } from "../../geometry/subd/subd-control-mesh";
import { forEachCorner, type SubDNet } from "../../geometry/subd/subd-net";
import { type WeightedNet, weightedNet } from "../../geometry/subd/subd-sectors";
import { subdivide } from "../../geometry/subd/subdivide";
import { addPoint } from "../../geometry/subd/subdivided-points";
import { cornerTexture } from "./subd-texture";

/** As many as `meshSubD` makes. */
const MAX_QUADS = 2 ** 24;
/** The least that the last net, before and after renumbering, takes for each quad. */
const QUAD_BYTES = 300;

/** One step, numbered as openNURBS numbers it: the points of faces, edges and vertices, with each edge's halves in a row. */
function step(net: WeightedNet): WeightedNet {
  const finer = subdivide(net);
  const [vertexCount, edgeCount, faceCount] = [net.vertexTags.length, net.edgeTags.length, net.faceStarts.length - 1];
  const vertexAt = (i: number): number =>
    i < vertexCount
      ? faceCount + edgeCount + i
      : i < vertexCount + edgeCount
        ? faceCount + i - vertexCount
        : i - vertexCount - edgeCount;
  // The new place of each edge's start. That of its end follows by flipping the last bit.
  const starts = new Uint32Array(finer.edgeTags.length).map((_, half) => 2 * half + (half & 1));
  forEachCorner(net, (corner, next) => {
    starts[2 * edgeCount + corner] = 2 * (2 * edgeCount + next) + 1;
  });
  const endAt = (end: number): number => starts[end >> 1] ^ (end & 1);
  const moved = <T extends Float64Array | Float32Array | Uint32Array | Uint8Array>(
    values: T,
    placeOf: (i: number) => number,
  ): T => {
    const result = values.slice() as T;
    for (let i = 0; i < values.length; i++) result[placeOf(i)] = values[i];
    return result;
  };
  return {
    vertices: moved(finer.vertices, (i) => 3 * vertexAt(Math.floor(i / 3)) + (i % 3)),
    vertexTags: moved(finer.vertexTags, vertexAt),
    edges: moved(finer.edges.map(vertexAt), endAt),
    edgeTags: moved(finer.edgeTags, (edge) => starts[edge] >> 1),
    edgeSharpness: moved(finer.edgeSharpness, endAt),
    weights: moved(finer.weights, endAt),
    faceStarts: finer.faceStarts,
    faceEdges: moved(finer.faceEdges.map(endAt), (i) => (i & ~3) + ((i + 1) & 3)),
  };
}

/** For each corner's quad, values at the middle of the edge before, the corner, the middle of the next edge and the centre. */
function finerTexture(net: SubDNet, points: Float64Array): Float64Array {
  const finer = new Float64Array(4 * points.length);
  const centers = new Float64Array(3 * (net.faceStarts.length - 1));
  forEachCorner(net, (corner, _next, face) =>
    addPoint(centers, face, points, corner, 1 / (net.faceStarts[face + 1] - net.faceStarts[face])),
  );
  forEachCorner(net, (corner, next, face) => {
    addPoint(finer, 4 * corner + 1, points, corner, 1);
    addPoint(finer, 4 * corner + 2, points, corner, 0.5);
    addPoint(finer, 4 * corner + 2, points, next, 0.5);
    addPoint(finer, 4 * corner + 3, centers, face, 1);
    addPoint(finer, 4 * next, finer, 4 * corner + 2, 1);
  });
  return finer;
}

/**
 * A SubD of the same shape with a finer control net: each step makes a quad of every corner of every face. The quads take
 * the colours, material channels and texture coordinates of their faces.
 */
export function subdivideSubD(subd: ON_SubD, steps = 1): ON_SubD {
  checkType(subd, "subd", "ON_SubD");
  checkInteger(steps, "steps", 1);
  requireNet(subd);
  const quads = Math.max(1, subd.faceEdges.length) * 4 ** (steps - 1);
  if (quads > MAX_QUADS)
    throw new OpenNurbsError("limit-exceeded", `${steps} steps would make more than ${MAX_QUADS} quads of this SubD.`);
  checkMemory(`A SubD of ${quads} quads`, { arrays: QUAD_BYTES * quads });
  return allocating(() => {
    let net = weightedNet(subd);
    let texturePoints = cornerTexture(subd);
    for (let i = 0; i < steps; i++) {
      texturePoints &&= finerTexture(net, texturePoints);
      net = step(net);
    }
    const faceOfCorner = new Uint32Array(subd.faceEdges.length);
    forEachCorner(subd, (corner, _next, face) => {
      faceOfCorner[corner] = face;
    });
    const parents = new Uint32Array(net.faceStarts.length - 1).map((_, i) => faceOfCorner[i >> (2 * steps - 2)]);
    const { faceColors: colors, faceMaterialChannels: channels } = subd;
    const { weights: _, ...arrays } = net;
    const finer = new ON_SubD(
      trusted({
        ...arrays,
        texturePoints,
        faceColors: colors && new Uint8Array(4 * parents.length).map((_, i) => colors[4 * parents[i >> 2] + (i & 3)]),
        faceMaterialChannels: channels && parents.map((face) => channels[face]),
        mappingTag: deepClone(subd.mappingTag),
      }),
    );
    finer.settings.textureKind = subd.settings.textureKind;
    copyAttachments(subd, finer);
    return finer;
  });
}
