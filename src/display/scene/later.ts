// A hidden object is drawn when it is shown. Until then, what stands in for it must be of the class that it will have.
import type { Stored } from "../../archive/stored";
import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_Hatch } from "../../geometry/hatch/hatch";
import type { ONX_Model } from "../../model/model";
import { storedFaces } from "../records/brep-record";
import { colorIfSet } from "./colors";
import type { DisplayOptions } from "./display-options";
import type { Drawing } from "./drawings";
import { isShownGradient } from "./gradients";
import { faceKey } from "./mesh-shapes";
import { LABEL_TYPE, type SceneObject, SURFACE_TYPE } from "./scene-object";
import type { Shape } from "./shape";
import type { Sliced } from "./slices";

/** The drawing of a hidden object, yet to be made. */
export interface Later {
  /** The kind of its one shape, or that it may have several. */
  readonly form: Shape["kind"] | "parts";
  draw(): Sliced<Drawing | undefined>;
}

function hatchForm(hatch: ON_Hatch, { attributes }: SceneObject, model: ONX_Model): Later["form"] | undefined {
  // The image of a gradient has to be decoded before it is shown.
  if (isShownGradient(hatch.gradient)) return undefined;
  const isSolid = hatch.patternIndex === -1 || model.hatchPatterns.byIndex(hatch.patternIndex)?.fill === "solid";
  return isSolid || colorIfSet(attributes.hatchBackgroundColor) ? "parts" : "lines";
}

/** What an object will be drawn as. Undefined if it is best drawn at once, as one that shows nothing is. */
export function formOf(
  subject: SceneObject,
  geometry: Stored<ON_Geometry>,
  model: ONX_Model,
  { mode, fonts }: DisplayOptions,
): Later["form"] | undefined {
  const { type } = subject;
  if (/Curve|PolyEdge/.test(type)) return "lines";
  if (/^ON_Point/.test(type)) return "points";
  if (LABEL_TYPE.test(type)) {
    if (fonts) return "parts";
    return type === "ON_Text" ? undefined : type === "ON_TextDot" ? "points" : mode ? "parts" : "lines";
  }
  if (type === "ON_Hatch") {
    const hatch = geometry.peek();
    return hatch.type === "ON_Hatch" ? hatchForm(hatch, subject, model) : undefined;
  }
  if (!SURFACE_TYPE.test(type)) return undefined;
  if (mode) return "parts";
  return type === "ON_Brep" && new Set(storedFaces(geometry).map(faceKey)).size > 1 ? "parts" : "triangles";
}
