// A drawing can have billions of intersections, so none is stored. The pieces nearest to the aim are met with each other,
// in ever larger batches, until the rest are further away than the best point.
import { intervalAt } from "../../../math/vector";
import { runSteps } from "../../../model/file/steps";
import { chordOf, isLine } from "./bezier";
import { buildTree, visitTouching } from "./capsule-tree";
import { CAPSULE, clearance } from "./capsules";
import { contactsOf } from "./contacts";
import type { Candidate } from "./nearest-first";
import { halvesOfPiece, type Piece } from "./pieces";
import type { Search } from "./search";
import type { Placement } from "./snap-index";

const FIRST_BATCH = 12;
const GROWTH = 4;
/** The work after which a search in a crowd settles for what it has, so that a drag stays smooth. */
const MAX_WORK = 60_000;
/** What some steps cost, in tests of a capsule. */
const [BATCH_WORK, HALVING_WORK, STRAIGHT_WORK, CURVED_WORK] = [16, 32, 64, 600];
/** A piece is nearly straight if the radius of its capsule is up to this share of its chord. */
const FLATNESS = 0.008;
const MAX_HALVINGS = 24;
/** A curve meets itself only at places that are this many tolerances apart along it. */
const SMALLEST_LOOP = 10;

/**
 * Offers a search the intersections that are nearest to its aim, among pieces that come nearest first. Returns the pieces
 * that it has taken.
 */
export function offerIntersections(search: Search, candidates: Iterator<Candidate, void>): Candidate[] {
  const taken: Candidate[] = [];
  /** The bound of the last piece, which no piece that is still to come is below. */
  const take = (): number => {
    const next = candidates.next();
    return next.done ? Infinity : taken[taken.push(next.value) - 1].bound;
  };
  let rest = take();
  const budget = search.work + MAX_WORK;
  const hasRoom = (work: number): boolean => search.work + work < budget || search.limit === Infinity;
  const proceed = (work: number): boolean => {
    search.spend(work);
    return hasRoom(0);
  };
  const meet = meeting(search, proceed);
  // A third of the budget is kept for meeting them.
  const canTake = (): boolean => rest < Infinity && hasRoom(BATCH_WORK * taken.length + MAX_WORK / 3);
  for (let size = FIRST_BATCH; rest <= search.limit && canTake(); size *= GROWTH) {
    while (taken.length < size && canTake()) rest = take();
    // Only so far does the batch hold every piece. Long ones are cheaper to pair when they are cut short there.
    const complete = Math.min(search.limit, rest);
    if (complete < 0 || taken.every(({ placement }) => !canMeet(placement, taken[0].placement))) continue;
    const capsules = new Float64Array(CAPSULE * taken.length);
    for (const [i, { piece }] of taken.entries()) {
      capsules.set(piece.capsule, CAPSULE * i);
      capsules[CAPSULE * i + 6] += search.tolerance / 2;
      search.aim.clip(capsules, CAPSULE * i, complete);
    }
    search.spend(BATCH_WORK * taken.length);
    visitTouching(runSteps(buildTree(capsules, CAPSULE)), 0, proceed, (i, j) => meet(taken[i], taken[j]));
  }
  return taken;
}

/** The edges of one solid or mesh meet only at their ends, which other kinds of snap find. */
function canMeet(a: Placement, b: Placement): boolean {
  return a !== b || a.source.curveLength > 0;
}

/** Makes the function that offers the points where two pieces meet. */
function meeting(search: Search, proceed: (work: number) => boolean): (a: Candidate, b: Candidate) => void {
  const { aim, tolerance } = search;
  const view = aim.viewOf();
  const bendOf = ({ capsule, bezier }: Piece): number => (capsule[6] > FLATNESS * chordOf(bezier) ? capsule[6] : 0);

  const halve = (a: Piece, b: Piece, onA: Placement, onB: Placement, depth: number): void => {
    const [bendA, bendB] = depth < MAX_HALVINGS ? [bendOf(a), bendOf(b)] : [0, 0];
    if (bendB > bendA || (bendA === 0 && chordOf(a.bezier) > chordOf(b.bezier))) halve(b, a, onB, onA, depth);
    else if (bendA === 0) offerContacts(a, b, onA, onB);
    else if (proceed(HALVING_WORK)) {
      for (const half of halvesOfPiece(a)) {
        const isNear = aim.boundOf(view, half.capsule, 0, CAPSULE) <= search.limit;
        if (isNear && clearance(half.capsule, 0, b.capsule, 0) <= tolerance) halve(half, b, onA, onB, depth + 1);
      }
    }
  };

  const offerContacts = (a: Piece, b: Piece, onA: Placement, onB: Placement): void => {
    if (onA === onB && (a.to === b.from || b.to === a.from)) return;
    if (!proceed(isLine(a.bezier) && isLine(b.bezier) ? STRAIGHT_WORK : CURVED_WORK)) return;
    for (const { parameters, points } of contactsOf(a, b, tolerance)) {
      const apart = Math.abs(intervalAt([a.from, a.to], parameters[0]) - intervalAt([b.from, b.to], parameters[1]));
      if (onA === onB && Math.min(apart, onA.source.curveLength - apart) <= SMALLEST_LOOP * tolerance) continue;
      if (onA.source.rank <= onB.source.rank) search.offer(points[0], "intersection", onA);
      else search.offer(points[1], "intersection", onB);
    }
  };

  return (a, b) => {
    if (!canMeet(a.placement, b.placement) || Math.max(a.bound, b.bound) > search.limit) return;
    halve(a.piece, b.piece, a.placement, b.placement, 0);
  };
}
