import type { ON_Surface } from "../geometry/surfaces/surface";
import { surfaceCost } from "./budget";
import { type Curvature, NEGLIGIBLE_SPAN } from "./curvature";
import { type SurfaceEvaluator, surfaceEvaluator } from "./evaluators";
import { checkLimit, MAX_FACE_POINTS } from "./limits";
import type { Tolerances } from "./meshing-options";
import { divide, interpolate, intervalOf, lastOf, type Sizing, sizingOf } from "./sizing";

/** Coordinates are integers up to about this, so that orientation tests are exact in doubles. */
export const DOMAIN_SIZE: number = 2 ** 24;
// Empirical:
/** Least width over length of a domain: distorts a thin face, but leaves it room for nodes. */
const MIN_ASPECT = 1e-4;
/** A point within this fraction of a cell snaps to a crease: a small shift instead of a sliver. */
const CREASE_SNAP = 1e-3;
/** Sag allowed per width of a cell, and the most that this tightens the tolerance: fewer folds for more triangles. */
const SAG_PER_WIDTH = 1;
const MAX_TIGHTENING = 30;

/** Maps one surface parameter to a coordinate of the domain. */
export class DomainAxis {
  /** Where the lines of the grid are, both ends included. */
  readonly lines: number[] = [];
  /** The lines along which the surface has a kink. */
  readonly creases: Set<number>;
  /** How many units of the domain a side of a triangle may span. */
  readonly cell: number;
  /** The sag that a side may have in this direction. */
  readonly chord: number;
  readonly #parameters: number[];
  readonly #positions: number[] = [];

  constructor(sizing: Sizing, cell: number, chord: number) {
    this.chord = chord;
    this.cell = cell;
    this.#parameters = sizing.parameters;
    for (let i = 0; i < sizing.counts.length; i++) this.#positions.push(sizing.counts[i] * cell);
    const parameters = divide(sizing.parameters, sizing.counts, sizing.breaks);
    for (let i = 0; i < parameters.length; i++) {
      const line = this.#toGrid(parameters[i]);
      if (i === 0 || line !== lastOf(this.lines)) this.lines.push(line);
    }
    this.creases = new Set(sizing.kinks.map((t) => this.#toGrid(t)));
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

/** The lower quartile of the cell widths in space, or Infinity if there is only one. */
function narrowCell(sizing: Sizing): number {
  const ends = divide(sizing.parameters, sizing.counts, sizing.breaks);
  if (ends.length < 3) return Infinity;
  const widths = new Float64Array(ends.length - 1);
  for (let i = 0, before = 0; i < widths.length; i++) {
    const length = interpolate(sizing.parameters, sizing.lengths, ends[i + 1]);
    widths[i] = length - before;
    before = length;
  }
  return widths.sort()[widths.length >> 2];
}

export function domainOf(
  surface: ON_Surface,
  curvatures: readonly Curvature[],
  size: number,
  { chord, angle }: Tolerances,
): FaceDomain {
  // The sag of a cell's diagonal is that of two sides together.
  const half = chord / 2;
  const initial = curvatures.map((curvature) => sizingOf(curvature, { chord: half, angle }, size));
  // Where a cell's long side sags more than the cell is wide, as on a thin fillet, triangles would stand on edge.
  const chords = [0, 1].map((d) =>
    Math.min(half, Math.max(SAG_PER_WIDTH * narrowCell(initial[1 - d]), half / MAX_TIGHTENING)),
  );
  const sizings = chords.map((own, d) =>
    own < half ? sizingOf(curvatures[d], { chord: own, angle }, size) : initial[d],
  );
  const totals = sizings.map(({ counts }) => lastOf(counts));
  const cell = DOMAIN_SIZE / Math.max(...totals);
  const axes = sizings.map(
    (sizing, d) => new DomainAxis(sizing, Math.max(cell, (MIN_ASPECT * DOMAIN_SIZE) / totals[d]), chords[d]),
  );
  checkLimit(axes[0].lines.length * axes[1].lines.length, MAX_FACE_POINTS, "points at this tolerance");
  return { surface, evaluate: surfaceEvaluator(surface), axes, size, cost: surfaceCost(surface) };
}
