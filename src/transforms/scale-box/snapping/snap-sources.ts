import { allocating, checkMemory } from "../../../bytes/memory";
import { isOpenNurbsError } from "../../../errors";
import { isCurve } from "../../../geometry/curves/curve";
import type { ON_Geometry } from "../../../geometry/geometry";
import type { ONX_Model } from "../../../model/model";
import type { ModelObject } from "../../../model/objects/model-object";
import { expandScene } from "../../../scene/walk-scene";
import type { Slices } from "./capsule-tree";
import { stretchOf } from "./capsules";
import { anyPointOf, CURVED, cutWires, MESH_EDGE, STRAIGHT } from "./pieces";
import { buildIndex, type SnapIndex, type Source } from "./snap-index";
import { POINT_KINDS, type SnapKind, snapPointsOf } from "./snap-points";
import { meshEdges, type Wire, wiresOf } from "./wires";

/** An index for each kind of point, and three for the pieces of curves and edges. */
export type IndexName = SnapKind | "straight" | "curved" | "mesh edges";

/** The heap that a placement takes. */
const PLACEMENT_BYTES = 300;
/**
 * Curves are cut finer the more there are, so that about this many have their capsules over any one point even if all
 * cross the whole model. But no capsule need be thinner than the last share of the model's size.
 */
const [CROWD, FINEST_SHARE] = [200, 1 / 400];
const SIZE_SAMPLES = 1000;

/** The visible ones among some objects, and those inside instances. */
export function sourcesOf(model: ONX_Model, objects: Iterable<ModelObject>): Source[] {
  const sources = new Map<ModelObject, Source>();
  for (const { object, xform, instances, visible } of expandScene(model, { objects }, PLACEMENT_BYTES)) {
    if (!visible) continue;
    const source = sources.get(object) ?? { object, rank: sources.size, placements: [], beziers: [], curveLength: 0 };
    source.placements.push({ source, xform: instances.length > 0 ? xform : undefined, rank: source.placements.length });
    sources.set(object, source);
  }
  return [...sources.values()];
}

/** Adds the indexes that some kinds need, if they are missing. Each object is decoded once. */
export function* addIndexes(
  indexes: Map<IndexName, SnapIndex>,
  sources: readonly Source[],
  kinds: readonly SnapKind[],
): Slices {
  const missing = POINT_KINDS.filter((kind) => kinds.includes(kind) && !indexes.has(kind));
  const needsPieces = !indexes.has("curved") && kinds.some((kind) => !POINT_KINDS.includes(kind));
  if (missing.length === 0 && !needsPieces) return;
  const points = missing.map(() => new Map<Source, ArrayLike<number>>());
  const edges = new Map<Source, ArrayLike<number>>();
  const wires = new Map<Source, { list: Wire[]; isCurve: boolean }>();
  for (const source of sources) {
    const geometry = source.object.peekGeometry() as ON_Geometry;
    for (const [i, kind] of missing.entries())
      keep(
        points[i],
        source,
        orNone(() => snapPointsOf(geometry, kind)),
      );
    if (needsPieces && geometry.type === "ON_Mesh")
      keep(
        edges,
        source,
        orNone(() => meshEdges(geometry)),
      );
    const list = needsPieces ? orNone(() => wiresOf(geometry)) : [];
    if (list.length > 0) wires.set(source, { list, isCurve: isCurve(geometry) });
    yield;
  }
  for (const [i, kind] of missing.entries()) indexes.set(kind, yield* buildIndex(points[i], 3));
  if (!needsPieces) return;

  const maxSag = allowedSag([...wires]);
  const [straight, curved] = [new Map<Source, ArrayLike<number>>(), new Map<Source, ArrayLike<number>>()];
  for (const [source, { list, isCurve }] of wires) {
    const [{ xform }] = source.placements;
    const cut = cutWires(list, maxSag / (xform ? stretchOf(xform.elements) : 1));
    source.beziers = compact(cut.beziers);
    source.curveLength = isCurve ? cut.length : 0;
    keep(straight, source, cut.straight);
    keep(curved, source, cut.curved);
    wires.delete(source);
    if (source.rank % 4096 === 0) checkMemory("Indexing curves to snap to", { heap: 2 ** 25 });
    yield;
  }
  indexes.set("mesh edges", yield* buildIndex(edges, MESH_EDGE));
  indexes.set("straight", yield* buildIndex(straight, STRAIGHT));
  indexes.set("curved", yield* buildIndex(curved, CURVED));
}

/** Long lists go off the heap. */
function compact(list: ArrayLike<number>): ArrayLike<number> {
  return Array.isArray(list) && list.length > 64 ? new Float64Array(list) : list;
}

function keep(lists: Map<Source, ArrayLike<number>>, source: Source, list: ArrayLike<number>): void {
  if (list.length > 0) lists.set(source, compact(list));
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

/** How far a piece may be from its chord. The model's size is that of most of it, so a stray object does not count. */
function allowedSag(wires: readonly (readonly [Source, { list: readonly Wire[] }])[]): number {
  const points = Array.from({ length: Math.min(SIZE_SAMPLES, wires.length) }, (_, i) => {
    const [{ placements }, { list }] = wires[Math.floor(i * Math.max(1, wires.length / SIZE_SAMPLES))];
    const [part] = list[0].parts;
    const point = part && anyPointOf(part, (0.618 * i) % 1);
    return point && (placements[i % placements.length].xform?.applyToPoint(point) ?? point);
  }).filter((point) => point !== undefined);
  const sides = [0, 1, 2].map((k) => {
    const sorted = Float64Array.from(points, (point) => point[k]).sort();
    return sorted[Math.floor(0.9 * sorted.length)] - sorted[Math.floor(0.1 * sorted.length)];
  });
  const count = wires.reduce((sum, [{ placements }, { list }]) => sum + placements.length * list.length, 0);
  return Math.hypot(...sides) * Math.max(FINEST_SHARE, CROWD / count) || Infinity;
}
