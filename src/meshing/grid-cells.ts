import { BEND_WEIGHT } from "./curvature";
import type { DomainAxis } from "./face-domain";
import { distanceAt, NORMAL, STRIDE, TANGENT } from "./surface-grid";

/** How many times as many lines a cell may span one way as the other. Empirical: longer cells need more refinement. */
const MAX_ASPECT = 4;

/** The lengths and turns of a grid's rows in one direction, summed from the start of each row. */
class Rows {
  readonly #axis: DomainAxis;
  readonly #angle: number;
  readonly #step: number;
  readonly #rowStep: number;
  readonly #sums: Float64Array;

  /** The steps lead to the next sample of a row, and to the next row. */
  constructor(axis: DomainAxis, angle: number, values: Float64Array, direction: number, step: number, rowStep: number) {
    this.#axis = axis;
    this.#angle = angle;
    this.#step = step;
    this.#rowStep = rowStep;
    this.#sums = new Float64Array((2 * values.length) / STRIDE);
    const sums = this.#sums;
    const count = axis.lines.length;
    const tangent = TANGENT + 3 * direction;
    for (let row = 0, rows = values.length / STRIDE / count; row < rows; row++) {
      for (let i = 1, from = row * rowStep; i < count; i++, from += step) {
        const a = STRIDE * from;
        const b = a + STRIDE * step;
        // For unit vectors, the distance is about the angle.
        const turn = Math.max(
          BEND_WEIGHT * distanceAt(values, a + tangent, b + tangent),
          distanceAt(values, a + NORMAL, b + NORMAL),
        );
        sums[2 * (from + step)] = sums[2 * from] + distanceAt(values, a, b);
        sums[2 * (from + step) + 1] = sums[2 * from + 1] + turn;
      }
    }
  }

  /** True if one side can stand for each of some rows, from one line to another. */
  fit(from: number, to: number, firstRow: number, lastRow: number): boolean {
    const { lines, chord } = this.#axis;
    if (this.#axis.creaseBetween(lines[from], lines[to]) !== undefined) return false;
    const sums = this.#sums;
    for (let row = firstRow; row <= lastRow; row++) {
      const a = 2 * (row * this.#rowStep + from * this.#step);
      const b = 2 * (row * this.#rowStep + to * this.#step);
      const turn = sums[b + 1] - sums[a + 1];
      if (!(turn <= this.#angle && (sums[b] - sums[a]) * turn <= 8 * chord)) return false;
    }
    return true;
  }
}

/** The roundest binary number between two indices, so that neighbouring cells are cut at the same lines. */
function middleOf(from: number, to: number): number {
  const shift = 31 - Math.clz32(from ^ (to - 1));
  return ((to - 1) >> shift) << shift;
}

/**
 * Marks the samples of a grid that are needed. Its lines are as dense as the most curved row asks, so elsewhere cells
 * are joined, as far as the tolerances allow.
 */
export function cellCorners(axes: readonly DomainAxis[], angle: number, values: Float64Array): Uint8Array {
  const height = axes[1].lines.length;
  const uRows = new Rows(axes[0], angle, values, 0, height, 1);
  const vRows = new Rows(axes[1], angle, values, 1, 1, height);
  const isCorner = new Uint8Array(values.length / STRIDE);
  const cells = [0, axes[0].lines.length - 1, 0, height - 1];
  for (let end = 4; end > 0; ) {
    const top = cells[--end];
    const bottom = cells[--end];
    const right = cells[--end];
    const left = cells[--end];
    const width = right - left;
    const depth = top - bottom;
    const cutsU = width > 1 && (width > MAX_ASPECT * depth || !uRows.fit(left, right, bottom, top));
    const cutsV =
      depth > 1 && !(cutsU && width >= depth) && (depth > MAX_ASPECT * width || !vRows.fit(bottom, top, left, right));
    if (cutsU || cutsV) {
      const middle = cutsV ? middleOf(bottom, top) : middleOf(left, right);
      for (let k = 0; k < 4; k++) cells[end + 4 + k] = cells[end + k];
      cells[end + (cutsV ? 3 : 1)] = cells[end + (cutsV ? 6 : 4)] = middle;
      end += 8;
    } else {
      isCorner[left * height + bottom] = isCorner[left * height + top] = 1;
      isCorner[right * height + bottom] = isCorner[right * height + top] = 1;
    }
  }
  return isCorner;
}
