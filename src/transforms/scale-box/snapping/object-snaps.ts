import { OpenNurbsError } from "../../../errors";
import { ON_Plane } from "../../../math/plane";
import { type ON_3dPoint, pointAtIndex } from "../../../math/vector";
import type { Stages } from "../../../meshing/stages";
import { createPauser } from "../../../model/file/steps";
import type { ONX_Model } from "../../../model/model";
import type { ModelObject } from "../../../model/objects/model-object";
import { checkAborted } from "../../../progress";
import { checkScaledLimit } from "../../../scene/costs";
import { chosenObjects } from "../../../scene/selection";
import { Aim, type PickRay } from "./aim";
import { offerIntersections } from "./intersections";
import { nearestFirst } from "./nearest-first";
import { mayTurn, nearPoints, quadrantPoints } from "./on-pieces";
import { Search } from "./search";
import type { SnapIndex, Source } from "./snap-index";
import { POINT_KINDS, SNAP_KINDS, type SnapKind } from "./snap-points";
import { addIndexes, type IndexName, indexesFor, PIECES, sourcesOf } from "./snap-sources";

/** How a target snaps to other objects. */
export interface SnapOptions {
  /**
   * The kinds of point. The nearest point wins, but any other kind in reach goes before `"near"`. Of two in the same
   * place, the earlier kind is reported. Default: `"end"`, `"middle"`, `"center"` and `"vertex"`.
   */
  kinds?: readonly SnapKind[];
  /** How far from the target or the ray a point may be, in model units. Default: any distance. */
  radius?: number;
}

/** A point that a target snapped to. */
export interface ObjectSnap {
  /** Where it is in the world. */
  readonly point: ON_3dPoint;
  /** What it is. */
  readonly kind: SnapKind;
  /** The object that has it, which may be the member of a block. Of two that intersect, it is the earlier. */
  readonly object: ModelObject;
}

/** How many points repeated blocks may add. */
const MAX_REPEATS = 5e9;

export function checkSnapOptions({ kinds = [], radius = 0 }: SnapOptions): void {
  if (kinds.every((kind) => SNAP_KINDS.includes(kind)) && radius >= 0) return;
  throw new OpenNurbsError(
    "invalid-argument",
    `A snap takes kinds out of ${SNAP_KINDS.join(", ")}, and a radius that is not negative.`,
  );
}

/** The snap points of the visible ones among some objects. Each kind is indexed when it is first needed. */
export class ObjectSnaps {
  /** What the last search cost, in tests of a capsule. */
  work = 0;
  readonly #model: ONX_Model;
  readonly #objects: readonly ModelObject[];
  readonly #indexes = new Map<IndexName, SnapIndex>();
  #sources: readonly Source[] | undefined;
  /** Indexing that has paused. Whoever needs an index next carries on with it. */
  #job: Stages<void> | undefined;

  constructor(model: ONX_Model, objects: Iterable<ModelObject>) {
    this.#model = model;
    this.#objects = chosenObjects(model, objects);
  }

  /** Builds the indexes for some kinds, and lets other work run in between. */
  async prepare(kinds: readonly SnapKind[] = POINT_KINDS, signal?: AbortSignal): Promise<void> {
    const pause = createPauser();
    const names = indexesFor(kinds);
    do {
      const waiting = pause();
      if (waiting) await waiting;
      checkAborted({ signal });
    } while (this.#advance(names));
  }

  /** Takes one step towards having these indexes. False if it has them. */
  #advance(names: readonly IndexName[]): boolean {
    if (names.every((name) => this.#indexes.has(name))) return false;
    const job = this.#job ?? this.#index(names);
    // A job that throws is not kept.
    this.#job = undefined;
    if (!job.next().done) this.#job = job;
    return true;
  }

  *#index(names: readonly IndexName[]): Stages<void> {
    this.#sources ??= yield* sourcesOf(this.#model, this.#objects);
    yield* addIndexes(this.#indexes, this.#sources, names);
  }

  /** The best snap from a point or a ray. Quadrants follow `plane`. */
  nearest(
    from: ON_3dPoint | PickRay,
    options: SnapOptions,
    plane: ON_Plane = ON_Plane.worldXY,
  ): ObjectSnap | undefined {
    checkSnapOptions(options);
    const { kinds = POINT_KINDS, radius = Infinity } = options;
    const names = indexesFor(kinds);
    while (this.#advance(names));
    const named = (...names: readonly IndexName[]): SnapIndex[] =>
      names.map((name) => this.#indexes.get(name) as SnapIndex);
    const pointKinds = kinds.filter((kind) => POINT_KINDS.includes(kind));
    const repeats = named(...pointKinds).reduce((sum, index) => sum + index.repeats, 0);
    checkScaledLimit(this.#model, repeats, MAX_REPEATS, (limit) => `more than ${limit} points to snap to`);

    const search = new Search(this.#model, new Aim(from, radius), kinds);
    for (const kind of pointKinds) {
      for (const { piece, placement, number } of nearestFirst(search, named(kind))) {
        search.offer(pointAtIndex(piece.capsule, 0), kind, placement, number);
      }
    }
    // The pieces are visited only if they are asked for, and then once for both kinds.
    const pieces = nearestFirst(search, named(...PIECES), { thin: true });
    const taken = kinds.includes("intersection") ? offerIntersections(search, pieces) : [];
    const curved = kinds.includes("quadrant") ? this.#indexes.get("curved") : undefined;
    const bends = curved ? nearestFirst(search, [curved], { accepts: mayTurn(plane, curved.beziers) }) : [];
    for (const { piece, placement } of bends) {
      for (const point of quadrantPoints(piece.bezier, plane)) search.offer(point, "quadrant", placement);
    }
    for (const list of kinds.includes("near") && !search.best ? [taken, pieces] : []) {
      for (const { bound, piece, placement } of list) {
        if (bound > search.limit) break;
        for (const point of nearPoints(piece.bezier, search.aim)) search.offer(point, "near", placement);
      }
    }
    const { best } = search;
    this.work = search.work;
    return best && { point: best.point, kind: best.kind, object: best.placement.source.object };
  }
}
