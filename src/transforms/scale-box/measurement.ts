import { OpenNurbsError } from "../../errors";
import type { ON_Geometry } from "../../geometry/geometry";
import { BoxBuilder, boxDiagonal, type ON_BoundingBox } from "../../math/bounding-box";
import type { ON_Plane } from "../../math/plane";
import { length } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import { DEFAULT_TOLERANCE, tightBoundingBox } from "../../scene/tight-box";
import { transformGeometry } from "../transform-geometry";
import { knownGeometryOf } from "../transform-objects";
import { type MeasuredBox, perAxis } from "./handles";
import { type Stretch, stretchedBounds, stretchXform } from "./stretch";

/** A stretch multiplies the error of the box, so it is measured this much finer than the model's tolerance. */
const MEASURING_SHARE = 1e-3;
/** A side this thin beside the whole is flat. It allows for meshes in single precision. */
const FLAT_SHARE = 1e-6;
const NOISE_SHARE = 32 * Number.EPSILON;
const MAX_CORRECTIONS = 100;
/** These keep their right angles, arcs or cones, so their boxes stretch in their own way. */
const RESHAPING_TYPES: readonly ON_Geometry["type"][] = [
  "ON_DimLinear",
  "ON_DimAngular",
  "ON_ClippingPlaneSurface",
  "ON_Light",
];

/** A stretch, and the box that the objects have after it. */
export interface Outcome {
  readonly xform: ON_Xform;
  readonly bounds: ON_BoundingBox;
}

/** The tight box of some objects in a plane, and what a stretch makes of it. */
export class Measurement implements MeasuredBox {
  readonly plane: ON_Plane;
  readonly bounds: ON_BoundingBox;
  readonly flatness: number;
  readonly noise: number;
  readonly #tolerance: number;
  /** The box of all that takes a stretch exactly. */
  readonly #exactBounds: ON_BoundingBox | undefined;
  readonly #reshaping: ON_Geometry[] = [];

  constructor(model: ONX_Model, objects: readonly ModelObject[], plane: ON_Plane) {
    if (!plane.isValid)
      throw new OpenNurbsError("invalid-argument", "A scale box needs a plane with orthonormal axes.");
    const { absoluteTolerance } = model.settings.modelUnits;
    const modelTolerance = absoluteTolerance > 0 ? absoluteTolerance : DEFAULT_TOLERANCE;
    const tolerance = MEASURING_SHARE * modelTolerance;
    this.#exactBounds = tightBoundingBox(this.#exactAmong(objects), { model, plane, tolerance });
    const reshapingBounds = tightBoundingBox(this.#reshaping, { plane, tolerance });
    const bounds = new BoxBuilder().addBox(this.#exactBounds).addBox(reshapingBounds).toBox();
    if (!bounds) throw new OpenNurbsError("not-found", "There is nothing to put a scale box around.");
    if (!Number.isFinite(boxDiagonal(bounds))) {
      throw new OpenNurbsError("invalid-data", "The objects have coordinates that are not finite.");
    }
    this.plane = plane;
    this.bounds = bounds;
    this.noise = NOISE_SHARE * (length(plane.origin) + length(bounds.min) + length(bounds.max));
    this.flatness = Math.max(this.noise, Math.min(modelTolerance, FLAT_SHARE * boxDiagonal(bounds)));
    this.#tolerance = tolerance;
  }

  /** The transformation after which the tight box, along the axes that are scaled, is this box stretched. */
  outcomeOf(stretch: Stretch): Outcome {
    const wanted = stretchedBounds(this.bounds, stretch);
    let xform = stretchXform(this.plane, stretch);
    if (this.#reshaping.length === 0 || xform.isSimilarity) return { xform, bounds: wanted };

    let exact = this.#exactBounds && stretchedBounds(this.#exactBounds, stretch);
    let plain: Outcome | undefined;
    for (let step = 0; step < MAX_CORRECTIONS; step++) {
      const images = this.#reshaping.map((geometry) => transformGeometry(geometry, xform));
      const reshaped = tightBoundingBox(images, { plane: this.plane, tolerance: this.#tolerance });
      const bounds = new BoxBuilder().addBox(exact).addBox(reshaped).toBox() ?? wanted;
      const misses = (side: "min" | "max"): number =>
        length(perAxis((i) => (stretch.factors[i] === 1 ? 0 : bounds[side][i] - wanted[side][i])));
      if (misses("min") + misses("max") <= Math.max(this.#tolerance, this.noise)) return { xform, bounds };
      plain ??= { xform, bounds };
      const correction = stretchBetween(bounds, wanted, stretch);
      xform = stretchXform(this.plane, correction).multiply(xform);
      exact &&= stretchedBounds(exact, correction);
      if (!xform.inverse()) break;
    }
    // No stretch gives that box, as when a cone is too wide for it. Trying harder would only crush the other objects.
    return plain as Outcome;
  }

  *#exactAmong(objects: readonly ModelObject[]): Iterable<ON_Geometry> {
    for (const object of objects) {
      const geometry = knownGeometryOf(object);
      if (RESHAPING_TYPES.includes(geometry.type)) this.#reshaping.push(geometry);
      else yield geometry;
    }
  }
}

/** The stretch that takes one box to another, along the axes that `original` scales. */
function stretchBetween(from: ON_BoundingBox, to: ON_BoundingBox, original: Stretch): Stretch {
  const scaled = (i: number): boolean => original.factors[i] !== 1;
  return {
    factors: perAxis((i) => (scaled(i) ? (to.max[i] - to.min[i]) / (from.max[i] - from.min[i]) : 1)),
    anchor: from.min,
    shift: perAxis((i) => (scaled(i) ? to.min[i] - from.min[i] : 0)),
  };
}
