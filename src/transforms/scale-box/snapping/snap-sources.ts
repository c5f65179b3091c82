import { allocating } from "../../../bytes/memory";
import { realList } from "../../../bytes/number-list";
import { isOpenNurbsError } from "../../../errors";
import { isCurve } from "../../../geometry/curves/curve";
import type { ON_Geometry } from "../../../geometry/geometry";
import type { ON_3dPoint } from "../../../math/vector";
import type { Stages } from "../../../meshing/stages";
import type { ONX_Model } from "../../../model/model";
import type { ModelObject } from "../../../model/objects/model-object";
import { expandScene } from "../../../scene/walk-scene";
import { controlPoint } from "./bezier";
import { stretchOf } from "./capsules";
import { CURVED, cutWires, MESH_EDGE, STRAIGHT } from "./pieces";
import { IndexBuilder, type SnapIndex, type Source } from "./snap-index";
import { POINT_KINDS, type SnapKind, snapPointsOf } from "./snap-points";
import { meshEdges, type Wire, wiresOf } from "./wires";

/** An index for each kind of point, and three for the pieces of curves and edges. */
export type IndexName = SnapKind | "straight" | "curved" | "mesh edges";

export const PIECES: readonly IndexName[] = ["straight", "curved", "mesh edges"];

/** The heap that a placement takes. */
const PLACEMENT_BYTES = 300;
/**
 * Curves are cut finer the more there are, so that about this many have their capsules over any one point even if all
 * cross the whole model. But no capsule need be thinner than the last share of the model's size.
 */
const [CROWD, FINEST_SHARE] = [200, 1 / 200];
const SIZE_SAMPLES = 1000;

/** The visible ones among some objects, and those inside instances. */
export function* sourcesOf(model: ONX_Model, objects: Iterable<ModelObject>): Stages<Source[]> {
  const sources = new Map<ModelObject, Source>();
  for (const { object, xform, instances, visible } of expandScene(model, { objects }, PLACEMENT_BYTES)) {
    yield;
    if (!visible) continue;
    const known = sources.get(object);
    const source: Source = known ?? { object, rank: sources.size, placements: [], curveLength: 0 };
    const placement = { source, xform: instances.length > 0 ? xform : undefined, rank: source.placements.length };
    // An empty array would grow by 17 places, and most objects have one.
    if (known) source.placements.push(placement);
    else sources.set(object, Object.assign(source, { placements: [placement] }));
  }
  return [...sources.values()];
}

/** The indexes that some kinds of snap need. */
export function indexesFor(kinds: readonly SnapKind[]): IndexName[] {
  const points = POINT_KINDS.filter((kind) => kinds.includes(kind));
  return kinds.every((kind) => points.includes(kind)) ? points : [...points, ...PIECES];
}

/** Adds those of the named indexes that are missing, in one pass over the objects. */
export function* addIndexes(
  indexes: Map<IndexName, SnapIndex>,
  sources: readonly Source[],
  names: readonly IndexName[],
): Stages<void> {
  const missing = names.filter((name) => !indexes.has(name));
  const kinds = POINT_KINDS.filter((kind) => missing.includes(kind));
  const points = kinds.map(() => new IndexBuilder(3));
  const needsPieces = missing.length > kinds.length;
  const [edges, straight, curved] = [MESH_EDGE, STRAIGHT, CURVED].map((stride) => new IndexBuilder(stride));
  const beziers = realList();
  const sampled = new Map<Source, Wire[]>();
  const maxSag = needsPieces ? yield* allowedSag(sources, sampled) : Infinity;
  for (const source of sources) {
    yield;
    const geometry = source.object.peekGeometry() as ON_Geometry;
    for (let i = 0; i < kinds.length; i++) {
      const list = orNone(() => snapPointsOf(geometry, kinds[i]));
      points[i].add(source, list);
    }
    if (!needsPieces) continue;
    if (geometry.type === "ON_Mesh") {
      const list = orNone(() => meshEdges(geometry));
      edges.add(source, list);
    }
    const { xform } = source.placements[0];
    const wires = sampled.get(source) ?? orNone(() => wiresOf(geometry));
    sampled.delete(source);
    const cut = cutWires(wires, maxSag / (xform ? stretchOf(xform.elements) : 1), beziers);
    source.curveLength = isCurve(geometry) ? cut.length : 0;
    straight.add(source, cut.straight);
    curved.add(source, cut.curved);
  }
  for (const [i, kind] of kinds.entries()) indexes.set(kind, yield* points[i].build());
  if (!needsPieces) return;
  indexes.set("mesh edges", yield* edges.build());
  indexes.set("straight", yield* straight.build());
  indexes.set("curved", yield* curved.build(beziers.view()));
}

/** A malformed neighbour must not stop a drag. */
function orNone<T>(find: () => T): T | [] {
  try {
    return allocating(find);
  } catch (error) {
    if (isOpenNurbsError(error, "invalid-argument", "invalid-data", "not-found")) return [];
    throw error;
  }
}

/**
 * How thick the capsule of a piece may be, judged by a sample whose wires it leaves in `sampled`. The model's size is that
 * of most of it, so a stray object does not count.
 */
function* allowedSag(sources: readonly Source[], sampled: Map<Source, Wire[]>): Stages<number> {
  const step = Math.max(1, sources.length / SIZE_SAMPLES);
  const points: ON_3dPoint[] = [];
  let count = 0;
  for (let i = 0; i < Math.min(SIZE_SAMPLES, sources.length); i++) {
    yield;
    // Uneven steps do not fall in with a pattern in the order of the objects.
    const share = (0.618 * i) % 1;
    const source = sources[Math.floor((i + share) * step)];
    const { object, placements } = source;
    const geometry = object.peekGeometry() as ON_Geometry;
    const wires = orNone(() => wiresOf(geometry));
    sampled.set(source, wires);
    count += step * placements.length * wires.length;
    const spans = wires[0]?.spans ?? [];
    const span = spans[Math.floor(share * spans.length)];
    const point = span && controlPoint(span, i % 2 ? 0 : span.length - 4);
    if (point) points.push(placements[i % placements.length].xform?.applyToPoint(point) ?? point);
  }
  const sides = [0, 1, 2].map((k) => {
    const sorted = Float64Array.from(points, (point) => point[k]).sort();
    return sorted[Math.floor(0.9 * sorted.length)] - sorted[Math.floor(0.1 * sorted.length)];
  });
  return Math.hypot(...sides) * Math.max(FINEST_SHARE, CROWD / count) || Infinity;
}
