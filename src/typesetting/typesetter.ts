import type { Warning } from "../errors";
import type { ON_Annotation } from "../geometry/annotations/annotation";
import type { ON_TextDot } from "../geometry/annotations/text-dot";
import type { ON_Plane } from "../math/plane";
import { cross, isSetValue, length, normalize, type ON_2dPoint } from "../math/vector";
import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";
import type { Fonts } from "../scene/fonts";
import { layOutAngular } from "./annotations/angular";
import { layOutLeader } from "./annotations/leader";
import { layOutLinear } from "./annotations/linear";
import { layOutOrdinate } from "./annotations/ordinate";
import type { Sheet, ViewAxes } from "./annotations/place-text";
import { centerMark, layOutRadial } from "./annotations/radial";
import { layOutDot, layOutText } from "./annotations/text";
import {
  type AnnotationTextOptions,
  labelOf,
  type ShownAnnotation,
  shownAnnotation,
  shownSpans,
} from "./content/annotation-text";
import { type Measurer, measurerOf } from "./content/fields";
import { arialMetrics } from "./fonts/arial-metrics";
import { type FontChoice, loadedFonts, type Typeface } from "./fonts/typeface";
import type { AnnotationLayout } from "./layout";
import type { Path, Segment } from "./path";
import { scaledStyle } from "./style";
import { setBlock } from "./text-block";

/** Where an annotation is seen. */
export interface Placement extends AnnotationTextOptions {
  /**
   * Text turns to read forward in this view, or to face it, as its style says. Without one, a text object stays as it
   * lies, and the text of a leader or dimension reads from above, or from in front of its plane.
   */
  view?: ViewAxes;
  /** In a detail, the length in the model of one unit of the page. */
  modelPerPage?: number;
  /** The length that one pixel covers at a text dot. Default: 1, so that the dot is laid out in pixels. */
  pixelSize?: number;
}

const TOP_VIEW: ViewAxes = { right: [1, 0, 0], up: [0, 1, 0] };
/** How many missing characters a warning names. */
const MAX_NAMED = 8;

function facing({ zAxis }: ON_Plane): ViewAxes {
  const level = cross([0, 0, 1], zAxis);
  if (!(length(level) > 1e-6)) return TOP_VIEW;
  return { right: normalize(level), up: normalize(cross(zAxis, level)) };
}

/** The factor on the sizes of an annotation's style. On a page, and in a detail that scales, they are those on paper. */
function scaleOf({ model, annotation, style, isOnPage }: ShownAnnotation, modelPerPage: number | undefined): number {
  const { modelSpaceScaling, layoutSpaceScaling } = model.settings.annotation;
  if (isOnPage || !annotation.allowTextScaling) return 1;
  if (modelPerPage !== undefined && layoutSpaceScaling) return modelPerPage;
  return modelSpaceScaling && style.dimScale > 0 ? style.dimScale : 1;
}

function layOutOn(sheet: Sheet, annotation: Readonly<ON_Annotation>): AnnotationLayout {
  switch (annotation.type) {
    case "ON_Text":
      return layOutText(sheet, annotation);
    case "ON_Leader":
      return layOutLeader(sheet, annotation);
    case "ON_DimLinear":
      return layOutLinear(sheet, annotation);
    case "ON_DimAngular":
      return layOutAngular(sheet, annotation);
    case "ON_DimRadial":
      return layOutRadial(sheet, annotation);
    case "ON_DimOrdinate":
      return layOutOrdinate(sheet, annotation);
    case "ON_Centermark":
      return { plane: sheet.plane, strokes: centerMark(sheet.style, annotation.radius), arrowheads: [], blocks: [] };
  }
}

/** A file may hold points that are not set. Anything derived from one is at least this large, or not a number. */
const isUsable = (numbers: readonly number[]): boolean => numbers.every((number) => isSetValue(number * 1e100));

/** Leaves out segments of no length, and paths through points that are not set. */
function tidied(paths: readonly Path[]): Path[] {
  return paths.flatMap((path) => {
    const ends: ON_2dPoint[] = [path.start, ...path.segments.map(({ to }) => to)];
    const isReal = ({ kind, to }: Segment, i: number): boolean =>
      kind === "bezier" || to[0] !== ends[i][0] || to[1] !== ends[i][1];
    const segments = path.segments.filter(isReal);
    return segments.length > 0 && ends.every(isUsable) ? [{ ...path, segments }] : [];
  });
}

/** Lays out the annotations of one job, and warns once if characters are missing from its fonts. */
export class Typesetter {
  readonly #model: ONX_Model;
  readonly #typeface: (font: FontChoice) => Typeface;
  readonly #measure: Measurer;
  #onWarning: ((warning: Warning) => void) | undefined;

  /** Without fonts, text is measured as Arial and has no outlines. */
  constructor(model: ONX_Model, options: { fonts?: Fonts; onWarning?: (warning: Warning) => void } = {}) {
    this.#model = model;
    this.#measure = measurerOf(model);
    this.#typeface = options.fonts === undefined ? arialMetrics : loadedFonts(options.fonts).typeface;
    this.#onWarning = options.onWarning;
  }

  /** @param label The subject's geometry, if it has been decoded already. */
  layOut(
    subject: ModelObject | Readonly<ON_Annotation | ON_TextDot>,
    placement: Placement = {},
    label: Readonly<ON_Annotation | ON_TextDot> = labelOf(subject),
  ): AnnotationLayout {
    const layout =
      label.type === "ON_TextDot"
        ? layOutDot(label, this.#typeface, placement.view ?? TOP_VIEW, placement.pixelSize ?? 1)
        : layOutOn(
            this.#sheetOf(shownAnnotation(this.#model, label, subject, placement, this.#measure), placement),
            label,
          );
    const { plane, text } = layout;
    if (!isUsable([...plane.origin, ...plane.xAxis, ...plane.yAxis]))
      return { plane, strokes: [], arrowheads: [], blocks: [] };
    this.#warnOfMissing(layout);
    return {
      plane,
      strokes: tidied(layout.strokes),
      arrowheads: tidied(layout.arrowheads),
      blocks: layout.blocks.filter(({ xform }) => isUsable([...xform.elements])),
      text:
        text && isUsable([...text.plane.origin, ...text.box, ...((text.mask?.outline ?? text.frame)?.start ?? [])])
          ? text
          : undefined,
    };
  }

  #sheetOf(shown: ShownAnnotation, placement: Placement): Sheet {
    const { plane, type, wraps, wrapWidth } = shown.annotation;
    const scale = scaleOf(shown, placement.modelPerPage);
    const style = scaledStyle(shown.style, scale);
    const composer = { style, typeface: this.#typeface };
    return {
      plane,
      style,
      view: placement.view ?? (type === "ON_Text" ? undefined : facing(plane)),
      setText: (format) =>
        setBlock(composer, shownSpans(shown), { ...format, wrapWidth: wraps ? wrapWidth * scale : 0 }),
    };
  }

  #warnOfMissing({ text }: AnnotationLayout): void {
    if (!this.#onWarning) return;
    const missing = new Set(text?.runs.flatMap((run) => [...run.text].filter((_, i) => run.glyphs[i].glyph.isMissing)));
    if (missing.size === 0) return;
    const codes = [...missing].slice(0, MAX_NAMED).map((character) => {
      return `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
    });
    const message = `Characters that no font has, such as ${codes.join(", ")}, are drawn as boxes. Supply a font that has them.`;
    this.#onWarning({ code: "missing-glyph", message });
    this.#onWarning = undefined;
  }
}
