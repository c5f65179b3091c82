import type { Warning } from "../errors";

/** Rhino's "unset" is -1.2e308 as a double, and -1.2e38 or an infinity as a float. */
const LARGEST_NORMAL = 1e38;

function isSet(normals: Float64Array, at: number): boolean {
  return Math.abs(normals[at]) + Math.abs(normals[at + 1]) + Math.abs(normals[at + 2]) < LARGEST_NORMAL;
}

/** The normals as other programs can use them: none if all are unset, and a copy with zeros if some are. */
export function usableNormals(
  normals: Float64Array | undefined,
  warn: (warning: Warning) => void,
): Float64Array | undefined {
  if (!normals) return undefined;
  let unset = 0;
  for (let at = 0; at < normals.length; at += 3) if (!isSet(normals, at)) unset++;
  if (unset === 0) return normals;
  if (3 * unset === normals.length) {
    warn({ code: "unset-normals", message: "All normals are unset or infinite, so the cloud has no normals." });
    return undefined;
  }
  warn({ code: "unset-normals", message: `${unset} of ${normals.length / 3} normals are unset, and became zero.` });
  const copy = normals.slice();
  for (let at = 0; at < copy.length; at += 3) if (!isSet(copy, at)) copy.fill(0, at, at + 3);
  return copy;
}
