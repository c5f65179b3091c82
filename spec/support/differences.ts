/** Expected values have 13 digits, and a sum or an evaluation loses a few more. */
const RATIO = 1e-9;
/** openNURBS takes the box of a mesh, and the area of a stored one, from single-precision vertices. */
const SINGLE_RATIO = 1e-6;
/** Keys of an object whose absence is a value too. Any other key is compared only where it is expected. */
const OPTIONAL_KEYS = ["name", "inDefinition", "color", "linetype", "material", "groups", "userStrings", "fault"];

const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const isVector = (value) => Array.isArray(value) && value.length <= 3 && value.every(Number.isFinite);
const largest = (numbers) => Math.max(...numbers.map(Math.abs));
const mismatch = (place, expected, actual) => `${place} is ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`;

/** `scale` is the size of the numbers that this one was worked out with. */
function isNear(expected, actual, scale, ratio) {
  if (!Number.isFinite(actual)) return false;
  if (Number.isSafeInteger(expected) && Number.isSafeInteger(actual)) return expected === actual;
  return Math.abs(actual - expected) <= ratio * Math.max(Math.abs(expected), scale);
}

function* boxDifferences({ innerBox, outerBox, class: type }, box, place, tolerance) {
  if (!innerBox && !outerBox) return;
  if (box?.length !== 2 || !box.every((corner) => isVector(corner) && corner.length === 3)) {
    yield `${place} is ${JSON.stringify(box)}, which is no box`;
    return;
  }
  // A brep's edges may lie a tolerance off its faces, and its box is found to a tolerance.
  const reach = (type === "ON_Brep" ? 2 : 1) * tolerance;
  const slack = reach + (type === "ON_Mesh" ? SINGLE_RATIO : RATIO) * largest(box.flat());
  const holds = (outer, inner) =>
    [0, 1, 2].every((i) => outer[0][i] <= inner[0][i] + slack && inner[1][i] <= outer[1][i] + slack);
  const shown = `${place} is ${JSON.stringify(box)}`;
  if (innerBox && !holds(box, innerBox)) yield `${shown}, which does not hold ${JSON.stringify(innerBox)}`;
  if (outerBox && !holds(outerBox, box)) yield `${shown}, which is not within ${JSON.stringify(outerBox)}`;
}

function* recordDifferences(expected, actual, place, tolerance) {
  const { innerBox, outerBox, ...fields } = expected;
  const optional = /^\.objects\[\d+\]$/.test(place) ? OPTIONAL_KEYS : [];
  for (const key of new Set([...Object.keys(fields), ...optional]))
    yield* valueDifferences(fields[key], actual[key], `${place}.${key}`, tolerance);
  yield* boxDifferences(expected, actual.box, `${place}.box`, tolerance);
}

function* valueDifferences(expected, actual, place, tolerance, scale = 1e-3) {
  if (Array.isArray(expected) && Array.isArray(actual)) {
    if (expected.length !== actual.length) yield `${place} has ${actual.length} items, not ${expected.length}`;
    const itemScale = isVector(expected) ? Math.max(1, largest(expected)) : scale;
    for (let i = 0; i < Math.min(expected.length, actual.length); i++)
      yield* valueDifferences(expected[i], actual[i], `${place}[${i}]`, tolerance, itemScale);
  } else if (isRecord(expected) && isRecord(actual)) {
    yield* recordDifferences(expected, actual, place, tolerance);
  } else if (typeof expected === "number") {
    const ratio = place.endsWith(".meshArea") ? SINGLE_RATIO : RATIO;
    if (!isNear(expected, actual, scale, ratio)) yield mismatch(place, expected, actual);
  } else if (expected !== actual) yield mismatch(place, expected, actual);
}

/** Each way in which the summary of a model departs from its expected values. test-data/README.md has the keys. */
export const differences = (expected, summary) => [
  ...valueDifferences(expected, summary, "", expected.absoluteTolerance ?? 0),
];
