import { checkOptions } from "../checks/options";
import { checkFunction, refuse } from "../checks/values";
import type { Warning } from "../errors";
import type { ON_Annotation } from "../geometry/annotations/annotation";
import { isCurve, type ON_Curve } from "../geometry/curves/curve";
import { ON_PolyCurve } from "../geometry/curves/poly-curve";
import type { ON_Plane } from "../math/plane";
import { normalizedXform } from "../math/xform";
import { checkModel } from "../model/arguments";
import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";
import { checkFonts, type Fonts } from "../scene/fonts";
import { expandScene, type SceneLeaf } from "../scene/walk-scene";
import { transformGeometry } from "../transforms/transform-geometry";
import { type AnnotationTextOptions, labelOf, TEXT_RULES } from "./content/annotation-text";
import { type AnnotationLayout, type ArrowBlock, outlinesOf } from "./layout";
import type { Path } from "./path";
import { segmentCurves } from "./path-curves";
import { Typesetter } from "./typesetter";

/** Options of {@link annotationCurves}. */
export interface AnnotationCurvesOptions extends AnnotationTextOptions {
  /** The fonts that give the letters their shapes. */
  fonts: Fonts;
  /** Hears once if characters that no font has became boxes. */
  onWarning?: (warning: Warning) => void;
}

function pathCurve(plane: ON_Plane, path: Path): ON_Curve {
  const segments = segmentCurves(plane, path);
  return segments.length === 1 ? segments[0] : new ON_PolyCurve({ segments });
}

/** A curve for each letter's contours, rule, frame, line and arrowhead. */
export function curvesOf({ plane, strokes, arrowheads, text }: AnnotationLayout): ON_Curve[] {
  const lines = [...strokes, ...arrowheads].map((path) => pathCurve(plane, path));
  if (!text) return lines;
  const paths = [...text.runs.flatMap(outlinesOf).flat(), ...text.rules, ...(text.frame ? [text.frame] : [])];
  return [...paths.map((path) => pathCurve(text.plane, path)), ...lines];
}

/** The heap that a leaf takes, with the curve that is made of it. */
const LEAF_BYTES = 2000;

/** The objects that a block places, and where. */
export function blockLeaves(model: ONX_Model, { definitionId, xform }: ArrowBlock): SceneLeaf[] {
  const ids = model.instanceDefinitions.byId(definitionId)?.memberIds ?? [];
  const objects = ids.flatMap((id) => model.objects.byId(id) ?? []);
  return Array.from(expandScene(model, { objects }, LEAF_BYTES), (leaf) => ({
    ...leaf,
    xform: normalizedXform(xform).multiply(leaf.xform),
  }));
}

function blockCurves(model: ONX_Model, block: ArrowBlock): ON_Curve[] {
  return blockLeaves(model, block).flatMap(({ object, xform }) => {
    const geometry = object.peekGeometry();
    return isCurve(geometry) ? [transformGeometry(geometry, xform)] : [];
  });
}

/**
 * A text, leader or dimension as curves, in the coordinates of its geometry: a closed curve for each contour of each
 * letter, and then its rules, frame, lines and arrowheads. They are exact: lines, arcs and the font's own Béziers.
 */
export function annotationCurves(
  model: ONX_Model,
  object: ModelObject | Readonly<ON_Annotation>,
  options: AnnotationCurvesOptions,
): ON_Curve[] {
  checkModel(model);
  const label = labelOf(object);
  if (label.type === "ON_TextDot")
    refuse(label, "object", "a text, leader or dimension, which have a size in the model");
  checkOptions(options, { ...TEXT_RULES, fonts: checkFonts, onWarning: checkFunction }, ["fonts"]);
  const layout = new Typesetter(model, options).layOut(object, {
    instances: options.instances,
    layout: options.layout,
  });
  return [...curvesOf(layout), ...layout.blocks.flatMap((block) => blockCurves(model, block))];
}
