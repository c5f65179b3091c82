import { BEND_WEIGHT } from "./curvature";
import type { DomainAxis, FaceDomain } from "./face-domain";
import { distanceAt, evaluateGrid, NORMAL, STRIDE, TANGENT } from "./surface-grid";
import { brief } from "./workspace";

/** How many times as many lines a cell may span one way as the other. Empirical: longer cells need more refinement. */
const MAX_ASPECT = 4;

/**
 * The samples of a face where the inner lines of its domain cross, in brief arrays. The lines are as dense as the most
 * curved row asks, so elsewhere cells are joined, as far as the tolerances allow.
 */
export interface InnerGrid {
  readonly width: number;
  readonly height: number;
  /** As `evaluateGrid` gives them. */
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
export function innerGrid({ surface, axes }: FaceDomain, angle: number): InnerGrid | undefined {
  const width = axes[0].lines.length - 2;
  const height = axes[1].lines.length - 2;
  if (width < 1 || height < 1) return undefined;
  const values = evaluateGrid(surface, axes[0].lineParameters.subarray(1, -1), axes[1].lineParameters.subarray(1, -1));
  const places = brief.integers(width * height);
  const cells = brief.integers(4 * (width - 1) * (height - 1));
  if (cells.length === 0) return { width, height, values, cells, places: places.fill(1) };
  const uRows = rowsOf(axes[0], angle, values, TANGENT, height, 1);
  const vRows = rowsOf(axes[1], angle, values, TANGENT + 3, 1, height);
  const end = cutCells(uRows, vRows, width, height, cells, places.fill(0));
  return { width, height, values, cells: cells.subarray(0, end), places };
}

function rowsOf(
  axis: DomainAxis,
  angle: number,
  values: Float64Array,
  tangent: number,
  step: number,
  rowStep: number,
): Rows {
  const count = axis.lines.length - 2;
  const sums = brief.doubles((2 * values.length) / STRIDE);
  for (let row = 0; 2 * row * count < sums.length; row++) sumRow(values, tangent, row * rowStep, step, count, sums);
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

/** Room for a cell at each halving of the largest grid. */
const pending = /* @__PURE__ */ new Int32Array(4 * 64);

/** Halves the grid until each cell fits, marks their corners, and returns where the cells end. */
function cutCells(
  uRows: Rows,
  vRows: Rows,
  width: number,
  height: number,
  cells: Int32Array,
  places: Int32Array,
): number {
  let end = 0;
  let left = 0;
  let right = width - 1;
  let bottom = 0;
  let top = height - 1;
  for (let waiting = 0; ; ) {
    const across = right - left;
    const up = top - bottom;
    const cutsU = across > 1 && (across > MAX_ASPECT * up || !rowsFit(uRows, left, right, bottom, top));
    const cutsV =
      up > 1 && !(cutsU && across >= up) && (up > MAX_ASPECT * across || !rowsFit(vRows, bottom, top, left, right));
    if (cutsU || cutsV) {
      const middle = middleOf(cutsV ? bottom : left, cutsV ? top : right);
      pending[waiting++] = cutsV ? left : middle;
      pending[waiting++] = right;
      pending[waiting++] = cutsV ? middle : bottom;
      pending[waiting++] = top;
      if (cutsV) top = middle;
      else right = middle;
      continue;
    }
    places[left * height + bottom] = places[left * height + top] = 1;
    places[right * height + bottom] = places[right * height + top] = 1;
    cells[end++] = left;
    cells[end++] = right;
    cells[end++] = bottom;
    cells[end++] = top;
    if (waiting === 0) return end;
    top = pending[--waiting];
    bottom = pending[--waiting];
    right = pending[--waiting];
    left = pending[--waiting];
  }
}
