import { spend } from "./budget";
import { flipTilted, MIN_TILT_COSINE } from "./edge-flips";
import type { FaceDomain } from "./face-domain";
import {
  evaluateAt,
  hasRoom,
  heightOf,
  ID,
  isCollapsed,
  NORMAL,
  ON_SURFACE,
  POINT,
  spansFold,
  tiltCosine,
  UV,
} from "./face-nodes";
import type { FaceTriangles } from "./face-triangles";
import { nextSide, previousSide } from "./half-edges";
import type { Tolerances } from "./meshing-options";
import { nextDoubtful } from "./screening";
import { countSteps, inStretches, type Stages, takePause } from "./stages";
import { distanceAt } from "./surface-grid";

// Empirical: each trades triangles or evaluations against fit.
/** Sides below this fraction of the face are not split for angle or tilt, which would never end at a fold. */
const MIN_FEATURE = 1e-3;
/** Nor are those that span a fold, if their triangle is thinner than this share of that: it would leave slivers. */
const MIN_FOLD_HEIGHT = 0.3;
/** A triangle that is thinner than this fraction of the face is a line. */
const NO_HEIGHT = 1e-6;
/** Fractions of the chord tolerance. Sag is measured at midpoints only, and may peak beside them. */
const SAG_MARGIN = 0.95;
/** An estimated sag below this, less so much times the square of the angle tolerance, is not measured. */
const SAG_GATE = 0.94;
const GATE_PER_ANGLE = 0.31;
/** Nor is one above this, since an uneven parameter could hide it. */
const SURE_SAG = 2;

/** About what a close look at a triangle costs. */
const CHECK_STEPS = 50;
/** The triangles that are screened between two chances to pause. */
const STRETCH = 256;

/** After a bit for each side that is at fault, this one stands for the middle of the triangle. */
const MIDDLE = 8;
const limits = /* @__PURE__ */ new Float64Array(2);

/** Finds the triangles that exceed the chord or angle tolerance, or tilt, and splits a side of each. */
export class Refiner {
  /** False once only the chord tolerance, inverted triangles and the soundness of a solid are worth more points. */
  isThorough = true;
  /** False once inverted triangles are not either, as on a surface without area. */
  mendsInverted = true;
  readonly #triangles: FaceTriangles;
  readonly #domain: FaceDomain;
  readonly #isTaken: (a: number, b: number) => boolean;
  readonly #chord: number;
  readonly #gate: number;
  readonly #shortest: number;
  readonly #minCosine: number;
  #segments: number[] = [];

  /** @param isTaken Whether an edge or another face already joins the shared points with two ids. */
  constructor(triangles: FaceTriangles, { chord, angle }: Tolerances, isTaken: (a: number, b: number) => boolean) {
    this.#triangles = triangles;
    this.#domain = triangles.nodes.domain;
    this.#isTaken = isTaken;
    this.#chord = chord;
    this.#gate = (SAG_GATE - GATE_PER_ANGLE * angle * angle) * chord;
    this.#shortest = Math.min(MIN_FEATURE * this.#domain.size, chord);
    // A side may run across a cell, and cells next to a loop are larger.
    this.#minCosine = Math.cos(Math.min(2 * angle, Math.PI / 2));
  }

  /** Marks the triangles that do not fit, or that tilt. */
  *screen(): Stages<void> {
    const { sideCount } = this.#triangles;
    spend(sideCount);
    for (let first = 0; first < sideCount; ) {
      first = this.#screenFrom(first);
      if (takePause(0)) yield;
    }
  }

  /** Checks the triangles that have changed. Returns the segments of the loops that should be split as well. */
  *round(): Stages<number[]> {
    const triangles = this.#triangles;
    this.#segments = [];
    // In the end flips stop too, or they could take turns with splits.
    const tilted = this.mendsInverted ? yield* flipTilted(triangles) : [];
    const changed = triangles.takeChanged();
    yield* inStretches(changed.length, CHECK_STEPS, (from, to) => {
      for (let i = from; i < to; i++) if (!triangles.isChanged(changed[i])) this.#checkFit(changed[i]);
    });
    yield* inStretches(tilted.length, CHECK_STEPS, (from, to) => {
      for (let i = from; i < to; i++) if (!triangles.isChanged(tilted[i])) this.#checkTilt(tilted[i]);
    });
    return this.#segments;
  }

  /** Screens a stretch of triangles, and returns where it ends. */
  #screenFrom(start: number): number {
    const triangles = this.#triangles;
    const { corners, twins, sideCount } = triangles;
    const { data } = triangles.nodes;
    const end = Math.min(sideCount, start + 3 * STRETCH);
    limits[0] = this.#minCosine;
    limits[1] = this.#gate;
    countSteps(3 * (end - start));
    for (let first = start; ; first += 3) {
      first = nextDoubtful(data, corners, twins, limits, first, end);
      if (first === end) return end;
      const a = corners[first];
      const b = corners[first + 1];
      const c = corners[first + 2];
      triangles.doubt(first);
      countSteps(CHECK_STEPS);
      if (isCollapsed(data, a, b, c)) continue;
      if (tiltCosine(data, a, b, c, POINT) < MIN_TILT_COSINE || this.#faultsOf(first, true) > 0) triangles.mark(first);
    }
  }

  #checkFit(first: number): void {
    const { corners, nodes } = this.#triangles;
    if (isCollapsed(nodes.data, corners[first], corners[first + 1], corners[first + 2])) return;
    const faults = this.#faultsOf(first, false);
    for (let k = 0; k < 3; k++) if (faults & (1 << k) && this.#split(first + k)) return;
    if (faults & MIDDLE) this.#splitLongest(first, 0);
  }

  /** @param isAll Whether all triangles are checked, so that a side can be left to one of its two. */
  #faultsOf(first: number, isAll: boolean): number {
    const { corners, twins } = this.#triangles;
    const { data } = this.#triangles.nodes;
    const chord = this.#chord;
    let faults = 0;
    let sum = 0;
    let doubt = 0;
    for (let k = 0; k < 3; k++) {
      const a = corners[first + k];
      const b = corners[k === 2 ? first : first + k + 1];
      const x = data[b + ON_SURFACE] - data[a + ON_SURFACE];
      const y = data[b + ON_SURFACE + 1] - data[a + ON_SURFACE + 1];
      const z = data[b + ON_SURFACE + 2] - data[a + ON_SURFACE + 2];
      const ax = data[a + NORMAL];
      const ay = data[a + NORMAL + 1];
      const az = data[a + NORMAL + 2];
      const bx = data[b + NORMAL];
      const by = data[b + NORMAL + 1];
      const bz = data[b + NORMAL + 2];
      // The cubic through the ends, with their tangent planes: its sag in the middle, and how lopsided it is.
      const rise = x * ax + y * ay + z * az;
      const fall = x * bx + y * by + z * bz;
      const sag = (fall - rise) / 8;
      const skew = Math.abs(fall + rise) / 8;
      sum += sag;
      doubt += skew;
      const twin = twins[first + k];
      const aIsShared = data[a + ID] >= 0;
      const bIsShared = data[b + ID] >= 0;
      // The other triangle of a side at a pole may have collapsed.
      if (isAll && twin > first && !aIsShared && !bIsShared) continue;
      const estimate = Math.abs(sag) + skew;
      if (
        (aIsShared && bIsShared && twin >= 0 && this.#isTaken(data[a + ID], data[b + ID])) ||
        (ax * bx + ay * by + az * bz < this.#minCosine && this.isThorough && this.#isWorthTurning(first, a, b)) ||
        estimate > SURE_SAG * chord ||
        (estimate > this.#gate && this.#sags(a, b, -1))
      )
        faults |= 1 << k;
    }
    // A quadratic sags in the middle of a triangle by four ninths of what its sides do together.
    const estimate = (4 / 9) * (Math.abs(sum) + doubt);
    if (estimate > this.#gate && this.#sags(corners[first], corners[first + 1], corners[first + 2])) faults |= MIDDLE;
    return faults;
  }

  #isWorthTurning(first: number, a: number, b: number): boolean {
    return distanceAt(this.#triangles.nodes.data, a + POINT, b + POINT) > this.#shortest && !this.#isOnFold(first);
  }

  /** True for a thin triangle whose normals point away from each other. */
  #isOnFold(first: number): boolean {
    const { corners, nodes } = this.#triangles;
    const [a, b, c] = [corners[first], corners[first + 1], corners[first + 2]];
    return spansFold(nodes.data, a, b, c) && heightOf(nodes.data, a, b, c) < MIN_FOLD_HEIGHT * this.#shortest;
  }

  #checkTilt(first: number): void {
    const { corners, nodes } = this.#triangles;
    const a = corners[first];
    const b = corners[first + 1];
    const c = corners[first + 2];
    const least = this.isThorough ? MIN_TILT_COSINE : this.mendsInverted ? 0 : -1;
    if (isCollapsed(nodes.data, a, b, c) || tiltCosine(nodes.data, a, b, c, POINT) >= least) return;
    const { surface, size } = this.#domain;
    // A line on a plane lies between loops that touch, and its parts would have no area either.
    if (surface.type === "ON_PlaneSurface" && heightOf(nodes.data, a, b, c) < NO_HEIGHT * size) return;
    // If it tilts only because an edge lies off the surface, smaller triangles would make that worse.
    if (tiltCosine(nodes.data, a, b, c, ON_SURFACE) < least && !this.#isOnFold(first))
      this.#splitLongest(first, this.#shortest);
  }

  /** Measures the chord height at the centroid of a triangle, or at the midpoint of a side if `c` is -1. */
  #sags(a: number, b: number, c: number): boolean {
    const { data } = this.#triangles.nodes;
    // The middle in the domain will not do: where the grid is uneven, it can lie close to one corner.
    const middle = evaluateAt(this.#domain, meanOf(data, a, b, c, UV), meanOf(data, a, b, c, UV + 1));
    let height = 0;
    for (let k = 0; k < 3; k++) height += (meanOf(data, a, b, c, ON_SURFACE + k) - middle[k]) * middle[3 + k];
    return Math.abs(height) > SAG_MARGIN * this.#chord;
  }

  #splitLongest(first: number, least: number): void {
    const { corners, nodes } = this.#triangles;
    let longest = -1;
    for (let side = first, most = least; side < first + 3; side++) {
      const span = distanceAt(nodes.data, corners[side] + POINT, corners[nextSide(side)] + POINT);
      if (span > most) longest = side;
      most = Math.max(most, span);
    }
    if (longest >= 0) this.#split(longest);
  }

  /** True if the triangle has changed. */
  #split(side: number): boolean {
    const triangles = this.#triangles;
    const { corners, twins, nodes } = triangles;
    if (twins[side] < 0) {
      this.#segments.push(~twins[side]);
      return false;
    }
    const { data } = nodes;
    const a = corners[side];
    const b = corners[nextSide(side)];
    const c = corners[previousSide(side)];
    const x = Math.round((data[a] + data[b]) / 2);
    const y = Math.round((data[a + 1] + data[b + 1]) / 2);
    if (!hasRoom(data, a, b, c) || !triangles.canSplit(side, x, y)) return false;
    triangles.split(side, nodes.addInner(x, y), -1);
    return true;
  }
}

function meanOf(data: Float64Array, a: number, b: number, c: number, at: number): number {
  return c < 0 ? (data[a + at] + data[b + at]) / 2 : (data[a + at] + data[b + at] + data[c + at]) / 3;
}
