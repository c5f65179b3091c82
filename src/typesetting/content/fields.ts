import { isOpenNurbsError } from "../../errors";
import type { ON_3dmView } from "../../geometry/views/view";
import { LENGTH_UNITS, unitScale } from "../../math/units";
import { measureGeometry } from "../../measure/measure-geometry";
import type { ONX_Model } from "../../model/model";
import type { ModelObject } from "../../model/objects/model-object";
import { currentId } from "../../model/references/text-fields";
import { memo } from "../../scene/memo";
import type { Style } from "../style";
import { formatMeasure, lengthFormatOf } from "./dimension-text";
import { type Answer, fieldValues } from "./formula";
import { replaceRanges, type Span } from "./spans";

/** Gives an object's length, area and volume, as far as it has them. */
export type Measurer = (object: ModelObject) => readonly (number | undefined)[];

/** Measures each object once, however many fields ask. */
export function measurerOf(model: ONX_Model): Measurer {
  return memo((object: ModelObject) => {
    try {
      const { length, area, volume } = measureGeometry(object, { model });
      return [length, area, volume];
    } catch (error) {
      if (isOpenNurbsError(error, "opaque-geometry", "invalid-data")) return [];
      throw error;
    }
  });
}

/** What a field can ask about. */
export interface FieldContext {
  readonly model: ONX_Model;
  readonly style: Style;
  readonly measure: Measurer;
  /** The annotation's own object. */
  readonly object?: ModelObject;
  /** The instances that place it, outermost first. */
  readonly instances: readonly ModelObject[];
  /** The layout that shows it. */
  readonly layout?: ON_3dmView;
}

/** User text may hold fields itself. These end a value that names itself, and values that double at each step. */
const MAX_DEPTH = 8;
const MAX_EXPANSIONS = 256;
/** The characters that the values in one text may have. Many fields can name one long value. */
const MAX_VALUE_LENGTH = 100_000;

/** Rhino's keys ignore case. */
function lookUp(strings: ReadonlyMap<string, string> | undefined, key: string | undefined): string | undefined {
  if (!strings || key === undefined) return undefined;
  return strings.get(key) ?? [...strings].find(([name]) => name.toLowerCase() === key.toLowerCase())?.[1];
}

/** An id as a formula may hold it: in either case, and perhaps in braces. */
function idIn(text: string | undefined): string {
  return text?.toLowerCase().replace(/[{}\s]/g, "") ?? "";
}

/** A length, area or volume, in the unit that the field names, such as `NauticalMiles`, or else in the style's. */
function measureText(
  { model, style, measure }: FieldContext,
  object: ModelObject | undefined,
  power: number,
  unitName = "",
): string | undefined {
  const unit = LENGTH_UNITS.names.find((name) => name.replace("-", "") === unitName.toLowerCase());
  if (!object || (unitName && !unit)) return undefined;
  const { modelUnits } = model.settings;
  const inUnit = unit && { display: undefined, unitFactor: unitScale(modelUnits, unit) };
  const format = { ...lengthFormatOf(style, modelUnits), stacks: false, ...inUnit };
  const value = measure(object)[power - 1];
  return value === undefined ? undefined : formatMeasure(value, format, power).trim();
}

function answerOf(context: FieldContext, name: string, values: readonly (string | undefined)[]): string | undefined {
  const { model, instances } = context;
  const [first, second] = values;
  if (values.length > 0 && first === undefined) return undefined;
  const isOwn = values.length === 0 || first === "" || first === "(null)";
  const object = (): ModelObject | undefined =>
    isOwn ? context.object : model.objects.byId(currentId(model, idIn(first)));
  const pages = (): ON_3dmView[] => model.settings.layouts.toSorted((a, b) => a.page.pageNumber - b.page.pageNumber);
  const page = (isNamed: boolean): ON_3dmView | undefined =>
    isNamed ? pages().find((view) => view.viewport.id === idIn(first) || view.name === first) : context.layout;
  const objectLayer = (): string | undefined => {
    const attributes = object()?.peekAttributes();
    return attributes && model.layers.byIndex(attributes.layerIndex)?.name;
  };
  switch (name) {
    case "usertext": {
      if (first?.toLowerCase() !== "block") {
        const holder = object();
        return (
          lookUp(holder?.peekAttributes().userStrings, second) ?? lookUp(holder?.peekGeometry().userStrings, second)
        );
      }
      const given = instances.map((instance) => lookUp(instance.peekAttributes().userStrings, second));
      return given.findLast((value) => value !== undefined) ?? values[3];
    }
    case "documenttext":
      return lookUp(model.userStrings, first);
    case "layoutusertext":
      return lookUp(page(values.length > 1)?.viewport.userStrings, values.at(-1));
    case "objectname":
      return object()?.peekAttributes().name;
    case "objectlayer":
      return objectLayer();
    case "layername":
      return model.layers.byId(idIn(first))?.name ?? objectLayer();
    case "pagename":
      return page(!isOwn)?.name;
    case "pagenumber": {
      const position = pages().findIndex((view) => view.viewport.id === context.layout?.viewport.id);
      return position < 0 ? undefined : `${position + 1}`;
    }
    case "numpages":
      return `${pages().length}`;
    case "curvelength":
      return measureText(context, object(), 1, second);
    case "area":
      return measureText(context, object(), 2, second);
    case "volume":
      return measureText(context, object(), 3, second);
    default:
      return undefined;
  }
}

/** Puts values in the place of the fields that the model can answer. Others stay as they were typed. */
export function withFields(spans: readonly Span[], context: FieldContext): readonly Span[] {
  let [expansions, length] = [0, 0];
  const expand = (parts: readonly Span[], depth: number): readonly Span[] => {
    const answer: Answer = (name, values) => {
      const text = answerOf(context, name, values);
      length += text?.length ?? 0;
      if (length > MAX_VALUE_LENGTH) return undefined;
      if (!text?.includes("%<")) return text;
      if (depth >= MAX_DEPTH || ++expansions > MAX_EXPANSIONS) return undefined;
      return expand([{ ...parts[0], text }], depth + 1)[0]?.text ?? "";
    };
    return replaceRanges(parts, fieldValues(parts.map(({ text }) => text).join(""), answer));
  };
  return expand(spans, 0);
}
