import type { ON_Interval } from "../../math/vector";
import { findSpan, remap } from "./knots";

/**
 * Relates the parameters of two forms of one shape. It increases, keeps the ends of the domain and the span parameters
 * of the new form, and is smooth between those.
 */
export interface ParameterMap {
  /** True if both forms have the same parameters. */
  readonly isIdentity: boolean;
  /** From a parameter of the original to that of the same point on the new form. */
  forward(t: number): number;
  /** From a parameter of the new form to that of the same point on the original. */
  inverse(t: number): number;
}

export const SAME_PARAMETERS: ParameterMap = { isIdentity: true, forward: (t) => t, inverse: (t) => t };

/** The map of a chain of pieces. Piece `i` covers `parameters[i]` to the next, and has `domains[i]` of its own. */
export function chainedMap(
  parameters: Float64Array,
  domains: readonly ON_Interval[],
  maps: readonly ParameterMap[],
): ParameterMap {
  if (maps.every((map) => map.isIdentity)) return SAME_PARAMETERS;
  const through = (way: "forward" | "inverse") => (t: number) => {
    const i = findSpan(2, parameters, t);
    if (maps[i]?.isIdentity !== false) return t;
    const outer: ON_Interval = [parameters[i], parameters[i + 1]];
    return remap(maps[i][way](remap(t, outer, domains[i])), domains[i], outer);
  };
  return { isIdentity: false, forward: through("forward"), inverse: through("inverse") };
}
