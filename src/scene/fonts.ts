import type { ON_Annotation } from "../geometry/annotations/annotation";
import type { BoxBuilder } from "../math/bounding-box";
import type { ON_Xform } from "../math/xform";
import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";

/** The fonts that give text its letters. `loadFonts` from `opennurbs-ts/fonts` makes them. */
export interface Fonts {
  /** The names under which fonts were supplied, and last the default font's. */
  readonly names: readonly string[];
  /**
   * Adds the box of all that an annotation draws. The fonts bring this along, so that a bundle which only asks for
   * boxes holds no typesetting.
   * @internal
   */
  addToBox(box: BoxBuilder, subject: ModelObject | ON_Annotation, setting: BoxSetting): void;
}

/** Where an annotation is measured. */
export interface BoxSetting {
  readonly model: ONX_Model | undefined;
  readonly xform: ON_Xform | undefined;
  readonly tolerance: number;
  /** The instances that place it, outermost first. */
  readonly instances: readonly ModelObject[];
}
