import { distance, dot, length, type ON_3dPoint, scale } from "../../../math/vector";
import type { ONX_Model } from "../../../model/model";
import { checkScaledLimit } from "../../../scene/costs";
import { DEFAULT_TOLERANCE } from "../../../scene/tight-box";
import type { Aim } from "./aim";
import type { Placement } from "./snap-index";
import { POINT_KINDS, type SnapKind } from "./snap-points";

/** A point that could be snapped to. */
interface Hit {
  readonly point: ON_3dPoint;
  readonly kind: SnapKind;
  readonly placement: Placement;
  /** Its place among the points of its object. */
  readonly number: number;
  /** The point in the aim's coordinates. */
  readonly seen: ON_3dPoint;
  readonly gap: number;
}

/** Points closer than this share of the model's tolerance are in the same place. */
const SAME_PLACE = 1e-3;
const ROUNDING = 1e-14;
/** The tests of a capsule in one search. Only a heap of instances in one place comes near it. */
const MAX_WORK = 2e8;

/** One search for a snap, which keeps the best point that it is offered. */
export class Search {
  readonly aim: Aim;
  /** Curves this close to each other meet. */
  readonly tolerance: number;
  /** Nothing with a larger gap can win. */
  limit: number;
  best: Hit | undefined;
  /** What it has cost so far, in tests of a capsule. */
  work = 0;
  readonly #model: ONX_Model;
  readonly #kinds: readonly SnapKind[];

  constructor(model: ONX_Model, aim: Aim, kinds: readonly SnapKind[]) {
    const { absoluteTolerance } = model.settings.modelUnits;
    this.aim = aim;
    this.tolerance = absoluteTolerance > 0 ? absoluteTolerance : DEFAULT_TOLERANCE;
    this.limit = aim.reach + (aim.isCone ? SAME_PLACE ** 3 : this.#slackAt(aim.origin));
    this.#model = model;
    this.#kinds = kinds;
  }

  spend(work: number): void {
    this.work += work;
    if (this.work > MAX_WORK)
      checkScaledLimit(this.#model, this.work, MAX_WORK, () => "too much to snap to in one place");
  }

  offer(point: ON_3dPoint, kind: SnapKind, placement: Placement, number = 0): void {
    const { aim, best } = this;
    const seen = aim.see(point);
    const gap = aim.gapOf(seen);
    if (!(gap <= aim.reach && gap <= this.limit)) return;
    const hit = { point, kind, placement, number, seen, gap };
    if (best && this.#compare(hit, best) >= 0) return;
    this.best = hit;
    this.limit = gap + this.#slackAt(point) / (aim.isCone ? seen[2] : 1);
  }

  #slackAt(point: ON_3dPoint): number {
    return SAME_PLACE * this.tolerance + ROUNDING * (length(point) + length(this.aim.origin));
  }

  /** Negative if `a` is the better one. */
  #compare(a: Hit, b: Hit): number {
    const { isRay, isCone } = this.aim;
    const byKind = this.#kinds.indexOf(a.kind) - this.#kinds.indexOf(b.kind);
    const byObject = a.placement.source.rank - b.placement.source.rank;
    const byPlace = a.placement.rank - b.placement.rank || a.number - b.number;
    if (!isRay && POINT_KINDS.includes(a.kind) && POINT_KINDS.includes(b.kind)) {
      return dot(a.seen, a.seen) - dot(b.seen, b.seen) || byObject || byKind || byPlace;
    }
    const slack = this.#slackAt(b.point);
    if (distance(a.point, b.point) <= slack) return byKind || a.gap - b.gap || byObject || byPlace;
    // Of two points in line with a ray, the one in front is the one that is seen.
    const [x, y] = isCone ? scale(a.seen, b.seen[2] / a.seen[2]) : a.seen;
    if (isRay && Math.hypot(x - b.seen[0], y - b.seen[1]) <= slack) return a.seen[2] - b.seen[2];
    return a.gap - b.gap || byKind || byObject || byPlace;
  }
}
