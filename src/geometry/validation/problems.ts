import { isSetValue } from "../../math/vector";
import type { ON_Geometry } from "../geometry";

/** The kinds of {@link GeometryProblem}. */
export type GeometryProblemCode =
  | "bad-dimension"
  | "bad-index"
  | "bad-kind"
  | "bad-knots"
  | "bad-number"
  | "bad-plane"
  | "bad-range"
  | "bad-topology"
  | "bad-weight"
  | "closure"
  | "degenerate"
  | "direction"
  | "empty"
  | "gap"
  | "malformed"
  | "not-unit";

/** One reason why openNURBS calls some geometry invalid. */
export interface GeometryProblem {
  /** Stable name of the kind of problem. */
  code: GeometryProblemCode;
  /** The path to the faulty part, such as `edgeCurves[2].knots`, or "" for the whole. In a flat array it counts items. */
  place: string;
  /** One sentence for a person, which names the place. */
  message: string;
}

const WORDING: Record<GeometryProblemCode, string> = {
  "bad-dimension": "has the wrong dimension",
  "bad-index": "refers to a missing part",
  "bad-kind": "is of the wrong kind",
  "bad-knots": "is no knot vector",
  "bad-number": "is unset or out of range",
  "bad-plane": "is no valid plane",
  "bad-range": "does not increase within its limits",
  "bad-topology": "does not fit its neighbours",
  "bad-weight": "has a weight of zero or the wrong sign",
  closure: "is wrongly open or closed",
  degenerate: "is collapsed",
  direction: "has the wrong direction",
  empty: "has too few parts",
  gap: "leaves a gap",
  malformed: "has fields that do not fit together",
  "not-unit": "is not of length 1",
};

/** A mesh can have millions, and the first few tell the story. */
export const MAX_PROBLEMS = 100;
/** `ON_SQRT_EPSILON`. */
export const SQRT_EPSILON = 1.490116119385e-8;

/** Field names and indices, from the outside in. */
type Place = (string | number)[];

export type Rule<T> = (value: T, problems: Problems) => unknown;

/** Reading makes an arc 3D unless it says that it is 2D. */
export function dimensionOf(geometry: ON_Geometry): number {
  if ("segments" in geometry) return geometry.segments[0] ? dimensionOf(geometry.segments[0]) : 3;
  const { dimension = 3 } = geometry as { dimension?: number };
  return geometry.type === "ON_ArcCurve" && dimension !== 2 ? 3 : dimension;
}

/** Collects problems, and knows where in the geometry the rules are at work. */
export class Problems {
  readonly list: GeometryProblem[] = [];
  /** Goes on counting when the list is full, so that a rule can tell whether earlier ones held. */
  count = 0;
  readonly #path: Place = [];
  readonly #ruleOfClass: Rule<ON_Geometry>;

  constructor(ruleOfClass: Rule<ON_Geometry>) {
    this.#ruleOfClass = ruleOfClass;
  }

  /** Notes a problem unless the condition holds, and returns whether it does. */
  need(condition: unknown, code: GeometryProblemCode, ...steps: Place): boolean {
    if (!condition && this.count++ < MAX_PROBLEMS) {
      const names = [...this.#path, ...steps].map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
      const place = names.join("").slice(1);
      this.list.push({ code, place, message: `${place ? `Its ${place}` : "It"} ${WORDING[code]}.` });
    }
    return !!condition;
  }

  /** Applies a rule to a part, and returns whether it held. */
  apply<T>(rule: Rule<T>, value: T, ...steps: Place): boolean {
    const { count } = this;
    const depth = this.#path.length;
    this.#path.push(...steps);
    rule(value, this);
    this.#path.length = depth;
    return count === this.count;
  }

  /** Applies the rules of its class to a part that must be there, and must have `dimension` unless that is 0. */
  part(geometry: ON_Geometry | undefined, dimension: number, ...steps: Place): boolean {
    return (
      this.need(geometry, "empty", ...steps) &&
      this.apply(this.#ruleOfClass, geometry as ON_Geometry, ...steps) &&
      this.need(!dimension || dimensionOf(geometry as ON_Geometry) === dimension, "bad-dimension", ...steps)
    );
  }

  /** Needs every number to be set. With `width`, the place names the first item of that many numbers that is not. */
  numbers(values: readonly number[] | Float64Array, field: string, width?: number): boolean {
    const at = values.findIndex((value) => !isSetValue(value));
    return at < 0 || this.need(false, "bad-number", field, ...(width ? [Math.floor(at / width)] : []));
  }
}
