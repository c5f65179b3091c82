import type { ON_Plane } from "../../math/plane";
import type { ON_2dPoint } from "../../math/vector";
import type { MeshingOptions } from "../../meshing/meshing-options";
import type { ON_3dmObjectAttributes } from "../../model/attributes/object-attributes";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import type { Rectangle } from "../../typesetting/path";
import type { Placement, Typesetter } from "../../typesetting/typesetter";
import type { DisplayMode, ReportProblem } from "./display-options";
import type { SceneView } from "./scene-view";
import type { Budget } from "./shared-work";

/** All that the shapes of one object depend on, beside its geometry. */
export interface ShapeContext {
  readonly model: ONX_Model;
  readonly object: ModelObject;
  readonly attributes: Readonly<ON_3dmObjectAttributes>;
  readonly view: SceneView;
  readonly meshing: MeshingOptions;
  /** The mode of this object, which may differ from the view's. */
  readonly mode: DisplayMode | undefined;
  /** The dashes of its curves in its own units: gaps are negative, and dots 0. Empty for a continuous line. */
  readonly dashes: readonly number[];
  /** Places along its curves from 0 to 1, in order, each with the factor on the width there. Empty for an even line. */
  readonly taper: readonly ON_2dPoint[];
  readonly typesetter: Typesetter;
  readonly placement: Placement;
  /** What text becomes: triangles, runs of characters, or nothing. */
  readonly letters: "outlines" | "runs" | "none";
  /** What a warning says of text that becomes nothing. */
  readonly whyNoText: string;
  /** Whether the output paints in order and knows its pixels. Otherwise it is a model in space. */
  readonly isPicture: boolean;
  /** Present in a detail, which shows a part of the model. What it misses need not be lettered or hatched. */
  readonly isInSight?: (plane: ON_Plane, rectangle: Rectangle) => boolean;
  readonly budget: Budget;
  readonly report: ReportProblem;
}
