import { BoxBuilder, boxDiagonal } from "../../math/bounding-box";
import type { ON_Xform } from "../../math/xform";
import type { ON_SubD } from "./subd";
import { requireNet } from "./subd-control-mesh";
import { cropAround } from "./subd-crop";
import { knownLimitPoints } from "./subd-limit";
import { forEachCorner } from "./subd-net";
import { type WeightedNet, weightedNet } from "./subd-sectors";
import { subdivide } from "./subdivide";

const MAX_STEPS = 40;
/** The finest tolerance that is worked to, as a fraction of the control net's size. */
const FINEST_TOLERANCE = 1e-9;

/**
 * Adds a SubD's limit surface, as mapped by `xform`, to a box. A face's piece of the surface lies among the points of the
 * faces that touch it, so only faces for which those still reach outside the box are subdivided further.
 */
export function addSubDToBox(box: BoxBuilder, subd: ON_SubD, xform: ON_Xform | undefined, tolerance: number): void {
  requireNet(subd);
  let net = weightedNet(subd);
  if (xform) net.vertices = xform.applyToPoints(net.vertices.slice());
  const hull = new BoxBuilder().addPoints(net.vertices).toBox();
  if (!hull || subd.faceCount === 0 || !Number.isFinite(boxDiagonal(hull))) {
    box.addBox(hull);
    return;
  }
  const noise = 16 * Number.EPSILON * Math.max(...[...hull.min, ...hull.max].map(Math.abs));
  const slack = Math.max(tolerance / 4 || 0, FINEST_TOLERANCE * boxDiagonal(hull), noise);
  net = subdivide(net);
  let faces = Array.from({ length: net.faceStarts.length - 1 }, (_, face) => face);
  for (let step = 0; step < MAX_STEPS && faces.length > 0; step++) {
    const { points, isKnown } = knownLimitPoints(net);
    for (const vertex of cornersOf(net, faces)) {
      if (isKnown[vertex]) box.add(points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]);
    }
    const isNear = nearOutsidePoints(net, box, slack);
    const open = faces.filter((face) => cornersOf(net, [face]).some((vertex) => isNear[vertex]));
    const isMarked = new Uint8Array(isNear.length);
    for (const vertex of cornersOf(net, open)) isMarked[vertex] = 1;
    const { net: cropped, faceMap } = cropAround(net, isMarked);
    net = subdivide(cropped);
    faces = open.flatMap((face) => [0, 1, 2, 3].map((corner) => 4 * faceMap[face] + corner));
  }
}

function cornersOf({ edges, faceEdges }: WeightedNet, quads: number[]): number[] {
  const vertices: number[] = [];
  for (const quad of quads)
    for (let corner = 0; corner < 4; corner++) vertices.push(edges[faceEdges[4 * quad + corner]]);
  return vertices;
}

/** Marks the vertices that share a face with a vertex that lies more than `slack` outside the box. */
function nearOutsidePoints(net: WeightedNet, { min, max }: BoxBuilder, slack: number): Uint8Array {
  const { vertices, edges, faceEdges } = net;
  const isNear = new Uint8Array(net.vertexTags.length);
  forEachCorner(net, (corner, _next, quad) => {
    for (let axis = 0; axis < 3; axis++) {
      const value = vertices[3 * edges[faceEdges[corner]] + axis];
      if (!(value < min[axis] - slack || value > max[axis] + slack)) continue;
      for (let i = 4 * quad; i < 4 * quad + 4; i++) isNear[edges[faceEdges[i]]] = 1;
    }
  });
  return isNear;
}
