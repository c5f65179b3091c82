import { OpenNurbsError } from "../errors";

/** Writes the values of some functions at `t` to `out`. The first is the one whose size the others are judged by. */
export type Integrand = (t: number, out: Float64Array) => void;

// Patterson's nested rules of 3, 7 and 15 points on [-1, 1]: each adds points to the one before, and checks it.
// A row is a node and its weight in each rule. All but the first count on both sides of zero.
const RULES = [
  [0, 8 / 9, 0.45091653865847414, 0.2255104997982067],
  [0.7745966692414834, 5 / 9, 0.26848808986833345, 0.13441525524378423],
  [0.43424374934680254, 0, 0.40139741477596225, 0.20062852937698902],
  [0.9604912687080203, 0, 0.10465622602646726, 0.05160328299707974],
  [0.2233866864289669, 0, 0, 0.2191568584015875],
  [0.6211029467372264, 0, 0, 0.1715119091363914],
  [0.888459232872257, 0, 0, 0.09292719531512454],
  [0.993831963212755, 0, 0, 0.01700171962994026],
];
const ROWS_OF_SEVEN = 4;
/** The rule of 7 points has about twice the digits of that of 3, so they need not agree as closely. */
const FIRST_RULE_SLACK = 20;
/** Empirical: beyond this relative error of the first rule, the last seldom suffices. */
const UNRESOLVED = 0.01;
/** A kink takes about 20 halvings, so only noise needs this many for one range. */
const MAX_HALVINGS = 2000;

/** Adaptive integration of several functions at once. An integrand must not use the quadrature that calls it. */
export class Quadrature {
  readonly #values: Float64Array;
  /** The sums of the three rules, one after another. */
  readonly #sums: Float64Array;
  readonly #tolerance: number;
  readonly #floor: number;
  #halvings = 0;

  /** Two rules agree if they differ by `tolerance` times the first integral at most, or by `floor`. */
  constructor(width: number, tolerance: number, floor: number) {
    this.#values = new Float64Array(width);
    this.#sums = new Float64Array(3 * width);
    this.#tolerance = tolerance;
    this.#floor = floor;
  }

  /** Adds the integrals to `total`. `onPiece` hears of the end of each piece, in order, once that has been added. */
  add(integrand: Integrand, from: number, to: number, total: Float64Array, onPiece?: (end: number) => void): void {
    this.#halvings = 0;
    if (from !== to) this.#addPiece(integrand, from, to, total, onPiece);
  }

  #addPiece(
    integrand: Integrand,
    from: number,
    to: number,
    total: Float64Array,
    onPiece?: (end: number) => void,
  ): void {
    const width = this.#values.length;
    const half = (to - from) / 2;
    const middle = from + half;
    // The nodes of a short range far from zero are rounded, and no halving mends that.
    const tolerance = Math.max(this.#tolerance, 4 * Number.EPSILON * Math.abs(middle / half));
    this.#sums.fill(0);
    for (let rule = 1; rule <= 2; rule++) {
      const end = rule === 1 ? ROWS_OF_SEVEN : RULES.length;
      for (let row = rule === 1 ? 0 : ROWS_OF_SEVEN; row < end; row++) {
        this.#sample(integrand, middle + half * RULES[row][0], RULES[row]);
        if (row > 0) this.#sample(integrand, middle - half * RULES[row][0], RULES[row]);
      }
      const sums = this.#sums;
      const at = rule * width;
      let error = 0;
      for (let k = at; k < at + width; k++) error = Math.max(error, Math.abs(sums[k] - sums[k - width]));
      const allowed = Math.max(tolerance * Math.abs(sums[at]), this.#floor / Math.abs(half));
      if (error > (rule === 1 ? FIRST_RULE_SLACK * allowed : allowed)) {
        // Where the first two rules are far apart, the last two could agree only by chance.
        if (error > UNRESOLVED * Math.abs(sums[at])) break;
        continue;
      }
      for (let k = 0; k < width; k++) total[k] += half * sums[at + k];
      onPiece?.(to);
      return;
    }
    if (++this.#halvings > MAX_HALVINGS)
      throw new OpenNurbsError("limit-exceeded", "The shape is too wild to measure.");
    this.#addPiece(integrand, from, middle, total, onPiece);
    this.#addPiece(integrand, middle, to, total, onPiece);
  }

  #sample(integrand: Integrand, t: number, row: readonly number[]): void {
    const values = this.#values;
    const sums = this.#sums;
    const width = values.length;
    integrand(t, values);
    const coarse = row[1];
    const middle = row[2];
    const fine = row[3];
    for (let k = 0; k < width; k++) {
      const value = values[k];
      sums[k] += coarse * value;
      sums[width + k] += middle * value;
      sums[2 * width + k] += fine * value;
    }
  }
}

/** Halving a range this often reaches the last digit of a double. */
const BISECTIONS = 52;

/** Where a test that holds at `from` and fails at `to` changes. */
export function bisect(holds: (t: number) => boolean, from: number, to: number): number {
  let [low, high] = [from, to];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return high;
}
