import { crossOfSpans } from "../geometry/mesh/mesh-area";
import type { InPasses } from "../geometry/subd/passes";
import { SubDEdgeTag, type SubDNet } from "../geometry/subd/subd-net";

/** Sag is measured at midpoints only, and may peak beside them. */
const SAG_MARGIN = 0.9;
/** A side that sags by less than this fraction of the chord tolerance is not split for its turn, which would never end at a pinch. */
const MIN_SAG = 0.02;

/**
 * How far the limit surface strays from a net of quads, and how far it turns along a side, at most.
 * `points` are the limit points of the next level: of the vertices, the middles of the edges, and those of the faces.
 */
export function deviationOf(
  net: SubDNet,
  points: Float64Array,
  chord: number,
): InPasses<{ sag: number; turn: number }> {
  const { edges, edgeTags, faceEdges } = net;
  const firstMiddle = net.vertexTags.length;
  const normal = new Float64Array(3);
  const most = { sag: 0, turn: 0 };
  /** Measures a point against the chord between two others: along the quad's normal, or every way for a crease. */
  const measure = (a: number, b: number, middle: number, area: number, isSide: boolean): void => {
    const x = points[3 * b] - points[3 * a];
    const y = points[3 * b + 1] - points[3 * a + 1];
    const z = points[3 * b + 2] - points[3 * a + 2];
    const dx = points[3 * middle] - points[3 * a] - x / 2;
    const dy = points[3 * middle + 1] - points[3 * a + 1] - y / 2;
    const dz = points[3 * middle + 2] - points[3 * a + 2] - z / 2;
    const square = x * x + y * y + z * z;
    const own =
      area > 0
        ? Math.abs(dx * normal[0] + dy * normal[1] + dz * normal[2]) / area
        : Math.sqrt(dx * dx + dy * dy + dz * dz - (dx * x + dy * y + dz * z) ** 2 / square);
    if (own / SAG_MARGIN > most.sag) most.sag = own / SAG_MARGIN;
    // An arc's sag is length times angle over 8.
    if (isSide && own > MIN_SAG * chord && square > 0) most.turn = Math.max(most.turn, (8 * own) / Math.sqrt(square));
  };
  const measureQuads = (from: number, to: number): void => {
    for (let first = 4 * from; first < 4 * to; first += 4) {
      const a = edges[faceEdges[first]];
      const b = edges[faceEdges[first + 1]];
      const c = edges[faceEdges[first + 2]];
      const d = edges[faceEdges[first + 3]];
      const area = crossOfSpans(points, a, c, b, d, normal);
      if (!(area > 0)) continue;
      const centre = firstMiddle + edgeTags.length + first / 4;
      measure(a, c, centre, area, false);
      measure(b, d, centre, area, false);
      for (let corner = first; corner < first + 4; corner++) {
        const end = faceEdges[corner];
        const isCrease = edgeTags[end >> 1] === SubDEdgeTag.crease;
        measure(edges[end], edges[end ^ 1], firstMiddle + (end >> 1), isCrease ? 0 : area, true);
      }
    }
  };
  return [most, [[faceEdges.length / 4, measureQuads]]];
}
