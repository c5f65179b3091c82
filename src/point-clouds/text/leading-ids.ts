import { type ColumnProfile, isColor, isConstant, isNormal, isWhole } from "./column-profile";

/** Surveys shoot a point again under its old number, and start new runs, so numbering need only mostly rise. */
const USUAL_SHARE = 0.75;

function shareOfSteps({ numbers }: ColumnProfile, test: (step: number) => boolean): number {
  return numbers.filter((n, i) => i > 0 && test(n - numbers[i - 1])).length / (numbers.length - 1);
}

const isMostlyDistinct = ({ numbers }: ColumnProfile): boolean => new Set(numbers).size >= USUAL_SHARE * numbers.length;

function isNumbering(column: ColumnProfile): boolean {
  return isMostlyDistinct(column) && shareOfSteps(column, (step) => step > 0) >= USUAL_SHARE;
}

/** Tables of floats print their ids as "103.0". How many columns may be such, as three with fractions follow them. */
function floatIds(numeric: readonly ColumnProfile[]): number {
  const count = numeric.findIndex((column) => !isWhole(column));
  if (count < 1 || count > 2 || count + 3 > numeric.length || numeric[0].numbers.length < 3) return 0;
  const [ids, [, y, z]] = [numeric.slice(0, count), numeric.slice(count)];
  // Heights may be whole numbers too.
  return !isWhole(y) && (isWhole(z) ? ids.some(isNumbering) : !ids.every(isConstant)) ? count : 0;
}

/**
 * How many of these numeric columns number or index the points, and stand before x. If they may as well be whole
 * coordinates, `isCertain` is false.
 */
export function leadingIds(numeric: readonly ColumnProfile[], isPts: boolean): { count: number; isCertain: boolean } {
  const none = { count: 0, isCertain: true };
  const [first, second] = numeric;
  if (numeric.length < 4 || !isWhole(first)) return none;
  const afterXyz = numeric.slice(3, 6);
  if (afterXyz.length === 3 && isNormal(afterXyz)) return none;
  const fitsWithout = afterXyz.length === 3 && isColor(afterXyz);
  if (first.hasMarks && second.hasMarks) {
    const count = fitsWithout ? 0 : floatIds(numeric);
    return { count, isCertain: count === 0 };
  }

  const count = numeric.findIndex((column, i) => i > 0 && column.hasMarks);
  const following = count < 0 ? [] : numeric.slice(count, count + 3);
  if (following.length === 3 && following.every(({ hasMarks }) => hasMarks)) {
    const ids = numeric.slice(0, count);
    const all = floatIds(numeric);
    if (all > count) return { count: all, isCertain: false };
    if (count < 3 && ids.every(isNumbering)) return { count, isCertain: !isPts };
    return fitsWithout && (count > 1 || !isMostlyDistinct(first)) ? none : { count, isCertain: false };
  }
  if (isPts || (fitsWithout && numeric.length % 3 === 0) || !isMostlyDistinct(first)) return none;
  // Heights may be whole numbers too, and so may all coordinates.
  if (following.length === 3 && following[1].hasMarks && count < 3 && first.numbers.length > 1) {
    return { count, isCertain: false };
  }
  const counts = first.numbers.length >= 3 && shareOfSteps(first, (step) => step === 1) >= USUAL_SHARE;
  const rises = !fitsWithout && first.numbers.length >= 4 && isNumbering(first);
  return counts || rises ? { count: 1, isCertain: false } : none;
}
