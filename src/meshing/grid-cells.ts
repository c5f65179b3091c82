import { BEND_WEIGHT } from "./curvature";
import type { DomainAxis, FaceDomain } from "./face-domain";
import { countSteps, inStretches, type Stages, takePause } from "./stages";
import { distanceAt, gridStages, NORMAL, STRIDE, TANGENT } from "./surface-grid";
import { brief } from "./workspace";

/** How many times as many lines a cell may span one way as the other. Empirical: longer cells need more refinement. */
const MAX_ASPECT = 4;
/** Room for a cell at each halving of the largest grid. */
const MAX_PENDING = 4 * 64;
/** What a sample costs in a pass over the grid, and a cell that is cut or kept. */
const SAMPLE_STEPS = 3;
const CELL_STEPS = 5;
/** The cells between two chances to pause. */
const STRETCH = 1024;

/**
 * The samples of a face where the inner lines of its domain cross, in brief arrays. The lines are as dense as the most
 * curved row asks, so elsewhere cells are joined, as far as the tolerances allow.
 */
export interface InnerGrid {
  readonly width: number;
  readonly height: number;
  /** As `gridStages` gives them. */
  readonly values: Float64Array;
  /** The left, right, bottom and top line of each cell. */
  readonly cells: Int32Array;
  /** For each sample, 1 if it is needed and else 0. `addGrid` puts its node there. */
  readonly places: Int32Array;
}

/** The rows of a grid in one direction. */
interface Rows {
  /** For each sample, the length and the turn of its row up to there. */
  readonly sums: Float64Array;
  /** How many of the lines up to each are creases. */
  readonly creases: Int32Array;
  /** These lead to the sums of the next sample of a row, and of the next row. */
  readonly step: number;
  readonly rowStep: number;
  /** The greatest turn of one side, and its greatest length times turn. */
  readonly limits: Float64Array;
}

/** Undefined if the domain has no inner lines one way. */
export function* innerGrid({ surface, axes }: FaceDomain, angle: number): Stages<InnerGrid | undefined> {
  const width = axes[0].lines.length - 2;
  const height = axes[1].lines.length - 2;
  if (width < 1 || height < 1) return undefined;
  const values = yield* gridStages(
    surface,
    axes[0].lineParameters.subarray(1, -1),
    axes[1].lineParameters.subarray(1, -1),
  );
  const places = brief.integers(width * height);
  const cells = brief.integers(4 * (width - 1) * (height - 1));
  if (cells.length === 0) return { width, height, values, cells, places: places.fill(1) };
  const uRows = yield* rowsOf(axes[0], angle, values, TANGENT, height, 1);
  const vRows = yield* rowsOf(axes[1], angle, values, TANGENT + 3, 1, height);
  const pending = brief.integers(MAX_PENDING);
  pending.set([0, width - 1, 0, height - 1]);
  places.fill(0);
  const cutting = { pending, waiting: 4, end: 0 };
  while (cutting.waiting > 0) {
    cutCells(uRows, vRows, height, cells, places, cutting);
    if (takePause(0)) yield;
  }
  return { width, height, values, cells: cells.subarray(0, cutting.end), places };
}

function* rowsOf(
  axis: DomainAxis,
  angle: number,
  values: Float64Array,
  tangent: number,
  step: number,
  rowStep: number,
): Stages<Rows> {
  const count = axis.lines.length - 2;
  const sums = brief.doubles((2 * values.length) / STRIDE);
  yield* inStretches(sums.length / (2 * count), SAMPLE_STEPS * count, (from, to) => {
    for (let row = from; row < to; row++) sumRow(values, tangent, row * rowStep, step, count, sums);
  });
  const creases = brief.integers(count).fill(0);
  if (axis.creases.size > 0) {
    for (let i = 1; i < count; i++) creases[i] = creases[i - 1] + (axis.creases.has(axis.lines[i + 1]) ? 1 : 0);
  }
  const limits = brief.doubles(2);
  limits[0] = angle;
  limits[1] = 8 * axis.chord;
  return { sums, creases, step: 2 * step, rowStep: 2 * rowStep, limits };
}

function sumRow(
  values: Float64Array,
  tangent: number,
  start: number,
  step: number,
  count: number,
  sums: Float64Array,
): void {
  let length = 0;
  let turn = 0;
  sums[2 * start] = sums[2 * start + 1] = 0;
  for (let i = 1, at = start + step; i < count; i++, at += step) {
    const b = STRIDE * at;
    const a = b - STRIDE * step;
    // For unit vectors, the distance is about the angle.
    const bend = BEND_WEIGHT * distanceAt(values, a + tangent, b + tangent);
    const twist = distanceAt(values, a + NORMAL, b + NORMAL);
    sums[2 * at] = length += distanceAt(values, a, b);
    sums[2 * at + 1] = turn += Math.max(bend, twist);
  }
}

/** True if one side can stand for each of some rows, from one line to another. */
function rowsFit(
  { sums, creases, step, rowStep, limits }: Rows,
  from: number,
  to: number,
  firstRow: number,
  lastRow: number,
): boolean {
  if (creases[from] !== creases[to - 1]) return false;
  for (let row = firstRow; row <= lastRow; row++) {
    const a = row * rowStep + from * step;
    const b = row * rowStep + to * step;
    const turn = sums[b + 1] - sums[a + 1];
    if (!(turn <= limits[0] && (sums[b] - sums[a]) * turn <= limits[1])) return false;
  }
  return true;
}

/** The roundest binary number between two indices, so that neighbouring cells are cut at the same lines. */
function middleOf(from: number, to: number): number {
  const shift = 31 - Math.clz32(from ^ (to - 1));
  return ((to - 1) >> shift) << shift;
}

/** The cells that wait to be cut, where they end, and where the finished ones do. */
interface Cutting {
  readonly pending: Int32Array;
  waiting: number;
  end: number;
}

/** Goes on halving the cells of a grid until each fits, and marks the corners of those that do. */
function cutCells(
  uRows: Rows,
  vRows: Rows,
  height: number,
  cells: Int32Array,
  places: Int32Array,
  cutting: Cutting,
): void {
  const { pending } = cutting;
  let { waiting, end } = cutting;
  let count = 0;
  for (; waiting > 0 && count < STRETCH; count++) {
    const left = pending[waiting - 4];
    const right = pending[waiting - 3];
    const bottom = pending[waiting - 2];
    const top = pending[waiting - 1];
    const across = right - left;
    const up = top - bottom;
    const cutsU = across > 1 && (across > MAX_ASPECT * up || !rowsFit(uRows, left, right, bottom, top));
    const cutsV =
      up > 1 && !(cutsU && across >= up) && (up > MAX_ASPECT * across || !rowsFit(vRows, bottom, top, left, right));
    if (cutsU || cutsV) {
      const middle = middleOf(cutsV ? bottom : left, cutsV ? top : right);
      pending[waiting - (cutsV ? 2 : 4)] = middle;
      pending[waiting++] = left;
      pending[waiting++] = cutsV ? right : middle;
      pending[waiting++] = bottom;
      pending[waiting++] = cutsV ? middle : top;
      continue;
    }
    places[left * height + bottom] = places[left * height + top] = 1;
    places[right * height + bottom] = places[right * height + top] = 1;
    cells[end++] = left;
    cells[end++] = right;
    cells[end++] = bottom;
    cells[end++] = top;
    waiting -= 4;
  }
  cutting.waiting = waiting;
  cutting.end = end;
  countSteps(CELL_STEPS * count);
}
