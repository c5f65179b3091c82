import { deepEqual } from "../archive/structural";
import { NIL_UUID } from "../bytes/uuid";
import {
  builtInDimStyle,
  DEFAULT_DIM_STYLE_ID,
  INCH_DECIMAL_ID,
  MILLIMETER_SMALL_ID,
} from "../geometry/annotations/built-in-styles";
import type { ON_DimStyle } from "../geometry/annotations/dim-style";
import { isImperial } from "../geometry/annotations/old/convert-dim-style";
import { metersPerUnit } from "../math/units";
import { impliedDimStyles } from "../model/drafting/drafting-tables";
import { read3dm } from "../model/file/read";
import { write3dm } from "../model/file/write";
import { ONX_Model } from "../model/model";

/** The styles that a model's file does not store, and that the next save may: those of old fonts, or a first one. */
export function impliedStylesOf(model: ONX_Model): ON_DimStyle[] {
  if (model.dimStyles.size > 0) {
    return impliedDimStyles(model).flatMap((implied) => {
      const style = model.dimStyles.byId(implied.id);
      return style && deepEqual(implied, style) ? [style] : [];
    });
  }
  const { unit } = model.settings.modelUnits;
  const id = isImperial(unit) ? INCH_DECIMAL_ID : metersPerUnit(unit) ? MILLIMETER_SMALL_ID : DEFAULT_DIM_STYLE_ID;
  return [builtInDimStyle(id) as ON_DimStyle];
}

/** A style as it would come back from a file like that of the model. */
export function asStoredBy({ settings, archiveVersion }: ONX_Model, style: ON_DimStyle): ON_DimStyle {
  if (archiveVersion >= 60) return style;
  const model = new ONX_Model();
  model.settings.modelUnits = settings.modelUnits;
  model.settings.annotation = settings.annotation;
  model.dimStyles.add(Object.assign(style.clone(), { id: NIL_UUID }));
  const bytes = write3dm(model, { version: Math.max(4, archiveVersion), allowLoss: true });
  return [...read3dm(bytes).dimStyles][0];
}
