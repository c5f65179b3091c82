import type { ON_Surface } from "../geometry/surfaces/surface";
import { type ON_3dPoint, type ON_3dVector, ORIGIN } from "../math/vector";
import { checkLimit, MAX_FACE_POINTS } from "./limits";
import type { Tolerances } from "./meshing-options";
import { type Demand, demandOf, divide, interpolate, intervalOf, lastOf } from "./spacing";
import { NEGLIGIBLE_SPAN, type Survey } from "./survey";

/** Chart coordinates are whole numbers up to about this, so that products of their differences are exact. */
export const CHART_SIZE: number = 2 ** 24;
/** The narrowest that a chart gets, as a part of its length. */
const LEAST_ASPECT = 1e-4;
/** A point this near a crease, as a part of the cell beside it, is put on it. */
const CREASE_SNAP = 1e-3;
/** The most that the chord tolerance is tightened for narrow cells. */
const MAX_TIGHTENING = 30;

/** Maps one surface parameter to a coordinate of the chart. */
export class ChartAxis {
  /** Where the lines of the grid are, both ends included. */
  readonly lines: number[];
  /** The lines along which the surface has a kink. */
  readonly creases: Set<number>;
  /** How many units of the chart a side of a triangle may span. */
  readonly cell: number;
  readonly #parameters: number[];
  readonly #positions: number[];

  constructor(demand: Demand, cell: number) {
    this.cell = cell;
    this.#parameters = demand.parameters;
    this.#positions = demand.counts.map((count) => count * cell);
    this.lines = [...new Set(divide(demand).map((t) => this.#place(t)))];
    this.creases = new Set(demand.kinks.map((t) => this.#place(t)));
  }

  positionOf(t: number): number {
    const position = this.#place(t);
    if (this.creases.size === 0) return position;
    const i = intervalOf(this.lines, position);
    const [low, high] = [this.lines[i], this.lines[i + 1]];
    const nearest = position - low < high - position ? low : high;
    return this.creases.has(nearest) && Math.abs(position - nearest) < CREASE_SNAP * (high - low) ? nearest : position;
  }

  parameterAt(position: number): number {
    return interpolate(this.#positions, this.#parameters, position);
  }

  /** The first crease that lies strictly between two positions. */
  creaseBetween(a: number, b: number): number | undefined {
    if (this.creases.size === 0) return undefined;
    const [low, high] = [Math.min(a, b), Math.max(a, b)];
    for (let i = intervalOf(this.lines, low) + 1; this.lines[i] < high; i++) {
      if (this.lines[i] > low && this.creases.has(this.lines[i])) return this.lines[i];
    }
    return undefined;
  }

  /** Moves a parameter off the ends of the range, past which the surface may turn sharply. */
  inset(t: number): number {
    const [from, to] = [this.#parameters[0], lastOf(this.#parameters)];
    const margin = 2 * NEGLIGIBLE_SPAN * (to - from);
    if (Math.abs(t - from) < margin) return from + margin;
    return Math.abs(t - to) < margin ? to - margin : t;
  }

  #place(t: number): number {
    return Math.round(interpolate(this.#parameters, this.#positions, t));
  }
}

/**
 * A face's parameters, stretched so that the tolerances allow the same step everywhere and in both directions.
 * Triangles that are well shaped here fit the surface, however it is parameterised.
 */
export interface FaceChart {
  readonly surface: ON_Surface;
  readonly axes: readonly ChartAxis[];
  /** The diagonal of the face's box. */
  readonly size: number;
}

/** A place on a surface. */
export interface SurfacePlace {
  point: ON_3dPoint;
  normal: ON_3dVector;
}

/** The length in space of a narrowish cell, or Infinity if there is only one. */
function narrowCell(demand: Demand): number {
  const ends = divide(demand).map((t) => interpolate(demand.parameters, demand.lengths, t));
  const widths = ends.slice(1).map((end, i) => end - ends[i]);
  return widths.length > 1 ? widths.sort((a, b) => a - b)[widths.length >> 2] : Infinity;
}

export function chartOf(
  surface: ON_Surface,
  surveys: readonly Survey[],
  size: number,
  { chord, angle }: Tolerances,
): FaceChart {
  // The diagonal of a cell strays as far as two of its sides together.
  const half = chord / 2;
  const plain = surveys.map((survey) => demandOf(survey, { chord: half, angle }, size));
  // Where a cell's long side strays further than the cell is wide, as on a thin fillet, triangles would stand on edge.
  const demands = surveys.map((survey, d) => {
    const tighter = Math.max(0.3 * narrowCell(plain[1 - d]), half / MAX_TIGHTENING);
    return tighter < half ? demandOf(survey, { chord: tighter, angle }, size) : plain[d];
  });
  const totals = demands.map(({ counts }) => lastOf(counts));
  const cell = CHART_SIZE / Math.max(...totals);
  const axes = demands.map(
    (demand, d) => new ChartAxis(demand, Math.max(cell, (LEAST_ASPECT * CHART_SIZE) / totals[d])),
  );
  checkLimit(axes[0].lines.length * axes[1].lines.length, MAX_FACE_POINTS, "points at this tolerance");
  return { surface, axes, size };
}

const scratch = /* @__PURE__ */ new Float64Array(9);

export const NOWHERE: SurfacePlace = { point: ORIGIN, normal: ORIGIN };

export function placeAt({ surface, axes }: FaceChart, u: number, v: number): SurfacePlace {
  surface.evaluateNormal(axes[0].inset(u), axes[1].inset(v), scratch);
  return { point: [scratch[0], scratch[1], scratch[2]], normal: [scratch[3], scratch[4], scratch[5]] };
}
