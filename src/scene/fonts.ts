import { refuse } from "../checks/values";
import type { ON_Geometry } from "../geometry/geometry";
import type { BoxBuilder } from "../math/bounding-box";
import type { ON_Xform } from "../math/xform";
import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";

/** The fonts that give text its letters. `loadFonts` from `opennurbs-ts/fonts` makes them. */
export interface Fonts {
  /** The names under which fonts were supplied, and last the default font's. */
  readonly names: readonly string[];
  /**
   * Adds the box of all that is drawn by the annotations among some subjects and in their blocks. The fonts bring this
   * along, so that a bundle which only asks for boxes holds no typesetting.
   * @internal
   */
  addToBox(box: BoxBuilder, subjects: readonly (Readonly<ON_Geometry> | ModelObject)[], setting: BoxSetting): void;
}

/** How annotations are measured. */
export interface BoxSetting {
  readonly model: ONX_Model | undefined;
  readonly xform: ON_Xform | undefined;
  readonly tolerance: number;
}

export function checkFonts(value: unknown, what: string): void {
  if (typeof (value as Partial<Fonts> | null | undefined)?.addToBox === "function") return;
  refuse(value, what, "what loadFonts() of opennurbs-ts/fonts gives");
}
