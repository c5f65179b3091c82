import { NIL_UUID } from "../../bytes/uuid";
import { checkOptions, type Rules } from "../../checks/options";
import { arrayOf, checkClass, refuse } from "../../checks/values";
import { isAnnotation, type ON_Annotation } from "../../geometry/annotations/annotation";
import { ON_TextDot } from "../../geometry/annotations/text-dot";
import { ON_3dmView } from "../../geometry/views/view";
import { checkModel, checkModelObject } from "../../model/arguments";
import type { ONX_Model } from "../../model/model";
import { ModelObject } from "../../model/objects/model-object";
import { styleOf } from "../style";
import { angleText, lengthText } from "./dimension-text";
import { type FieldContext, type Measurer, measurerOf, withFields } from "./fields";
import { plainTextOf, type Span, spansOf } from "./spans";

/** Where an annotation is shown, which its fields may ask about. A leaf of `walkScene` will do. */
export interface AnnotationTextOptions {
  /** The instances that place it, outermost first. Their user text fills its block attributes. */
  instances?: readonly ModelObject[];
  /** The layout that shows it. Default: the one that it lies on, or its outermost instance does. */
  layout?: ON_3dmView;
}

export const TEXT_RULES: Rules<AnnotationTextOptions> = {
  instances: (value, what) => arrayOf(checkModelObject)(value, what),
  layout: (value, what) => checkClass(value, what, ON_3dmView, "one of model.settings.layouts"),
};

/** An annotation in its surroundings. */
export interface ShownAnnotation extends FieldContext {
  readonly annotation: Readonly<ON_Annotation>;
  /** True if it lies on a layout, and not in the model. */
  readonly isOnPage: boolean;
}

/** The annotation or text dot that a user passed, alone or in its object. */
export function labelOf(subject: ModelObject | Readonly<ON_Annotation | ON_TextDot>): ON_Annotation | ON_TextDot {
  const geometry = subject instanceof ModelObject ? subject.peekGeometry() : subject;
  if (isAnnotation(geometry) || geometry instanceof ON_TextDot) return geometry;
  return refuse(geometry, "object", "a text, leader, dimension or text dot");
}

export function shownAnnotation(
  model: ONX_Model,
  annotation: Readonly<ON_Annotation>,
  subject: unknown,
  options: AnnotationTextOptions,
  measure: Measurer = measurerOf(model),
): ShownAnnotation {
  const object = subject instanceof ModelObject ? subject : undefined;
  const { instances = [] } = options;
  const outermost = (instances[0] ?? object)?.peekAttributes();
  const isOnPage = outermost?.space === "page";
  const layout =
    options.layout ??
    (isOnPage ? model.settings.layouts.find(({ viewport }) => viewport.id === outermost.viewportId) : undefined);
  return { model, annotation, style: styleOf(model, annotation), object, instances, layout, isOnPage, measure };
}

function richTextOf({ model: { settings }, annotation, style, isOnPage }: ShownAnnotation): string {
  switch (annotation.type) {
    case "ON_Text":
    case "ON_Leader":
      return annotation.richText;
    case "ON_Centermark":
      return "";
    case "ON_DimAngular":
      return angleText(annotation.richText, annotation.measurement, style);
    default: {
      const units = isOnPage && annotation.detailId === NIL_UUID ? settings.pageUnits : settings.modelUnits;
      return lengthText(annotation.richText, annotation.measurement, style, units);
    }
  }
}

export function shownSpans(shown: ShownAnnotation): readonly Span[] {
  return withFields(spansOf(richTextOf(shown), shown.style), shown);
}

/**
 * The text that a text, leader, dimension or text dot displays, with `\n` between lines. A measurement is written as
 * its style says, and fields that the model can answer have their values. Other fields stay as they were typed.
 */
export function annotationText(
  model: ONX_Model,
  object: ModelObject | Readonly<ON_Annotation | ON_TextDot>,
  options: AnnotationTextOptions = {},
): string {
  checkModel(model);
  const label = labelOf(object);
  checkOptions(options, TEXT_RULES);
  if (label.type === "ON_TextDot") return label.text.replace(/\r\n?/g, "\n");
  return plainTextOf(shownSpans(shownAnnotation(model, label, object, options)));
}
