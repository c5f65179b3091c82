import type { ON_Surface } from "../geometry/surfaces/surface";
import { surfaceCost } from "./budget";
import type { Curvature } from "./curvature-steps";
import { type SurfaceEvaluator, surfaceEvaluator } from "./evaluators";
import { checkLimit, MAX_FACE_POINTS } from "./limits";
import type { ObjectTolerances, Tolerances } from "./meshing-options";
import { NEGLIGIBLE_SPAN } from "./samples";
import { divide, interpolate, intervalOf, lastOf, type Sizing, sizingOf } from "./sizing";
import { brief, lasting, NO_DOUBLES } from "./workspace";

/** Coordinates are integers up to about this, so that orientation tests are exact in doubles. */
export const DOMAIN_SIZE: number = 2 ** 24;
// Empirical:
/** The sag of a cell's diagonal is that of two sides together. A little under half each spares measuring it. */
const SIDE_SHARE = 0.455;
/** Least width over length of a domain: distorts a thin face, but leaves it room for nodes. */
const MIN_ASPECT = 1e-4;
/** A point within this fraction of a cell snaps to a crease: a small shift instead of a sliver. */
const CREASE_SNAP = 1e-3;
/**
 * Sag allowed per width of a cell, and the most that this tightens the tolerance: fewer folds for more triangles.
 * At the border it is 1, because the points of an edge need not lie across from those of the grid.
 */
const SAG_PER_WIDTH = 4;
const MAX_TIGHTENING = 30;
/** What is left of that sag under a coarse chord tolerance, where no refinement makes up for it. */
const COARSE_SHARE = 0.5;

const NO_CREASES: ReadonlySet<number> = /* @__PURE__ */ new Set();

/** Maps one surface parameter to a coordinate of the domain. */
export class DomainAxis {
  /** Where the lines of the grid are, both ends included. */
  readonly lines: Float64Array = NO_DOUBLES;
  /** The parameters of the lines. */
  readonly lineParameters: Float64Array = NO_DOUBLES;
  /** The lines along which the surface has a kink. */
  readonly creases: ReadonlySet<number> = NO_CREASES;
  /** How many units of the domain a side of a triangle may span. */
  readonly cell: number = Number.NaN;
  /** The sag that a side may have in this direction. */
  readonly chord: number = Number.NaN;
  readonly #parameters: Float64Array;
  readonly #positions: Float64Array;

  /** @param division The parameters for the lines. */
  constructor({ parameters, counts, kinks }: Sizing, division: Float64Array, cell: number, chord: number) {
    this.chord = chord;
    this.cell = cell;
    this.#parameters = parameters;
    this.#positions = lasting.doubles(counts.length);
    for (let i = 0; i < counts.length; i++) this.#positions[i] = counts[i] * cell;
    const lines = lasting.doubles(division.length);
    const lineParameters = lasting.doubles(division.length);
    let count = 0;
    for (let i = 0; i < division.length; i++) {
      const line = this.#toGrid(division[i]);
      if (i > 0 && line === lines[count - 1]) continue;
      lines[count] = line;
      lineParameters[count++] = division[i];
    }
    this.lines = count < lines.length ? lines.subarray(0, count) : lines;
    this.lineParameters = count < lines.length ? lineParameters.subarray(0, count) : lineParameters;
    if (kinks.length > 0) this.creases = new Set(kinks.map((at) => this.#toGrid(parameters[at])));
  }

  positionOf(t: number): number {
    const position = this.#toGrid(t);
    return this.creases.size === 0 ? position : this.#snap(position);
  }

  #snap(position: number): number {
    const i = intervalOf(this.lines, position);
    const low = this.lines[i];
    const high = this.lines[i + 1];
    const nearest = position - low < high - position ? low : high;
    return this.creases.has(nearest) && Math.abs(position - nearest) < CREASE_SNAP * (high - low) ? nearest : position;
  }

  parameterAt(position: number): number {
    return interpolate(this.#positions, this.#parameters, position);
  }

  /** The first crease that lies strictly between two positions. */
  creaseBetween(a: number, b: number): number | undefined {
    if (this.creases.size === 0) return undefined;
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    for (let i = intervalOf(this.lines, low) + 1; this.lines[i] < high; i++) {
      if (this.lines[i] > low && this.creases.has(this.lines[i])) return this.lines[i];
    }
    return undefined;
  }

  /** Moves a parameter off the ends of the range, past which the surface may turn sharply. */
  inset(t: number): number {
    const from = this.#parameters[0];
    const to = lastOf(this.#parameters);
    const margin = 2 * NEGLIGIBLE_SPAN * (to - from);
    if (Math.abs(t - from) < margin) return from + margin;
    return Math.abs(t - to) < margin ? to - margin : t;
  }

  #toGrid(t: number): number {
    return Math.round(interpolate(this.#parameters, this.#positions, t));
  }
}

/**
 * A face's parameter domain, scaled so that the tolerances allow the same step everywhere and in both directions.
 * Triangles that are well shaped here fit the surface, however it is parameterised.
 */
export interface FaceDomain {
  readonly surface: ON_Surface;
  readonly evaluate: SurfaceEvaluator;
  readonly axes: readonly DomainAxis[];
  /** The diagonal of the face's box. */
  readonly size: number;
  /** The steps of one evaluation. */
  readonly cost: number;
}

/** The widest cell in space, and the sag that the narrow ones allow along their other sides. */
interface CellWidths {
  readonly count: number;
  readonly widest: number;
  readonly sag: number;
}

function cellWidths(sizing: Sizing, ends: Float64Array): CellWidths {
  const widths = brief.doubles(ends.length - 1);
  for (let i = 0, before = 0; i < widths.length; i++) {
    const length = interpolate(sizing.parameters, sizing.lengths, ends[i + 1]);
    widths[i] = length - before;
    before = length;
  }
  const count = widths.length;
  const border = Math.min(widths[0], lastOf(widths));
  widths.sort();
  const narrow = widths[count >> 2];
  const sag = count > 1 ? Math.min(Math.max(border, narrow), SAG_PER_WIDTH * narrow) : Infinity;
  return { count, widest: lastOf(widths), sag };
}

function divisionOf({ parameters, counts, breaks }: Sizing): Float64Array {
  return divide(parameters, counts, breaks);
}

/** How one direction is divided. */
interface AxisPlan {
  sizing: Sizing;
  division: Float64Array;
  chord: number;
  /** Those of its first division. */
  readonly widths: CellWidths;
}

function planAxis(curvature: Curvature, tolerances: Tolerances, size: number): AxisPlan {
  const sizing = sizingOf(curvature, tolerances, size, Number.MAX_VALUE);
  const division = divisionOf(sizing);
  return { sizing, division, chord: tolerances.chord, widths: cellWidths(sizing, division) };
}

/** Where a cell's long side sags more than the cell is wide, as on a thin fillet, triangles would stand on edge. */
function sagAllowed({ count, widest, sag }: CellWidths, { chord, thinChord }: ObjectTolerances): number {
  const half = SIDE_SHARE * thinChord;
  if (chord === thinChord) return Math.max(sag, half / MAX_TIGHTENING);
  return count > 1 ? Math.max(COARSE_SHARE * sag, half / MAX_TIGHTENING) : Math.max(COARSE_SHARE * widest, half);
}

/** Divides a direction again, if the cells across it are narrow. */
function tighten(
  plan: AxisPlan,
  curvature: Curvature,
  across: CellWidths,
  tolerances: ObjectTolerances,
  size: number,
): void {
  const chord = Math.min(plan.chord, sagAllowed(across, tolerances));
  // So far, twist was reckoned for square cells.
  const isLong = plan.widths.count > 1 && plan.widths.widest > 2 * across.widest;
  if (!(chord < plan.chord || isLong)) return;
  plan.chord = chord;
  plan.sizing = sizingOf(curvature, { chord, angle: tolerances.angle }, size, across.widest);
  plan.division = divisionOf(plan.sizing);
}

function axisOf({ sizing, division, chord }: AxisPlan, cell: number): DomainAxis {
  return new DomainAxis(sizing, division, Math.max(cell, (MIN_ASPECT * DOMAIN_SIZE) / lastOf(sizing.counts)), chord);
}

export function domainOf(
  surface: ON_Surface,
  curvatures: readonly Curvature[],
  size: number,
  tolerances: ObjectTolerances,
): FaceDomain {
  const { chord, angle } = tolerances;
  const half = SIDE_SHARE * chord;
  const u = planAxis(curvatures[0], { chord: half, angle }, size);
  const v = planAxis(curvatures[1], { chord: half, angle }, size);
  tighten(u, curvatures[0], v.widths, tolerances, size);
  tighten(v, curvatures[1], u.widths, tolerances, size);
  const cell = DOMAIN_SIZE / Math.max(lastOf(u.sizing.counts), lastOf(v.sizing.counts));
  const axes = [axisOf(u, cell), axisOf(v, cell)];
  checkLimit(axes[0].lines.length * axes[1].lines.length, MAX_FACE_POINTS, "points at this tolerance");
  return { surface, evaluate: surfaceEvaluator(surface), axes, size, cost: surfaceCost(surface) };
}
