// A sliver can face backwards though it is anticlockwise in the domain: it is thinner than its edge lies off the
// surface, or than the surface bends beside a fold. Smaller triangles would be no better, so other corners are tried,
// and last the ends of a side that is lost in the gap between edge and surface are joined.

import { spend } from "./budget";
import { backwardness, type FaceNodes, heightOf, ID, isCollapsed, ORIGINAL, POINT, UV } from "./face-nodes";
import type { FaceTriangles } from "./face-triangles";
import { nextSide, previousSide } from "./half-edges";
import type { FaceContext } from "./mesh-face";
import { inStretches, type Stages, takePause } from "./stages";
import { distanceAt } from "./surface-grid";
import type { Weld } from "./weld-points";

// Empirical:
/** A flip can enable another. */
const MAX_PASSES = 8;
/** The most that a flip or a weld may move the mesh, as a fraction of the chord tolerance. */
const MAX_SHIFT = 0.05;
/** The height, as a fraction of the face, up to which a flip may make a backward triangle wider. */
const MAX_SLIVER = 1e-3;
/** What trying a flip costs. */
const TRIAL_STEPS = 20;

/** The distance between the line through two nodes and that through two others. */
function gapBetween(data: Float64Array, a: number, b: number, c: number, d: number): number {
  const span = (from: number, to: number): number[] =>
    [0, 1, 2].map((k) => data[to + POINT + k] - data[from + POINT + k]);
  const [u, v, w] = [span(a, b), span(c, d), span(a, c)];
  const [x, y, z] = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  return Math.abs(x * w[0] + y * w[1] + z * w[2]) / Math.hypot(x, y, z);
}

function backwardHeight(data: Float64Array, a: number, b: number, c: number): number {
  return backwardness(data, a, b, c) > 0 ? heightOf(data, a, b, c) : 0;
}

/** True if the corner that a side starts at has a side to a node. */
function isJoined({ corners, twins, nodes: { data } }: FaceTriangles, first: number, node: number): boolean {
  const reaches = (side: number): boolean => {
    spend(1);
    return [nextSide(side), previousSide(side)].some((at) => data[corners[at] + ORIGINAL] === data[node + ORIGINAL]);
  };
  let side = first;
  do {
    if (reaches(side)) return true;
    side = twins[previousSide(side)];
  } while (side >= 0 && side !== first);
  // A loop has stopped the way round, so the rest lies the other way.
  for (let twin = side < 0 ? twins[first] : -1; twin >= 0; twin = twins[nextSide(twin)]) {
    if (reaches(nextSide(twin))) return true;
  }
  return false;
}

/** Flips a side if that mends its triangles in space, whatever it does to them in the domain. */
function tryFlip(triangles: FaceTriangles, side: number, { tolerances, isTaken }: FaceContext): boolean {
  spend(TRIAL_STEPS);
  const { corners, twins, nodes } = triangles;
  const { data } = nodes;
  const twin = twins[side];
  if (twin < 0 || nodes.areOnCrease(corners[side], corners[twin])) return false;
  const [a, b, c, d] = [corners[side], corners[twin], corners[previousSide(side)], corners[previousSide(twin)]];
  if (isCollapsed(data, a, b, c) || isCollapsed(data, b, a, d) || isCollapsed(data, c, a, d)) return false;
  const before = backwardness(data, a, b, c) + backwardness(data, b, a, d);
  if (!(backwardness(data, d, b, c) + backwardness(data, c, a, d) < before)) return false;
  // A triangle without area counts as the worst, but must not give way to a large one that covers a hole.
  const height = Math.max(backwardHeight(data, a, b, c), backwardHeight(data, b, a, d), MAX_SLIVER * nodes.domain.size);
  if (Math.max(backwardHeight(data, d, b, c), backwardHeight(data, c, a, d)) > height) return false;
  if (!(gapBetween(data, a, b, c, d) < MAX_SHIFT * tolerances.chord)) return false;
  if (isJoined(triangles, previousSide(side), d)) return false;
  if (data[c + ID] >= 0 && data[d + ID] >= 0 && isTaken(data[c + ID], data[d + ID])) return false;
  triangles.flip(side);
  return true;
}

function* backwardTriangles({ corners, states, sideCount, nodes: { data } }: FaceTriangles): Stages<number[]> {
  const found: number[] = [];
  yield* inStretches(sideCount / 3, 4, (from, to) => {
    for (let i = from, first = 3 * from; i < to; i++, first += 3) {
      if (states[i] === 0) continue;
      if (backwardness(data, corners[first], corners[first + 1], corners[first + 2]) > 0) found.push(first);
    }
  });
  return found;
}

/** How far a node lies off the surface. Its point on the surface will not do, as that is kept off the domain's border. */
function gapAt({ data, domain }: FaceNodes, node: number): number {
  const point = domain.surface.pointAt(data[node + UV], data[node + UV + 1]);
  return Math.hypot(...point.map((value, k) => value - data[node + POINT + k]));
}

/** The welds, either way, of a side that is about as short as its edge lies off the surface, so that it points anywhere. */
function weldsFor({ corners, nodes }: FaceTriangles, side: number, chord: number): Weld[] {
  const [a, b] = [corners[side], corners[nextSide(side)]];
  const { data } = nodes;
  if (data[a + ID] < 0 || data[b + ID] < 0) return [];
  const gap = gapAt(nodes, a) + gapAt(nodes, b);
  if (!(distanceAt(data, a + POINT, b + POINT) < Math.min(2 * gap, MAX_SHIFT * chord))) return [];
  const weld = (to: number, from: number): Weld => ({
    kept: data[to + ID],
    gone: data[from + ID],
    point: data.slice(to + POINT, to + POINT + 3),
  });
  return [weld(a, b), weld(b, a)];
}

/**
 * Flips what it can of the triangles that face backwards, and gives the welds that would remove others.
 * The triangles can be refined no more after this.
 */
export function* mendBackward(triangles: FaceTriangles, context: FaceContext): Stages<Weld[]> {
  let backward = yield* backwardTriangles(triangles);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    let hasFlipped = false;
    for (const first of backward) {
      if ([0, 1, 2].some((k) => tryFlip(triangles, first + k, context))) hasFlipped = true;
      if (takePause(3 * TRIAL_STEPS)) yield;
    }
    if (!hasFlipped) break;
    backward = yield* backwardTriangles(triangles);
  }
  const welds: Weld[] = [];
  for (const first of backward) {
    for (let k = 0; k < 3; k++) welds.push(...weldsFor(triangles, first + k, context.tolerances.chord));
    if (takePause(3 * TRIAL_STEPS)) yield;
  }
  return welds;
}
