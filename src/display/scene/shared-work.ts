import type { ON_Geometry } from "../../geometry/geometry";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import { memo } from "../../scene/memo";
import type { Reading } from "../records/reading";
import type { DisplayOptions } from "./display-options";
import { MaterialTextures } from "./material-textures";
import type { Shape } from "./shape";

/** What is left for the things that a few bytes of a file can ask for any amount of. */
export interface Budget {
  /** The segments that patterns, dashes and the blocks of arrowheads may add. */
  segments: number;
  /** The steps that finding a pattern's lines may take, whether or not they are then drawn. */
  steps: number;
  letters: number;
}

/** About 200 MB of segments, a few seconds of steps, and a gigabyte of letters. */
const MAX_BUDGET: Readonly<Budget> = { segments: 3_000_000, steps: 30_000_000, letters: 500_000 };

/** What a scene does only once. The details of a layout have one between them. */
export interface SharedWork {
  readonly budget: Budget;
  readonly textures: MaterialTextures;
  /** The geometry of an annotation, which is slow to decode and is laid out anew for each view and place. */
  readonly labelOf: (object: ModelObject) => Readonly<ON_Geometry>;
  /** The shapes of a surface or mesh, which are the same in every view, by mode and by what was read of it. */
  readonly surfaces: (object: ModelObject) => Map<string, Shape[]>;
}

export function sharedWork(model: ONX_Model, options: DisplayOptions, reading?: Reading): SharedWork {
  return {
    budget: { ...MAX_BUDGET },
    textures: new MaterialTextures(model, options, reading),
    labelOf: memo((object) => object.peekGeometry()),
    surfaces: memo(() => new Map()),
  };
}
