import { addScaled, type ON_3dPoint, subtract } from "../math/vector";
import type { Mass, ShapeMeasures } from "./moments";

/** What some geometry measures, in its own unit. A quantity that does not apply is absent. */
export interface Measures {
  /** The length of the curves. */
  length?: number;
  /** The area of the surfaces of any kind, of the hatches, and inside the closed planar curves. */
  area?: number;
  /** The volume of the solids. It is never negative, and absent if nothing is closed. */
  volume?: number;
  /** The centroid of the volume, or of the area if there is no volume. */
  centroid?: ON_3dPoint;
  /** The centroid of the area. That of a solid is the centroid of its skin. */
  areaCentroid?: ON_3dPoint;
  /** How many surfaces, breps, extrusions, meshes and SubDs are open, and so add nothing to the volume. */
  openCount: number;
}

/** A running mean, which keeps its digits far from the origin. */
function joined(a: Mass | undefined, b: Mass | undefined): Mass | undefined {
  if (!a || !b) return a ?? b;
  const amount = a.amount + b.amount;
  return { amount, centroid: addScaled(a.centroid, subtract(b.centroid, a.centroid), b.amount / amount || 0) };
}

/** Adds up the measures of shapes. */
export class Tally {
  #length: number | undefined;
  #area: Mass | undefined;
  #volume: Mass | undefined;
  #openCount = 0;

  add({ length, area, volume, isOpen }: ShapeMeasures): void {
    if (length !== undefined) this.#length = (this.#length ?? 0) + length;
    this.#area = joined(this.#area, area);
    this.#volume = joined(this.#volume, volume);
    if (isOpen) this.#openCount++;
  }

  toMeasures(): Measures {
    const [length, area, volume] = [this.#length, this.#area, this.#volume];
    const body = volume?.amount ? volume : area;
    return {
      ...(length !== undefined && { length }),
      ...(area && { area: area.amount }),
      ...(volume && { volume: volume.amount }),
      ...(body?.amount && { centroid: body.centroid }),
      ...(area?.amount && { areaCentroid: area.centroid }),
      openCount: this.#openCount,
    };
  }
}
