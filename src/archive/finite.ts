import { Stored } from "./stored";
import { traitsOf } from "./traits";
import type { ON_BinaryArchiveWriter } from "./writer";

/** The path to the first NaN in a value, or to an infinite coordinate, that `before` does not have in that place. */
function findNaN(value: unknown, before: unknown, parents: unknown[]): string | undefined {
  if (typeof value !== "object" || !value) return Number.isNaN(value) && !Number.isNaN(before) ? "" : undefined;
  if (value instanceof Stored) {
    if (!value.isHeld || findNaN(value.value, undefined, parents) === undefined) return undefined;
    return findNaN(value.value, value.excerpt && value.decodeSource(), parents);
  }
  const [parts, earlier] = [value, before] as Record<string, unknown>[];
  if (typeof parts[0] === "number") {
    const numbers = value as number[];
    for (let i = 0; i < numbers.length; i++) {
      if (!Number.isFinite(numbers[i]) && Number.isFinite(earlier?.[i] ?? 0)) return `[${i}]`;
    }
  } else if (!parts.cloneDeeply && !parents.includes(value)) {
    const inner = [...parents, value];
    for (const key in parts) {
      const path = findNaN(parts[key], earlier?.[key], inner);
      if (path !== undefined && !(key in (traitsOf(value).mayHoldNaN ?? {}))) return `.${key}${path}`;
    }
  }
  return undefined;
}

/** Refuses a NaN that an edit has brought into a record. One that the file held is not our doing. */
export function refuseNaN(stored: Stored<unknown> | undefined, writer: ON_BinaryArchiveWriter): void {
  const path = findNaN(stored, undefined, []);
  if (path !== undefined) writer.fail(`its ${path.slice(1)} is not a finite number.`);
}
