import { OpenNurbsError } from "../errors";
import type { ON_Geometry } from "../geometry/geometry";
import { cross, dot, length } from "../math/vector";
import type { ON_Xform } from "../math/xform";
import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";
import { checkScaledLimit, workOf } from "../scene/costs";
import type { Mass, ShapeMeasures } from "./moments";
import { shapeMeasures } from "./shape-measures";

/** A placement that distorts by less than this only scales. Many have been through single precision. */
const DISTORTION = 2e-7;
/** How many measures of block members are remembered. */
const MAX_REMEMBERED = 200_000;
/** The work, as `workOf` counts it, of integrating the members of nested blocks again. */
const MAX_WORK = 2e7;

/** Measures geometry as it is placed. A member of a block is integrated once for each way that it is stretched. */
export class Measurer {
  readonly #tolerance: number;
  readonly #known = new Map<ModelObject, Map<string, ShapeMeasures>>();
  readonly #model: ONX_Model | undefined;
  #knownCount = 0;
  #work = 0;

  constructor(tolerance: number, model: ONX_Model | undefined) {
    this.#model = model;
    this.#tolerance = tolerance;
  }

  ofGeometry(geometry: Readonly<ON_Geometry>, xform: ON_Xform): ShapeMeasures {
    return placed(xform, (stretch) => shapeMeasures(geometry as ON_Geometry, stretch, this.#tolerance));
  }

  ofMember(member: ModelObject, xform: ON_Xform, isNested: boolean): ShapeMeasures {
    return placed(xform, (stretch, key) => {
      let measures = this.#known.get(member)?.get(key);
      if (measures) return measures;
      const geometry = member.peekGeometry() as ON_Geometry;
      if (isNested && this.#model && this.#known.has(member)) {
        this.#work += workOf(geometry);
        checkScaledLimit(this.#model, this.#work, MAX_WORK, () => "too many differently stretched shapes to measure");
      }
      measures = shapeMeasures(geometry, stretch, this.#tolerance);
      if (++this.#knownCount % MAX_REMEMBERED === 0) this.#known.clear();
      this.#known.set(member, (this.#known.get(member) ?? new Map()).set(key, measures));
      return measures;
    });
  }
}

/** `measure` gets the transformation unless it keeps angles, and a key that is the same for all that distort alike. */
function placed(
  xform: ON_Xform,
  measure: (stretch: ON_Xform | undefined, key: string) => ShapeMeasures,
): ShapeMeasures {
  if (!xform.isAffine) {
    throw new OpenNurbsError(
      "invalid-data",
      "What is placed by a transformation that is not affine cannot be measured.",
    );
  }
  const { axes } = xform;
  const sizes = axes.map(length);
  const cosines = axes.map((axis, i) => dot(axis, axes[(i + 1) % 3]) / (sizes[i] * sizes[(i + 1) % 3]) || 0);
  const mean = (sizes[0] + sizes[1] + sizes[2]) / 3;
  const isEven = [...sizes.map((size) => size / mean - 1), ...cosines].every((error) => Math.abs(error) <= DISTORTION);
  const factor = isEven ? mean : 1;
  const own = isEven
    ? measure(undefined, "")
    : measure(xform, `${sizes.map((size) => size.toPrecision(10))} ${cosines.map((cos) => Math.round(1e10 * cos))}`);
  const moved = (mass: Mass | undefined, times: number): Mass | undefined =>
    mass && { amount: times * mass.amount, centroid: xform.applyToPoint(mass.centroid) };
  return {
    length: own.length && factor * own.length,
    area: moved(own.area, factor * factor),
    volume: moved(own.volume, Math.abs(dot(axes[0], cross(axes[1], axes[2])))),
    isOpen: own.isOpen,
  };
}
